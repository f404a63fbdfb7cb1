import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMessageConnection, type CodeAction } from 'vscode-languageserver/node';

describe('an editor without the panel', () => {
  it('is shown the reasoning as a page, by a code action', async () => {
    const server = spawn(process.execPath, [join(__dirname, '../../dist/weft.js'), 'lsp', '--stdio']);
    const connection = createMessageConnection(server.stdout, server.stdin);
    let page = '';
    connection.onRequest('window/showDocument', ({ uri }) => {
      page = readFileSync(new URL(uri), 'utf8');
      return { success: true };
    });
    connection.listen();
    try {
      const capabilities = {
        window: { showDocument: { support: true } },
        textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
      };
      await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
      const textDocument = { uri: 'untitled:a', languageId: 'weft', version: 1, text: 'let twice f x = f (f x)' };
      await connection.sendNotification('textDocument/didOpen', { textDocument });
      const cursor = { line: 0, character: 6 };
      const request = { textDocument, range: { start: cursor, end: cursor }, context: { diagnostics: [] } };
      const actions = await connection.sendRequest<CodeAction[]>('textDocument/codeAction', request);
      const { command } = actions.find(({ title }) => title === 'Show the reasoning')!;
      await connection.sendRequest('workspace/executeCommand', command);
      assert.match(page, /<h2>Algorithm W<\/h2>/);
      assert.match(page, /twice : ∀'a\. \('a -> 'a\) -> 'a -> 'a/);
    } finally {
      connection.dispose();
      server.kill();
    }
  });
});
