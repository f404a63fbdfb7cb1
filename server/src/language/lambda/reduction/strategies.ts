/** Where each strategy looks for the next redex. */
import { isFunction, subterms, type Term } from '../terms/term';
import { modes, type Mode } from './outcome';
import { primitiveOf, recursiveDefinition } from './rules';

export interface Strategy {
  readonly id: string;
  readonly title: string;
  /** The whole term is reduced in each of these in turn. */
  readonly modes: readonly Mode[];
}

export const normalOrder: Strategy = { id: 'normal-order', title: 'Normal order', modes: [modes.normal] };

export const callByValue: Strategy = { id: 'call-by-value', title: 'Call by value', modes: [modes.value] };

export const callByName: Strategy = { id: 'call-by-name', title: 'Call by name', modes: [modes.head] };

export const strategies: readonly Strategy[] = [
  callByValue,
  callByName,
  // What the innermost pass leaves for last, names and the branches of undecided conditions, is reduced at the end.
  { id: 'applicative-order', title: 'Applicative order', modes: [modes.innermost, modes.normal] },
  normalOrder,
];

/** It does not reduce under a function. */
export const isWeak = (strategy: Strategy): boolean => strategy === callByValue || strategy === callByName;

function isPlainNormalForm(root: Term): boolean {
  for (const [{ shape, parts }] of subterms(root)) {
    if (shape.kind === 'global' || (shape.kind === 'apply' && isFunction(parts[0]))) return false;
  }
  return true;
}

/** A name for a function is a value, so the strict strategies unfold it only where it is applied. */
export function staysFolded(term: Term, mode: Mode): boolean {
  if (mode !== modes.value && mode !== modes.innermost) return false;
  const { shape } = term;
  if (mode === modes.value && shape.kind === 'let rec' && shape.notation === 'rec') return false;
  const definition = shape.kind === 'global' ? shape.global.term() : recursiveDefinition(term);
  if (!definition || !isFunction(definition)) return false;
  return mode === modes.value || shape.kind !== 'global' || shape.global.recursive || isPlainNormalForm(definition);
}

/** How many of the node's parts, from the first, are reduced before the node itself. */
export function partsBefore(term: Term, mode: Mode): number {
  if (mode !== modes.value && mode !== modes.innermost) return 0;
  switch (term.shape.kind) {
    case 'fun':
      return mode === modes.innermost && term.shape.notation === 'fun' ? 1 : 0;
    // A recursive call in a branch would unfold for ever.
    case 'cases':
    case 'let rec':
      return 0;
    case 'if':
    case 'sequence':
      return 1;
    case 'apply':
      return primitiveOf(term)?.shortCircuits ? 1 : 2;
    case 'tuple':
    case 'construct':
    case 'bound':
    case 'free':
    case 'primitive':
    case 'location':
    case 'global':
    case 'literal':
      return term.parts.length;
  }
}

/** Call by value takes operands from the right, as `#eval` and OCaml do. */
export const startsFromTheRight = ({ shape }: Term, mode: Mode | undefined): boolean =>
  mode === modes.value && !(shape.kind === 'tuple' && shape.isSubject);

/** How many of the node's parts are reduced once the node itself is no redex. */
export const partsAfter = (term: Term, mode: Mode): number => (mode === modes.normal ? term.parts.length : 0);
