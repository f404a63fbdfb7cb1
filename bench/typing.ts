/** What an editor asks all the time: after each key, when typing pauses, and when it starts the server. */
import { range } from '../test/support/client';
import { courseWork } from './inputs';
import {
  keystroke,
  median,
  ms,
  quantile,
  row,
  sample,
  time,
  withDocument,
  withServer,
  type OpenDocument,
} from './measure';

const typed = 'let twice f l = List.map (fun x -> f (f x)) l';

async function keystrokes(document: OpenDocument, line: number): Promise<number> {
  document.change(range(line, 0), '\n');
  return quantile(await sample(typed.length, (column) => keystroke(document, line, column, 0, typed[column])), 0.95);
}

async function pauses(document: OpenDocument, line: number): Promise<number> {
  let { resultId } = await document.ask('semanticTokens/full');
  const samples = await sample(9, (index) =>
    time(async () => {
      document.change(range(line, 0), `let added_${index} = ${index}\n`);
      [{ resultId }] = await Promise.all([
        document.ask('semanticTokens/full/delta', { previousResultId: resultId }),
        ...['diagnostic', 'documentSymbol', 'foldingRange', 'codeLens'].map((method) => document.ask(method)),
        document.ask('inlayHint', { range: range(line, 0, line + 50, 0) }),
        document.ask('codeAction', { range: range(line, 0), context: { diagnostics: [] } }),
      ]);
    }),
  );
  return median(samples);
}

export async function benchTyping(): Promise<void> {
  row('Typing in the middle of', 'key, p95', 'pause, median');
  for (const size of [10_000, 100_000]) {
    for (const inModule of [false, true]) {
      const text = inModule ? `module Work = struct\n${courseWork(size)}\nend\n` : courseWork(size);
      const line = text.split('\n').findIndex((source, index) => index > size / 2 && source.startsWith('let '));
      await withDocument(text, async (document) => {
        const label = `${size.toLocaleString('en')} lines${inModule ? ' in a module' : ''}`;
        row(label, ms(await keystrokes(document, line)), ms(await pauses(document, line)));
      });
    }
  }
}

export async function benchStart(): Promise<void> {
  const text = courseWork(300);
  const launches = await sample(9, () => time(() => withServer((client) => client.open(text).ask('diagnostic'))));
  const openings = await sample(9, () => withServer((client) => time(() => client.open(text).ask('diagnostic'))));
  row('The first diagnostics of 300 lines', 'median of 9');
  row('from launching the server', ms(median(launches)));
  row('from opening the file in a new server', ms(median(openings)));
}
