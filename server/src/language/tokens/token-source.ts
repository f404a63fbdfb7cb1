/** What every system's formatter takes its tokens from. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import { noteAllocation } from '../../core/memory';
import type { Span } from '../../core/span';
import type { Lexeme } from './cursor';

const { hardline, indent, join, lineSuffix, literalline } = builders;

/** Thrown for an item that cannot be laid out safely. It stays as it is. */
export class LeaveAlone extends Error {}

/** Chains are laid out in loops, but constructors and fields may nest deeper than JavaScript's stack allows. */
const deepest = 600;

const verbatim = (text: string): Doc => (text.includes('\n') ? join(literalline, text.split('\n')) : text);

/** 0 within a line, 1 for the next line, 2 after a blank line. */
export const lineBreaks = (space: string): number => (/\n\s*\n/.test(space) ? 2 : Number(space.includes('\n')));

/** The kinds of token that decide where a comment goes. */
export interface Punctuation {
  /** Closing brackets. */
  readonly closers: ReadonlySet<string>;
  /** A comment before one of these is about what came before it. */
  readonly followers: ReadonlySet<string>;
}

/**
 * The item's tokens, which the layout takes in order. It never spells a token itself, so literals stay as they were
 * written; and it asks for the gap between each two, so every comment stays between the same two tokens.
 */
export class TokenSource<Token extends Lexeme> {
  /** The token that was taken last. */
  previous: Token | undefined;
  private index = 0;
  private commentIndex = 0;
  private isGapFilled = true;
  private depth = 0;

  /** The last of the tokens is an `end-of-file`, and no comment comes before the first. */
  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly comments: readonly Span[],
    private readonly punctuation: Punctuation,
  ) {}

  get next(): Token {
    return this.tokens[this.index];
  }

  peek(): Token {
    return this.tokens[this.index + 1];
  }

  is(kind: Token['kind']): boolean {
    return this.next.kind === kind;
  }

  spansLines({ start, end }: Span): boolean {
    return this.text.slice(start, end).includes('\n');
  }

  take(kind?: Token['kind']): Doc {
    const { next } = this;
    if (kind ? next.kind !== kind : next.kind === 'end-of-file') throw new LeaveAlone();
    noteAllocation();
    const before = this.isGapFilled ? '' : this.gap(this.wouldMerge() ? ' ' : '');
    const written = verbatim(this.text.slice(next.start, next.end));
    this.previous = next;
    this.isGapFilled = false;
    this.index++;
    return before === '' ? written : [before, written];
  }

  /** What leads up to a node without a space: `~label:`, `M.`. */
  takeBefore({ start }: Span): Doc {
    const parts: Doc[] = [];
    while (this.next.start < start) parts.push(this.take());
    return parts;
  }

  /** A space and the token. */
  word(kind?: Token['kind']): Doc {
    return [this.gap(' '), this.take(kind)];
  }

  spaced(kind?: Token['kind']): Doc {
    return [this.word(kind), this.gap(' ')];
  }

  drop(kind: Token['kind']): void {
    if (this.is(kind)) this.index++;
  }

  /** What stands before the next token: the separator, and any comments. A comment that ended a line still does. */
  gap(separator: Doc): Doc {
    const comments = this.takeComments();
    const spaceBefore = (index: number): string =>
      this.text.slice((comments[index - 1] ?? this.previous).end, (comments[index] ?? this.next).start);
    if (comments.length === 0) {
      return separator === hardline && lineBreaks(spaceBefore(0)) === 2 ? [hardline, hardline] : separator;
    }

    const texts = comments.map(({ start, end }) => verbatim(this.text.slice(start, end)));
    const breaks = [...comments, this.next].map((_, index) => lineBreaks(spaceBefore(index)));
    if (separator !== hardline && !breaks.slice(1).some(Boolean)) {
      const isTrailing = this.punctuation.followers.has(this.next.kind) && breaks[0] === 0;
      return isTrailing ? [' ', join(' ', texts), separator] : [separator, join(' ', texts), ' '];
    }
    const firstBreak = breaks.some(Boolean) ? breaks.findIndex(Boolean) : comments.length;
    const trailing = texts.slice(0, firstBreak).map((text) => [' ', text]);
    const rest = breaks.slice(firstBreak).map((count, index) => {
      const space = count === 2 ? [hardline, hardline] : count === 1 || index === 0 ? hardline : ' ';
      return [space, texts[firstBreak + index] ?? ''];
    });
    // A long remark at the end of a line must not make the code before it wrap.
    const isOneLine = texts.slice(0, firstBreak).every((text) => typeof text === 'string');
    const lines = [isOneLine && firstBreak > 0 ? lineSuffix(trailing) : trailing, ...rest];
    // The comments are inside the brackets, and the closing one lines up with the line that opened them.
    if (this.punctuation.closers.has(this.next.kind)) return [indent(lines.slice(0, -1)), lines.at(-1)!];
    return typeof separator === 'string' ? indent(lines) : lines;
  }

  /** The comments before a final `;` that was dropped. */
  finish(): Doc {
    if (!this.is('end-of-file')) throw new LeaveAlone();
    return this.takeComments().map(({ start, end }) => [' ', verbatim(this.text.slice(start, end))]);
  }

  nested(layOut: () => Doc): Doc {
    if (++this.depth > deepest) throw new LeaveAlone();
    const doc = layOut();
    this.depth--;
    return doc;
  }

  /** The nodes with a token such as `,` after each but the last, alternating with the gaps, as `fill` wants them. */
  separated<Node>(nodes: readonly Node[], mark: Token['kind'], separator: Doc, layOut: (node: Node) => Doc): Doc[] {
    return nodes.flatMap((node, index) =>
      index === nodes.length - 1 ? [layOut(node)] : [[layOut(node), this.take(mark)], this.gap(separator)],
    );
  }

  /** Whether the next token would read as one with the last, if nothing stood between them. */
  protected wouldMerge(): boolean {
    return false;
  }

  private takeComments(): readonly Span[] {
    const from = this.commentIndex;
    while (this.comments[this.commentIndex]?.start < this.next.start) this.commentIndex++;
    this.isGapFilled = true;
    return this.comments.slice(from, this.commentIndex);
  }
}
