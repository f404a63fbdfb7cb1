import type { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { ClientCapabilities, InitializeResult, ServerCapabilities } from 'vscode-languageserver';
import { Connection } from './connection';
import { notify } from './dom';

export const uri = 'untitled:playground';

const capabilities: ClientCapabilities = {
  textDocument: {
    diagnostic: {},
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
  },
  workspace: { inlayHint: { refreshSupport: true }, diagnostics: { refreshSupport: true } },
};

/** The language server, in a worker. It has one document, which is whatever the editor last asked about. */
export class Server {
  private known: Text | undefined;
  private version = 0;

  private constructor(
    private readonly connection: Connection,
    readonly capabilities: ServerCapabilities,
  ) {}

  static async start(): Promise<Server> {
    const worker = new Worker(URL.createObjectURL(new Blob([EMBEDDED.worker], { type: 'text/javascript' })));
    worker.onerror = () => notify('The checker has stopped. Reload the page; your text is kept.');
    const { port1, port2 } = new MessageChannel();
    worker.postMessage(undefined, [port2]);

    const connection = new Connection(port1);
    const result = await connection.request<InitializeResult>('initialize', {
      processId: null,
      rootUri: null,
      capabilities,
    });
    connection.notify('initialized', {});
    connection.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'weft', version: 0, text: '' },
    });
    return new Server(connection, result.capabilities);
  }

  /** Called when slow queries have been answered. */
  onRefresh(listener: () => void): void {
    this.connection.onRequest = (method) => method.endsWith('/refresh') && listener();
  }

  /** Asks about the editor's text. The answer is undefined if it was cancelled, or the text has changed since. */
  async ask<Result>(
    view: EditorView,
    method: string,
    params: object = {},
    signal?: AbortSignal,
  ): Promise<Result | undefined> {
    const { doc } = view.state;
    const isWanted = (): boolean => view.state.doc === doc && !signal?.aborted;
    this.tell(doc);
    try {
      const result = await this.connection.request<Result>(method, { textDocument: { uri }, ...params }, signal);
      return isWanted() ? result : undefined;
    } catch (thrown) {
      if (isWanted()) notify((thrown as Error).message);
      return undefined;
    }
  }

  /** The server finds what changed for itself. */
  private tell(doc: Text): void {
    if (doc === this.known) return;
    this.known = doc;
    this.connection.notify('textDocument/didChange', {
      textDocument: { uri, version: ++this.version },
      contentChanges: [{ text: doc.toString() }],
    });
  }
}
