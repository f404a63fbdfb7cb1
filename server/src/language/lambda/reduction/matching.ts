import { compareLiterals } from '../terms/literals';
import { areOfTwoTypes, sameConstructor, type Constructor, type Pattern, type Term } from '../terms/term';
import { needsAt, showsHead, unsuited, type Outcome, type Trail } from './outcome';

/** `pending` is the outcome for the whole `match` while the term does not show enough to tell. */
export type Match = boolean | { readonly pending: Outcome };

/** The term does not show its head yet, or is a variable, or has the wrong kind of head. */
const cannotTell = (term: Term, trail: Trail): Match => ({
  pending: showsHead(term) ? unsuited(term) : needsAt(trail),
});

const matchConstructor = (constructor: Constructor, term: Term, trail: Trail): Match =>
  term.shape.kind === 'construct' && !areOfTwoTypes(term.shape, constructor)
    ? sameConstructor(term.shape, constructor)
    : cannotTell(term, trail);

/** Matches left to right, and writes what the pattern's names stand for into `values`. */
export function match(pattern: Pattern, term: Term, trail: Trail, values: Term[]): Match {
  const matchPart = (inner: Pattern, part: number): Match =>
    part < term.parts.length
      ? match(inner, term.parts[part], { part, before: trail }, values)
      : cannotTell(term, trail);

  switch (pattern.kind) {
    case 'any':
      return true;
    case 'bind':
      values[pattern.index] = term;
      return !pattern.inner || match(pattern.inner, term, trail, values);
    case 'literal': {
      const { shape } = term;
      const [above, below] = [pattern.low, pattern.high ?? pattern.low].map((limit) =>
        shape.kind === 'literal' ? compareLiterals(shape.literal, limit) : undefined,
      );
      return above === undefined || below === undefined ? cannotTell(term, trail) : above * below <= 0;
    }
    case 'or':
      for (const alternative of pattern.parts) {
        const result = match(alternative, term, trail, values);
        if (result !== false) return result;
      }
      return false;
    case 'construct': {
      const result = matchConstructor(pattern.constructor, term, trail);
      const { argument } = pattern;
      return result === true && argument && argument.kind !== 'any' ? matchPart(argument, 0) : result;
    }
    case 'cons':
      for (const head of pattern.heads) {
        let result = matchConstructor({ name: '::' }, term, trail);
        if (result === true) result = term.parts.length === 2 ? matchPart(head, 0) : cannotTell(term, trail);
        if (result !== true) return result;
        [term, trail] = [term.parts[1], { part: 1, before: trail }];
      }
      return match(pattern.tail, term, trail, values);
    case 'tuple':
      if (term.shape.kind !== 'tuple' || term.parts.length !== pattern.parts.length) return cannotTell(term, trail);
      for (const [part, element] of pattern.parts.entries()) {
        const result = matchPart(element, part);
        if (result !== true) return result;
      }
      return true;
  }
}
