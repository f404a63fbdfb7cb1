import { error } from '../../../core/diagnostic';
import { limits, tooDeep } from '../../../core/limits';
import type { Parsed } from '../../../core/system';
import { badStart, queryKeywords } from './complaints';
import { Cursor } from './cursor';
import { Lexer } from './lexer';
import { parseTerm } from './parse-term';
import { parseType } from './parse-type';
import type { Phrase, Syntax, TypeExpr } from './tree';
import { walk } from './walk';

interface Attempt {
  readonly cursor: Cursor;
  readonly phrase?: Phrase;
}

export function parseItem(text: string, start: number): Parsed<Syntax> {
  const lexer = new Lexer(text, start);
  let first = 0;
  while (lexer.at(first).sort === ';;') first++;
  if (lexer.at(first).sort === 'end') {
    return { syntax: { bindings: [] }, length: text.length - start, reach: lexer.reach, errors: [] };
  }

  const { cursor, phrase } = bestAttempt(lexer, first);
  let end = Math.max(cursor.index, first + 1);
  if (cursor.failure) while (!cursor.separatesItems(lexer.at(end))) end++;
  const extent = { length: lexer.at(end - 1).end, reach: lexer.reach };
  if (phrase && isTooDeep(phrase)) {
    const refusal = error('too-large', lexer.at(first), tooDeep().message);
    return { syntax: { phrase: nameOnly(phrase), bindings: [] }, ...extent, errors: [refusal] };
  }
  const errors = cursor.failure ? [cursor.failure.diagnostic] : [];
  return { syntax: { phrase, bindings: cursor.bindings }, ...extent, errors };
}

/** An item that fails may have run on into the next one, so it is read again with an earlier end. */
function bestAttempt(lexer: Lexer, first: number): Attempt {
  const whole = attempt(lexer, first);
  const { failure } = whole.cursor;
  if (!failure) return whole;
  if (failure.unfinishedLet !== undefined) return attempt(lexer, first, failure.unfinishedLet);

  // A misspelt `let` in the margin reads as one more argument.
  let lineStart = failure.index;
  while (lineStart > first && lexer.at(lineStart).indent === undefined) lineStart--;
  if (lineStart === first || !whole.cursor.inMargin(lexer.at(lineStart))) return whole;
  const shorter = attempt(lexer, first, lineStart);
  return shorter.cursor.failure ? whole : shorter;
}

function attempt(lexer: Lexer, first: number, stop?: number): Attempt {
  const cursor = new Cursor(lexer, first, stop);
  const phrase = parsePhrase(cursor);
  const mayFollow = ['end', ';;', 'let', 'type', '#name', 'open comment'];
  if (!mayFollow.includes(cursor.sort())) cursor.complain('the end of the item');
  return { cursor, phrase };
}

function parsePhrase(cursor: Cursor): Phrase | undefined {
  const { start, text } = cursor.next;
  if (cursor.accept('let')) {
    const binding = cursor.valueBinding('definition');
    cursor.expect('=');
    return { tag: 'value', binding, term: parseTerm(cursor), ...cursor.span(start) };
  }
  if (cursor.accept('type')) {
    const binding = cursor.typeBinding('definition');
    cursor.expect('=');
    return { tag: 'type', binding, type: parseType(cursor), ...cursor.span(start) };
  }
  const tag = queryKeywords.find((keyword) => keyword === text);
  if (!tag) {
    cursor.fail(badStart(cursor.next));
    return undefined;
  }
  cursor.take();
  if (tag === '#unify') return { tag, equations: parseEquations(cursor), ...cursor.span(start) };
  const term = parseTerm(cursor);
  if (tag === '#assert_type') {
    cursor.expect(':');
    cursor.allowsUnknowns = true;
    return { tag, term, type: parseType(cursor), ...cursor.span(start) };
  }
  if (tag !== '#assert_beta') return { tag, term, ...cursor.span(start) };
  cursor.expect('=');
  return { tag, term, other: parseTerm(cursor), ...cursor.span(start) };
}

function parseEquations(cursor: Cursor): [TypeExpr, TypeExpr][] {
  cursor.allowsUnknowns = true;
  const equations: [TypeExpr, TypeExpr][] = [];
  do {
    const left = parseType(cursor);
    cursor.expect('=');
    equations.push([left, parseType(cursor)]);
  } while (cursor.next.text === 'and' && cursor.accept('name'));
  return equations;
}

/** The parser reads `f a b …` and `r.a.b…` in loops, but their trees are as deep as they are long. */
function isTooDeep(phrase: Phrase): boolean {
  let deepest = 0;
  walk(phrase, (_, depth) => (deepest = Math.max(deepest, depth)));
  return deepest > limits.nesting;
}

function nameOnly(phrase: Phrase): Phrase | undefined {
  const place = { start: phrase.end, end: phrase.end };
  if (phrase.tag === 'value') return { ...phrase, term: { tag: 'missing', ...place } };
  return phrase.tag === 'type' ? { ...phrase, type: { tag: 'missingType', ...place } } : undefined;
}
