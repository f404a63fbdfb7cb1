// Puts one mistake at a time into the well-typed programs of a corpus, and measures how the parser recovers.
// Usage: npx tsx scripts/corpus-recovery.ts PROGRAMS.jsonl.gz [MISSES], where each line has `text` and `verdict`.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { applyEdits, type TextEdit } from '../server/src/core/span';
import { parseItem } from '../server/src/language/syntax/parse-item';
import type { Token } from '../server/src/language/syntax/tokens';
import { itemsOf, lexemes } from '../test/syntax/support';

type Item = ReturnType<typeof itemsOf>[number];

/** A change at one token of an item's text, if this kind of mistake can be made there. */
type Mistake = (token: Token, text: string, random: number) => TextEdit | undefined;

const strays = [')', '(', ']', 'in', 'then', 'else', '->', '|', ';', ',', '=', 'with', '+'];
const isWord = ({ kind }: Token): boolean => ['name', 'capitalised', 'int', 'float', 'char', 'string'].includes(kind);

/** A space keeps its neighbours apart, and a line keeps its indentation. */
const leftOut = ({ start, end }: Token, text: string): TextEdit =>
  /\s/.test(text[start - 1]) ? { start, end: text[end] === ' ' ? end + 1 : end, text: '' } : { start, end, text: ' ' };

const mistakes: Record<string, Mistake> = {
  'a keyword or sign left out': (token, text) => (isWord(token) ? undefined : leftOut(token, text)),
  'a name or literal left out': (token, text) => (isWord(token) ? leftOut(token, text) : undefined),
  'a stray token': ({ end }, _, random) => ({ start: end, end, text: ` ${strays[random % strays.length]} ` }),
  'a line half typed': ({ end }, text) => ({ start: end, end: `${text}\n`.indexOf('\n', end), text: '' }),
  'an item half typed': ({ end }, text) => ({ start: end, end: text.length, text: '' }),
};

const [path, shown = '0'] = process.argv.slice(2);
if (path === undefined) {
  console.error('Usage: npx tsx scripts/corpus-recovery.ts PROGRAMS.jsonl.gz [MISSES]');
  process.exit(2);
}

/** Each distinct definition between its neighbours, so that the code that all students were given counts once. */
function distinctItems(rows: readonly string[]): Item[][] {
  const found = new Map<string, Item[]>();
  for (const row of rows) {
    const { text, verdict } = JSON.parse(row) as { text: string; verdict: string };
    const items = verdict === 'ok' ? itemsOf(text) : [];
    for (let index = 1; index < items.length - 2; index++) {
      const { syntax, text: own } = items[index];
      const key = own.slice(syntax.phrase.start).replace(/\s+/g, ' ');
      if (syntax.phrase.kind === 'definition') found.set(key, items.slice(index - 1, index + 3));
    }
  }
  return [...found.values()];
}

function timeToParse(text: string, start: number): number {
  const started = performance.now();
  parseItem(text, start, false);
  return performance.now() - started;
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;
const phraseOf = ({ text, syntax: { phrase } }: Item): string => text.slice(phrase.start, phrase.end);
const samples = distinctItems(gunzipSync(readFileSync(path)).toString().trim().split('\n'));
const randoms = fc.sample(fc.noBias(fc.nat()), { seed: Number(process.env.SEED ?? 1), numRuns: samples.length });

for (const [name, mistake] of Object.entries(mistakes)) {
  const hits = { 'on the line': 0, 'one error': 0, 'neighbours kept': 0 };
  const times: number[] = [];
  let left = Number(shown);
  samples.forEach(([above, item, ...below], index) => {
    const tokens = lexemes(item.text).filter(({ start }) => start >= item.syntax.phrase.start);
    const edit = mistake(tokens[randoms[index] % tokens.length], item.text, randoms[index] >> 12);
    if (!edit) return;
    const text = above.text + applyEdits(item.text, [edit]) + below.map((next) => next.text).join('');
    const items = itemsOf(text);
    const errors = items.flatMap(({ at, errors }) => errors.map((error) => ({ ...error, start: at + error.start })));
    if (errors.length === 0) return;

    times.push(Math.min(...[1, 2, 3].map(() => timeToParse(text, above.length))));
    const [edited, reported] = [lineAt(text, above.length + edit.start), lineAt(text, errors[0].start)];
    const isKept = [above, ...below].every((other) => items.some((now) => phraseOf(now) === phraseOf(other)));
    hits['on the line'] += Number(edited === reported);
    hits['one error'] += Number(errors.length === 1);
    hits['neighbours kept'] += Number(isKept);
    if ((edited !== reported || errors.length > 1 || !isKept) && left-- > 0) {
      const lines = text.split('\n').slice(Math.max(Math.min(edited, reported) - 3, 0), Math.max(edited, reported) + 2);
      const said = errors.map(({ start, title }) => `line ${lineAt(text, start) - edited}: ${title}`);
      const was = item.text.split('\n')[lineAt(item.text, edit.start) - 1];
      console.log([...lines, `was: ${was}`, ...said, isKept ? '' : 'A neighbour is lost.\n'].join('\n'));
    }
  });
  const shares = Object.entries(hits).map(([what, count]) => `${what} ${((100 * count) / times.length).toFixed(1)}%`);
  const quantile = (share: number): string => times.sort((a, b) => a - b)[Math.floor(share * times.length)].toFixed(2);
  console.log(`${name} (${times.length}): ${shares.join(', ')}; median ${quantile(0.5)} ms, p95 ${quantile(0.95)} ms`);
}
