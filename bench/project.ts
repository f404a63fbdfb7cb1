/** A workspace of many files, each of 500 lines. File n uses file n / 2, so all of them need the first. */
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { at, range, type Client } from '../test/support/client';
import { courseWork } from './inputs';
import {
  keystroke,
  median,
  ms,
  residentMemory,
  row,
  sample,
  time,
  withDocument,
  withServer,
  type OpenDocument,
} from './measure';

const textOf = (n: number): string =>
  `${n === 1 ? 'let base = 1' : `let base = M${n >> 1}.report0 2`}\nlet own = 1\n${courseWork(500)}`;

/** Changes a number in the body of `area0`, and changes it back. */
const typing = async (document: OpenDocument): Promise<number> =>
  median(await sample(200, (index) => keystroke(document, 5, 17, 1, String(index % 2))));

/** Waits until the server has checked the closed files too, which it does once nobody types. */
async function breakAndMend(client: Client, first: OpenDocument): Promise<void> {
  first.change(range(18, 11), '_');
  await client.hears('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length > 0);
  first.change(range(18, 11, 18, 12), '');
  await client.hears('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length === 0);
  await setTimeout(1000);
}

async function measure(folder: string, count: number): Promise<Record<string, string>> {
  const uriOf = (name: string): string => pathToFileURL(join(folder, name)).href;
  for (let n = 1; n <= count; n++) writeFileSync(join(folder, `m${n}.ml`), textOf(n));
  const inFolder = <Result>(
    use: (open: (n: number) => OpenDocument, client: Client) => Promise<Result>,
  ): Promise<Result> =>
    withServer((client) => use((n) => client.open(textOf(n), uriOf(`m${n}.ml`)), client), uriOf(''));
  const firstHover = async (n: number): Promise<string> =>
    ms(median(await sample(5, () => inFolder((open) => time(() => open(n).ask('hover', { position: at(0, 5) }))))));

  const found = {
    'first hover, in a file that needs none': await firstHover(1),
    'and in one that needs 7': await firstHover(200),
  };
  return inFolder(async (open, client) => {
    const [first, user] = [open(1), open(2)];
    await breakAndMend(client, first);
    const changeType = (index: number): Promise<number> =>
      time(() => (first.change(range(1, 10, 1, 11 + (index % 2)), index % 2 ? '1' : '1.'), user.ask('diagnostic')));
    const rename = { position: at(18, 5), newName: 'summary' };
    return {
      ...found,
      'a keystroke in a file that all need': ms(await typing(first)),
      'the same in a lone file': ms(await withDocument(textOf(1), typing)),
      'a new type, until an open user has its diagnostics': ms(median(await sample(20, changeType))),
      'memory, with the closed users checked': residentMemory(client),
      'references to a name that each file defines': ms(await time(() => first.ask('references', rename))),
      'renaming it': ms(await time(() => first.ask('rename', rename))),
      'workspace symbols': ms(await time(() => client.connection.sendRequest('workspace/symbol', { query: 'own' }))),
      'memory, after those': residentMemory(client),
    };
  });
}

export async function benchProject(): Promise<void> {
  const columns: Record<string, string>[] = [];
  for (const count of [200, 2000]) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'weft-bench-')));
    try {
      columns.push(await measure(folder, count));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  row('A project with 500 lines in each of', '200 files', '2,000 files');
  for (const label of Object.keys(columns[0])) row(label, ...columns.map((column) => column[label]));
}
