/** The server as an editor meets it: edits, requests and interruptions. */
import { setTimeout } from 'node:timers/promises';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { Random } from '../scripts/generator/random';
import { at, range } from '../test/support/client';
import { courseWork, longFunction, usersOfOneName } from './inputs';
import { keystroke, median, ms, quantile, row, sample, time, withDocument, withServer } from './measure';

/** The median time to change `old` into `text`, and to change it back. */
const toggle = (program: string, line: number, column: number, old: string, text: string): Promise<number> =>
  withDocument(program, async (document) =>
    median(
      await sample(10, async () => {
        const there = await keystroke(document, line, column, old.length, text);
        return Math.max(there, await keystroke(document, line, column, text.length, old));
      }),
    ),
  );

const firstHover = (program: string): Promise<number> =>
  time(() => withServer((client) => client.open(program).ask('hover', { position: at(1, 5) })));

export async function benchEdits(): Promise<void> {
  const scenarios: Record<string, (scale: number) => Promise<number>> = {
    'a new type for a name with 5,000 users': (scale) => toggle(usersOfOneName(5000 * scale), 0, 11, '1', '1.'),
    'a new value for it, of the same type': (scale) => toggle(usersOfOneName(5000 * scale), 0, 11, '1', '2'),
    '(* at the top of 10,000 lines': (scale) => toggle(courseWork(10_000 * scale), 0, 0, '', '(*'),
    '" at the top of 10,000 lines': (scale) => toggle(courseWork(10_000 * scale), 0, 0, '', '"'),
    'a digit in a function of 2,000 lines': (scale) => toggle(longFunction(2000 * scale), 1000, 17, 'v999', 'v99'),
    'a type error in it': (scale) => toggle(longFunction(2000 * scale), 1000, 17, 'v999', '"no"'),
    'launch to first hover, 1,000 lines': async (scale) =>
      median(await sample(5, () => firstHover(courseWork(1000 * scale)))),
  };
  row('Edits (median)', 'as named', 'ten times');
  for (const [name, measure] of Object.entries(scenarios)) row(name, ms(await measure(1)), ms(await measure(10)));
}

const cursorRequests = [
  'hover',
  'definition',
  'typeDefinition',
  'references',
  'documentHighlight',
  'prepareRename',
  'rename',
  'completion',
  'signatureHelp',
  'selectionRange',
  'codeAction',
  'weft/typeOfSelection',
];

export async function benchRequests(): Promise<void> {
  const text = courseWork(10_000);
  const lines = text.split('\n');
  row('Requests at 200 random places in 10,000 lines', 'median', 'p95');
  await withDocument(text, async (document) => {
    for (const method of cursorRequests) {
      const random = new Random(1);
      const samples = await sample(200, async () => {
        const line = random.below(10_000);
        const position = at(line, random.below(lines[line].length));
        const params = {
          position,
          positions: [position],
          range: range(line, position.character),
          newName: 'fresh',
          context: { diagnostics: [], includeDeclaration: true },
        };
        return time(() => document.ask(method, params).catch(unlessRefused));
      });
      row(method, ms(median(samples)), ms(quantile(samples, 0.95)));
    }
    const fixing = await sample(200, async (index) => {
      const line = 40 * index + 4;
      await keystroke(document, line, lines[line].indexOf('*.') + 1, 1, '');
      const [error] = (await document.ask('diagnostic')).items.filter(({ severity }) => severity === 1);
      const took = await time(() => document.ask('codeAction', { range: error.range, context: { diagnostics: [] } }));
      await keystroke(document, line, lines[line].indexOf('*.') + 1, 0, '.');
      return took;
    });
    row('codeAction, on a type error', ms(median(fixing)), ms(quantile(fixing, 0.95)));
  });
}

/** Where there is nothing to rename, a refusal is the answer. */
function unlessRefused(error: { code?: number }): void {
  if (error.code !== -32803) throw error;
}

export async function benchInterruptions(): Promise<void> {
  const busy = {
    'checking 100,000 lines': courseWork(100_000),
    'queries that never end': `let rec loop x = loop x\n${'#eval loop 0\n#reduce (fun x -> x x x) (fun x -> x x x)\n'.repeat(100)}`,
  };
  row('Until a cancellation takes effect, while', 'median', 'worst of 8');
  for (const [name, text] of Object.entries(busy)) {
    const samples = await sample(8, (round) =>
      withServer(async (client) => {
        const cancellation = new CancellationTokenSource();
        const answer = client.open(text).ask('diagnostic', {}, cancellation.token);
        await setTimeout(150 + 30 * round);
        return time(() => (cancellation.cancel(), answer.catch(() => undefined)));
      }),
    );
    row(name, ms(median(samples)), ms(Math.max(...samples)));
  }
}
