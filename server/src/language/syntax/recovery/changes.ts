/** A change to an item's tokens, and the same change made to its text. */
import { spanOf, type Span, type TextEdit } from '../../../core/span';
import { wouldJoin, type TokenKind } from '../tokens';
import { continuations } from './grammar';
import type { Placed } from './token-stream';

export interface Word {
  readonly kind: TokenKind;
  readonly text: string;
  /** What a fix writes for a placeholder, if not `_`. */
  readonly guess?: string;
}

/** `removed` tokens from `at` on give way to `words`. */
export interface Change {
  readonly at: Placed;
  readonly removed: readonly Placed[];
  readonly words: readonly Word[];
  /** What to write in place of the removed text, if it is not the words. */
  readonly rewrite?: (old: string) => string;
  /** What the first of the words stands for, if it is a placeholder: "a pattern". */
  readonly expected?: string;
  /** The message, if this mends a known habit. */
  readonly reason?: string;
  /** That of the whole fix, where a list of its changes would not read well. */
  readonly title?: string;
}

/** One step of a repair. A mistake that people often make costs less. */
export interface Move {
  readonly changes: readonly Change[];
  readonly cost: number;
}

export const word = (kind: TokenKind, text: string = kind): Word => ({ kind, text });

/** Stands for a missing expression, pattern or type. Having no text tells it from a hole that the user wrote. */
export const placeholder = word('_', '');

/** A variable that the user did not write must not be in the tree, where rename and hover would find it. */
export const guessed = (name: string): Word => ({ ...placeholder, guess: name });

export const insertion = (at: Placed, words: Word[], reason?: string): Change => ({ at, removed: [], words, reason });

export const replaced = (at: Placed, kind: TokenKind, reason?: string): Change => ({
  at,
  removed: [at],
  words: [word(kind)],
  reason,
});

export function spell(text: string, { at, removed, words, rewrite }: Change): string {
  if (rewrite) return rewrite(text.slice(at.start, removed[removed.length - 1].end));
  const parts = words.map(({ text, guess = '_' }) => text || guess);
  return parts.reduce((all, part) => all + (needsSpace(all.at(-1), part[0]) ? ' ' : '') + part, '');
}

/** Whether an insertion belongs with the token after it. Most finish what came before, which may be a line above. */
export function leansRight({ at, words }: Change): boolean {
  const kind = words[0]?.kind;
  if (!at.previous || at.previous.kind === ';;') return true;
  if (at.kind === 'end-of-file' || at.kind === '|' || kind === 'struct' || kind === 'sig') return false;
  if (kind === 'begin' && at.previous.kind === 'then') return !at.startsLine;
  if (kind === 'end' && at.kind === 'else') return at.startsLine;
  if (kind === '_') return at.kind === 'infix' && !at.startsLine && at.previous.kind !== 'infix';
  return (
    kind === '|' ||
    kind === 'else' ||
    !(continuations.has(kind) || kind === ';;' || kind === 'name' || kind === 'capitalised')
  );
}

/** The tokens to change; for an insertion, the token that it goes beside. */
export function placeOf(change: Change): Span {
  const { at, removed } = change;
  if (removed.length > 0) return { start: at.start, end: removed[removed.length - 1].end };
  return spanOf(leansRight(change) ? at : at.previous!);
}

export function applied(tokens: readonly Placed[], change: Change): Placed[] {
  const { at, removed, words } = change;
  const index = tokens.indexOf(at);
  const isLeft = removed.length === 0 && !leansRight(change);
  const start = isLeft ? Math.max(at.previous!.end, tokens[index - 1]?.end ?? 0) : at.start;
  const supplied = words.map(({ kind, text }, position): Placed => {
    const end = position === words.length - 1 ? (removed.at(-1)?.end ?? start) : start;
    const { indent } = isLeft ? at.previous! : at;
    const startsLine = !isLeft && at.startsLine && position === 0;
    return { kind, text, start, end, indent, startsLine, previous: at.previous, supplied: true };
  });
  return tokens.toSpliced(index, removed.length, ...supplied);
}

/** Whether two characters need a space between them, to stay two tokens or to read well. */
const needsSpace = (left = ' ', right = ' '): boolean => !/[\s([]/.test(left) && !/[\s)\],;]/.test(right);

/** The edit touches no line break and no comment. */
export function textEdit(text: string, change: Change): TextEdit {
  const { at, removed } = change;
  const written = spell(text, change);
  if (removed.length === 0) {
    const start = leansRight(change) ? at.start : at.previous!.end;
    const before = needsSpace(text[start - 1], written[0]) ? ' ' : '';
    return { start, end: start, text: before + written + (needsSpace(written.at(-1), text[start]) ? ' ' : '') };
  }
  let { start } = at;
  let { end } = removed[removed.length - 1];
  if (written !== '') {
    const pad = (left?: string, right?: string): string =>
      wouldJoin(left, right) || ((written === 'in' || written === '*') && needsSpace(left, right)) ? ' ' : '';
    return { start, end, text: pad(text[start - 1], written[0]) + written + pad(written.at(-1), text[end]) };
  }
  if (at.startsLine || text[start - 1] === '(') while (text[end] === ' ') end++;
  else if (!needsSpace('x', text[end])) while (text[start - 1] === ' ') start--;
  return { start, end, text: wouldJoin(text[start - 1], text[end]) ? ' ' : '' };
}
