import { readSync, writeSync } from 'node:fs';
import type { Terminal } from '../core/system';
import { runToEnd } from '../core/work';
import { obstacles, runDocument } from '../features/run';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { openToplevel } from './open-source';
import { DiagnosticRenderer } from './render-diagnostic';
import { readSource } from './source-file';
import { painterFor } from './terminal';

/** Waits while a stream is not ready, and ends the process when nobody is left to read its output. */
function transfer(move: () => number): number {
  for (;;) {
    try {
      return move();
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code === 'EPIPE') process.exit(exitCodes.ok);
      if (code !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** The standard streams, used without waiting for the event loop, so that endless output does not pile up. */
export class ProcessTerminal implements Terminal {
  private unread = Buffer.alloc(0);

  constructor(readonly file?: string) {}

  write(stream: 'stdout' | 'stderr', text: string): void {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length;) at += transfer(() => writeSync(stream === 'stdout' ? 1 : 2, bytes, at));
  }

  readLine(): string | undefined {
    while (!this.unread.includes('\n')) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      const count = transfer(() => readSync(0, chunk));
      if (count === 0 && this.unread.length === 0) return undefined;
      this.unread = Buffer.concat([this.unread, count === 0 ? Buffer.from('\n') : chunk.subarray(0, count)]);
    }
    const end = this.unread.indexOf('\n');
    const line = this.unread.toString('utf8', 0, end);
    this.unread = this.unread.subarray(end + 1);
    return line.replace(/\r$/, '');
  }

  exit(status: number): never {
    process.exit(status);
  }
}

export const run: Command = {
  help: `Usage: weft run FILE

Runs the file and prints each item's result, as OCaml's toplevel does. A FILE of - is standard input.
A file with errors is not run. Exits with 0 if all went well, 1 after an error, an uncaught exception or a failed
assertion, and 2 for a bad call or an unreadable file; or with the status that the program gives to \`exit\`.`,

  run(args) {
    const { positionals: paths } = parseOptions(args, {});
    if (paths.length !== 1) throw new BadCall('name one file to run, or `-` for standard input.');
    const file = readSource(paths[0]);
    const terminal = new ProcessTerminal(file.name);
    const document = openToplevel(file).settle();
    const errors = obstacles(document);
    const renderer = new DiagnosticRenderer(file, painterFor(process.stderr));
    for (const error of errors) terminal.write('stderr', `${renderer.render(error)}\n`);
    return errors.length === 0 && runToEnd(runDocument(document, terminal)) ? exitCodes.ok : exitCodes.errors;
  },
};
