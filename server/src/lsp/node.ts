import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver/node';
import { watchedNodeFiles } from '../project/node';
import type { Host } from './host';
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

/** Serves on standard input and output until the client says `exit` or goes away. */
export function serveStdio(): void {
  process.stdout.on('error', () => process.exit(1));
  // Ended by a signal alone, the server would leave its pages behind.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT']) process.on(signal, () => process.exit(1));
  startServer(createConnection(process.stdin, process.stdout), host);
}
