import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createConnection, createMessageConnection } from 'vscode-languageserver/node';
import { watchedNodeFiles } from '../project/node';
import type { Host } from './host';
import { Relay, type SecondServer } from './relay';
import { startServer } from './server';
import { paced } from './slices';

let folder: string | undefined;
const written = new Map<string, string>();

/** Most editors can only open real files, so pages go to a private folder that lasts as long as the server. */
function publish(name: string, text: string): string {
  if (!folder) {
    const created = (folder = mkdtempSync(join(tmpdir(), 'weft-')));
    process.on('exit', () => rmSync(created, { recursive: true, force: true }));
  }
  const path = join(folder, name);
  if (written.get(name) !== text) {
    rmSync(path, { force: true });
    writeFileSync(path, text, { mode: 0o444 });
  }
  written.set(name, text);
  return pathToFileURL(path).href;
}

const host: Host = {
  files: watchedNodeFiles(),
  defer: paced(setImmediate),
  publish,
  publishTrace: async (shown, whole) =>
    publish('reasoning.html', (await import('../trace/html')).traceAsHtml(shown, whole)),
};

function startSecondServer(): SecondServer {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  const args = [...process.execArgv, process.argv[1], 'lsp', '--stdio', '--alone'];
  const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'], windowsHide: true });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const stop = (): void => {
    process.off('exit', stop);
    connection.dispose();
    child.kill();
  };
  process.on('exit', stop);
  return {
    connection,
    stop,
    ended: new Promise((resolve) => child.on('exit', () => resolve()).on('error', () => resolve())),
  };
}

/** Serves on standard input and output until the client says `exit` or goes away. */
export function serveStdio(isAlone: boolean): void {
  process.stdout.on('error', () => process.exit(1));
  // Ended by a signal alone, the server would leave its pages behind.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT']) process.on(signal, () => process.exit(1));
  const relay = isAlone ? undefined : new Relay(startSecondServer);
  startServer(createConnection(process.stdin, process.stdout, { messageStrategy: relay }), { ...host, relay });
}
