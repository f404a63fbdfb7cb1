/** Where things stand on an item's lines. An unknown column is `NaN`, so that every comparison with it is false. */
import type { Item } from '../../../core/system';

const isBlank = (char: string): boolean => char === ' ' || char === '\t';

export class Columns {
  readonly text: string;
  /** Any other item starts where the one above ends, so its first line is not whole. */
  private readonly hasFirstLine: boolean;

  constructor({ text, first, enclosure }: Item) {
    this.text = text;
    this.hasFirstLine = first && enclosure !== 'structure';
  }

  /** With tabs on some lines and spaces on others, what lines up depends on the editor. */
  get areReliable(): boolean {
    return !(/\n *\t/.test(this.text) && /\n\t* /.test(this.text));
  }

  columnOf(offset: number): number {
    const start = this.lineStart(offset);
    return start > 0 || this.hasFirstLine ? offset - start : NaN;
  }

  /** The column, if nothing stands before the offset on its line. */
  leadingColumnOf(offset: number): number {
    let start = offset;
    while (isBlank(this.text[start - 1])) start--;
    return this.text[start - 1] === '\n' || (start === 0 && this.hasFirstLine) ? offset - start : NaN;
  }

  startsLine(offset: number): boolean {
    return this.leadingColumnOf(offset) >= 0;
  }

  /** The offset of the first thing on the line. */
  firstOnLine(offset: number): number {
    let first = this.lineStart(offset);
    while (isBlank(this.text[first])) first++;
    return first;
  }

  indentAt(offset: number): number {
    return this.leadingColumnOf(this.firstOnLine(offset));
  }

  onOneLine(from: number, to: number): boolean {
    return !this.text.slice(from, to).includes('\n');
  }

  /** The column of the `|` that starts a case's line. */
  barBefore(offset: number): number {
    let bar = offset - 1;
    while (isBlank(this.text[bar])) bar--;
    return this.text[bar] === '|' ? this.leadingColumnOf(bar) : NaN;
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }
}
