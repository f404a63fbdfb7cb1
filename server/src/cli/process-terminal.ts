import { readSync, writeSync } from 'node:fs';
import type { Terminal } from '../core/system';
import { exitCodes } from './command';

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
  private readonly chunk = Buffer.allocUnsafeSlow(1 << 16);
  /** With one byte in each character. */
  private unread = '';

  constructor(
    readonly file?: string,
    /** Otherwise a line of the input that ends with `\r\n` is read as if it ended with `\n`. */
    private readonly keepsReturns = false,
  ) {}

  write(stream: 'stdout' | 'stderr', text: string): void {
    this.writeBytes(stream, Buffer.from(text));
  }

  writeBytes(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) at += transfer(() => writeSync(stream === 'stdout' ? 1 : 2, bytes, at));
  }

  /** Never more than a line, since a program in the REPL shares its input with the entries. */
  readBytes(): string | undefined {
    if (this.unread === '' || this.unread === '\r') this.unread += this.fetch();
    const end = this.unread.indexOf('\n') + 1 || this.unread.replace(/(?<!^)\r$/, '').length;
    const bytes = this.unread.slice(0, end);
    this.unread = this.unread.slice(end);
    if (bytes === '') return undefined;
    return !this.keepsReturns && bytes.endsWith('\r\n') ? `${bytes.slice(0, -2)}\n` : bytes;
  }

  readLine(): string | undefined {
    let line = '';
    for (let more; (more = this.readBytes()) !== undefined;) {
      line += more;
      if (more.endsWith('\n')) break;
    }
    return line === '' ? undefined : Buffer.from(line.replace(/\n$/, ''), 'latin1').toString();
  }

  exit(status: number): void {
    process.exit(status);
  }

  /** Empty at the end of the input. */
  protected fetch(): string {
    const count = transfer(() => readSync(0, this.chunk));
    return this.chunk.toString('latin1', 0, count);
  }
}
