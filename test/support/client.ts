import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createMessageConnection } from 'vscode-languageserver/node';

export const command = join(__dirname, '../../dist/weft.js');

export const at = (line: number, character: number) => ({ line, character });

export const range = (line: number, character: number, endLine = line, endCharacter = character) => ({
  start: at(line, character),
  end: at(endLine, endCharacter),
});

/** An editor's end of a built `weft lsp --stdio`. */
export class Client {
  readonly process = spawn(process.execPath, [command, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  readonly connection = createMessageConnection(this.process.stdout, this.process.stdin);
  readonly exitCode = once(this.process, 'exit').then(([code]) => code);
  /** Every notification and request from the server, in order. */
  readonly heard = [];
  /** The server's capabilities. */
  offered;
  private wake = () => {};
  private opened = 0;

  /** What the client answers to the server's requests. */
  answer = (_method: string, _params): unknown => null;

  constructor() {
    const hear = (method, params) => (this.heard.push({ method, params }), this.wake(), null);
    this.connection.onNotification(hear);
    this.connection.onRequest((method, params) => (hear(method, params), this.answer(method, params)));
    this.connection.onUnhandledProgress((params) => hear('$/progress', params));
    this.connection.listen();
  }

  static async start(capabilities = {}, { initializationOptions, answer, rootUri = null } = {}) {
    const client = new Client();
    if (answer) client.answer = answer;
    const params = { processId: null, rootUri, capabilities, initializationOptions };
    client.offered = (await client.connection.sendRequest('initialize', params)).capabilities;
    await client.connection.sendNotification('initialized', {});
    return client;
  }

  /** The parameters of the first message of this method that `matches`, once it has come. */
  async hears(method: string, matches = (_params) => true) {
    for (;;) {
      const found = this.heard.find((message) => message.method === method && matches(message.params));
      if (found) return found.params;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  open(text: string, uri = `untitled:Untitled-${++this.opened}`) {
    const { connection } = this;
    const notify = (method, params) => void connection.sendNotification(`textDocument/${method}`, params);
    let version = 1;
    notify('didOpen', { textDocument: { uri, languageId: 'weft', version, text } });
    return {
      uri,
      change: (changed, newText: string) =>
        notify('didChange', {
          textDocument: { uri, version: ++version },
          contentChanges: [changed ? { range: changed, text: newText } : { text: newText }],
        }),
      close: () => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
      ask: (method: string, params = {}, ...token) =>
        connection.sendRequest(
          method.includes('weft/') ? method : `textDocument/${method}`,
          { textDocument: { uri }, ...params },
          ...token,
        ),
    };
  }

  stop() {
    this.connection.dispose();
    this.process.kill();
  }
}
