import { execFileSync } from 'node:child_process';
import { Client, range } from '../test/support/client';

export type OpenDocument = ReturnType<Client['open']>;

export async function time(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export async function sample(count: number, measure: (index: number) => Promise<number>): Promise<number[]> {
  const samples: number[] = [];
  while (samples.length < count) samples.push(await measure(samples.length));
  return samples;
}

export const quantile = (samples: readonly number[], share: number): number =>
  samples.toSorted((a, b) => a - b)[Math.floor(share * (samples.length - 1))];

export const median = (samples: readonly number[]): number => quantile(samples, 0.5);

export const ms = (duration: number): string => `${duration.toFixed(duration < 10 ? 1 : 0)} ms`;

export function row(label: string, ...cells: string[]): void {
  console.log(label.padEnd(52) + cells.map((cell) => cell.padStart(14)).join(''));
}

export async function withServer<Result>(use: (client: Client) => Promise<Result>, rootUri?: string): Promise<Result> {
  const client = await Client.start(
    {
      textDocument: {
        diagnostic: {},
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
        codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
      },
    },
    { rootUri },
  );
  try {
    return await use(client);
  } finally {
    client.stop();
  }
}

/** Gives `use` the text, checked, in a server of its own. */
export const withDocument = <Result>(
  text: string,
  use: (document: OpenDocument, client: Client) => Promise<Result>,
): Promise<Result> =>
  withServer(async (client) => {
    const document = client.open(text);
    await document.ask('diagnostic');
    return use(document, client);
  });

/** From replacing `removed` characters until the diagnostics and a screen of hints are back. */
export const keystroke = (
  document: OpenDocument,
  line: number,
  column: number,
  removed: number,
  text: string,
): Promise<number> =>
  time(() => {
    document.change(range(line, column, line, column + removed), text);
    return Promise.all([
      document.ask('diagnostic'),
      document.ask('inlayHint', { range: range(line, 0, line + 50, 0) }),
    ]);
  });

/** What the operating system says that the server's process holds. */
export function residentMemory({ process: { pid } }: Client): string {
  const kilobytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
  return `${Math.round(kilobytes / 1024)} MB`;
}
