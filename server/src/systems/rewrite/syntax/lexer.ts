import { error, replacement, type Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Token } from '../../../core/system';
import { codeAt, commentEnd, describeCharacter, isBlank } from '../../../core/trivia';
import { itemKeywords } from './tree';

export interface Lexeme extends Token {
  /** In its ASCII spelling. */
  readonly text: string;
  /** Whether it stands in column 0. */
  readonly startsLine: boolean;
  /** Why it cannot be read. The parser passes over it. */
  readonly fault?: Diagnostic;
}

const patterns: readonly (readonly [Token['kind'], RegExp])[] = [
  ['name', /(?!λ)[A-Za-z_\p{Script=Greek}][\w'₀-₉\p{Script=Greek}]*|'[A-Za-z][\w']*/uy],
  ['number', /\d+/y],
  ['keyword', /#\w*/y],
  ['operator', /=>|->|:=|\|-|[=*→⇒×⊢]/y],
  ['punctuation', /;;|[!-~λ∀]/y],
];

const spellings: Readonly<Record<string, string>> = { '→': '->', '⇒': '=>', '×': '*', '⊢': '|-' };

const nextUnindentedItem = /\r?\n(?:(?:type|val|rule)[ \t]|#)|$/g;

/** Reads the tokens of one item. Keywords only ever start an item, so the next one ends it. */
export class Lexer {
  /** How many characters it has looked at. */
  reach = 0;
  private at: number;

  constructor(
    private readonly text: string,
    private readonly base: number,
  ) {
    this.at = base;
  }

  /** The comments and `;;` before the item, and its tokens. Comments after its last token belong to the next item. */
  readItem(): Lexeme[] {
    const lexemes: Lexeme[] = [];
    let kept = 0;
    for (let next = this.next(); next; next = this.next()) {
      if (kept > 0 && (next.kind === 'keyword' || next.text === ';;')) break;
      lexemes.push(next);
      if (isCode(next)) kept = lexemes.length;
    }
    return kept > 0 ? lexemes.slice(0, kept) : lexemes;
  }

  private next(): Lexeme | undefined {
    const { text } = this;
    while (isBlank(codeAt(text, this.at))) this.at++;
    this.looked(this.at + 2);
    if (this.at >= text.length) return undefined;
    if (text.startsWith('(*', this.at)) return this.comment();
    for (const [kind, pattern] of patterns) {
      pattern.lastIndex = this.at;
      const word = pattern.exec(text)?.[0];
      if (word === undefined) continue;
      const spelling = kind === 'operator' ? (spellings[word] ?? word) : word;
      return this.take(itemKeywords.includes(word) ? 'keyword' : kind, word.length, spelling);
    }
    return this.strangeCharacter();
  }

  /** One that is not closed gives way to the next item in column 0, so that the rest of the file still answers. */
  private comment(): Lexeme {
    const { end, closed } = commentEnd(this.text, this.at, this.text.length);
    if (closed) return this.take('comment', end - this.at, '');
    nextUnindentedItem.lastIndex = this.at;
    const resume = nextUnindentedItem.exec(this.text)!;
    this.looked(Math.max(end, resume.index + resume[0].length) + 1);
    const lexeme = this.take('comment', resume.index - this.at, '');
    const opening = { start: lexeme.start, end: lexeme.start + 2 };
    return { ...lexeme, open: true, fault: error('syntax', opening, 'This comment is never closed with `*)`.') };
  }

  private strangeCharacter(): Lexeme {
    const char = String.fromCodePoint(this.text.codePointAt(this.at)!);
    const lexeme = this.take('punctuation', char.length, char);
    return { ...lexeme, fault: strangeCharacterError(lexeme, char) };
  }

  private take(kind: Token['kind'], length: number, text: string): Lexeme {
    const start = this.at - this.base;
    const startsLine = start > 0 && this.text[this.at - 1] === '\n';
    this.at += length;
    this.looked(this.at + 2);
    return { kind, start, end: start + length, text, startsLine };
  }

  private looked(upTo: number): void {
    this.reach = Math.max(this.reach, Math.min(upTo, this.text.length + 1) - this.base);
  }
}

export const isCode = (lexeme: Lexeme): boolean => lexeme.kind !== 'comment' && lexeme.text !== ';;' && !lexeme.fault;

function strangeCharacterError(span: Span, char: string): Diagnostic {
  const { message, meant } = describeCharacter(char);
  const fault = error('syntax', span, message);
  if (meant === undefined) return fault;
  const title = meant === '' ? 'Remove it' : meant === ' ' ? 'Change to a space' : `Change to \`${meant}\``;
  return { ...fault, fixes: [replacement(title, span, meant)] };
}
