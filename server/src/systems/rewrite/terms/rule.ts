import { printTerm } from './print';
import { headOf, type SymbolTerm, type Term, type Variable } from './term';

/** A well-formed rule: its left side starts with a symbol, and has all the variables of the right. */
export interface Rule {
  /** `add.2` is the second rule of `add`. */
  readonly label: string;
  readonly left: Term;
  readonly right: Term;
  readonly variables: readonly Variable[];
  /** The subterms of the left side other than variables, outermost first and from left to right. */
  readonly parts: readonly Term[];
  /** How far below the root of a term a change can decide whether the rule matches it. */
  readonly sight: number;
}

/** The rules that a query can use. */
export interface RuleBook {
  /** In the order of the source. */
  rulesOf(symbol: SymbolTerm): readonly Rule[];
  /** Whether some left side has the symbol inside an argument, as it would have a constructor. */
  isMatchedOn(symbol: SymbolTerm): boolean;
}

const none: readonly Rule[] = [];

export function rulesFor(term: Term, book: RuleBook): readonly Rule[] {
  const head = headOf(term);
  return head.kind === 'symbol' ? book.rulesOf(head) : none;
}

export function makeRule(label: string, left: Term, right: Term): Rule {
  const variables = new Set<Variable>();
  const parts: Term[] = [];
  let sight = 0;
  const todo: [Term, number][] = [[left, 0]];
  for (let next = todo.pop(); next; next = todo.pop()) {
    const [term, depth] = next;
    if (term.kind !== 'variable') parts.push(term);
    if (term.kind === 'application') todo.push([term.argument, depth + 1], [term.fn, depth + 1]);
    else if (term.kind === 'symbol') sight = Math.max(sight, depth);
    // A repeated variable compares whole subterms, however deep.
    else if (variables.has(term)) sight = Infinity;
    else variables.add(term);
  }
  return { label, left, right, variables: [...variables], parts, sight };
}

export const printRule = ({ left, right }: Rule): string => `${printTerm(left)} => ${printTerm(right)}`;
