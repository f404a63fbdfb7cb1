/** The same inputs through the protocol: a server in this thread gets every request that an editor can send. */
import { PassThrough } from 'node:stream';
import {
  CancellationTokenSource,
  createConnection,
  createMessageConnection,
  ErrorCodes,
  type ResponseError,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer } from '../../server/src/lsp/server';
import { Random } from '../generator/random';
import { filesOf, folder } from './files';
import { randomInput, randomToken } from './inputs';
import { randomSpan } from './trial';

const methods = [
  ...`diagnostic hover signatureHelp completion definition declaration implementation typeDefinition references
    documentHighlight documentSymbol selectionRange foldingRange prepareRename rename inlayHint codeLens codeAction
    formatting rangeFormatting onTypeFormatting semanticTokens/full semanticTokens/range`
    .split(/\s+/)
    .map((name) => `textDocument/${name}`),
  ...'typeOfSelection reasoning itemText run enter tests runTests'.split(' ').map((name) => `weft/${name}`),
  'workspace/symbol',
];

/** Milliseconds after which a request is cancelled, since a program may run for ever. */
const patience = 1000;

export class Session {
  private readonly client;
  private readonly ready: Promise<unknown>;
  private bugs: string[] = [];

  constructor() {
    const [toServer, toClient] = [new PassThrough(), new PassThrough()];
    startServer(createConnection(toServer, toClient), { defer: setImmediate });
    this.client = createMessageConnection(toClient, toServer);
    this.client.onRequest(() => null);
    this.client.onNotification('window/logMessage', ({ message }: { message: string }) => void this.bugs.push(message));
    this.client.listen();
    const capabilities = { textDocument: { diagnostic: {}, codeAction: { codeActionLiteralSupport: {} } } };
    this.ready = this.client.sendRequest('initialize', { processId: null, rootUri: `file://${folder}`, capabilities });
  }

  /** Opens the seed's files, and sends every request about the last, with an edit among them. Throws on a fault. */
  async fuzz(seed: number): Promise<void> {
    await this.ready;
    const random = new Random(seed);
    const opened = filesOf(randomInput(random)).map(([path, text]) => ({ uri: `file://${path}`, version: 1, text }));
    for (const file of opened) await this.notify('didOpen', { textDocument: { ...file, languageId: 'weft' } });
    const { uri, text } = opened.at(-1)!;
    const lines = TextDocument.create(uri, 'weft', 1, text);
    const answers = random.shuffled([...methods, 'edit']).map((method) => {
      const { start, end } = randomSpan(random, text.length);
      const range = { start: lines.positionAt(start), end: lines.positionAt(end) };
      const textDocument = { uri, version: 2 };
      const token = randomToken(random);
      if (method === 'edit')
        return this.notify('didChange', { textDocument, contentChanges: [{ range, text: token }] });
      return this.ask(method, {
        ...{ textDocument, range, position: range.start, positions: [range.start, range.end] },
        ...{ newName: token, ch: token, query: token, text, console: String(seed) },
        context: { diagnostics: [], includeDeclaration: true },
        options: { tabSize: 2, insertSpaces: true },
      });
    });
    await Promise.all(answers);
    await this.client.sendNotification('weft/closeConsole', { console: String(seed) });
    for (const file of opened) await this.notify('didClose', { textDocument: { uri: file.uri } });
    const [bug] = this.bugs.splice(0);
    if (bug) throw Object.assign(new Error(), { stack: bug });
  }

  private notify(method: string, params: object): Promise<void> {
    return this.client.sendNotification(`textDocument/${method}`, params);
  }

  private async ask(method: string, params: object): Promise<void> {
    const cancellation = new CancellationTokenSource();
    const timer = setTimeout(() => cancellation.cancel(), patience);
    await this.client.sendRequest(method, params, cancellation.token).catch(({ code, message }: ResponseError) => {
      if (code === ErrorCodes.InternalError || code === ErrorCodes.MethodNotFound)
        this.bugs.push(`${method}: ${message}`);
    });
    clearTimeout(timer);
  }
}
