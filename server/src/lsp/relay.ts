/**
 * The check of one item cannot pause, and a few take seconds. A file with such an item is handed over to a second server,
 * which gets a copy of every notification and answers the requests about that file. The other files never wait for it.
 */
import {
  ErrorCodes,
  Message,
  ResponseError,
  type CancellationToken,
  type InitializeParams,
  type MessageConnection,
  type NotificationMessage,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import type { OpenDocument } from './open-document';
import type { Workspace } from './workspace';

/** A server in another process. */
export interface SecondServer {
  readonly connection: MessageConnection;
  readonly ended: Promise<void>;
  stop(): void;
}

/** Thrown at a request that finds its file handed over. */
export class HandedOver extends Error {}

/** Sends one request to the second server. It gives no answer if that has ended. */
export type Forward = (token: CancellationToken) => Promise<{ result: unknown } | undefined>;

const isCopied = (method: string): boolean => /^(textDocument|workspace)\/did/.test(method);

const endedMessage =
  'The check of this file ended its process, most likely for lack of memory.\nMake the file smaller. An edit tries again.';

export class Relay {
  /** Until a second server fails to start. */
  isWilling = true;
  private workspace: Workspace | undefined;
  private second: SecondServer | undefined;
  private initialization: InitializeParams | undefined;
  /** What a second server must be told of the time before it started, other than the texts. */
  private readonly history: NotificationMessage[] = [];
  private forward: Forward | undefined;
  /** The closed files for which the second server has published diagnostics. */
  private readonly published = new Set<string>();
  /** Its latest diagnostics for each open file that is not yet handed over. */
  private readonly withheld = new Map<string, PublishDiagnosticsParams>();

  constructor(private readonly start: () => SecondServer) {}

  serve(workspace: Workspace): void {
    this.workspace = workspace;
  }

  get isRunning(): boolean {
    return this.second !== undefined;
  }

  /** Sees each message from the client just before its handler does. */
  handleMessage<Result>(message: Message, handle: (message: Message) => Result): Result {
    if (Message.isRequest(message)) {
      const { method, params = {} } = message;
      if (method === 'initialize') this.initialization ??= params as InitializeParams;
      this.forward = (token) => this.ask(method, params, token);
    } else if (Message.isNotification(message) && isCopied(message.method)) {
      this.tell(message);
      if (/Configuration|WorkspaceFolders/.test(message.method)) this.history.push(message);
    }
    const result = handle(message);
    this.forward = undefined;
    if (this.second && this.handedOver.length === 0) this.stop();
    return result;
  }

  /** For the request that is being handled. Only its outermost handler gets it. */
  takeForward(): Forward | undefined {
    const { forward } = this;
    this.forward = undefined;
    return forward;
  }

  /** Call once the file has been marked as handed over. */
  adopt({ uri }: OpenDocument): void {
    if (!this.second) this.startSecond();
    const withheld = this.withheld.get(uri);
    if (withheld) this.workspace!.connection.sendDiagnostics(withheld).catch(ignore);
  }

  private startSecond(): void {
    const second = (this.second = this.start());
    this.passOnWhatItSays(second);
    const initialization = this.initialization!;
    // Its tokens for progress would be confused with those of this server.
    const window = { ...initialization.capabilities?.window, workDoneProgress: false };
    let hasStarted = false;
    second.connection
      .sendRequest('initialize', { ...initialization, capabilities: { ...initialization.capabilities, window } })
      .then(() => (hasStarted = true), ignore);
    for (const message of [{ method: 'initialized', params: {} }, ...this.history]) this.tell(message);
    for (const { uri, lines } of this.workspace!.documents.values()) {
      const textDocument = { uri, languageId: lines.languageId, version: lines.version, text: lines.getText() };
      this.tell({ method: 'textDocument/didOpen', params: { textDocument } });
    }
    void second.ended.then(() => {
      if (this.second !== second) return;
      this.isWilling = hasStarted;
      for (const open of this.handedOver) open.takeBack(hasStarted ? endedMessage : undefined);
      this.stop();
    });
  }

  private get handedOver(): OpenDocument[] {
    return [...this.workspace!.documents.values()].filter(({ isHandedOver }) => isHandedOver);
  }

  private passOnWhatItSays({ connection: from }: SecondServer): void {
    const { connection: to, documents } = this.workspace!;
    // The client has been asked already for all that it could register.
    from.onRequest((method, params, token) =>
      method.startsWith('client/') ? null : params ? to.sendRequest(method, params, token) : to.sendRequest(method),
    );
    from.onNotification((method, params) => void to.sendNotification(method, params).catch(ignore));
    from.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      const open = documents.get(params.uri);
      if (!open) this.published.add(params.uri);
      // An empty list without a version takes back what was said of the file while it was closed.
      const takesBack = open && this.published.delete(params.uri) && params.version === undefined;
      this.withheld.delete(params.uri);
      if (!open || open.isHandedOver || takesBack) to.sendDiagnostics(params).catch(ignore);
      else this.withheld.set(params.uri, params);
    });
    from.listen();
  }

  private tell({ method, params }: Pick<NotificationMessage, 'method' | 'params'>): void {
    try {
      this.second?.connection.sendNotification(method, params).catch(ignore);
    } catch {
      // It has just ended, and `ended` will say so.
    }
  }

  private async ask(method: string, params: object, token: CancellationToken): ReturnType<Forward> {
    const { second } = this;
    if (!second) return undefined;
    try {
      return { result: await second.connection.sendRequest(method, params, token) };
    } catch (thrown) {
      if (isAnswer(thrown)) throw thrown;
      await second.ended;
      return undefined;
    }
  }

  private stop(): void {
    const { connection, documents } = this.workspace!;
    this.second!.stop();
    this.second = undefined;
    for (const uri of this.published)
      if (!documents.has(uri)) connection.sendDiagnostics({ uri, diagnostics: [] }).catch(ignore);
    this.published.clear();
    this.withheld.clear();
    this.workspace!.onChange?.();
  }
}

const ignore = (): undefined => undefined;

/** An error that the second server sent, and not one of the connection to it. */
const isAnswer = (thrown: unknown): boolean =>
  thrown instanceof ResponseError &&
  thrown.code !== ErrorCodes.MessageWriteError &&
  thrown.code !== ErrorCodes.PendingResponseRejected;
