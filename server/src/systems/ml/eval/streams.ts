/** The standard input and outputs of a program, as bytes. */
import type { Terminal } from '../../../core/system';
import type { Work } from '../../../core/work';
import { codesOf, encodeUtf8 } from '../../../language/values/bytes';

type Stream = 'stdout' | 'stderr';

/** Holds output back until it is flushed. A terminal that cannot take bytes gets them as UTF-8 text. */
export class Streams {
  private pending = '';
  private current: Stream = 'stdout';
  private readonly decoders: Partial<Record<Stream, TextDecoder>> = {};

  constructor(
    private readonly terminal: Terminal,
    /** Makes the machine pause at the next `yield`. */
    private readonly pause: () => void,
    /** What is written while so many bytes are waiting is dropped. */
    private readonly room = Infinity,
  ) {}

  write(stream: Stream, bytes: string): void {
    // The two streams keep their order.
    if (stream !== this.current) this.flush();
    this.current = stream;
    this.pending += bytes.slice(0, this.room - this.pending.length);
  }

  get isFlushed(): boolean {
    return this.pending === '';
  }

  flush(most = Infinity): void {
    if (this.isFlushed) return;
    const { terminal, current } = this;
    const codes = codesOf(this.pending.slice(0, most));
    this.pending = this.pending.slice(most);
    if (terminal.writeBytes) return terminal.writeBytes(current, codes);
    const decoder = (this.decoders[current] ??= new TextDecoder('utf-8', { ignoreBOM: true }));
    terminal.write(current, decoder.decode(codes, { stream: true }));
  }

  /** The next bytes of the input, or none at its end. */
  *read(): Work<string | undefined> {
    const { terminal } = this;
    this.flush();
    while (terminal.isReady?.() === false) {
      this.pause();
      yield;
    }
    if (terminal.readBytes) return terminal.readBytes();
    const line = terminal.readLine();
    return line === undefined ? undefined : `${encodeUtf8(line)}\n`;
  }
}
