import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Location,
  type TextDocumentIdentifier,
  type TextDocumentItem,
  type TextEdit as ProtocolEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TooLarge } from '../core/limits';
import { OutOfMemory } from '../core/memory';
import type { Span, TextEdit } from '../core/span';
import { loneFile } from '../core/symbol';
import type { Work } from '../core/work';
import { Document } from '../document/document';
import type { FileSpan } from '../features/places';
import { inMemory } from '../project/file-system';
import { resolve } from '../project/paths';
import { pathOf, Project, projectOf } from '../project/project';
import { systems } from '../systems/registry';
import type { Host } from './host';
import { OpenDocument, type Listener } from './open-document';
import { Progress } from './progress';
import { defaultSettings, type Settings } from './protocol';
import { HandedOver } from './relay';
import { ensureNotCancelled, inSlices } from './slices';
import { pathOfUri, uriOfPath } from './uris';

/** A file whose offsets can be turned into the protocol's positions. */
export type Placed = Pick<OpenDocument, 'uri' | 'rangeOf'>;

export type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result>;

/** What the handlers share: the open documents, and what is known of the client. */
export class Workspace {
  readonly documents = new Map<string, OpenDocument>();
  readonly project: Project;
  state: 'new' | 'running' | 'shut down' = 'new';
  client: ClientCapabilities = {};
  hasReasoningPanel = false;
  fetchesPages = false;
  /** What `initialize` gave. The configuration overrides only the settings that it has. */
  initialSettings: Settings = defaultSettings;
  settings: Settings = defaultSettings;
  /** Told of every change to a file, and of the end of every search through them. */
  onChange: (() => void) | undefined;
  /** How many requests are working across files. */
  searches = 0;
  private readonly byPath = new Map<string, OpenDocument>();
  /** Places in one file come in runs. */
  private lastLines: TextDocument | undefined;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    const disturbed = (document: Document): void => this.openAt(pathOf(document))?.disturb();
    const changed = (): void => this.onChange?.();
    this.project = new Project(systems, host.files ?? inMemory(), { log: this.log, disturbed, changed });
    host.relay?.serve(this);
  }

  readonly log = (bug: unknown): void => {
    this.connection.console.error(bug instanceof Error ? (bug.stack ?? bug.message) : String(bug));
  };

  ensureRunning(): void {
    if (this.state === 'new') throw new ResponseError(ErrorCodes.ServerNotInitialized, 'Send `initialize` first.');
    if (this.state === 'shut down') throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has shut down.');
  }

  /** Keeps a request within the server's lifetime, and a bug within its request. */
  request<Params, Result>(
    handle: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): Handler<Params, Result> {
    return async (params, token) => {
      this.ensureRunning();
      const forward = this.host.relay?.takeForward();
      try {
        return await handle(params, token);
      } catch (thrown) {
        if (thrown instanceof HandedOver) {
          if (!forward) throw thrown;
          const answer = await forward(token);
          return answer ? (answer.result as Result) : this.request(handle)(params, token);
        }
        if (thrown instanceof ResponseError) throw thrown;
        if (thrown instanceof TooLarge || thrown instanceof OutOfMemory) throw refusal(thrown.message);
        this.log(thrown);
        throw new ResponseError(ErrorCodes.InternalError, 'Weft failed on this request; its log has the details.');
      }
    };
  }

  /** A request about the text as it was when the request came. It is null for a document that is not open. */
  about<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    handle: (
      open: OpenDocument,
      params: Params,
      token: CancellationToken,
    ) => Result | undefined | Promise<Result | undefined>,
  ): Handler<Params, Result | null> {
    return this.request(async (params, token) => {
      const open = this.documentOf(params);
      if (!open) return null;
      await open.until(() => open.document.isChecked, token, open.edits);
      return (await handle(open, params, token)) ?? null;
    });
  }

  open(item: TextDocumentItem, listener: Listener): void {
    this.close(item.uri);
    const path = pathOfUri(item.uri);
    const isInProject = path !== undefined && !this.byPath.has(path);
    const document = isInProject ? this.project.open(path, item.text) : new Document(item.text, systems, this.log);
    const open = new OpenDocument(item, document, this.host, listener);
    this.documents.set(item.uri, open);
    if (isInProject) this.byPath.set(path, open);
  }

  close(uri: string): void {
    const open = this.documents.get(uri);
    if (!open) return;
    this.documents.delete(uri);
    open.close();
    if (this.byPath.delete(pathOf(open.document))) this.project.close(pathOf(open.document));
  }

  /** A program runs as a copy, of the other files too, so that the user can go on typing. */
  toplevelCopyOf(open: OpenDocument | undefined): Document {
    const { project, log } = this;
    const text = open?.document.text ?? '';
    const [folder] = project.folders;
    const path = open ? projectOf(open.document) && pathOf(open.document) : folder && resolve(folder, '<toplevel>');
    if (!path) return new Document(text, systems, log, { source: loneFile, isToplevel: true });
    return project.snapshot({ toplevel: path }).open(path, text);
  }

  openAt(path: string): OpenDocument | undefined {
    return this.byPath.get(path);
  }

  /** Runs work that reads several files in slices, for as long as none of them changes. */
  async across<Result>(work: Work<Result>, token: CancellationToken, ...opened: OpenDocument[]): Promise<Result> {
    const { project } = this;
    const about = opened.length > 0 ? opened : [...this.documents.values()];
    if (about.some(({ isHandedOver }) => isHandedOver)) throw new HandedOver();
    // A document that is no file has no part in the project's count.
    const stamp = (): number => opened.reduce((sum, { revision }) => sum + revision, project.revision);
    const [before, loads, since] = [stamp(), project.loads, performance.now()];
    const progress = new Progress(this, 'Searching');
    this.searches++;
    try {
      return await inSlices(work, this.host, () => {
        ensureNotCancelled(token);
        if (stamp() !== before) throw new ResponseError(LSPErrorCodes.ContentModified, 'A file has changed.');
        progress.report(since, 0, project.loads - loads);
      });
    } finally {
      this.searches--;
      progress.end();
      if (project.loads > loads) this.onChange?.();
    }
  }

  /** For a span in an answer about `open`. */
  locationOf(open: Placed, span: FileSpan): Location {
    return span.file ? this.locationIn(span.file, span) : { uri: open.uri, range: open.rangeOf(span) };
  }

  locationIn({ path, text }: NonNullable<FileSpan['file']>, { start, end }: Span): Location {
    const uri = this.openAt(path)?.uri ?? uriOfPath(path);
    if (this.lastLines?.getText() !== text) this.lastLines = TextDocument.create(uri, '', 0, text);
    return { uri, range: { start: this.lastLines.positionAt(start), end: this.lastLines.positionAt(end) } };
  }

  documentOf(params: { textDocument: TextDocumentIdentifier } | undefined): OpenDocument | undefined {
    const uri: unknown = params?.textDocument?.uri;
    if (typeof uri !== 'string') throw new ResponseError(ErrorCodes.InvalidParams, 'The request names no document.');
    return this.documents.get(uri);
  }
}

export const refusal = (reason: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, reason);

export const protocolEdits = (open: OpenDocument, edits: readonly TextEdit[]): ProtocolEdit[] =>
  edits.map((edit) => ({ range: open.rangeOf(edit), newText: edit.text }));

export const workspaceEdit = (open: OpenDocument, edits: readonly TextEdit[]): WorkspaceEdit => ({
  changes: { [open.uri]: protocolEdits(open, edits) },
});
