import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Range,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Overdue, unlessOverdue } from '../core/memory';
import { difference, type Span } from '../core/span';
import { giveWay, type Work } from '../core/work';
import type { BugLog } from '../document/containment';
import type { Document } from '../document/document';
import type { Host } from './host';
import { givenPosition } from './parameters';
import { HandedOver } from './relay';
import { ensureNotCancelled, inSlices, slice } from './slices';

export interface Listener {
  readonly log: BugLog;
  /** Called after every slice of work. */
  progressed(open: OpenDocument): void;
  disturbed(open: OpenDocument): void;
  handedOver(open: OpenDocument): void;
}

/** A slice is overdue after this many milliseconds, if it has done so much work that a busy machine is not the cause. */
const longestSlice = 50;
const leastNodes = 15_000;

/** A document in an editor. Its work runs in slices in the background, and starts over where an edit requires. */
export class OpenDocument {
  readonly uri: string;
  lines: TextDocument;
  /** When the latest edit came. */
  editedAt = performance.now();
  closed = false;
  /** The second server checks it: see relay.ts. Here it only keeps its text. */
  isHandedOver = false;

  /** Counts the changes to it and to the files that it uses. */
  revision = 0;
  /** Counts its own edits. A client's version numbers cannot be trusted to. */
  edits = 0;
  private work: Work<void> | undefined;
  private scheduled = false;
  private waiting: (() => void)[] = [];

  constructor(
    { uri, languageId, version, text }: TextDocumentItem,
    readonly document: Document,
    private readonly host: Host,
    private readonly listener: Listener,
  ) {
    this.uri = uri;
    this.lines = TextDocument.create(uri, languageId, version, text);
    this.restart();
  }

  change(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) {
      const before = this.document.text;
      const range = 'range' in change ? change.range : undefined;
      const { text, ...span } = range ? { ...this.spanOf(range), text: change.text } : difference(before, change.text);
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
    this.edits++;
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

  /** Waits for the background work to reach a point. Given a count of edits, it fails if another comes first. */
  async until(reached: () => boolean, token: CancellationToken, edits?: number): Promise<void> {
    if (!reached() && !this.isHandedOver) {
      // There is a little more to do once another file needs this one as a module.
      if (!this.closed) this.work ??= this.catchUp();
      this.advance();
    }
    for (;;) {
      this.ensureWanted(token, edits !== undefined && edits !== this.edits);
      if (this.isHandedOver) throw new HandedOver();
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
    if (this.isHandedOver) throw new HandedOver();
    const { revision } = this;
    return inSlices(work, this.host, () => this.ensureWanted(token, revision !== this.revision));
  }

  private ensureWanted(token: CancellationToken, isOvertaken: boolean): void {
    ensureNotCancelled(token);
    if (this.closed || isOvertaken) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    }
  }

  /** A file that it uses has changed. */
  disturb(): void {
    this.restart();
    this.listener.disturbed(this);
  }

  /** The second server has ended. With a refusal, the same text is not tried again. */
  takeBack(refusal: string | undefined): void {
    this.isHandedOver = false;
    if (refusal) this.document.refuse(refusal);
    this.disturb();
  }

  private handOver(): void {
    this.isHandedOver = true;
    this.host.relay!.adopt(this);
    this.wake();
    this.listener.handedOver(this);
  }

  private restart(): void {
    this.revision++;
    this.editedAt = performance.now();
    this.work = this.isHandedOver ? undefined : this.catchUp();
    this.schedule();
  }

  private *catchUp(): Work<void> {
    yield* this.document.finish();
    yield* this.document.indexReaders();
    if (!this.document.isFinished) yield* this.document.finish();
  }

  private schedule(after?: Promise<void>): void {
    if (this.scheduled || !this.work) return;
    this.scheduled = true;
    const resume = (): void => {
      this.scheduled = false;
      this.advance();
    };
    if (after && after !== giveWay) void after.then(resume);
    else this.host.defer(resume);
  }

  private advance(): void {
    if (!this.work) return;
    const deadline = performance.now() + slice;
    let awaited: Promise<void> | undefined;
    let made = 0;
    const isOverdue = (nodes: number): boolean =>
      (made += nodes) >= leastNodes &&
      performance.now() > deadline + longestSlice &&
      this.host.relay?.isWilling === true;
    try {
      unlessOverdue(isOverdue, () => {
        while (this.work && !awaited && performance.now() < deadline) {
          const step = this.work.next();
          if (step.done) this.work = undefined;
          else awaited = step.value ?? undefined;
        }
      });
    } catch (bug) {
      this.work = undefined;
      if (bug instanceof Overdue) return this.handOver();
      this.listener.log(bug);
    }
    this.schedule(awaited);
    this.wake();
    this.listener.progressed(this);
  }

  private wake(): void {
    const { waiting } = this;
    this.waiting = [];
    for (const resolve of waiting) resolve();
  }
}
