/** The derivation of Γ ⊢ T :: K, for a type as it is shown. */
import type { ReasoningOptions } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import { roomFor, type Goal } from '../../../language/derivation/cut';
import { freshName, printEntry, type Entry } from '../reduction/context';
import { printTerm } from '../reduction/print';
import { hole, joined, open, starKind, type Tree } from '../reduction/tree';
import { isTypeName, isTypeNode, type Node, type TypeExpr } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import type { RuleName } from './rule-notes';

const longestContext = 6;

export function printContext(context: readonly Entry[], options: ReasoningOptions): string {
  const most = options.whole ? 200 : longestContext;
  const innermost = new Map<string, Entry>();
  for (let index = context.length - 1; index >= 0 && innermost.size <= most; index--) {
    const entry = context[index];
    if (entry.name !== '_' && !innermost.has(entry.name)) innermost.set(entry.name, entry);
  }
  const visible = [...innermost.values()].reverse();
  const shown = visible.slice(-most).map((entry) => printEntry(entry, { room: roomFor(120, options) }));
  return `${(visible.length > most ? ['…', ...shown] : shown).join(', ')} ⊢`.trimStart();
}

const connectiveRules: Readonly<Record<string, RuleName>> = { '->': 'K-Arrow', '*': 'K-Product', '+': 'K-Sum' };
const binderRules: Readonly<Record<string, RuleName>> = { abstraction: 'K-Abs', forall: 'K-All', exists: 'K-Some' };

function ruleFor({ form, text }: Tree): string {
  if (form === 'connective') return connectiveRules[text];
  if (form === 'labelled') return text === 'record' ? 'K-Record' : 'K-Variant';
  if (form === 'application') return 'K-App';
  if (form === 'builtin') return `K-${text}`;
  return binderRules[form] ?? (form === 'hole' ? '?' : text[0] === "'" ? 'K-Unknown' : 'K-Var');
}

export class Kinding {
  constructor(
    private readonly kindOfUse: WeakMap<Tree, Tree>,
    private readonly failures: ReadonlyMap<Node, string>,
    private readonly options: ReasoningOptions,
  ) {}

  kindOf(type: Tree, context: readonly Entry[], scopes: readonly Tree[] = []): Tree {
    const { form, text, parts } = type;
    if (this.kindOfUse.has(type)) return this.kindOfUse.get(type)!;
    if (form === 'bound') return scopes[scopes.length - type.loose];
    if (form === 'free') return context.findLast(({ name }) => name === text)?.type ?? starKind;
    if (form === 'abstraction')
      return joined(parts[0], '=>', this.kindOf(parts[1].parts[0], context, [...scopes, parts[0]]));
    if (form === 'application') return this.kindOf(parts[0], context, scopes).parts.at(1) ?? hole;
    return form === 'builtin' && text === 'List' ? joined(starKind, '=>', starKind) : form === 'hole' ? hole : starKind;
  }

  /** `written` is the syntax that the type came from, if it did. */
  goal(type: Tree, whole: readonly Entry[], written?: TypeExpr): Goal {
    const context = whole.filter(({ name }) => isTypeName(name));
    let failure = written && this.failures.get(written);
    for (; written?.tag === 'typeGroup'; written = written.inner) failure ??= this.failures.get(written.inner);
    const print = (part: Tree): string => printTerm(part, { room: roomFor(120, this.options) });

    const premises = (): Goal[] => {
      const syntax = written ? childrenOf(written).filter(isTypeNode) : [];
      if (!binderRules[type.form]) {
        return type.parts.map((part, index) =>
          this.goal(part.form === 'field' ? part.parts[0] : part, context, syntax[index]),
        );
      }
      const [kind, scope] = type.parts;
      const name = freshName(scope.text, context, type);
      return [this.goal(open(scope, name), [...context, { name, type: kind }], syntax[0])];
    };
    const judgement = (): string =>
      `${printContext(context, this.options)} ${print(type)} :: ${print(this.kindOf(type, context))}`;
    return { rule: ruleFor(type), source: written && spanOf(written), failure, judgement, premises };
  }
}
