import { statSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { Lines } from '../core/lines';
import type { ReasoningView } from '../core/reasoning';
import type { Span } from '../core/span';
import { closestNames } from '../core/spelling';
import { runToEnd } from '../core/work';
import type { Document } from '../document/document';
import { outline, type FileSymbol } from '../features/outline';
import { reasoning, type ItemReasoning } from '../features/reasoning';
import { traceAsHtml } from '../trace/html';
import { traceAsLatex } from '../trace/latex';
import { notations } from '../trace/notation';
import { traceAsSvg } from '../trace/svg';
import { traceAsText } from '../trace/text';
import type { Trace } from '../trace/trace';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { openIn, projectOnDisk } from './open-source';
import { readSource } from './source-file';
import { harmless } from './terminal';

/** `shown` may cut terms short, as on a screen; `whole` does not. */
const writers = new Map<string, (shown: () => Trace, whole: () => Trace) => string>([
  ['text', (shown) => harmless(traceAsText(shown(), (process.stdout.isTTY && process.stdout.columns) || 120))],
  ['html', (shown, whole) => harmless(traceAsHtml(shown(), whole()))],
  ['latex', (_, whole) => traceAsLatex(whole())],
  ['svg', (_, whole) => traceAsSvg(whole())],
]);

const formatsByEnding = new Map(Object.entries({ '.html': 'html', '.htm': 'html', '.tex': 'latex', '.svg': 'svg' }));

const at = (offset: number): Span => ({ start: offset, end: offset });

function didYouMean(wanted: string, known: Iterable<string>): string {
  const [meant] = closestNames(wanted, known);
  return meant ? ` Did you mean \`${meant}\`?` : '';
}

/** `7` is the item on that line, and `7:5-7:12` a selection, with both ends counted in. */
function spanAt(text: string, place: string): Span | undefined {
  const match = /^(\d+)(?::(\d+)(?:-(?:(\d+):)?(\d+))?)?$/.exec(place);
  if (!match) return undefined;
  const lines = new Lines(text);
  function offsetOf(line: string, column: string | undefined): number {
    const span = lines.spanOf(Number(line));
    if (!span) throw new BadCall(`the file has no line ${line}.`);
    const first = text.slice(span.start, span.end).search(/(?<=^[\s;]*(and\s+)?)(?!and\s)[^\s;]/);
    if (first < 0) throw new BadCall(`there is nothing on line ${line}.`);
    // A cursor before an item's first character would still belong to the item above.
    return Math.min(span.start + (column ? Math.max(Number(column) - 1, 0) : first + 1), span.end);
  }
  const [, line, column, lastLine = line, lastColumn] = match;
  const start = offsetOf(line, column);
  const end = lastColumn ? offsetOf(lastLine, String(Number(lastColumn) + 1)) : start;
  if (end < start) throw new BadCall(`the selection ${place} ends before it starts.`);
  return { start, end };
}

/** Those in a structure are named by their path, as in `M.f`. */
const definitionsIn = (symbols: readonly FileSymbol[], path = ''): FileSymbol[] =>
  symbols
    .filter(({ role }) => role !== 'query')
    .flatMap((symbol) => [
      { ...symbol, name: path + symbol.name },
      ...(symbol.role === 'module' ? definitionsIn(symbol.children?.() ?? [], `${path}${symbol.name}.`) : []),
    ]);

function find(document: Document, place: string | undefined, whole: boolean): ItemReasoning {
  const reasonAbout = (span: Span): ItemReasoning | undefined => runToEnd(reasoning(document, { ...span, whole }));
  if (place === undefined) {
    for (const { end } of document.slots.toReversed()) {
      const found = reasonAbout(at(Math.max(end - 1, 0)));
      if (found) return found;
    }
    throw new BadCall('the file has no definition or query to trace.');
  }
  let span = spanAt(document.text, place);
  if (!span) {
    const symbols = definitionsIn(runToEnd(outline(document)));
    const symbol =
      symbols.findLast(({ name }) => name === place) ?? symbols.findLast(({ name }) => name.endsWith(`.${place}`));
    const names = symbols.map(({ name }) => name);
    if (!symbol) throw new BadCall(`the file does not define \`${place}\`.${didYouMean(place, names)}`);
    span = at(symbol.selection.end);
  }
  const found = reasonAbout(span);
  if (!found) throw new BadCall(`there is no term to trace at \`${place}\`.`);
  return found;
}

function chosen(views: readonly ReasoningView[], wanted: readonly string[]): readonly ReasoningView[] {
  if (wanted.includes('all')) return views;
  return wanted.map((id) => {
    const view = views.find((one) => one.id === id);
    if (view) return view;
    throw new BadCall(`there is no view \`${id}\` here. The views are: ${views.map((one) => one.id).join(', ')}.`);
  });
}

export const trace: Command = {
  help: `Usage: weft trace [OPTIONS] FILE [NAME | LINE | LINE:COLUMN-LINE:COLUMN]

Shows how a definition, a query or a selected expression gets its type, and how it reduces. Without a name or a
place, it takes the file's last term. A FILE of - is standard input.

  --view VIEW      a view, several with commas between them, or all; by default the first, and for html all
                   ml has derivation, w, top-down, equations, call-by-value, call-by-name, applicative-order
                   and normal-order
  --list           name the views that this term has
  --format FORMAT  text, html (one page that needs no other file), latex (a document that uses bussproofs) or svg
  --notation NAME  code (fun x -> x : 'a -> 'a), which is the default, or math (λx. x : α → α)
  --whole          cut no long term short in text either
  -o, --output OUT write to the file OUT; an ending of .html, .tex or .svg chooses the format`,

  run(args) {
    const { values, positionals } = parseOptions(args, {
      view: { type: 'string', multiple: true },
      list: { type: 'boolean' },
      format: { type: 'string' },
      notation: { type: 'string', default: 'code' },
      whole: { type: 'boolean', default: false },
      output: { type: 'string', short: 'o' },
    });
    const [path, place, ...extra] = positionals;
    if (path === undefined || extra.length > 0) throw new BadCall('name one file, and at most one name or line in it.');
    const { output, format = formatsByEnding.get(extname(output ?? '').toLowerCase()) ?? 'text' } = values;
    const write = writers.get(format);
    if (!write)
      throw new BadCall(`there is no format \`${format}\`. The formats are: ${[...writers.keys()].join(', ')}.`);
    const notation = notations.find((one) => one === values.notation);
    if (!notation)
      throw new BadCall(`there is no notation \`${values.notation}\`. The notations are: ${notations.join(', ')}.`);
    if (output !== undefined && isSameFile(path, output))
      throw new BadCall(`writing to ${output} would replace the source.`);

    const document = openIn(projectOnDisk(), readSource(path)).settle();
    const found = find(document, place, values.whole);
    const traceOf = (all: ItemReasoning): Trace => ({ ...all, views: chosen(all.views, wanted), notation });
    const wanted = values.view?.flatMap((list) => list.split(',')) ?? [format === 'html' ? 'all' : found.views[0].id];
    const result = values.list
      ? found.views.map(({ id, title }) => `${id.padEnd(20)}${title}\n`).join('')
      : write(
          () => traceOf(found),
          () => traceOf(find(document, place, true)),
        );
    if (output === undefined) process.stdout.write(result);
    else save(output, result);
    return exitCodes.ok;
  },
};

function isSameFile(source: string, output: string): boolean {
  try {
    const [a, b] = [statSync(source), statSync(output)];
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

function save(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (thrown) {
    throw new BadCall(`cannot write ${path}: ${(thrown as Error).message}.`);
  }
}
