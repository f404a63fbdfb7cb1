const escape = '\u001b';

/** An escape sequence, or any one character. */
const keystroke = new RegExp(`${escape}(?:\\[[\\d;]*[@-~]|O.)|\\r\\n|[^]`, 'gu');

/** Control characters could make a terminal do anything. Colours are let through. */
const unsafe = new RegExp(`${escape}\\[[\\d;]*m|[^\\P{Cc}\\t\\r\\n]`, 'gu');

export interface Keyboard {
  line(text: string): void;
  /** Ctrl+C. */
  interrupt(): void;
  /** Ctrl+D, on an empty line. */
  end(): void;
}

/** The line that is being typed, after the output. A terminal of an extension has no such thing by itself. */
export class LineEditor {
  columns = 80;
  private typed: string[] = [];
  private cursor = 0;
  /** The column at which the output ends. */
  private origin = 0;
  private readonly history: string[] = [];
  private recalled = 0;

  constructor(
    private readonly send: (data: string) => void,
    private readonly keyboard: Keyboard,
  ) {}

  /** Whatever has been typed moves along behind the text. */
  print(text: string): void {
    const safe = text.replace(unsafe, (found) => (found.length > 1 ? found : '\ufffd'));
    this.redrawing(() => {
      this.send(safe.replaceAll('\n', '\r\n'));
      const lineStart = Math.max(safe.lastIndexOf('\n'), safe.lastIndexOf('\r')) + 1;
      if (lineStart > 0) this.origin = 0;
      for (const character of safe.slice(lineStart).replace(unsafe, ''))
        this.origin = (this.origin + (character === '\t' ? 8 - (this.origin % 8) : 1)) % this.columns;
    });
  }

  startLine(): void {
    if (this.origin > 0) this.print('\n');
  }

  clear(): void {
    this.send(`${escape}c`);
    [this.typed, this.cursor, this.origin] = [[], 0, 0];
  }

  input(data: string): void {
    for (const [key] of data.matchAll(keystroke)) {
      if (/^[\r\n]/.test(key)) this.keyboard.line(this.takeLine());
      else if (key === '\u0003') this.keyboard.interrupt();
      else if (key === '\u0004') this.endIfEmpty();
      else this.redrawing(() => this.edit(key.replace(escape, '').replace(/^O(?=.)/, '[')));
    }
  }

  /** Leaves the line on the screen, and starts another. */
  takeLine(): string {
    const text = this.typed.join('');
    this.redrawing(() => this.replace(''));
    this.print(`${text}\n`);
    if (text.trim() !== '') this.history.push(text);
    this.recalled = this.history.length;
    return text;
  }

  private endIfEmpty(): void {
    if (this.typed.length === 0) this.keyboard.end();
  }

  private edit(key: string): void {
    const { typed } = this;
    if (key === '[D') this.cursor = Math.max(this.cursor - 1, 0);
    else if (key === '[C') this.cursor = Math.min(this.cursor + 1, typed.length);
    else if (key === '[H' || key === '\u0001') this.cursor = 0;
    else if (key === '[F' || key === '\u0005') this.cursor = typed.length;
    else if (key === '[3~') typed.splice(this.cursor, 1);
    else if ((key === '\u007f' || key === '\b') && this.cursor > 0) typed.splice(--this.cursor, 1);
    else if (key === '\u0015') this.replace('');
    else if (key === '[A' || key === '[B') {
      this.recalled = Math.max(0, Math.min(this.recalled + (key === '[A' ? -1 : 1), this.history.length));
      this.replace(this.history[this.recalled] ?? '');
    } else if (/^[\t\P{Cc}]$/u.test(key)) typed.splice(this.cursor++, 0, key === '\t' ? ' ' : key);
  }

  private replace(text: string): void {
    this.typed = [...text];
    this.cursor = this.typed.length;
  }

  /** Rubs out the typed text, makes the change, and writes the text again. */
  private redrawing(change: () => void): void {
    if (this.typed.length > 0) this.send(`${this.movement(this.cursor, 0)}${escape}[J`);
    change();
    // The blank makes the cursor pass the right edge, where it would otherwise stay.
    const { typed, cursor } = this;
    if (typed.length > 0) this.send(`${typed.join('')} \r${this.movement(typed.length, cursor)}`);
  }

  /** From one place in the typed text back to another. */
  private movement(from: number, to: number): string {
    const rowOf = (place: number): number => Math.floor((this.origin + place) / this.columns);
    const up = rowOf(from) - rowOf(to);
    return `${up > 0 ? `${escape}[${up}A` : ''}${escape}[${((this.origin + to) % this.columns) + 1}G`;
  }
}
