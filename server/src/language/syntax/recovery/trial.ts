/** Parses a list of tokens, to see whether a repair works. */
import type { Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Enclosure } from '../../../core/system';
import { nestingOf, parsePhrase } from '../parse-phrases';
import { ParseFailure, Parser } from '../parser';
import type { IsCapitalName, Phrase } from '../tree';
import type { Extent } from './extent';
import { offsideTokens } from './layout';
import { endAfter, type Placed } from './token-stream';

export interface Trial {
  readonly phrase: Phrase;
  readonly separators: Span[];
  readonly errors: readonly Diagnostic[];
  readonly failure: ParseFailure | undefined;
  /** The token at which the parse failed, or the one after the phrase. */
  readonly stop: Placed;
  /** How many tokens were read. */
  readonly steps: number;
}

export interface Subject extends Extent {
  readonly first: boolean;
  readonly enclosure: Enclosure;
  readonly isCapitalName: IsCapitalName | undefined;
}

export function attempt(subject: Subject, tokens: readonly Placed[], repeats?: Span[]): Trial {
  let steps = 0;
  const parser = new Parser({ next: () => tokens[Math.min(steps++, tokens.length - 1)] }, true, repeats);
  parser.isCapitalName = subject.isCapitalName;
  const { phrase, separators } = parsePhrase(parser, subject.first, subject.enclosure);
  const { errors } = parser;
  let { failure } = parser;
  const after = parser.token as Placed;
  const nesting = nestingOf(phrase);
  if (!failure && nesting) {
    // A repair must not change which structure the items below are in.
    const isWritten = !tokens[tokens.indexOf(after) - 1].supplied;
    if (!isWritten && !(nesting === 'opens' && subject.opens)) failure = new ParseFailure(after, 'the next definition');
  } else if (!failure && subject.opens) {
    failure = new ParseFailure(after, '`struct`');
  } else if (!failure) {
    const stray = errors.length > 0 && separators.length === 0 && !subject.first && strayIn(subject, tokens, phrase);
    if (stray || !mayEndAt(subject, tokens, after)) failure = new ParseFailure(stray || after, 'the next definition');
  }
  return { phrase, separators, errors, failure, stop: (failure?.found as Placed) ?? after, steps };
}

/** The `in` that has turned what is laid out as a definition into an expression. */
function strayIn({ head }: Subject, tokens: readonly Placed[], phrase: Phrase): Placed | undefined {
  if (phrase.kind !== 'expression' || phrase.expr.kind !== 'let') return undefined;
  const { end } = phrase.expr.bindings.at(-1)!;
  const index = tokens.findIndex(({ kind, start }) => kind === 'in' && start >= end);
  return tokens[index].indent > head.indent && tokens[index + 1].indent > head.indent ? tokens[index] : undefined;
}

function mayEndAt({ next, openLets }: Subject, tokens: readonly Placed[], stop: Placed): boolean {
  // After `;`, the next definition would be read as part of this one.
  if (stop.kind === 'end-of-file') return !(next.kind === 'let' && tokens.at(-2)?.kind === ';');
  const after = stop.kind === ';;' && stop.supplied ? tokens[tokens.indexOf(stop) + 1] : stop;
  return after.kind === 'end-of-file' || openLets.has(after);
}

/** An item with more tokens than this before the error is abridged. */
const longest = 150;
const keptBefore = 40;
const keptAfter = 80;

/**
 * A short list of tokens that fails in the same way, so that a trial in a long function costs no more than in a
 * short one. It leaves out finished statements, `let`s and cases far before the error, and all that is far after.
 */
export function abridged({ head }: Subject, tokens: readonly Placed[], stop: Placed, repeats: Span[]): Placed[] {
  const index = tokens.indexOf(stop);
  const isCut = index + keptAfter < tokens.length - 1;
  const kept = isCut ? [...tokens.slice(0, index + keptAfter), endAfter(tokens[index + keptAfter - 1])] : [...tokens];
  if (index <= longest) return kept;

  const suspects = offsideTokens(kept, head).slice(-3);
  const gaps: Span[] = [];
  for (const repeat of repeats) {
    const isSuspect = suspects.some(({ start, previous }) => repeat.start <= start && previous!.end <= repeat.end);
    if (repeat.end > tokens[index - keptBefore].start || isSuspect) continue;
    while (gaps.length > 0 && gaps[gaps.length - 1].start >= repeat.start) gaps.pop();
    gaps.push(repeat);
  }
  let gap = 0;
  return kept.filter(({ start, end }) => {
    while (gap < gaps.length && gaps[gap].end < end) gap++;
    return gap === gaps.length || start < gaps[gap].start;
  });
}
