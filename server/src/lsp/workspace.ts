import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type TextDocumentIdentifier,
  type TextEdit as ProtocolEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextEdit } from '../core/span';
import type { Host } from './host';
import type { OpenDocument } from './open-document';
import { defaultSettings, type Settings } from './protocol';

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result>;

/** What the handlers share: the open documents, and what is known of the client. */
export class Workspace {
  readonly documents = new Map<string, OpenDocument>();
  state: 'new' | 'running' | 'shut down' = 'new';
  client: ClientCapabilities = {};
  hasReasoningPanel = false;
  fetchesPages = false;
  /** What `initialize` gave. The configuration overrides only the settings that it has. */
  initialSettings: Settings = defaultSettings;
  settings: Settings = defaultSettings;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {}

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
      try {
        return await handle(params, token);
      } catch (thrown) {
        if (thrown instanceof ResponseError) throw thrown;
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
      await open.until(() => open.document.isChecked, token, open.revision);
      return (await handle(open, params, token)) ?? null;
    });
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
