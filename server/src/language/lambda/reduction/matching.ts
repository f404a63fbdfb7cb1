import type { Constant, Pattern } from '../../syntax/tree';
import { compareLiterals, literalOf } from '../terms/literals';
import type { Term } from '../terms/term';
import { needsAt, showsHead, type Outcome, type Trail } from './outcome';

/** `pending` is the outcome for the whole `match` while the term does not show enough to tell. */
export type Match = boolean | { readonly pending: Outcome };

/** The term has the wrong kind of head, or is a variable. */
const stuck: Match = { pending: undefined };

function compareWith({ shape }: Term, constant: Constant): number | undefined {
  const written = literalOf(constant);
  return written && shape.kind === 'literal' ? compareLiterals(shape.literal, written) : undefined;
}

function matchConstructor(name: string, term: Term, trail: Trail): Match {
  if (!showsHead(term)) return { pending: needsAt(trail) };
  return term.shape.kind === 'construct' ? term.shape.name === name : stuck;
}

/** Matches left to right, and writes what the pattern's names stand for into `found`. */
export function match(pattern: Pattern, term: Term, trail: Trail, found: Map<string, Term>): Match {
  const matchPart = (inner: Pattern, part: number): Match =>
    part < term.parts.length ? match(inner, term.parts[part], { part, before: trail }, found) : stuck;

  switch (pattern.kind) {
    case 'wildcard':
      return true;
    case 'bind':
    case 'alias':
      found.set(pattern.name.name, term);
      return pattern.kind === 'bind' || match(pattern.inner, term, trail, found);
    case 'group':
    case 'annotated':
      return match(pattern.inner, term, trail, found);
    case 'or':
      for (const alternative of pattern.alternatives) {
        const result = match(alternative, term, trail, found);
        if (result !== false) return result;
      }
      return false;
    case 'construct': {
      const result = matchConstructor(pattern.path.name, term, trail);
      const { argument } = pattern;
      return result === true && argument && argument.kind !== 'wildcard' ? matchPart(argument, 0) : result;
    }
    case 'cons':
    case 'list':
      for (const head of pattern.kind === 'cons' ? pattern.heads : pattern.elements) {
        let result = matchConstructor('::', term, trail);
        if (result === true) result = term.parts.length === 2 ? matchPart(head, 0) : stuck;
        if (result !== true) return result;
        [term, trail] = [term.parts[1], { part: 1, before: trail }];
      }
      return pattern.kind === 'cons' ? match(pattern.tail, term, trail, found) : matchConstructor('[]', term, trail);
  }

  if (!showsHead(term)) return { pending: needsAt(trail) };
  if (pattern.kind === 'constant' || pattern.kind === 'range') {
    const [low, high] = pattern.kind === 'range' ? [pattern.low, pattern.high] : [pattern, pattern];
    const [above, below] = [compareWith(term, low), compareWith(term, high)];
    return above === undefined || below === undefined ? stuck : above * below <= 0;
  }
  if (pattern.kind !== 'tuple' || term.shape.kind !== 'tuple' || term.parts.length !== pattern.elements.length) {
    return stuck;
  }
  for (const [part, element] of pattern.elements.entries()) {
    const result = matchPart(element, part);
    if (result !== true) return result;
  }
  return true;
}
