import { descendants } from '../syntax/walk';
import type { Case, Pattern, Term, TypedItem, Variable } from './tree';

const ofCases = (cases: readonly Case[]): Term[] =>
  cases.flatMap(({ guard, body }) => (guard ? [guard, body] : [body]));

/** The terms directly inside. */
export function subterms(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'constant':
    case 'variable':
    case 'hole':
      return [];
    case 'function':
    case 'rec':
      return [term.body];
    case 'apply':
      return [term.callee, ...term.args];
    case 'operation':
      return term.args;
    case 'let':
      return [...term.bindings.map(({ value }) => value), term.body];
    case 'match':
      return [term.subject, ...ofCases(term.cases)];
    case 'try':
      return [term.body, ...ofCases(term.cases)];
    case 'if':
      return [term.condition, term.consequent, term.alternative];
    case 'sequence':
      return term.elements;
    case 'loop':
      return 'condition' in term.over ? [term.over.condition, term.body] : [term.over.from, term.over.to, term.body];
    case 'broken':
      return term.parts;
  }
}

/** The outermost terms of an item. */
export function termsOf(item: TypedItem): readonly Term[] {
  switch (item.kind) {
    case 'definition':
      return item.bindings.map(({ value }) => value);
    case 'terms':
      return item.terms;
    case 'module-end':
      return [item.structure];
    case 'module-start':
    case 'nothing':
      return [];
  }
}

export const partsOf = (pattern: Pattern): readonly Pattern[] =>
  'parts' in pattern ? pattern.parts : 'inner' in pattern && pattern.inner ? [pattern.inner] : [];

/** The variables that a pattern binds, each once. */
export const variablesOf = (pattern: Pattern): Variable[] => [
  ...new Set(descendants([pattern], partsOf).flatMap((part) => (part.kind === 'bind' ? part.variable : []))),
];
