import {
  window,
  workspace,
  type CancellationToken,
  type Disposable,
  type Hover,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import { LSPErrorCodes, vsdiag, type BaseLanguageClient, type LanguageClientOptions } from 'vscode-languageclient';
import type { OutputParams, RangeParams } from '../../server/src/lsp/protocol';
import { isEditable, isWeft, languageId } from './editors';

export type ClientFactory = (options: LanguageClientOptions) => BaseLanguageClient;

const isOvertaken = (thrown: unknown): boolean =>
  [LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified].includes((thrown as { code: never }).code);

export const identify = ({ uri }: TextDocument): RangeParams['textDocument'] => ({ uri: uri.toString() });

export const selectionOf = ({ document, selection: { start, end } }: TextEditor): RangeParams => ({
  textDocument: identify(document),
  range: { start: { line: start.line, character: start.character }, end: { line: end.line, character: end.character } },
});

/** VS Code gives a proxy, which a browser cannot post to the server. */
const currentSettings = (): unknown => JSON.parse(JSON.stringify(workspace.getConfiguration().get('weft', {})));

/** What the server has to say during a run. */
export interface RunListener {
  output(params: OutputParams): void;
  readLine(): Promise<string | null>;
}

/** The language server, which starts with the first Weft document. */
export class Server {
  /** While it is set, it stands in for the server's hovers. */
  hoverOverride: Hover | undefined;
  private listener: RunListener | undefined;
  private client: BaseLanguageClient | undefined;

  constructor(private readonly createClient: ClientFactory) {}

  startWhenNeeded(): Disposable {
    const opened = (document: TextDocument): void => {
      // The client itself tells the user when it fails to start.
      if (isWeft(document)) this.started().catch(() => undefined);
    };
    workspace.textDocuments.forEach(opened);
    return workspace.onDidOpenTextDocument(opened);
  }

  /** The answer is undefined if the request was cancelled, or an edit overtook it. */
  async ask<Result>(method: string, params: object, token?: CancellationToken): Promise<Result | undefined> {
    const client = await this.started();
    try {
      return await (token
        ? client.sendRequest<Result>(method, params, token)
        : client.sendRequest<Result>(method, params));
    } catch (thrown) {
      if (token?.isCancellationRequested || isOvertaken(thrown)) return undefined;
      throw thrown;
    }
  }

  async tell(method: string, params: object): Promise<void> {
    if (this.client?.isRunning()) await this.client.sendNotification(method, params);
  }

  listen(listener: RunListener): void {
    this.listener = listener;
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.started();
    window.setStatusBarMessage('The Weft server has restarted.', 4000);
  }

  /** A server that does not answer is ended all the same. */
  async stop(): Promise<void> {
    if (this.client?.needsStop()) await this.client.stop().catch(() => undefined);
  }

  private async started(): Promise<BaseLanguageClient> {
    this.client ??= this.createClient({
      documentSelector: [{ language: languageId }],
      middleware: {
        provideHover: (document, position, token, next) => this.hoverOverride ?? next(document, position, token),
        provideDiagnostics: (document, previous, token, next) =>
          isEditable('uri' in document ? document.uri : document)
            ? next(document, previous, token)
            : { kind: vsdiag.DocumentDiagnosticReportKind.full, items: [] },
      },
      initializationOptions: () => ({ reasoningPanel: true, fetchesPages: true, settings: currentSettings() }),
    });
    await this.client.start();
    // A restart drops the handlers, and setting one again replaces it.
    this.client.onNotification('weft/output', (params: OutputParams) => this.listener?.output(params));
    this.client.onRequest('weft/readLine', () => this.listener?.readLine() ?? null);
    return this.client;
  }
}
