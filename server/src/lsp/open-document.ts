import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Range,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../core/span';
import type { Work } from '../core/work';
import type { BugLog } from '../document/containment';
import { Document } from '../document/document';
import { systems } from '../systems/registry';
import type { Host } from './host';
import { givenPosition } from './parameters';
import { ensureNotCancelled, inSlices, slice } from './slices';

export interface Listener {
  readonly log: BugLog;
  /** Called after every slice of work. */
  progressed(open: OpenDocument): void;
}

/** A document in an editor. Its work runs in slices in the background, and starts over where an edit requires. */
export class OpenDocument {
  readonly uri: string;
  readonly document: Document;
  lines: TextDocument;
  /** When the latest edit came. */
  editedAt = performance.now();
  closed = false;

  /** Counts edits. A client's version numbers cannot be trusted to. */
  revision = 0;
  private work: Work<void> | undefined;
  private scheduled = false;
  private waiting: (() => void)[] = [];

  constructor(
    { uri, languageId, version, text }: TextDocumentItem,
    private readonly host: Host,
    private readonly listener: Listener,
  ) {
    this.uri = uri;
    this.lines = TextDocument.create(uri, languageId, version, text);
    this.document = new Document(text, systems, listener.log);
    this.restart();
  }

  change(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) {
      const before = this.document.text;
      const range = 'range' in change ? change.range : undefined;
      const span = range ? this.spanOf(range) : difference(before, change.text);
      const text = range ? change.text : change.text.slice(span.start, span.end + change.text.length - before.length);
      // Joining or splitting a CR and an LF confuses the library's table of lines.
      if (before[span.start - 1] === '\r' || text.endsWith('\r') || !range) {
        const after = before.slice(0, span.start) + text + before.slice(span.end);
        this.lines = TextDocument.create(this.uri, this.lines.languageId, version, after);
      } else {
        TextDocument.update(this.lines, [{ range: this.rangeOf(span), text }], version);
      }
      this.document.edit({ ...span, text }, this.lines.getText());
    }
    TextDocument.update(this.lines, [], version);
    this.restart();
  }

  close(): void {
    this.closed = true;
    this.revision++;
    this.work = undefined;
    this.wake();
  }

  /** Positions out of range are moved to the nearest that exists. */
  offsetOf(position: unknown): number {
    return this.lines.offsetAt(givenPosition(position));
  }

  spanOf(range: Range | undefined): Span {
    const [from, to] = [this.offsetOf(range?.start), this.offsetOf(range?.end)];
    return { start: Math.min(from, to), end: Math.max(from, to) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  /** Waits for the background work to reach a point. Given a revision, it fails if an edit comes first. */
  async until(reached: () => boolean, token: CancellationToken, revision?: number): Promise<void> {
    if (!reached()) this.advance();
    for (;;) {
      this.ensureWanted(token, revision);
      if (reached()) return;
      if (!this.work) throw new Error(`the work on ${this.uri} stopped early`);
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
  }

  /** Waits for the types, and then at most this many milliseconds for the slow work. */
  untilFinishedOrAfter(patience: number, token: CancellationToken): Promise<void> {
    const { document } = this;
    const deadline = performance.now() + patience;
    return this.until(() => document.isFinished || (document.isChecked && performance.now() > deadline), token);
  }

  /** Runs a request's own work in slices, for as long as the text stays the same. */
  run<Result>(work: Work<Result>, token: CancellationToken): Promise<Result> {
    const { revision } = this;
    return inSlices(work, this.host, () => this.ensureWanted(token, revision));
  }

  private ensureWanted(token: CancellationToken, revision = this.revision): void {
    ensureNotCancelled(token);
    if (this.closed || revision !== this.revision) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    }
  }

  private restart(): void {
    this.revision++;
    this.editedAt = performance.now();
    this.work = this.catchUp();
    this.schedule();
  }

  private *catchUp(): Work<void> {
    yield* this.document.finish();
    yield* this.document.indexReaders();
  }

  private schedule(): void {
    if (this.scheduled || !this.work) return;
    this.scheduled = true;
    this.host.defer(() => {
      this.scheduled = false;
      this.advance();
    });
  }

  private advance(): void {
    if (!this.work) return;
    const deadline = performance.now() + slice;
    try {
      while (this.work && performance.now() < deadline) if (this.work.next().done) this.work = undefined;
    } catch (bug) {
      this.work = undefined;
      this.listener.log(bug);
    }
    this.schedule();
    this.wake();
    this.listener.progressed(this);
  }

  private wake(): void {
    const { waiting } = this;
    this.waiting = [];
    for (const resolve of waiting) resolve();
  }
}

/** The span of `before` that changed, for a client that sends the whole text. */
function difference(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { start, end: before.length - tail };
}
