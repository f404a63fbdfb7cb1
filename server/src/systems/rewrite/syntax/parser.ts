import type { Diagnostic } from '../../../core/diagnostic';
import type { Parsed } from '../../../core/system';
import { asLexeme, ItemCursor } from '../../../language/tokens/item-cursor';
import { advice, asName, phrase } from './grammar';
import { isCode, Lexer, type Lexeme } from './lexer';
import { itemKeywords, type Phrase, type Syntax } from './tree';

interface Reading {
  readonly phrase: Phrase | undefined;
  readonly failure: Diagnostic | undefined;
  readonly code: readonly Lexeme[];
  /** The tokens before this offset are in the tree. */
  readonly readTo: number;
}

/** Names that are keywords in one query only. */
const reservedIn: Readonly<Record<string, readonly string[] | undefined>> = {
  '#subst': ['with', 'and'],
  '#unify': ['and'],
};

function read(code: readonly Lexeme[]): Reading {
  const reserved = code[0].kind === 'keyword' ? reservedIn[code[0].text] : undefined;
  const lexemes = code.map((lexeme) =>
    asLexeme(reserved?.includes(lexeme.text) ? { ...lexeme, kind: 'keyword' } : lexeme),
  );
  const cursor = new ItemCursor(lexemes, advice);
  return { phrase: phrase(cursor), failure: cursor.failure, code, readTo: cursor.end };
}

const beginsKeyword = ({ text }: Lexeme): boolean => itemKeywords.some((keyword) => keyword.startsWith(text));

/**
 * A name in column 0 may continue the item, or be the next item's keyword, misspelt or half typed. It is taken for
 * a keyword if the item is whole without it, and either the item fails with it or it is the start of a keyword.
 */
function readWithRecovery(code: readonly Lexeme[]): Reading {
  const whole = read(code);
  const cut = code.findIndex(
    (lexeme, index) =>
      index > 0 && lexeme.startsLine && lexeme.kind === 'name' && (whole.failure || beginsKeyword(lexeme)),
  );
  const shorter = cut < 0 ? undefined : read(code.slice(0, cut));
  return shorter && !shorter.failure ? shorter : whole;
}

/** A pasted text may be full of strange characters, and a few errors say it all. */
const mostFaults = 5;

export function parseItem(text: string, start: number): Parsed<Syntax> {
  const lexer = new Lexer(text, start);
  const lexemes = lexer.readItem();
  const code = lexemes.filter(isCode);
  const reading = code.length > 0 ? readWithRecovery(code) : undefined;
  const length = reading ? reading.code.at(-1)!.end : text.length - start;
  const tokens = lexemes.filter(({ end }) => end <= length);
  const faults = tokens.flatMap(({ fault }) => fault ?? []).slice(0, mostFaults);
  // A character that was passed over inside the phrase may be all that the grammar misses.
  const failure = faults.some((fault) => fault.start > code[0]?.start) ? undefined : reading?.failure;
  const skipped = reading?.code.filter(({ kind, start }) => kind === 'name' && start >= reading.readTo) ?? [];
  return {
    syntax: { phrase: reading?.phrase, tokens, skipped: skipped.map(asName) },
    length,
    reach: lexer.reach,
    errors: failure ? [...faults, failure] : faults,
  };
}
