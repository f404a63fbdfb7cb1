import { LSPClient, LSPPlugin } from '@codemirror/lsp-client';
import type { EditorView } from '@codemirror/view';
import { notify } from '../dom';
import { OpenFiles, rootUri } from './open-files';

const clientCapabilities = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
  },
  workspace: { inlayHint: { refreshSupport: true }, diagnostics: { refreshSupport: true } },
};

/** A run takes as long as it takes. This is the longest wait that a timer allows. */
const timeout = 2 ** 31 - 1;

interface Message {
  readonly id?: number;
  readonly method?: string;
  readonly params?: unknown;
}

/** The language server, in a worker. */
export class Server {
  readonly client = new LSPClient({
    rootUri,
    timeout,
    extensions: [{ clientCapabilities }],
    workspace: (client) => new OpenFiles(client),
  });
  readonly files = this.client.workspace as OpenFiles;
  private readonly handlers = new Map<string | undefined, (params: never) => unknown>();

  async start(): Promise<void> {
    const worker = new Worker(URL.createObjectURL(new Blob([EMBEDDED.worker], { type: 'text/javascript' })));
    worker.onerror = () => notify('The checker has stopped. Reload the page; your text is kept.');
    const { port1: port, port2 } = new MessageChannel();
    worker.postMessage(undefined, [port2]);
    this.client.connect({
      send: (message) => port.postMessage(JSON.parse(message)),
      subscribe: (receive) => {
        // The library's client refuses every request from a server.
        port.onmessage = async ({ data }: MessageEvent<Message>) => {
          const handler = this.handlers.get(data.method);
          if (!handler) return receive(JSON.stringify(data));
          const result = (await handler(data.params as never)) ?? null;
          if (data.id !== undefined) port.postMessage({ jsonrpc: '2.0', id: data.id, result });
        };
      },
      unsubscribe: () => undefined,
    });
    await this.client.initializing;
  }

  /** Handles a request or a notification from the server. */
  on<Params>(method: string, handler: (params: Params) => unknown): void {
    this.handlers.set(method, handler);
  }

  /** The answer is undefined if the request was cancelled or failed. A failure is shown while `isWanted`. */
  async request<Result>(
    method: string,
    params: object,
    signal?: AbortSignal,
    isWanted = (): boolean => true,
  ): Promise<Result | undefined> {
    this.client.sync();
    signal?.addEventListener('abort', () => this.client.cancelRequest(params));
    try {
      const result = await this.client.request<object, Result>(method, params);
      return isWanted() && !signal?.aborted ? result : undefined;
    } catch (thrown) {
      if (isWanted() && !signal?.aborted && !overtaken.includes((thrown as { code: number }).code))
        notify((thrown as Error).message);
      return undefined;
    }
  }

  /** Asks about the editor's text. The answer is also undefined if the text has changed since. */
  async ask<Result>(
    view: EditorView,
    method: string,
    params: object = {},
    signal?: AbortSignal,
  ): Promise<Result | undefined> {
    const { doc } = view.state;
    const uri = LSPPlugin.get(view)?.uri;
    return uri === undefined
      ? undefined
      : this.request(method, { textDocument: { uri }, ...params }, signal, () => view.state.doc === doc);
  }
}

/** LSP's codes for a request that was cancelled, or that an edit overtook. */
const overtaken = [-32800, -32801];
