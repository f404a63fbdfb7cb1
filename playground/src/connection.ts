/** A JSON-RPC client in a few lines. The library that the server uses would add 14 KB to the gzipped page. */

interface Incoming {
  readonly id?: number;
  readonly method?: string;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

export class Connection {
  /** Told of each request from the server, which is answered with null. */
  onRequest: (method: string) => void = () => undefined;
  private readonly waiting = new Map<number, (response: Incoming) => void>();
  private lastId = 0;

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data }) => this.receive(data);
  }

  notify(method: string, params: object): void {
    this.send({ method, params });
  }

  request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    const id = ++this.lastId;
    this.send({ id, method, params });
    signal?.addEventListener('abort', () => this.waiting.has(id) && this.notify('$/cancelRequest', { id }));
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result as Result),
      );
    });
  }

  private receive(message: Incoming): void {
    const { id, method } = message;
    if (id === undefined) return;
    if (method === undefined) {
      this.waiting.get(id)?.(message);
      this.waiting.delete(id);
    } else {
      this.send({ id, result: null });
      this.onRequest(method);
    }
  }

  private send(message: object): void {
    this.port.postMessage({ jsonrpc: '2.0', ...message });
  }
}
