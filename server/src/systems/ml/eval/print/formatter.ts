/**
 * Oppen's pretty printer with the boxes of OCaml's `Format`, on which the toplevel's line breaks depend.
 * Tokens wait in a queue until their size is known, or until more is waiting than fits on the line.
 */
import { Opaque } from '../values/value';

/** Never breaks; always breaks; breaks everywhere or nowhere; fills lines; fills, and breaks to lessen indentation. */
export type BoxKind = 'h' | 'v' | 'hv' | 'hov' | 'b';

/** Text, then so many spaces or a line with so much more indentation, then text. */
export type Gap = readonly [before: string, columns: number, after: string];

type Content =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'open'; readonly box: BoxKind; readonly indent: number }
  | { readonly kind: 'break'; readonly fits: Gap; readonly breaks: Gap }
  | { readonly kind: 'tab'; readonly indent: number }
  | { readonly kind: 'mark'; readonly tag: string | undefined }
  | { readonly kind: 'close' | 'newline' | 'ifNewline' | 'openTable' | 'closeTable' | 'tabStop' };

interface Token {
  readonly content: Content;
  /** The columns that it takes if it does not break. */
  readonly length: number;
  /** The columns up to the end of its box, or up to the next break; negative while unknown. */
  size: number;
}

/** What has been laid out. */
export type Output =
  | { readonly kind: 'newline' }
  | { readonly kind: 'text' | 'openMark' | 'closeMark'; readonly text: string }
  | { readonly kind: 'spaces' | 'indent'; readonly count: number };

const infinity = 1_000_000_010;

function textOf(output: Output): string {
  if ('count' in output) return ' '.repeat(Math.max(0, Math.min(output.count, 1_000_000)));
  return output.kind === 'newline' ? '\n' : output.kind === 'text' ? output.text : '';
}

function weightOf(content: Content): number {
  if (content.kind === 'text') return 150 + content.text.length;
  if (content.kind === 'mark') return 150 + (content.tag?.length ?? 0);
  if (content.kind !== 'break') return 150;
  return [content.fits, content.breaks].reduce((bytes, [before, , after]) => bytes + before.length + after.length, 300);
}

export class Formatter extends Opaque {
  maxIndent: number;
  /** Boxes at this depth are shown as the ellipsis. */
  maxBoxes = Infinity;
  ellipsis = '.';
  depth = 0;
  /** The room that was to the right of `maxIndent` when that was set. */
  private leastRoom = 10;
  private queue: Token[] = [];
  private head = 0;
  /** The boxes and breaks whose size is unknown, and where each starts. */
  private unsized: { token: Token; start: number }[] = [];
  private boxes: { kind: BoxKind; room: number }[] = [];
  /** The tab stops of each open table, in order. */
  private tables: number[][] = [];
  private tags: string[] = [];
  /** Columns that have left the queue, and that have entered it. */
  private printed = 1;
  private entered = 1;
  private spaceLeft = 0;
  private indentation = 0;
  private atLineStart = true;
  private collected: Output[] | undefined;

  constructor(
    private readonly write: (text: string) => void,
    public margin = 78,
  ) {
    super();
    this.maxIndent = margin - this.leastRoom;
    this.reset();
  }

  get weight(): number {
    let bytes = 120 * (this.unsized.length + this.boxes.length) + this.ellipsis.length;
    for (const { content } of this.queue) bytes += weightOf(content);
    for (const stops of this.tables) bytes += 120 + 8 * stops.length;
    for (const tag of this.tags) bytes += 120 + tag.length;
    return bytes;
  }

  /** A tab may look at each of them. */
  get tabStops(): number {
    return this.tables.at(-1)?.length ?? 0;
  }

  /** What the commands lay out, which is then not written. */
  collect(commands: () => void): Output[] {
    const outputs = (this.collected = []);
    commands();
    this.collected = undefined;
    return outputs;
  }

  text(text: string, length = text.length): void {
    this.add({ kind: 'text', text }, length);
  }

  open(box: BoxKind = 'b', indent = 0): void {
    this.depth++;
    if (this.isShown) this.awaitSize(this.enqueue({ kind: 'open', box, indent }, 0, -this.entered));
    else if (this.depth === this.maxBoxes) {
      this.enqueue({ kind: 'text', text: this.ellipsis }, this.ellipsis.length, this.ellipsis.length);
      this.advance();
    }
  }

  close(): void {
    if (this.depth <= 1) return;
    if (this.isShown) {
      this.enqueue({ kind: 'close' }, 0, 0);
      this.settle(false);
      this.settle(true);
    }
    this.depth--;
  }

  /** So many spaces, or a new line that is indented by `indent` more than the box. */
  break(spaces = 1, indent = 0): void {
    this.customBreak(['', spaces, ''], ['', indent, '']);
  }

  customBreak(fits: Gap, breaks: Gap): void {
    this.addBreak({ kind: 'break', fits, breaks }, fits[0].length + fits[1] + fits[2].length);
  }

  newline(): void {
    this.add({ kind: 'newline' });
  }

  /** Drops the next token, unless a line has just been started. */
  ifNewline(): void {
    this.add({ kind: 'ifNewline' });
  }

  openTable(): void {
    this.depth++;
    this.add({ kind: 'openTable' });
  }

  closeTable(): void {
    if (this.depth <= 1 || !this.isShown) return;
    this.add({ kind: 'closeTable' });
    this.depth--;
  }

  tabStop(): void {
    this.add({ kind: 'tabStop' });
  }

  tab(spaces: number, indent: number): void {
    this.addBreak({ kind: 'tab', indent }, spaces);
  }

  /** Starts a stretch with this tag; without one, ends the innermost. */
  markTag(tag: string | undefined): void {
    this.enqueue({ kind: 'mark', tag }, 0, 0);
  }

  /** Closes every box, and writes all that is waiting and then `ending`. */
  flush(ending = ''): void {
    while (this.depth > 1) this.close();
    this.entered = infinity;
    this.advance();
    if (ending !== '') this.output({ kind: 'text', text: ending });
    this.reset();
  }

  /** This and the next drop whatever is waiting. */
  setMargin(wanted: number): void {
    if (wanted < 1) return;
    const margin = (this.margin = Math.min(wanted, infinity - 1));
    const fitted = Math.max(margin - this.leastRoom, Math.trunc(margin / 2), 1);
    this.setMaxIndent(this.maxIndent <= margin ? this.maxIndent : fitted);
  }

  setMaxIndent(column: number): void {
    if (column <= 1 || column >= this.margin) return;
    this.maxIndent = column;
    this.leastRoom = this.margin - column;
    this.reset();
  }

  private get isShown(): boolean {
    return this.depth < this.maxBoxes;
  }

  private get column(): number {
    return this.margin - this.spaceLeft;
  }

  private reset(): void {
    [this.queue, this.unsized, this.boxes, this.tables, this.tags] = [[], [], [], [], []];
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

  private add(content: Content, length = 0): void {
    if (!this.isShown) return;
    this.enqueue(content, length, length);
    this.advance();
  }

  private addBreak(content: Content, length: number): void {
    if (!this.isShown) return;
    const token = this.enqueue(content, length, -this.entered);
    this.settle(false);
    this.awaitSize(token);
  }

  private awaitSize(token: Token): void {
    this.unsized.push({ token, start: this.entered });
  }

  /** The newest box, or the newest break, ends here. */
  private settle(isBox: boolean): void {
    const newest = this.unsized.at(-1);
    if (!newest || newest.start < this.printed) this.unsized = [];
    else if ((newest.token.content.kind === 'open') === isBox) this.unsized.pop()!.token.size += this.entered;
  }

  private advance(): void {
    while (this.head < this.queue.length) {
      const token = this.queue[this.head];
      if (token.size < 0 && this.entered - this.printed < this.spaceLeft) break;
      this.head++;
      this.print(token, token.size < 0 ? infinity : token.size);
      this.printed += token.length;
    }
    if (2 * this.head > this.queue.length) [this.queue, this.head] = [this.queue.slice(this.head), 0];
  }

  private print({ content, length }: Token, size: number): void {
    const box = this.boxes.at(-1);
    switch (content.kind) {
      case 'text':
        return this.printText(content.text, size);
      case 'open': {
        const tooFarRight = this.column > this.maxIndent;
        if (tooFarRight && (!box || (box.room > this.spaceLeft && box.kind !== 'h'))) this.startLine(0, box?.room);
        const kind = content.box === 'v' || size > this.spaceLeft ? content.box : 'h';
        return void this.boxes.push({ kind, room: this.spaceLeft - content.indent });
      }
      case 'close':
        return void this.boxes.pop();
      case 'newline':
        return this.startLine(0, box?.room);
      case 'ifNewline':
        return this.indentation === this.column ? undefined : this.skipToken();
      case 'break':
        return box && this.printBreak(box, content, size);
      case 'openTable':
        return void this.tables.push([]);
      case 'closeTable':
        return void this.tables.pop();
      case 'tabStop': {
        const stops = this.tables.at(-1);
        if (!stops?.includes(this.column))
          stops?.splice(stops.findLastIndex((stop) => stop < this.column) + 1, 0, this.column);
        return;
      }
      case 'tab':
        return this.printTab(length, content.indent);
      case 'mark':
        return this.printMark(content.tag);
    }
  }

  private printText(text: string, width = text.length): void {
    this.spaceLeft -= width;
    this.atLineStart = false;
    this.output({ kind: 'text', text });
  }

  private printBreak(
    box: { kind: BoxKind; room: number },
    { fits, breaks }: { fits: Gap; breaks: Gap },
    size: number,
  ): void {
    const endsLine = this.mustBreak(box.kind, size + breaks[0].length, this.margin - box.room + breaks[1]);
    const [before, columns, after] = endsLine ? breaks : fits;
    if (before !== '') this.printText(before);
    if (endsLine) this.startLine(columns, box.room);
    else this.printSpaces(columns);
    if (after !== '') this.printText(after);
  }

  private mustBreak(kind: BoxKind, size: number, indentation: number): boolean {
    if (kind === 'b') return !this.atLineStart && (size > this.spaceLeft || this.indentation > indentation);
    return kind === 'hov' ? size > this.spaceLeft : kind !== 'h';
  }

  private printTab(spaces: number, indent: number): void {
    const stops = this.tables.at(-1);
    if (!stops) return;
    const stop = stops.find((candidate) => candidate >= this.column) ?? stops.at(0) ?? this.column;
    if (stop >= this.column) this.printSpaces(stop - this.column + spaces);
    else this.startLine(stop + indent, this.margin);
  }

  private printMark(tag: string | undefined): void {
    if (tag !== undefined) this.tags.push(tag);
    const text = tag ?? this.tags.pop();
    if (text !== undefined) this.output({ kind: tag === undefined ? 'closeMark' : 'openMark', text });
  }

  private skipToken(): void {
    if (this.head === this.queue.length) return;
    const { length, size } = this.queue[this.head++];
    this.printed -= length;
    this.spaceLeft += size;
  }

  private printSpaces(count: number): void {
    this.spaceLeft -= count;
    this.output({ kind: 'spaces', count });
  }

  /** `room` is that of the box whose indentation counts; outside all boxes there is none. */
  private startLine(indent: number, room: number | undefined): void {
    this.output({ kind: 'newline' });
    if (room === undefined) return;
    this.atLineStart = true;
    this.indentation = Math.min(this.maxIndent, this.margin - room + indent);
    this.spaceLeft = this.margin - this.indentation;
    this.output({ kind: 'indent', count: this.indentation });
  }

  private output(output: Output): void {
    if (this.collected) this.collected.push(output);
    else this.write(textOf(output));
  }
}
