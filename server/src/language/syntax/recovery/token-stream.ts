import type { Diagnostic } from '../../../core/diagnostic';
import { Lexer } from '../lexer';
import type { Token } from '../tokens';
import { mendUnclosed } from './unclosed';

/** A token that knows how it is laid out. */
export interface Placed extends Token {
  /** The indentation of its line. */
  readonly indent: number;
  readonly startsLine: boolean;
  /** The token before it in the text. */
  readonly previous: Placed | undefined;
  /** Made up by a repair. */
  readonly supplied: boolean;
}

/** The item's tokens, read on demand, with strings and comments that lack their end cut short. */
export class TokenStream {
  readonly tokens: Placed[] = [];
  readonly lexer: Lexer;
  /** An error for each string or comment that was cut short. */
  readonly unclosed: Diagnostic[] = [];
  private indent = 0;

  constructor(
    private readonly text: string,
    private readonly base: number,
    private readonly first: boolean,
  ) {
    this.lexer = new Lexer(text, base);
  }

  at(index: number): Placed {
    while (this.tokens.length <= index) this.read();
    return this.tokens[index];
  }

  private read(): void {
    const previous = this.tokens.at(-1);
    let token: Token | undefined;
    while (!token) {
      token = this.lexer.next();
      const mended = mendUnclosed(this.lexer, token, !previous || previous.kind === ';;');
      if (!mended) break;
      this.unclosed.push(mended.error);
      token = mended.token;
    }
    const { kind, text, start, end } = token;
    const startsLine = this.enterLine(this.base + (previous?.end ?? 0), this.base + start, !previous && this.first);
    this.tokens.push({ kind, text, start, end, indent: this.indent, startsLine, previous, supplied: false });
  }

  /** Measures the indentation, if a line starts in the gap between two tokens. */
  private enterLine(gapStart: number, gapEnd: number, atTop: boolean): boolean {
    let at = gapEnd;
    while (at > gapStart && this.text[at - 1] !== '\n') at--;
    if (at === gapStart && !atTop) return false;
    for (this.indent = 0; at < gapEnd; at++) {
      if (this.text[at] === '\t') this.indent += 8 - (this.indent % 8);
      else if (this.text[at] === ' ') this.indent++;
      else if (this.text[at] !== '\ufeff') break;
    }
    return true;
  }
}

/** Stands after the last token of an item, wherever the next item really starts. */
export const endAfter = (previous: Placed | undefined): Placed => ({
  kind: 'end-of-file',
  text: '',
  start: previous?.end ?? 0,
  end: previous?.end ?? 0,
  indent: 0,
  startsLine: true,
  previous,
  supplied: false,
});
