/**
 * Oppen's pretty printer with the boxes of OCaml's `Format`, on which the toplevel's line breaks depend.
 * Tokens wait in a queue until their size is known, or until more is waiting than fits on the line.
 */
import { Opaque } from '../values/value';

/** Never breaks; always breaks; breaks everywhere or nowhere; fills lines; fills, and breaks to lessen indentation. */
export type BoxKind = 'h' | 'v' | 'hv' | 'hov' | 'b';

type Content =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'open'; readonly box: BoxKind; readonly indent: number }
  | { readonly kind: 'break'; readonly indent: number }
  | { readonly kind: 'close' | 'newline' };

interface Token {
  readonly content: Content;
  /** The columns that it takes if it does not break. */
  readonly length: number;
  /** The columns up to the end of its box, or up to the next break; negative while unknown. */
  size: number;
}

const infinity = 1_000_000_010;

export class Formatter extends Opaque {
  private maxIndent: number;
  private queue: Token[] = [];
  private head = 0;
  /** The boxes and breaks whose size is unknown, and where each starts. */
  private unsized: { token: Token; start: number }[] = [];
  private boxes: { kind: BoxKind; room: number }[] = [];
  /** Columns that have left the queue, and that have entered it. */
  private printed = 1;
  private entered = 1;
  private depth = 0;
  private spaceLeft = 0;
  private indentation = 0;
  private atLineStart = true;

  constructor(
    private readonly write: (text: string) => void,
    public margin = 78,
  ) {
    super();
    this.maxIndent = margin - 10;
    this.reset();
  }

  get weight(): number {
    return 120 * (this.queue.length + this.unsized.length + this.boxes.length);
  }

  text(text: string, length = text.length): void {
    this.enqueue({ kind: 'text', text }, length, length);
    this.advance();
  }

  open(box: BoxKind = 'b', indent = 0): void {
    this.depth++;
    this.awaitSize(this.enqueue({ kind: 'open', box, indent }, 0, -this.entered));
  }

  close(): void {
    if (this.depth <= 1) return;
    this.enqueue({ kind: 'close' }, 0, 0);
    this.settle('break');
    this.settle('open');
    this.depth--;
  }

  /** So many spaces, or a new line that is indented by `indent` more than the box. */
  break(spaces = 1, indent = 0): void {
    const token = this.enqueue({ kind: 'break', indent }, spaces, -this.entered);
    this.settle('break');
    this.awaitSize(token);
  }

  newline(): void {
    this.enqueue({ kind: 'newline' }, 0, 0);
    this.advance();
  }

  /** Closes every box, and writes all that is waiting and then `ending`. */
  flush(ending = ''): void {
    while (this.depth > 1) this.close();
    this.entered = infinity;
    this.advance();
    this.write(ending);
    this.reset();
  }

  /** Drops whatever is waiting. */
  setMargin(margin: number): void {
    if (margin < 1) return;
    this.margin = Math.min(margin, infinity - 1);
    if (this.maxIndent > margin) this.maxIndent = Math.max(margin - 10, Math.trunc(margin / 2), 1);
    this.reset();
  }

  private reset(): void {
    [this.queue, this.unsized, this.boxes] = [[], [], []];
    this.head = this.depth = this.indentation = 0;
    this.printed = this.entered = 1;
    this.spaceLeft = this.margin;
    this.open('hov');
  }

  private enqueue(content: Content, length: number, size: number): Token {
    const token = { content, length, size };
    this.entered += length;
    this.queue.push(token);
    return token;
  }

  private awaitSize(token: Token): void {
    this.unsized.push({ token, start: this.entered });
  }

  private settle(kind: 'break' | 'open'): void {
    const newest = this.unsized.at(-1);
    if (!newest || newest.start < this.printed) this.unsized = [];
    else if (newest.token.content.kind === kind) this.unsized.pop()!.token.size += this.entered;
  }

  private advance(): void {
    for (; this.head < this.queue.length; this.head++) {
      const token = this.queue[this.head];
      if (token.size < 0 && this.entered - this.printed < this.spaceLeft) break;
      this.print(token, token.size < 0 ? infinity : token.size);
      this.printed += token.length;
    }
    if (2 * this.head > this.queue.length) [this.queue, this.head] = [this.queue.slice(this.head), 0];
  }

  private print({ content, length }: Token, size: number): void {
    const box = this.boxes.at(-1);
    switch (content.kind) {
      case 'text':
        this.spaceLeft -= size;
        this.atLineStart = false;
        return this.write(content.text);
      case 'open': {
        const tooFarRight = this.margin - this.spaceLeft > this.maxIndent;
        if (tooFarRight && (!box || (box.room > this.spaceLeft && box.kind !== 'h'))) this.startLine(0);
        const kind = content.box === 'v' || size > this.spaceLeft ? content.box : 'h';
        return void this.boxes.push({ kind, room: this.spaceLeft - content.indent });
      }
      case 'close':
        return void this.boxes.pop();
      case 'newline':
        return this.startLine(0);
      case 'break':
        if (!box) return;
        if (this.mustBreak(box.kind, size, this.margin - box.room + content.indent))
          return this.startLine(content.indent);
        this.spaceLeft -= length;
        this.blanks(length);
    }
  }

  private mustBreak(kind: BoxKind, size: number, indentation: number): boolean {
    if (kind === 'b') return !this.atLineStart && (size > this.spaceLeft || this.indentation > indentation);
    return kind === 'hov' ? size > this.spaceLeft : kind !== 'h';
  }

  private startLine(indent: number): void {
    this.write('\n');
    const box = this.boxes.at(-1);
    if (!box) return;
    this.atLineStart = true;
    this.indentation = Math.min(this.maxIndent, this.margin - box.room + indent);
    this.spaceLeft = this.margin - this.indentation;
    this.blanks(this.indentation);
  }

  private blanks(count: number): void {
    if (count > 0) this.write(' '.repeat(Math.min(count, 1_000_000)));
  }
}
