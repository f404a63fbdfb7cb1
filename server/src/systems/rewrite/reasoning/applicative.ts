/** Terms as van Bakel writes them, with an explicit `Ap`: as a typed tree, and with an arity for each symbol. */
import type { ReasoningOptions, Step, StepsView, TreeView } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import { shorten } from '../../../core/text';
import type { Work } from '../../../core/work';
import { cutDerivation, excerpt, roomFor, type Goal } from '../../../language/derivation/cut';
import { printType } from '../../../language/types/print';
import { arrow, resolve, type Type } from '../../../language/types/type';
import { symbolNamed } from '../infer/exports';
import type { Inference } from '../infer/infer';
import type { Names } from '../infer/names';
import { ScopeRuleBook } from '../infer/rule-book';
import { withoutParens, type Call, type RuleItem, type TermNode } from '../syntax/tree';
import { applyAll, arityOf, headOf, sameSymbol, subterms, variable, type SymbolTerm, type Term } from '../terms/term';

/** A node has the type of its symbol, and the edge into it the type of its subterm (definition 3.4). */
export function* treeView(subject: TermNode | RuleItem, typing: Inference, options: ReasoningOptions): Work<TreeView> {
  const { types, applied, failures, names } = typing;
  const letters = typing.nameTypeVariables();
  const print = (type: Type): string => shorten(printType(type, { names: letters }), roomFor(200, options));

  function node(whole: TermNode): Goal {
    const term = withoutParens(whole);
    const type = types.get(term)!;
    if (term.kind === 'call') return application(term, term.args.length);
    const judgement = (): string => `${excerpt(names.item.text, term, 100)} : ${print(type)}`;
    return { rule: print(type), source: spanOf(term), judgement, premises: () => [] };
  }

  function application(call: Call, count: number): Goal {
    const argument = call.args[count - 1];
    const [result, parameter] = [applied.get(argument)!, types.get(argument)!];
    const fn = count === 1 ? types.get(call.callee)! : applied.get(call.args[count - 2])!;
    return {
      rule: print(result),
      source: { start: call.start, end: argument.end },
      failure: failures.get(argument)?.message,
      judgement: () => `Ap : ${print(arrow(fn, arrow(parameter, result)))}`,
      premises: () => [count === 1 ? node(call.callee) : application(call, count - 1), node(argument)],
    };
  }

  const top: Goal =
    subject.kind === 'rule'
      ? {
          rule: '',
          source: spanOf(subject),
          failure: failures.get(subject.right)?.message,
          judgement: () => '=>',
          premises: () => [node(subject.left), node(subject.right)],
        }
      : node(subject);
  const { root, outcome } = yield* cutDerivation(top, [...failures.keys()].slice(0, 10));
  const legend = 'A node has the type of its symbol. The edge that leads to it has the type of the whole subterm.';
  return { kind: 'search', id: 'tree', title: 'Tree', root, outcome: outcome(legend) };
}

const mostSymbols = 20;
const largestArity = 20;
const subscript = (count: number): string => String(count).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

function argumentsOf(term: Term): Term[] {
  const all: Term[] = [];
  for (; term.kind === 'application'; term = term.fn) all.push(term.argument);
  return all.reverse();
}

/** The rule or term with arities, and the rules that the paper adds for a symbol with too few arguments (section 1). */
export function curriedView(subject: TermNode | RuleItem, names: Names, options: ReasoningOptions): StepsView {
  const book = new ScopeRuleBook(names.scope);
  const sides = (subject.kind === 'rule' ? [subject.left, subject.right] : [subject]).map((side) => names.termOf(side));
  const room = roomFor(400, options);

  /** The fewest arguments that one of its rules takes. A symbol with no rules takes as many as its type says. */
  function arityOfSymbol(symbol: SymbolTerm): number {
    const own = subject.kind === 'rule' && sameSymbol(headOf(sides[0]), symbol) ? [sides[0]] : [];
    const lefts = [...book.rulesOf(symbol).map(({ left }) => left), ...own];
    if (lefts.length > 0) return lefts.reduce((least, left) => Math.min(least, arityOf(left)), Infinity);
    const declared = symbolNamed(symbol.name, names.scope);
    let count = 0;
    for (let type = declared && resolve(declared.scheme); type?.kind === 'arrow'; type = resolve(type.parts[1]))
      count++;
    return count;
  }

  const arities = new Map<SymbolTerm, number>();
  function write(term: Term): string {
    const [head, all] = [headOf(term), argumentsOf(term).map(write)];
    if (head.kind === 'symbol' && !arities.has(head)) arities.set(head, arityOfSymbol(head));
    const arity = head.kind === 'symbol' ? arities.get(head)! : 0;
    const name = all.length < arity ? head.name + subscript(all.length) : head.name;
    const [own, more] = [all.slice(0, arity), all.slice(arity)];
    const call = own.length > 0 ? `${name}(${own.join(', ')})` : name;
    return shorten(`${'Ap('.repeat(more.length)}${call}${more.map((argument) => `, ${argument})`).join('')}`, room);
  }

  const steps: Step[] = [
    { rule: subject.kind === 'rule' ? 'rule' : 'term', text: sides.map(write).join(' => '), source: spanOf(subject) },
  ];
  const symbols = new Set(sides.flatMap((side) => [...subterms(side)].filter((part) => part.kind === 'symbol')));
  for (const symbol of [...symbols].slice(0, mostSymbols)) {
    const variables = Array.from({ length: Math.min(arities.get(symbol)!, largestArity) }, (_, index) =>
      variable(`x${index + 1}`),
    );
    for (let count = variables.length; count > 0; count--) {
      const [before, after] = [count - 1, count].map((given) => write(applyAll(symbol, variables.slice(0, given))));
      steps.push({ rule: 'curry', text: `Ap(${before}, x${count}) => ${after}` });
    }
  }
  const listed = [...arities].slice(0, mostSymbols).map(([{ name }, arity]) => `\`${name}\` ${arity}`);
  const outcome = listed.length > 0 ? `Arities: ${listed.join(', ')}.` : undefined;
  return { kind: 'steps', id: 'curried', title: 'With arities', steps, outcome, rules: curryNotes };
}

const curryNotes = {
  rule: { text: 'The rule with an arity for each symbol. `Ap` applies a term to an argument beyond its arity.' },
  term: { text: 'The term with an arity for each symbol. `Ap` applies a term to an argument beyond its arity.' },
  curry: { text: '`F₁(x)` is `F` with only one of its arguments. These rules let `Ap` hand it the next one.' },
};
