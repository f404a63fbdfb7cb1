import { error, type Diagnostic } from '../../../../core/diagnostic';
import type { Parsed } from '../../../../core/system';
import { quote } from '../../../../core/text';
import { Lexer } from '../lexer';
import { lexicalErrors } from '../parse-item';
import { parsePhrase } from '../parse-phrases';
import { startsItem } from '../parse-unsupported';
import { Parser, type ParseFailure } from '../parser';
import type { ItemSyntax } from '../tree';

export interface FailedParse {
  readonly text: string;
  readonly start: number;
  readonly first: boolean;
  readonly failure: ParseFailure;
  readonly closedLets: readonly number[];
  readonly reach: number;
}

/** Ends the item before the next `;;` or unindented definition, and keeps the tree of what came before the error. */
export function recover({ text, start, first, failure, closedLets, reach }: FailedParse): Parsed<ItemSyntax> {
  const closed = new Set(closedLets);
  const scout = new Lexer(text, start);
  let token = scout.next();
  while (token.kind === ';;') token = scout.next();
  let length: number;
  do {
    length = token.end;
    token = scout.next();
  } while (
    token.kind !== 'end-of-file' &&
    token.kind !== ';;' &&
    !(startsItem(token.kind) && text[start + token.start - 1] === '\n' && !closed.has(token.start))
  );

  const lexer = new Lexer(text.slice(start, start + length), 0);
  const parser = new Parser(lexer, true);
  const { phrase, separators } = parsePhrase(parser, first);
  const errors = [
    ...lexicalErrors(lexer, length),
    describe(parser.failure ?? failure, text.slice(start, start + length)),
  ];
  const syntax = { phrase, separators, comments: scout.comments.filter(({ end }) => end <= length) };
  return { syntax, length, reach: Math.max(reach, scout.reach), errors };
}

function describe({ found, expected, tooDeep }: ParseFailure, text: string): Diagnostic {
  const isPast = found.start >= text.length;
  const span = isPast ? { start: text.length - 1, end: text.length } : found;
  if (tooDeep) return error('too-large', span, expected);
  if (found.kind === 'invalid') return error('syntax', span, found.text);
  return error(
    'syntax',
    span,
    `Expected ${expected} ${isPast ? 'after this' : `before ${quote(text.slice(found.start, found.end))}`}.`,
  );
}
