/** The derivation as a tree for the reasoning panel, with the rule names of Leiß, chapter 3. */
import { messageOf } from '../../../core/diagnostic';
import type { Derivation, TreeView } from '../../../core/reasoning';
import { spanOf, type Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { Budget } from '../../../core/work';
import { printTerm } from '../../../language/lambda/terms/print';
import { extended } from '../../../language/lambda/terms/print-names';
import { subterms } from '../../../language/lambda/terms/term';
import { standalone } from '../../../language/syntax/tokens';
import type { Argument, Closure, Judgement } from '../infer/derivation';
import type { Entry } from '../infer/environment';
import type { TypedTerm } from '../infer/typed-term';
import type { Intersection } from '../types/type';

const shown = { nodes: 600, depth: 80, characters: 400, leaves: 400 } as const;

class TreeBuilder {
  private readonly nodes = new Budget(shown.nodes);

  constructor(private readonly typed: TypedTerm) {}

  /** (∧I) joins the types that a subterm has been given, and (top) stands for none. */
  ofAll(at: Closure, all: readonly Judgement[], depth: number): Derivation {
    const judgements = this.typed.printer.identities.distinctBy(all, ({ type }) => type);
    if (judgements.length === 1) return this.of(judgements[0], depth);
    const types = judgements.map(({ type }) => type);
    const premises = (): Derivation[] => judgements.slice(0, shown.nodes).map((one) => this.of(one, depth + 1));
    return this.node(judgements.length === 0 ? 'top' : '∧I', at, types, depth, premises);
  }

  private of(judgement: Judgement, depth: number): Derivation {
    const { term, type, premise, operands = [], meaning } = judgement;
    const node = (rule: string, premises: () => Derivation[] = () => []): Derivation =>
      this.node(rule, judgement, [type], depth, premises);
    const ofOperand = (operand: Argument): Derivation => this.ofAll(operand, operand.derivations, depth + 1);
    const ofPremise = (next = premise): Derivation => this.of(next!, depth + 1);
    switch (term.shape.kind) {
      case 'bound':
      case 'free': {
        const whole = this.typed.printer.identities.distinct(meaning!.conjuncts);
        return whole.length === 1
          ? node('Var')
          : node('∧E', () => [this.node('Var', judgement, whole, depth, () => [])]);
      }
      case 'fun':
        return node('→I', () => [ofPremise()]);
      case 'apply': {
        const callee = term.parts[0].shape;
        return callee.kind === 'fun' && callee.notation === 'let'
          ? node('Let', () => [ofOperand(operands[0]), ofPremise(premise!.premise)])
          : node('→E', () => [ofPremise(), ofOperand(operands[0])]);
      }
      case 'global':
        return node('Def', () => [ofPremise()]);
      case 'tuple':
        return node('×I', () => operands.slice(0, shown.nodes).map(ofOperand));
      default:
        return node('Const');
    }
  }

  private node(rule: string, at: Closure, type: Intersection, depth: number, premises: () => Derivation[]): Derivation {
    const source = at.own ? at.term.shape.source : undefined;
    const judgement = this.judgement(at, type);
    const fits = this.nodes.spend() && depth < shown.depth;
    return fits ? { rule, judgement, premises: premises(), source } : { rule: '…', judgement, premises: [], source };
  }

  /** The context has only the variables that occur in the subterm. */
  private judgement({ term, environment, own }: Closure, type: Intersection): string {
    const bound = new Set<number>();
    const free = new Set<string>();
    const leaves = new Budget(shown.leaves);
    for (const [{ shape, parts }, depth] of subterms(term)) {
      if (shape.kind === 'bound' && shape.index >= depth) bound.add(shape.index - depth);
      if (shape.kind === 'free' && own) free.add(shape.name);
      if (parts.length === 0 && !leaves.spend()) break;
    }
    const entries: Entry[] = [];
    for (let entry = environment; entry && entries.length < term.reach; entry = entry.outer) entries.push(entry);

    const { printer, typing } = this.typed;
    const assumptions = [
      ...typing!.assumptions.filter(({ name }) => free.has(name)),
      ...entries
        .flatMap(({ name, meaning }, index) => (bound.has(index) ? { name, conjuncts: meaning.conjuncts } : []))
        .reverse(),
    ];
    const context = assumptions.map(
      ({ name, conjuncts }) => `${standalone(name)} : ${printer.print(conjuncts, shown.characters)}`,
    );
    const names = extended(undefined, entries.map(({ name }) => name).reverse());
    const subject = printTerm(term, { names, length: shown.characters });
    return `${shorten(context.join(', '), shown.characters)} ⊢ ${subject} : ${printer.print(type, shown.characters)}`.trim();
  }
}

/** For a `part` of the term, the derivations that the whole derivation has for it. */
export function derivationView(typed: TypedTerm, part: Span, text: string): TreeView {
  const view = { kind: 'derivation', id: 'derivation', title: 'Derivation' } as const;
  const { typing } = typed;
  if (!typing) {
    const [cause] = typed.errors(text);
    const judgement = `⊢ ${printTerm(typed.term, { length: shown.characters })} : ?`;
    const root = { rule: typed.summary(), judgement, premises: [], source: spanOf(cause), failure: messageOf(cause) };
    return { ...view, root, outcome: cause.title };
  }

  const builder = new TreeBuilder(typed);
  const outcome = [`The typing of the whole term is \`${typed.summary()}\`.`, ...typed.remarks()].join(' ');
  const judgements = part === typed.subject ? [] : typed.judgementsAt(part);
  // Copies of a subterm under different assumptions are not premises of one rule, so only the first context is shown.
  const inOneContext = judgements.filter(({ environment }) => environment === judgements[0].environment);
  const root =
    judgements.length > 0
      ? builder.ofAll(judgements[0], inOneContext, 0)
      : builder.ofAll(typing.root, typing.root.derivations, 0);
  return { ...view, root, outcome };
}
