/** Reads an item that has a syntax error: finds its end, repairs it, and says what was wrong. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import { inSourceOrder, type Span } from '../../../core/span';
import type { Enclosure, Parsed } from '../../../core/system';
import { Budget } from '../../../core/work';
import { nestingOf } from '../parse-phrases';
import type { ParseFailure } from '../parser';
import type { IsCapitalName, ItemSyntax, Phrase } from '../tree';
import { applied, placeOf, type Change } from './changes';
import { Explainer } from './explain';
import { findExtent } from './extent';
import { search } from './search';
import { endAfter, TokenStream, type Placed } from './token-stream';
import { abridged, attempt, type Subject, type Trial } from './trial';

export { lacksEnd, lacksOpener } from './blocks';

export interface FailedParse {
  readonly text: string;
  readonly start: number;
  readonly first: boolean;
  readonly enclosure: Enclosure;
  readonly isCapitalName: IsCapitalName | undefined;
  /** Where the strict parse stopped. */
  readonly failedAt: number;
  readonly isTooDeep?: boolean;
  readonly reach: number;
}

/** Mistakes that are far apart are mended one after another. */
const mostRounds = 5;

/** In tokens read by trials. A small item gets less, so that a file full of them is still read quickly. */
const budgetFor = (tokens: number): number => Math.min(25_000, 600 * tokens);

export function recover({
  text,
  start,
  first,
  enclosure,
  isCapitalName,
  failedAt,
  isTooDeep = false,
  reach,
}: FailedParse): Parsed<ItemSyntax> {
  const stream = new TokenStream(text, start, first);
  const subject = { ...findExtent(stream, failedAt, enclosure, isTooDeep), first, enclosure, isCapitalName };
  const { trial, found, repairs, isWhole } = repair(subject);
  const { stop, separators } = trial;
  const phrase = subject.opens ? opener(subject, trial.phrase) : trial.phrase;
  // A `;;` that the repair supplied is the item's last token.
  const after = !isWhole
    ? subject.tokens.at(-1)!
    : stop.supplied
      ? subject.tokens.find(({ start }) => start >= stop.end)!
      : stop;
  const length = subject.head.kind === 'end-of-file' ? text.length - start : Math.max(after.previous!.end, phrase.end);

  const inItem = (span: Span): boolean => span.start < length;
  const isMended = stream.unclosed.some(inItem);
  const isIndependent = ({ code, start, end }: Diagnostic): boolean =>
    start < end && (code !== 'syntax' || !(found || isMended));
  const lexical = [...stream.unclosed.filter(inItem), ...stream.lexer.errorsBefore(length)].slice(0, 1);
  const errors = [...lexical, ...trial.errors.filter(isIndependent)];
  if (found?.tooDeep) {
    errors.push(error('too-large', (found.found as Placed).previous!, found.expected));
  } else if (found) {
    // Another repair may end the item elsewhere.
    const staysInItem = (changes: readonly Change[]): boolean =>
      changes.every((change) => placeOf(change).end <= length);
    const own = text.slice(start, start + length);
    const diagnostic = new Explainer(own).diagnostic(found, repairs.filter(staysInItem), isWhole);
    if (!isMended && !lexical.some((cause) => explains(cause, diagnostic, own))) errors.push(diagnostic);
  }
  const comments = stream.lexer.comments.filter(({ end }) => end <= length);
  return {
    syntax: { phrase, separators, comments },
    length,
    reach: Math.max(reach, stream.lexer.reach),
    errors: errors.sort(inSourceOrder),
    nesting: nestingOf(phrase),
  };
}

/** A header that could not be repaired still opens its structure, or the `end` would be one too many. */
function opener({ head, tokens }: Subject, phrase: Phrase): Phrase {
  if (phrase.kind === 'module-start') return phrase;
  const { start } = head;
  const header = phrase.kind === 'module' ? phrase : { name: { name: '', start, end: start }, parameters: [] };
  const { end } = tokens.at(-1)!;
  const annotation = { kind: 'broken', start: end, end } as const;
  return { kind: 'module-start', start, end, name: header.name, parameters: header.parameters, annotation, inner: [] };
}

/** A bad character or literal is the likely cause of any other error on its line. */
const explains = (cause: Diagnostic, effect: Span, text: string): boolean =>
  cause.code === 'syntax' &&
  !text.slice(Math.min(cause.start, effect.start), Math.max(cause.start, effect.start)).includes('\n');

interface Outcome {
  /** The parse of the repaired item; if it could not be repaired, of the part before the error. */
  readonly trial: Trial;
  /** The first error. */
  readonly found?: ParseFailure;
  /** The best first. */
  readonly repairs: readonly (readonly Change[])[];
  readonly isWhole: boolean;
}

function repair(subject: Subject): Outcome {
  const budget = new Budget(budgetFor(subject.tokens.length));
  let { tokens } = subject;
  let found: ParseFailure | undefined;
  let repairs: (readonly Change[])[] = [];
  for (let round = 0; ; round++) {
    const repeats: Span[] = [];
    const trial = attempt(subject, tokens, repeats);
    const { failure, stop } = trial;
    if (!failure) return { trial, found, repairs, isWhole: true };
    found ??= failure;

    const share = new Budget((budget.limit - budget.spent) * 0.75);
    const isHopeless = failure.tooDeep || round === mostRounds || stop.supplied;
    const options = isHopeless ? [] : search(subject, abridged(subject, tokens, stop, repeats), failure, share);
    budget.spend(share.spent);
    if (options.length === 0) {
      const readable = tokens.slice(0, tokens.indexOf(stop));
      const partial = failure.tooDeep ? trial : attempt(subject, [...readable, endAfter(readable.at(-1))]);
      return { trial: partial, found, repairs, isWhole: false };
    }
    const [{ changes }] = options;
    repairs = round === 0 ? options.map((option) => option.changes) : [[...repairs[0], ...changes]];
    tokens = changes.reduce(applied, tokens);
  }
}
