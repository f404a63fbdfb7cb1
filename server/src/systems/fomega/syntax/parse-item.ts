import { error } from '../../../core/diagnostic';
import { limits, tooDeep } from '../../../core/limits';
import type { Span } from '../../../core/span';
import type { Parsed } from '../../../core/system';
import { badStart, queryKeywords } from './complaints';
import { Cursor } from './cursor';
import { Lexer } from './lexer';
import { parseDerivation, parseKinding, parseSteps, parseTyping } from './parse-exercises';
import { parseContext, parseScheme } from './parse-judgement';
import { parseTerm } from './parse-term';
import { parseType } from './parse-type';
import type { Phrase, Replacement, Syntax, Term, TypeExpr } from './tree';
import { walk } from './walk';

interface Attempt {
  readonly cursor: Cursor;
  readonly phrase?: Phrase;
}

export function parseItem(text: string, start: number): Parsed<Syntax> {
  const lexer = new Lexer(text, start);
  let first = 0;
  while (lexer.at(first).kind === ';;') first++;
  if (lexer.at(first).kind === 'end-of-file') {
    return { syntax: { bindings: [] }, length: text.length - start, reach: lexer.reach, errors: [] };
  }

  if (lexer.at(first).text === '#derive') return withinLimit(parseDerivation(lexer, first), lexer.at(first));

  const { cursor, phrase } = bestAttempt(lexer, first);
  let end = Math.max(cursor.index, first + 1);
  if (cursor.failure) while (!cursor.separatesItems(lexer.at(end))) end++;
  const errors = cursor.failure ? [cursor.failure.diagnostic] : [];
  const syntax = { phrase, bindings: cursor.bindings };
  return withinLimit({ syntax, length: lexer.at(end - 1).end, reach: lexer.reach, errors }, lexer.at(first));
}

function withinLimit(parsed: Parsed<Syntax>, keyword: Span): Parsed<Syntax> {
  const { phrase } = parsed.syntax;
  if (!phrase || !isTooDeep(phrase)) return parsed;
  const refusal = error('too-large', keyword, tooDeep().message);
  return { ...parsed, syntax: { phrase: nameOnly(phrase), bindings: [] }, errors: [refusal] };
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

const aboutTermOrType = [
  '#reduce',
  '#reduce_eta',
  '#assert_beta',
  '#assert_beta_eta',
  '#free',
  '#subst',
  '#steps',
  '#assert_steps',
  '#assert_derived',
];

/** A query that takes a term or a type is read as the one that gets further. */
function attempt(lexer: Lexer, first: number, stop?: number): Attempt {
  const asTerm = attemptWith(parseTerm, new Cursor(lexer, first, stop));
  const { failure } = asTerm.cursor;
  if (!failure || !aboutTermOrType.includes(lexer.at(first).text)) return asTerm;
  const asType = attemptWith(parseOpenType, new Cursor(lexer, first, stop));
  return (asType.cursor.failure?.index ?? Infinity) > failure.index ? asType : asTerm;
}

function parseOpenType(cursor: Cursor): TypeExpr {
  cursor.allowsUnknowns = true;
  return parseType(cursor);
}

type SubjectParser = (cursor: Cursor) => Term | TypeExpr;

function attemptWith(parseSubject: SubjectParser, cursor: Cursor): Attempt {
  const phrase = parsePhrase(cursor, parseSubject);
  const mayFollow = ['end-of-file', ';;', 'let', 'type', '#name', 'open comment'];
  if (!mayFollow.includes(cursor.token.kind)) cursor.complain('the end of the item');
  return { cursor, phrase };
}

function parsePhrase(cursor: Cursor, parseSubject: SubjectParser): Phrase | undefined {
  const { start, text } = cursor.token;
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
  if (!tag || tag === '#derive') {
    cursor.fail(badStart(cursor.token));
    return undefined;
  }
  cursor.take();
  switch (tag) {
    case '#unify':
      return { tag, equations: parseEquations(cursor), ...cursor.span(start) };
    case '#check':
    case '#eval':
    case '#assert':
    case '#assert_untypable':
      return { tag, term: parseTerm(cursor), ...cursor.span(start) };
    case '#reduce':
    case '#reduce_eta':
    case '#free':
      return { tag, term: parseSubject(cursor), ...cursor.span(start) };
    case '#assert_type':
      return { tag, term: parseTerm(cursor), type: parseOpenType(past(cursor, ':')), ...cursor.span(start) };
    case '#assert_has': {
      const [context, term] = [parseContext(cursor), parseTerm(cursor)];
      return { tag, context, term, type: parseScheme(past(cursor, ':'), parseType), ...cursor.span(start) };
    }
    case '#assert_beta':
    case '#assert_beta_eta':
      return { tag, term: parseSubject(cursor), other: parseSubject(past(cursor, '=')), ...cursor.span(start) };
    case '#assert_derived': {
      cursor.allowsUnknowns = cursor.allowsHoles = true;
      const context = parseContext(cursor);
      return {
        tag,
        context,
        claim: (parseSubject === parseTerm ? parseTyping : parseKinding)(cursor),
        ...cursor.span(start),
      };
    }
    case '#steps':
    case '#assert_steps':
      return { tag, ...parseSteps(cursor, parseSubject, tag === '#steps' ? Infinity : 2), ...cursor.span(start) };
    case '#subst':
      return { tag, term: parseSubject(cursor), rounds: parseRounds(past(cursor, 'with')), ...cursor.span(start) };
  }
}

function past(cursor: Cursor, kind: string): Cursor {
  cursor.expect(kind);
  return cursor;
}

function parseRounds(cursor: Cursor): Replacement[][] {
  const rounds: Replacement[][] = [[]];
  do {
    const parseValue = cursor.is('name') ? parseTerm : parseOpenType;
    const variable = cursor.name('a variable', 'name', 'Name', "'name");
    rounds.at(-1)!.push({ variable, value: parseValue(past(cursor, ':=')) });
  } while (cursor.accept('and') || (cursor.accept('with') && rounds.push([])));
  return rounds;
}

function parseEquations(cursor: Cursor): [TypeExpr, TypeExpr][] {
  cursor.allowsUnknowns = true;
  const equations: [TypeExpr, TypeExpr][] = [];
  do {
    const left = parseType(cursor);
    cursor.expect('=');
    equations.push([left, parseType(cursor)]);
  } while (cursor.token.text === 'and' && cursor.accept('name'));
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
