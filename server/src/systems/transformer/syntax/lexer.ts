import { error, replacement, type Diagnostic } from '../../../core/diagnostic';
import type { Token } from '../../../core/system';
import { commentEnd, describeCharacter } from '../../../core/trivia';
import { itemKeywords, type Name, type Template } from './tree';

export interface Lexeme extends Token {
  /** In its ASCII spelling. */
  readonly text: string;
  /** Whether it stands in column 0. */
  readonly startsLine: boolean;
  /** Why it cannot be read. */
  readonly fault?: Diagnostic;
}

export const namePattern = /[\p{L}_][\p{L}\d_'-]*/u;

const blanks = /[ \t\r\n\f\ufeff]*/y;
/** A word may go on in an indented line. One that is not closed ends with its own line. */
const lexemePattern = new RegExp(
  String.raw`(?<name>${namePattern.source})|(?<keyword>#\w*)|(?<operator>=>|::=|[=|⇒])` +
    String.raw`|(?<string>"(?:[^"\\\n]|\\.|\n(?=[ \t]))*")|(?<open>"[^\r\n]*)|;;|[^]`,
  'uy',
);
const restOfLine = /[^\r\n]*/y;
const indentedLines = /[^\n]*(?:\n[ \t][^\n]*)*/y;

/** Reads lexemes as they are asked for. Their offsets count from `origin`. */
export class Lexer {
  /** How many characters it has looked at. */
  reach = 0;
  private at: number;

  constructor(
    private readonly text: string,
    private readonly origin: number,
  ) {
    this.at = origin;
  }

  next(): Lexeme | undefined {
    const { text } = this;
    this.at = this.endOf(blanks);
    this.lookedTo(this.at);
    if (this.at >= text.length) return undefined;
    if (text.startsWith('(*', this.at)) {
      const { end, closed } = commentEnd(text, this.at, text.length);
      this.lookedTo(end);
      return closed ? this.take('comment', end) : this.unclosed('comment', 'This comment is never closed with `*)`.');
    }
    lexemePattern.lastIndex = this.at;
    const { 0: found, groups } = lexemePattern.exec(text)!;
    if (groups!.open) {
      this.lookedTo(this.endOf(indentedLines));
      return this.unclosed('string', 'This word is never closed with `"`.');
    }
    const kind = (['name', 'keyword', 'operator', 'string'] as const).find((one) => groups![one]) ?? 'punctuation';
    const lexeme = this.take(itemKeywords.includes(found) ? 'keyword' : kind, this.at + found.length);
    return kind === 'punctuation' && !/^[!-~]/.test(found) ? { ...lexeme, fault: strangeCharacter(lexeme) } : lexeme;
  }

  private unclosed(kind: Token['kind'], message: string): Lexeme {
    const lexeme = this.take(kind, this.endOf(restOfLine));
    return { ...lexeme, open: true, fault: error('syntax', lexeme, message) };
  }

  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return this.at + pattern.exec(this.text)![0].length;
  }

  private take(kind: Token['kind'], end: number): Lexeme {
    const { text, origin, at } = this;
    this.lookedTo((this.at = end));
    const spelling = text.slice(at, end);
    const startsLine = at > origin && text[at - 1] === '\n';
    return { kind, start: at - origin, end: end - origin, text: spelling === '⇒' ? '=>' : spelling, startsLine };
  }

  /** Telling where a lexeme ends takes at most three more characters. */
  private lookedTo(position: number): void {
    this.reach = Math.max(this.reach, Math.min(position + 3, this.text.length + 1) - this.origin);
  }
}

function strangeCharacter(lexeme: Lexeme): Diagnostic {
  const { message, meant } = describeCharacter(lexeme.text);
  const fixes = meant === undefined ? [] : [replacement('Replace the pasted character', lexeme, meant)];
  return { ...error('syntax', lexeme, message), fixes };
}

const piecePattern = new RegExp(String.raw`<(${namePattern.source})>|\\(["\\<])|\S`, 'gu');

/** A `<` that does not start a name in angle brackets is an ordinary character, and so is `\<`. */
export function templateOf({ start, end, text }: Pick<Lexeme, 'start' | 'end' | 'text'>): Template {
  const isClosed = text.length > 1 && text.endsWith('"');
  const pieces = Array.from(text.slice(1, isClosed ? -1 : undefined).matchAll(piecePattern), (found): string | Name => {
    const [whole, name, escaped] = found;
    const nameStart = start + found.index + 2;
    return name ? { name, start: nameStart, end: nameStart + name.length } : (escaped ?? whole);
  });
  return { start, end, pieces };
}

const nameInWord = new RegExp(String.raw`(?<=(?<!\\)<)(?:${namePattern.source})?`, 'gu');

/** For an editor, what follows a `<` in a word is a name and not text, also while it is being typed. */
export function splitAtNames(token: Token, itemText: string): Token[] {
  if (token.kind !== 'string') return [token];
  const parts: Token[] = [];
  let { start } = token;
  for (const found of itemText.slice(token.start, token.end).matchAll(nameInWord)) {
    const from = token.start + found.index;
    parts.push(
      { kind: 'string', start, end: from },
      { kind: 'name', start: from, end: (start = from + found[0].length) },
    );
  }
  return [...parts, { ...token, start }].filter((part) => part.start < part.end);
}
