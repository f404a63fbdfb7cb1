/** What a term does besides giving its value. Whatever is not known to be harmless is taken to have effects. */
import { descendants } from '../../../../language/syntax/walk';
import type { Operation, Pattern, Term, TermOf } from '../../../../language/typed/tree';
import { partsOf, subterms } from '../../../../language/typed/walk';
import { expand } from '../../../../language/types/scheme';
import { isPlainData } from './plain-data';
import type { Program } from './program';

/** A library function that always returns, and neither reads nor changes anything. */
export function isTotal(callee: Term): callee is TermOf<'variable'> {
  if (callee.kind !== 'variable') return false;
  const { variable, type } = callee;
  // A comparison raises on functions and looks inside mutable cells, so it depends on what it compares.
  if (variable.traits?.compares) return type !== undefined && isPlainData(expand(type).parts[0] ?? type, false);
  return variable.traits?.pure ?? false;
}

/** A division by a constant other than 0. */
export function dividesSafely(term: Term): boolean {
  if (term.kind !== 'apply' || term.callee.kind !== 'variable' || term.args.length !== 2) return false;
  const primitive = term.callee.variable.traits?.primitive;
  const divisor = term.args[1];
  const isDivision = primitive === '%divint' || primitive === '%modint';
  return isDivision && divisor.kind === 'constant' && /^-?[1-9]\d{0,9}$/.test(divisor.value);
}

/** The patterns that the term itself matches. */
export function patternsOf(term: Term): readonly Pattern[] {
  if (term.kind === 'function') return term.parameters;
  if (term.kind === 'loop') return 'counter' in term.over ? [term.over.counter] : [];
  const holders = term.kind === 'let' ? term.bindings : 'cases' in term ? term.cases : [];
  return holders.map(({ pattern }) => pattern);
}

/** Whether matching it reads mutable state, runs code or handles an exception. */
export const matchingActs = (pattern: Pattern): boolean =>
  descendants([pattern], partsOf).some((part) =>
    part.kind === 'record'
      ? part.fields.some(({ mutable }) => mutable)
      : ['array', 'lazy', 'exception', 'broken'].includes(part.kind),
  );

function operationActs(operation: Operation): boolean {
  switch (operation.name) {
    case 'tuple':
    case 'construct':
    case 'structure':
      return false;
    case 'record':
      return operation.fields.some(({ mutable }) => mutable);
    case 'get-field':
      return operation.field.mutable;
    case 'set-field':
    case 'array':
    case 'array-get':
    case 'array-set':
    case 'string-get':
    case 'assert':
    case 'lazy':
    case 'new-exception':
    case 'location':
      return true;
  }
}

/** Whether the term itself, its parts and calls aside, can fail or has to do with mutable state. */
export function actsItself(program: Program, term: Term): boolean {
  switch (term.kind) {
    case 'constant':
    case 'variable':
    case 'apply':
    case 'if':
    case 'sequence':
      return false;
    case 'operation':
      return operationActs(term.operation);
    case 'function':
    case 'let':
    case 'match':
      return program.mayFailToMatch(term) || patternsOf(term).some(matchingActs);
    case 'rec':
    case 'try':
    case 'loop':
    case 'hole':
    case 'broken':
      return true;
  }
}

/** It surely ends and does nothing but give its value, so it may be dropped, repeated or put off. */
export function isInert(program: Program, root: Term): boolean {
  return descendants([root], (term) => (term.kind === 'function' ? [] : subterms(term))).every((term) => {
    if (term.kind !== 'apply') return term.kind === 'function' || !actsItself(program, term);
    // `fst pair x` goes on to call what `fst` gives.
    return dividesSafely(term) || (isTotal(term.callee) && term.args.length <= term.callee.variable.traits!.arity);
  });
}
