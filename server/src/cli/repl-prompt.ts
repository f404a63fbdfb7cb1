import { appendFileSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const historySize = 1000;

/** History is a convenience, so a file that cannot be read or written is no error. */
export class History {
  /** Newest first. The line editor adds to it. */
  readonly lines: string[];

  constructor(private readonly path: string) {
    try {
      this.lines = readFileSync(path, 'utf8').split('\n').filter(Boolean).reverse().slice(0, historySize);
    } catch {
      this.lines = [];
    }
  }

  save(entry: string): void {
    try {
      appendFileSync(this.path, entry, { mode: 0o600 });
    } catch {
      return;
    }
  }
}

/** Reads an entry with line editing, and leaves the terminal to the program afterwards. None at the end of input. */
export function prompt(
  { input, output }: { input: NodeJS.ReadableStream; output: NodeJS.WritableStream },
  isComplete: (entry: string) => boolean,
  history: History,
): Promise<string | undefined> {
  const editor = createInterface({ input, output, terminal: true, history: history.lines, historySize });
  let entry = '';
  const ask = (): void => {
    editor.setPrompt(entry === '' ? '# ' : '  ');
    editor.prompt();
  };
  editor.on('SIGINT', () => {
    editor.write('', { ctrl: true, name: 'e' });
    output.write('\n');
    editor.write('', { ctrl: true, name: 'u' });
    entry = '';
    ask();
  });
  return new Promise((resolve) => {
    let closed = false;
    editor.on('line', (line) => {
      if (entry !== '' || line.trim() !== '') entry += `${line}\n`;
      ask();
      // The rest of a pasted text arrives before this runs, and joins the entry.
      queueMicrotask(() => {
        if (closed || !isComplete(entry)) return;
        output.write('\r\x1b[K');
        history.save(entry);
        resolve(entry);
        editor.close();
      });
    });
    editor.on('close', () => ((closed = true), resolve(undefined)));
    ask();
  });
}
