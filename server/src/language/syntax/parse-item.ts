import { error, replacement } from '../../core/diagnostic';
import type { Enclosure, Parsed } from '../../core/system';
import { onDemand } from '../../core/on-demand';
import { Lexer } from './lexer';
import { nestingOf, parsePhrase } from './parse-phrases';
import { startsItem } from './parse-unsupported';
import { ParseFailure, Parser } from './parser';
import { continuations } from './recovery/grammar';
import { isDerivation } from './queries';
import type { Token } from './tokens';
import type { IsCapitalName, ItemSyntax } from './tree';

const recovery = onDemand<typeof import('./recovery/recover')>(() => require('./recovery/recover'));
const exercises = onDemand<typeof import('./parse-exercises')>(() => require('./parse-exercises'));

/** A strict parse: the item if its phrase is complete, and the token after it or at which the parse failed. */
interface Reading {
  readonly item?: Parsed<ItemSyntax>;
  readonly stop: Token;
  readonly isTooDeep?: boolean;
  readonly reach: number;
}

/** How an item is to be read, wherever in the text it starts. */
interface Setting {
  readonly first: boolean;
  readonly enclosure: Enclosure;
  readonly isCapitalName: IsCapitalName | undefined;
}

export function parseItem(
  text: string,
  start: number,
  first: boolean,
  enclosure: Enclosure = 'file',
  isCapitalName?: IsCapitalName,
): Parsed<ItemSyntax> {
  const setting = { first, enclosure, isCapitalName };
  const item = readItem(text, start, setting);
  return enclosure === 'structure' ? withoutHalfTypedEnd(text, start, setting, item) : item;
}

/** What is alone on its line where `end` is being typed. It reads as one more argument of the line above. */
const halfTypedEnd = /\n([ \t]*)(en?|edn)$/;

function withoutHalfTypedEnd(
  text: string,
  start: number,
  setting: Setting,
  item: Parsed<ItemSyntax>,
): Parsed<ItemSyntax> {
  const end = start + item.length;
  if (text[end - 1] !== 'e' && text[end - 1] !== 'n') return item;
  const [, blanks, word] = halfTypedEnd.exec(text.slice(Math.max(start, end - 80), end)) ?? [];
  if (!word || !/^[ \t]*(\r?\n|$)/.test(text.slice(end, end + 6))) return item;
  const span = { start: item.length - word.length, end: item.length };
  const margin = lastIndentation(text.slice(start, start + item.syntax.phrase.start)) ?? '';
  if (blanks.length > margin.length) return item;
  const { holds, reach: ahead } = recovery().lacksEnd(text, start + span.start, blanks.length);
  const reach = Math.max(item.reach, span.start + ahead);
  if (!holds) return { ...item, reach };

  const before = readItem(text.slice(start, start + span.start), 0, setting);
  if (before.syntax.phrase.kind !== 'nothing') return { ...before, reach };
  const mistake = error('syntax', span, `\`end\` is needed here, in place of \`${word}\`.`);
  const errors = [{ ...mistake, fixes: [replacement(`Change \`${word}\` to \`end\``, span, 'end')] }];
  const syntax = { ...before.syntax, phrase: { kind: 'module-end', ...span } as const };
  return { syntax, length: item.length, reach, errors, nesting: 'closes' };
}

function readItem(text: string, start: number, setting: Setting): Parsed<ItemSyntax> {
  const { enclosure } = setting;
  const { item, stop, isTooDeep, reach } = readStrictly(text, start, setting);
  const recovered = (lookedAt = reach): Parsed<ItemSyntax> =>
    recovery().recover({ text, start, ...setting, failedAt: stop.start, isTooDeep, reach: lookedAt });
  if (!item || (item.errors.length > 0 && isLetExpression(item))) return recovered();
  if (item.nesting || stop.kind === ';;' || stop.kind === 'end-of-file' || isDerivation(item.syntax.phrase))
    return item;
  if (stop.kind === 'end' && enclosure === 'structure') return item;
  if (startsItem(stop.kind) && text[start + stop.start - 1] === '\n') return item;

  const own = text.slice(start, start + item.length);
  const margin = lastIndentation(own.slice(0, item.syntax.phrase.start)) ?? '';
  const indentation = lastIndentation(text.slice(start + item.length, start + stop.start));
  const isUnindented = indentation !== undefined && indentation.length <= margin.length;
  const { kind } = item.syntax.phrase;
  let lookedAt = reach;
  if ((kind === 'module' || kind === 'module-type') && !isUnindented && !own.endsWith('end')) {
    const opener = recovery().lacksOpener(text, start, item.length, enclosure);
    lookedAt = Math.max(reach, opener.reach);
    if (opener.holds) return recovered(lookedAt);
  }
  // Whatever else starts a line of its own is left to the next item, which will have an error.
  if (!startsItem(stop.kind)) return isUnindented && !continuations.has(stop.kind) ? item : recovered(lookedAt);

  // An item may start in the middle of a line, or further right than this one. But if it is broken, the likelier
  // cause is here: a string that ran away, a keyword used as a name, or a missing `;`.
  const isMidLine = indentation === undefined;
  if (isMidLine ? stop.kind === 'query' : isUnindented) return { ...item, reach: lookedAt };
  const next = readStrictly(text, start + item.length, { ...setting, first: false });
  const isBroken = isMidLine
    ? !next.item || !(next.item.nesting || startsItem(next.stop.kind) || next.stop.kind === 'end')
    : next.item !== undefined && isLetExpression(next.item);
  lookedAt = Math.max(lookedAt, item.length + next.reach);
  return isBroken ? recovered(lookedAt) : { ...item, reach: lookedAt };
}

/**
 * An item of the library, whose structures are all inline and which may have `external`. The attributes after its
 * phrase are a part of it, and are listed with its comments.
 */
export function parseLibraryItem(text: string, start: number, isInterface: boolean): Parsed<ItemSyntax> {
  const lexer = new Lexer(text, start);
  const parser = new Parser(lexer, true);
  parser.isLibrary = true;
  const { phrase, separators } = parsePhrase(parser, true, isInterface ? 'signature' : 'inline');
  const { failure, token } = parser;
  const attribute = lexer.comments.findLast((span) => span.end <= token.start && text[start + span.start] === '[');
  const length = failure || phrase.kind === 'nothing' ? text.length - start : Math.max(parser.end, attribute?.end ?? 0);
  const comments = lexer.comments.filter(({ end }) => end <= length);
  const errors = [...lexer.errorsBefore(length), ...parser.errors];
  if (failure) errors.push(error('syntax', failure.found, `Expected ${failure.expected}.`));
  return { syntax: { phrase, separators, comments }, length, reach: lexer.reach, errors };
}

function readStrictly(text: string, start: number, { first, enclosure, isCapitalName }: Setting): Reading {
  const lexer = new Lexer(text, start);
  const parser = new Parser(lexer);
  parser.isCapitalName = isCapitalName;
  try {
    const { phrase: head, separators } = parsePhrase(parser, first, enclosure);
    const phrase = isDerivation(head) ? exercises().readDerivation(head, parser, text, start) : head;
    const length = phrase.kind === 'nothing' ? text.length - start : parser.end;
    const comments = lexer.comments.filter(({ end }) => end <= length);
    const errors = lexer.errorsBefore(length, parser.errors);
    const { reach } = lexer;
    const item = { syntax: { phrase, separators, comments }, length, reach, errors, nesting: nestingOf(phrase) };
    return { item, stop: parser.token, reach };
  } catch (thrown) {
    if (!(thrown instanceof ParseFailure)) throw thrown;
    return { stop: thrown.found, isTooDeep: thrown.tooDeep, reach: lexer.reach };
  }
}

const isLetExpression = ({ syntax: { phrase } }: Parsed<ItemSyntax>): boolean =>
  phrase.kind === 'expression' && phrase.expr.kind === 'let';

/** The spaces that start the last line, if the text has a line break. */
function lastIndentation(text: string): string | undefined {
  const lineStart = text.lastIndexOf('\n') + 1;
  return lineStart === 0 ? undefined : /^[ \t]*/.exec(text.slice(lineStart))![0];
}
