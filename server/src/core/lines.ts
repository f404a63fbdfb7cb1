import { partitionPoint } from './sorted';
import type { Span } from './span';

/** Both count from 1; a column counts UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Finds lines in a text. It reads only as far as it is asked about. */
export class Lines {
  private readonly starts = [0];
  private readonly ending = /\r\n?|\n/g;
  private complete = false;

  constructor(private readonly text: string) {}

  positionAt(offset: number): Position {
    while (this.starts.at(-1)! <= offset && this.readLine());
    const line = partitionPoint(this.starts, (start) => start <= offset);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }

  /** The line without its ending; none past the last. */
  spanOf(line: number): Span | undefined {
    while (this.starts.length <= line && this.readLine());
    if (line < 1 || line > this.starts.length) return undefined;
    const start = this.starts[line - 1];
    let end = this.starts[line] ?? this.text.length;
    while (end > start && /[\r\n]/.test(this.text[end - 1])) end--;
    return { start, end };
  }

  private readLine(): boolean {
    this.complete ||= !this.ending.test(this.text);
    if (!this.complete) this.starts.push(this.ending.lastIndex);
    return !this.complete;
  }
}
