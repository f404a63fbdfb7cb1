import { builders } from 'prettier/doc';
import type { Span } from '../../../core/span';
import { Lexer, type Lexeme } from './lexer';

type Doc = builders.Doc;

/**
 * Hands out an item's lexemes in order, as they were spelt and with their comments, so layout can lose nothing.
 * A comment that starts a line keeps a line to itself; any other stays just after the lexeme before it.
 */
export class TokenWriter {
  private readonly lexer: Lexer;
  private index = 0;
  /** The comments before the next lexeme that have their own lines. */
  private waiting: readonly Span[] = [];

  constructor(private readonly text: string) {
    this.lexer = new Lexer(text);
  }

  get next(): Lexeme {
    return this.lexer.at(this.index);
  }

  get spansLines(): boolean {
    return this.text.includes('\n');
  }

  get previous(): Lexeme {
    return this.lexer.at(this.index - 1);
  }

  take(): Doc {
    const before = this.gap('');
    const { text, end } = this.lexer.at(this.index++);
    const { comments } = this.lexer.at(this.index);
    const startsLine = ({ start }: Span, at: number): boolean =>
      this.text.slice(at === 0 ? end : comments[at - 1].end, start).includes('\n');
    const ownLines = comments.findIndex(startsLine);
    const trailing = ownLines < 0 ? comments : comments.slice(0, ownLines);
    this.waiting = comments.slice(trailing.length);
    return [before, text, trailing.map((comment) => [' ', this.lexer.slice(comment)])];
  }

  /** The separator, unless comments on their own lines stand in its place. */
  gap(separator: Doc): Doc {
    const { hardline } = builders;
    const comments = this.waiting.map((comment) => [hardline, this.lexer.slice(comment)]);
    this.waiting = [];
    return comments.length > 0 ? [comments, hardline] : separator;
  }
}
