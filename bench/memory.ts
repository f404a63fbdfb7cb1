import { courseWork } from './inputs';
import { keystroke, residentMemory, row, withDocument, withServer } from './measure';

/** The memory after each fifth of the rounds. */
async function over(
  rounds: number,
  round: (index: number) => Promise<unknown>,
  memory: () => string,
): Promise<string[]> {
  const seen: string[] = [];
  for (let index = 1; index <= rounds; index++) {
    await round(index);
    if (index % (rounds / 5) === 0) seen.push(memory());
  }
  return seen;
}

export async function benchMemory(): Promise<void> {
  row('Resident memory');
  for (const lines of [10_000, 100_000])
    row(`${lines} lines, checked`, await withDocument(courseWork(lines), async (_, client) => residentMemory(client)));

  for (const [lines, edits] of [
    [10_000, 10_000],
    [100_000, 2000],
  ]) {
    await withDocument(courseWork(lines), async (document, client) => {
      // Each pair of edits breaks a definition and mends it.
      const edit = (index: number): Promise<number> => {
        const line = 20 * (((index - 1) >> 1) % (lines / 20)) + 6;
        return index % 2 === 1 ? keystroke(document, line, 10, 1, '""') : keystroke(document, line, 10, 2, '0');
      };
      row(`${lines} lines, each fifth of ${edits} edits`, ...(await over(edits, edit, () => residentMemory(client))));
    });
  }

  await withServer(async (client) => {
    const openAndClose = async (): Promise<void> => {
      const document = client.open(courseWork(200));
      await document.ask('semanticTokens/full');
      await document.close();
    };
    row(
      'each fifth of 1000 documents, opened and closed',
      ...(await over(1000, openAndClose, () => residentMemory(client))),
    );
  });
}
