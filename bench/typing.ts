/** What an editor asks all the time: after each key, when typing pauses, and when it starts the server. */
import { at, range } from '../test/support/client';
import { coldChecks } from './cold-check';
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

/** The same with what the editor asks while its list of completions is open. */
async function completing(document: OpenDocument, line: number): Promise<number> {
  document.change(range(line, 0), '\n');
  const samples = await sample(typed.length, (column) =>
    time(() =>
      Promise.all([
        keystroke(document, line, column, 0, typed[column]),
        ...['completion', 'signatureHelp', 'documentHighlight'].map((method) =>
          document.ask(method, { position: at(line, column + 1) }),
        ),
        document.ask('semanticTokens/range', { range: range(line, 0, line + 50, 0) }),
      ]),
    ),
  );
  return quantile(samples, 0.95);
}

const surroundings: Record<string, (text: string) => string> = {
  'at the top level': (text) => text,
  'in a structure': (text) => `module Work = struct\n${text}end\n`,
  "in a functor's body": (text) => `module Work (Order : Set.OrderedType) = struct\n${text}end\n`,
};

export async function benchTyping(): Promise<void> {
  row('Typing in the middle of', 'ocamlc -i', 'weft check', 'key, p95', 'completing', 'pause');
  for (const size of [10_000, 100_000]) {
    // OCaml is timed at the top level only: in a functor's body it takes minutes.
    let ocaml: number | undefined;
    for (const [place, surround] of Object.entries(surroundings)) {
      const text = surround(courseWork(size));
      const line = text.split('\n').findIndex((source, index) => index > size / 2 && source.startsWith('let '));
      const { weft, ocaml: own } = coldChecks(text, size > 10_000 ? 1 : 3, ocaml === undefined);
      ocaml ??= own;
      await withDocument(text, async (document) => {
        const times = [weft];
        for (const measure of [keystrokes, completing, pauses]) times.push(await measure(document, line));
        row(`${size.toLocaleString('en')} lines, ${place}`, ocaml ? ms(ocaml) : '-', ...times.map(ms));
        if (ocaml) row('  as a share of ocamlc -i', '', ...times.map((one) => (one / ocaml!).toPrecision(2)));
      });
    }
  }
}

export async function benchStart(): Promise<void> {
  row('Starting (of 9 runs)', 'one line', '300 lines');
  const texts = ['let a = 1\n', courseWork(300)];
  const checks = texts.map((text) => coldChecks(text, 9));
  row('ocamlc -i, best', ...checks.map(({ ocaml }) => (ocaml ? ms(ocaml) : '-')));
  row('weft check, best', ...checks.map(({ weft }) => ms(weft)));
  const measures: Record<string, (text: string) => Promise<number>> = {
    'from launch to diagnostics, median': (text) =>
      time(() => withServer((client) => client.open(text).ask('diagnostic'))),
    'from opening the file in a new server, median': (text) =>
      withServer((client) => time(() => client.open(text).ask('diagnostic'))),
  };
  for (const [label, measure] of Object.entries(measures)) {
    const medians: string[] = [];
    for (const text of texts) medians.push(ms(median(await sample(9, () => measure(text)))));
    row(label, ...medians);
  }
}
