// Times completion and code actions through the built server, at places spread over a file.
// Usage: npx tsx bench/editing.ts FILE
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createMessageConnection } from 'vscode-languageserver/node';
import { Lines } from '../server/src/core/lines';

const places = 400;

async function main(path: string): Promise<void> {
  const text = readFileSync(path, 'utf8');
  const server = spawn(process.execPath, ['dist/weft.js', 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const textDocument = { uri: 'untitled:bench' };
  const checked = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'weft', version: 1, text },
  });
  await checked;

  const lines = new Lines(text);
  const at = (offset: number): object => {
    const { line, column } = lines.positionAt(offset);
    return { line: line - 1, character: column - 1 };
  };
  const actions = (start: number, end: number): object => ({
    range: { start: at(start), end: at(end) },
    context: { diagnostics: [], triggerKind: 2 },
  });
  const cases: [string, string, RegExp, (start: number, end: number) => object][] = [
    ['completion after one letter', 'completion', /\b[a-zA-Z]\w*/g, (start) => ({ position: at(start + 1) })],
    ['completion with nothing typed', 'completion', /(?<=\w)\)/g, (_, end) => ({ position: at(end) })],
    ['code actions at a name', 'codeAction', /\w+/g, (start) => actions(start, start)],
    ['code actions on a selection', 'codeAction', /\([^()]*\)/g, actions],
  ];
  for (const [title, method, pattern, parameters] of cases) {
    const matches = [...text.matchAll(pattern)];
    const times: number[] = [];
    for (let count = 0; count < places; count++) {
      const { index, 0: found } = matches[Math.floor((count * matches.length) / places)];
      const request = { textDocument, ...parameters(index, index + found.length) };
      const start = performance.now();
      await connection.sendRequest(`textDocument/${method}`, request);
      times.push(performance.now() - start);
    }
    times.sort((a, b) => a - b);
    const share = (part: number): string => times[Math.floor(places * part)].toFixed(1);
    console.log(`${title}: median ${share(0.5)} ms, p95 ${share(0.95)} ms`);
  }
  connection.dispose();
  server.kill();
}

void main(process.argv[2]);
