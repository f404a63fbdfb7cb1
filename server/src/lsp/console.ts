import type { CancellationToken } from 'vscode-languageserver';
import { withCommas } from '../core/limits';
import type { Terminal } from '../core/system';
import type { Work } from '../core/work';
import type { OutputPart } from './protocol';
import { ensureNotCancelled, inSlices } from './slices';
import type { Workspace } from './workspace';

const mostOutput = 1_000_000;

/** Milliseconds for which output is gathered, so that a loop that prints does not flood the client. */
const gathering = 30;

/** A terminal whose screen and keyboard are the client's. */
export class ClientConsole implements Terminal {
  /** Whether the program has called `exit`. */
  hasExited = false;
  isClosed = false;
  private unsent: OutputPart[] = [];
  private sentAt = 0;
  private printed = 0;
  /** The client's answer, until the program takes it. Null is the end of the input. */
  private line: string | null | undefined;
  private wantsLine = false;

  constructor(
    private readonly id: string,
    private readonly workspace: Workspace,
  ) {}

  write(stream: OutputPart['stream'], text: string): void {
    this.show({ stream, text: text.slice(0, Math.max(mostOutput - this.printed, 0)) });
    this.printed += text.length;
  }

  show(part: OutputPart): void {
    const last = this.unsent.at(-1);
    if (last?.stream === part.stream && !last.link && !part.link)
      this.unsent[this.unsent.length - 1] = { ...last, text: last.text + part.text };
    else if (part.text !== '') this.unsent.push(part);
  }

  isReady(): boolean {
    this.wantsLine = this.line === undefined;
    return !this.wantsLine;
  }

  readLine(): string | undefined {
    const { line } = this;
    this.line = undefined;
    return line ?? undefined;
  }

  exit(): void {
    this.hasExited = true;
  }

  /** Does the work, and waits wherever it wants a line. False if it failed, or printed too much. */
  async drive(work: Work<boolean>, token: CancellationToken): Promise<boolean> {
    const resume = (): void => ensureNotCancelled(token, this.isClosed);
    this.printed = 0;
    this.wantsLine = false;
    try {
      for (;;) {
        const succeeded = await inSlices(this.untilReading(work), this.workspace.host, resume);
        if (succeeded !== undefined) return succeeded;
        await this.askForLine(token);
        resume();
      }
    } finally {
      this.send();
    }
  }

  private *untilReading(work: Work<boolean>): Work<boolean | undefined> {
    for (;;) {
      const step = work.next();
      if (this.printed > mostOutput) {
        const text = `\nThe program was stopped after ${withCommas(mostOutput)} characters of output.\n`;
        this.show({ stream: 'stderr', text });
        return false;
      }
      if (step.done) return step.value;
      if (this.wantsLine) return undefined;
      if (performance.now() - this.sentAt > gathering) this.send();
      yield step.value;
    }
  }

  private async askForLine(token: CancellationToken): Promise<void> {
    this.send();
    const asked = this.workspace.connection.sendRequest<unknown>('weft/readLine', { console: this.id }, token);
    const answer = await new Promise((resolve) => {
      token.onCancellationRequested(resolve);
      asked.then(resolve, resolve);
    });
    this.wantsLine = false;
    if (!token.isCancellationRequested) this.line = typeof answer === 'string' ? answer : null;
  }

  private send(): void {
    if (this.unsent.length === 0) return;
    const { connection, log } = this.workspace;
    connection.sendNotification('weft/output', { console: this.id, parts: this.unsent }).catch(log);
    this.unsent = [];
    this.sentAt = performance.now();
  }
}
