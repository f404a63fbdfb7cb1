import type { Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { printType, type TypeNames } from '../../../language/types/print';
import { resolve, type Type } from '../../../language/types/type';
import type { Conflict } from '../../../language/types/unify';

/** Gives the source of a span as it stands in a message. */
interface Source {
  quote(span: Span): string;
}

export interface Failure {
  readonly code: 'mismatch' | 'infinite-type';
  readonly message: string;
  /** Whether a type variable that may not be chosen is to blame. */
  readonly rigid: boolean;
}

interface Disagreement {
  readonly node: Span;
  readonly found: Type;
  readonly wanter: Span;
  readonly verb: 'has' | 'needs';
  readonly wanted: Type;
}

export const quoteType = (type: Type, names?: Pick<TypeNames, 'of'>): string =>
  `\`${shorten(printType(type, { names }), 300)}\``;

const isRigid = (type: Type): boolean => resolve(type).kind === 'rigid';

/** Finishes a sentence that has just shown two types. */
export function explainConflict(sentence: string, conflict: Conflict, whole: Type, letters: TypeNames): Failure {
  const [expected, found] = [quoteType(conflict.expected, letters), quoteType(conflict.found, letters)];
  if (conflict.kind === 'infinite') {
    const message = `${sentence}\nThen ${expected} would equal ${found}, and no type can contain itself.`;
    return { code: 'infinite-type', message, rigid: false };
  }
  const detail = resolve(conflict.found) === resolve(whole) ? '' : `\n${found} is not ${expected}.`;
  return { code: 'mismatch', message: sentence + detail, rigid: isRigid(conflict.expected) || isRigid(conflict.found) };
}

export function typesDiffer(
  source: Source,
  letters: TypeNames,
  disagreement: Disagreement,
  conflict: Conflict,
): Failure {
  const { node, found, wanter, verb, wanted } = disagreement;
  const has = `${source.quote(node)} has the type ${quoteType(found, letters)}`;
  const sentence = `${has}, but ${source.quote(wanter)} ${verb} ${quoteType(wanted, letters)}.`;
  return explainConflict(sentence, conflict, found, letters);
}

export function notAFunction(source: Source, letters: TypeNames, callee: Span, type: Type, argument: Span): Failure {
  const has = `${source.quote(callee)} has the type ${quoteType(type, letters)}`;
  const message = `${has}, which is not a function, so it cannot take the argument ${source.quote(argument)}.`;
  return { code: 'mismatch', message, rigid: isRigid(type) };
}
