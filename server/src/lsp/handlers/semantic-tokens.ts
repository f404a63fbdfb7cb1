import type { SemanticTokensEdit, ServerCapabilities } from 'vscode-languageserver';
import { Lines } from '../../core/lines';
import type { Work } from '../../core/work';
import type { Slot } from '../../document/slot';
import { perItem } from '../../features/per-item';
import { semanticTokensOf, type SemanticToken } from '../../features/semantic-tokens';
import type { OpenDocument } from '../open-document';
import type { Workspace } from '../workspace';

const protocolTypes: Record<SemanticToken['kind'], string> = {
  variable: 'variable',
  function: 'function',
  parameter: 'parameter',
  type: 'type',
  'type-variable': 'typeParameter',
  constructor: 'enumMember',
  exception: 'enumMember',
  field: 'property',
  module: 'namespace',
  keyword: 'keyword',
  number: 'number',
  string: 'string',
  comment: 'comment',
  operator: 'operator',
};

const legend = {
  tokenTypes: [...new Set(Object.values(protocolTypes))],
  tokenModifiers: ['declaration', 'defaultLibrary'],
};

/** The protocol gives a token as five numbers, of which the first two are its distance from the token before. */
const numbersPerToken = 5;

/** So only the first token of an item depends on where the item stands. */
interface EncodedItem {
  readonly data: Uint32Array;
  /** Where its first and last tokens start. */
  readonly first: number;
  readonly last: number;
}

const encodedItem = perItem((document, slot): EncodedItem | undefined => {
  const lines = new Lines(slot.item.text);
  const data: number[] = [];
  let [first, last] = [0, 0];
  let before = { line: 1, column: 1 };
  for (const { start, end, kind, binds, fromLibrary } of semanticTokensOf(document, slot)) {
    const type = legend.tokenTypes.indexOf(protocolTypes[kind]);
    // Few clients take a token of several lines.
    for (let at = start; at < end;) {
      const here = lines.positionAt(at);
      const length = Math.min(end, lines.spanOf(here.line)!.end) - at;
      if (length > 0) {
        if (data.length === 0) first = at;
        const columns = here.column - (here.line === before.line ? before.column : 1);
        data.push(here.line - before.line, columns, length, type, (binds ? 1 : 0) | (fromLibrary ? 2 : 0));
        [before, last] = [here, at];
      }
      at += Math.max(length, 1);
    }
  }
  return data.length > 0 ? { data: Uint32Array.from(data), first, last } : undefined;
});

function* encoded({ document, lines }: OpenDocument, slots: readonly Slot[]): Work<Uint32Array> {
  const items: (EncodedItem | undefined)[] = [];
  for (const slot of slots) {
    items.push(encodedItem(document, slot));
    yield;
  }
  const data = new Uint32Array(items.reduce((length, item) => length + (item?.data.length ?? 0), 0));
  let filled = 0;
  let before = { line: 0, character: 0 };
  items.forEach((item, index) => {
    if (!item) return;
    const { line, character } = lines.positionAt(slots[index].start + item.first);
    data.set(item.data, filled);
    data[filled] = line - before.line;
    data[filled + 1] = character - (line === before.line ? before.character : 0);
    filled += item.data.length;
    before = lines.positionAt(slots[index].start + item.last);
  });
  return data;
}

/** One edit, of whole tokens, between the parts that are the same at either end. */
function difference(old: Uint32Array, fresh: Uint32Array): SemanticTokensEdit[] {
  const shorter = Math.min(old.length, fresh.length);
  let [start, tail] = [0, 0];
  while (start < shorter && old[start] === fresh[start]) start++;
  if (start === old.length && start === fresh.length) return [];
  start -= start % numbersPerToken;
  while (start + tail < shorter && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  tail -= tail % numbersPerToken;
  return [
    { start, deleteCount: old.length - start - tail, data: Array.from(fresh.subarray(start, fresh.length - tail)) },
  ];
}

export function serveSemanticTokens(workspace: Workspace): ServerCapabilities {
  const { semanticTokens: requests } = workspace.connection.languages;
  const sent = new WeakMap<OpenDocument, { readonly resultId: string; readonly data: Uint32Array }>();
  let results = 0;

  function remember(open: OpenDocument, data: Uint32Array): string {
    const resultId = String(++results);
    sent.set(open, { resultId, data });
    return resultId;
  }

  requests.on(
    workspace.about(async (open, _, token) => {
      const data = await open.run(encoded(open, open.document.slots), token);
      return { resultId: remember(open, data), data: Array.from(data) };
    }),
  );
  requests.onDelta(
    workspace.about(async (open, { previousResultId }, token) => {
      const data = await open.run(encoded(open, open.document.slots), token);
      const old = sent.get(open);
      const resultId = remember(open, data);
      return old && old.resultId === previousResultId
        ? { resultId, edits: difference(old.data, data) }
        : { resultId, data: Array.from(data) };
    }),
  );
  requests.onRange(
    workspace.about(async (open, { range }, token) => ({
      data: Array.from(await open.run(encoded(open, open.document.slotsIn(open.spanOf(range))), token)),
    })),
  );
  return { semanticTokensProvider: { legend, full: { delta: true }, range: true } };
}
