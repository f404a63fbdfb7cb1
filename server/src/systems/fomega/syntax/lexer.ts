import type { Span } from '../../../core/span';
import type { Token } from '../../../core/system';
import { codeAt, commentEnd, isBlank } from '../../../core/trivia';
import { isTypeName } from './tree';

export const keywords = 'let in tlet type fix if then else case of as forall exists Type'.split(' ');

/** The ASCII spelling of each of the paper's symbols. */
const asciiSpellings: Readonly<Record<string, string>> = {
  λ: '\\',
  Λ: '\\',
  '∀': 'forall',
  '∃': 'exists',
  '→': '->',
  '⇒': '=>',
  '×': '*',
  '⊢': '|-',
  '⟨': '<',
  '⟩': '>',
};

export interface Lexeme extends Span {
  /**
   * A keyword or symbol in its ASCII spelling, or one of `name`, `Name`, `'name`, `#name`, `numeral`,
   * `open comment`, `stray` and `end-of-file`.
   */
  readonly kind: string;
  readonly text: string;
  /** Its column, if it is the first thing on its line. */
  readonly indent?: number;
  /** The comments between the lexeme before and this one. */
  readonly comments: readonly Span[];
}

const lexemePattern = /['#]?[A-Za-z_][\w'₀-₉]*|(?![λΛ])\p{Script=Greek}[\w'₀-₉]*|\d+|-->|->|=>|::|:=|\|-|;;|[^]/uy;
const restOfLine = /[^\r\n]*/y;

function kindOf(text: string): string {
  if (Object.hasOwn(asciiSpellings, text)) return asciiSpellings[text];
  if (text === '_' || keywords.includes(text)) return text;
  if (isTypeName(text)) return 'Name';
  if (/^[a-z_\p{Script=Greek}]/u.test(text)) return 'name';
  if (/^\d/.test(text)) return 'numeral';
  if (/^['#]./.test(text)) return `${text[0]}name`;
  return /^(-?->|[\\.,:;=|*+()[\]{}<>≡])/.test(text) ? text : 'stray';
}

/** Reads lexemes as they are asked for, and keeps them. Their offsets count from `origin`. */
export class Lexer {
  /** How many characters have been looked at. */
  reach = 0;
  private readonly lexemes: Lexeme[] = [];
  private position: number;

  constructor(
    readonly text: string,
    readonly origin = 0,
  ) {
    this.position = origin;
  }

  at(index: number): Lexeme {
    while (this.lexemes.length <= index) this.lexemes.push(this.read());
    return this.lexemes[index];
  }

  slice({ start, end }: Span): string {
    return this.text.slice(this.origin + start, this.origin + end);
  }

  private read(): Lexeme {
    const { text, origin } = this;
    const comments: Span[] = [];
    let lineStart: number | undefined;
    const take = (pattern: RegExp, kind?: string): Lexeme => {
      const start = (pattern.lastIndex = this.position);
      const found = pattern.exec(text)![0];
      this.position += found.length;
      this.lookAround(this.position);
      const indent = lineStart === undefined ? undefined : start - lineStart;
      const end = this.position - origin;
      return { kind: kind ?? kindOf(found), text: found, start: start - origin, end, indent, comments };
    };
    for (;;) {
      while (isBlank(codeAt(text, this.position))) if (text[this.position++] === '\n') lineStart = this.position;
      if (this.position >= text.length) return take(restOfLine, 'end-of-file');
      if (!text.startsWith('(*', this.position)) return take(lexemePattern);
      const { end, closed } = commentEnd(text, this.position, text.length);
      this.lookAround(end);
      // An unclosed comment costs only its own line, so that the items below it still answer.
      if (!closed) return take(restOfLine, 'open comment');
      comments.push({ start: this.position - origin, end: end - origin });
      this.position = end;
      lineStart = undefined;
    }
  }

  /** Telling where a lexeme ends takes at most two more characters. */
  private lookAround(position: number): void {
    this.reach = Math.max(this.reach, Math.min(position + 2, this.text.length + 1) - this.origin);
  }
}

function tokenKind(kind: string): Token['kind'] {
  if (kind === '#name' || kind === '\\' || keywords.includes(kind)) return 'keyword';
  if (/^'?name$|^_$/i.test(kind)) return 'name';
  if (kind === 'numeral') return 'number';
  return ['-->', '->', '=>', '*', '+', '=', '|'].includes(kind) ? 'operator' : 'punctuation';
}

export function tokensOf(text: string): Token[] {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  for (let index = 0; ; index++) {
    const { kind, start, end, comments } = lexer.at(index);
    for (const comment of comments) tokens.push({ ...comment, kind: 'comment' });
    if (kind === 'end-of-file') return tokens;
    tokens.push(
      kind === 'open comment' ? { start, end, kind: 'comment', open: true } : { start, end, kind: tokenKind(kind) },
    );
  }
}
