/** The edits that may mend a failed parse. A typical mistake costs about 10. */
import type { ParseFailure } from '../parser';
import type { TokenKind } from '../tokens';
import { guessed, placeholder, word, type Move, type Word } from './changes';
import { replacementsAt } from './confusions';
import { closingBrackets, keywordForms, mayFollow, operandEnds, operandStarts } from './grammar';
import { habitualMoves } from './habits';
import type { Placed } from './token-stream';

type Costs = Partial<Record<TokenKind, number>>;

/** For a token that the parser stumbles on, what it may be missing somewhere before it. */
const openersFor: Partial<Record<TokenKind, Costs>> = {
  ')': { '(': 12 },
  ']': { '[': 11 },
  '|]': { '[|': 10 },
  '}': { '{': 10 },
  end: { begin: 11 },
  in: { let: 9 },
  rec: { let: 7 },
  sig: { type: 4, module: 9 },
  struct: { module: 7 },
  ':': { val: 9 },
  '->': { fun: 8, '|': 8 },
  when: { '|': 8 },
  '|': { function: 11, '=': 11.5 },
  then: { if: 9 },
  with: { match: 9, try: 12 },
  do: { while: 11, for: 10 },
};

/** What may be missing just where the parser stopped, besides what it expected. */
const joiners: Costs = { ';': 13, '|': 13, else: 14, of: 9, ':': 15, ',': 15, '::': 15.5 };

/** The same, between two lines. */
const lineJoiners: Costs = { ...joiners, ';': 9, '|': 9, else: 12 };

/** How far before the error a token may be removed or replaced, in tokens. */
const nearby = 30;

/** The same, for an insertion. */
const furthest = 400;

/** A hole cannot stand for these. */
const emptyForms: Partial<Record<string, string>> = { 'a module': 'struct end', 'a signature': 'sig end' };

function wordFor(kind: TokenKind, expected: string): Word {
  if (kind === '_') return emptyForms[expected] ? guessed(emptyForms[expected]) : placeholder;
  return kind === 'name' || kind === 'capitalised' ? word(kind, '') : word(kind);
}

/** Inserts what the parser expected, where it expected it. */
export function completion({ found, wanted, expected }: ParseFailure, cost: number): Move | undefined {
  return (
    wanted && {
      cost: wordFor(wanted, expected).text === '' && wanted !== '_' ? cost + 4 : cost,
      changes: [{ at: found as Placed, removed: [], words: [wordFor(wanted, expected)], expected }],
    }
  );
}

export function movesFor(tokens: readonly Placed[], failure: ParseFailure, head: Placed): Move[] {
  const { found, wanted, expected } = failure;
  const stop = tokens.indexOf(found as Placed);
  const moves = habitualMoves(tokens, stop, failure);
  const missing = Object.entries({ ...openersFor[found.kind], ...(wanted && { [wanted]: 8 }) }) as [
    TokenKind,
    number,
  ][];
  const lowest = Math.max(tokens.indexOf(head), 0);

  for (let index = stop, isSameLine = true; index >= Math.max(lowest, stop - furthest); index--) {
    const at = tokens[index];
    const before = tokens[index - 1]?.kind;
    const distance = stop - index;
    if (distance > 1 && tokens[index + 1].startsLine) isSameLine = false;
    if (at.supplied) continue;
    const remoteness = Math.min(distance, 1 + distance / 10, 4) + (isSameLine ? 0 : 2);
    const add = (cost: number, removed: Placed[], words: Word[]): void => {
      const after = tokens[index + removed.length].kind;
      const isOpen = words[0]?.kind === wanted && distance === 0;
      const fits = words[0]
        ? mayFollow(before, words[0].kind) && (isOpen || mayFollow(words[0].kind, after))
        : mayFollow(before, after);
      if (fits)
        moves.push({
          cost,
          changes: [{ at, removed, words, expected: distance === 0 ? failure.expected : undefined }],
        });
    };

    for (const [kind, cost] of missing) {
      if (distance > 0 && (kind === '_' || kind === 'name' || kind === 'capitalised')) continue;
      add(cost + placeCost(kind, tokens, index, distance, remoteness), [], [wordFor(kind, expected)]);
    }
    if (distance <= 1) {
      for (const [kind, cost] of Object.entries(at.startsLine ? lineJoiners : joiners) as [TokenKind, number][]) {
        if (kind !== wanted) add(cost + distance, [], [word(kind)]);
      }
    }
    if (at.kind === 'end-of-file' || (distance > nearby && at.kind !== '(' && at.kind !== ';')) continue;

    const isName = index - lowest <= 2 && head.kind === 'let' && (at === head || at.kind === 'name');
    add(removalCost(at) + remoteness + (isName ? 6 : 0), [at], []);
    const surcharge = tokens[index + 1].startsLine ? Math.min(remoteness, 1) : remoteness;
    for (const move of replacementsAt(tokens, index, failure)) moves.push({ ...move, cost: move.cost + surcharge });
    if (distance === 0 && wanted && at.kind !== 'let') add(wanted === '_' ? 12 : 13, [at], [wordFor(wanted, expected)]);
    if (distance === 1 && !operandEnds.has(at.kind) && at !== head) add(14, [at], [placeholder]);
  }
  return moves;
}

function placeCost(
  kind: TokenKind,
  tokens: readonly Placed[],
  index: number,
  distance: number,
  remoteness: number,
): number {
  const at = tokens[index];
  const before = tokens[index - 1]?.kind;
  // A lone parenthesis is more likely part of anything else than of `()`.
  if ((kind === ')' && before === '(') || (kind === '(' && at.kind === ')')) return 6 + remoteness;
  if (before === ';' && kind === 'in') return 2 + remoteness;
  if (kind === 'function' && before !== '=' && before !== '(') return 4 + remoteness;
  if (distance === 0) return 0;
  // Names up to the end of a line are more likely parameters that wait for their `=` than a body that lacks it.
  const isHalfTyped = (): boolean =>
    tokens[index + distance].startsLine && tokens.slice(index, index + distance).every(({ kind }) => kind === 'name');
  if ((kind === '=' || kind === '->') && !at.startsLine && isHalfTyped()) return 2 + remoteness;
  if (kind === at.kind && keywordForms.has(kind)) return 6 + remoteness;
  if (before === ';') return 2 + remoteness;
  const endsLine = at.startsLine || ((at.kind === ';' || at.kind === ',') && tokens[index + 1].startsLine);
  if (endsLine && kind !== 'fun') return 0.5 + Math.min(distance / 100, 1);
  // An opener goes before a whole application, and `in` ends a line.
  if (kind === 'in' || kind === '|') return remoteness + 3;
  const isOpener = kind !== '=' && kind !== '->' && Object.values(openersFor).some((costs) => kind in costs);
  return remoteness + (isOpener && before && operandEnds.has(before) ? 3 : 0);
}

function removalCost({ kind, text, previous, startsLine }: Placed): number {
  if (kind === 'invalid') return 9;
  if (operandEnds.has(kind) && !closingBrackets.has(kind)) return 14;
  if (previous?.text === text && !startsLine && !operandStarts.has(kind)) return 8;
  if (kind === ',') return 9.5;
  return closingBrackets.has(kind) || kind === 'in' || kind === ';' || kind === ';;' ? 9 : 11.5;
}
