import type { Diagnostic } from '../../../core/diagnostic';
import { inSourceOrder } from '../../../core/span';
import type { Parsed } from '../../../core/system';
import { Lexer } from './lexer';
import { parsePhrase } from './parse-phrases';
import { ParseFailure, Parser } from './parser';
import { recover } from './recovery/recover';
import type { ItemSyntax } from './tree';

export function parseItem(text: string, start: number, first: boolean): Parsed<ItemSyntax> {
  const lexer = new Lexer(text, start);
  const parser = new Parser(lexer);
  try {
    const { phrase, separators } = parsePhrase(parser, first);
    const length = phrase.kind === 'nothing' ? text.length - start : parser.end;
    const comments = lexer.comments.filter(({ end }) => end <= length);
    const errors = lexicalErrors(lexer, length).concat(parser.errors).sort(inSourceOrder);
    return { syntax: { phrase, separators, comments }, length, reach: lexer.reach, errors };
  } catch (thrown) {
    if (!(thrown instanceof ParseFailure)) throw thrown;
    return recover({ text, start, first, failure: thrown, closedLets: parser.closedLets, reach: lexer.reach });
  }
}

/** Pasted text has odd characters on every line. They count as one mistake, with one fix for them all. */
export function lexicalErrors({ problems }: Lexer, length: number): Diagnostic[] {
  const inItem = problems.filter(({ start }) => start < length);
  const pasted = inItem.filter(({ fixes }) => fixes);
  if (pasted.length <= 1) return inItem;
  const fix = { title: pasted[0].fixes![0].title, edits: pasted.flatMap(({ fixes }) => fixes![0].edits) };
  return [{ ...pasted[0], fixes: [fix] }, ...inItem.filter(({ fixes }) => !fixes)];
}
