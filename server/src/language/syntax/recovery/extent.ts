/** Where a broken item ends. Nothing in the grammar says, so this goes by `;;`, by `in` and by indentation. */
import type { Enclosure } from '../../../core/system';
import { startsItem } from '../parse-unsupported';
import { continuations, keywordForms, operandEnds, operandStarts } from './grammar';
import { endAfter, type Placed, type TokenStream } from './token-stream';

export interface Extent {
  /** From the item's first token to an `end-of-file` after its last. */
  readonly tokens: readonly Placed[];
  /** The first token of the phrase, after any `;;`. */
  readonly head: Placed;
  /** The token after the item. */
  readonly next: Placed;
  /** The `let`s that have no `in`. A repair may end the item before one of them. */
  readonly openLets: ReadonlySet<Placed>;
}

/** How many `let`s past the error may wait for an `in` before the scan gives up on them. */
const patience = 12;

/** Cutting an item makes the next one read the same tokens again. Past this many, it stays whole. */
const mostRereading = 200_000;

const followsOperand = ({ previous }: Placed): boolean => previous !== undefined && operandEnds.has(previous.kind);

export function findExtent(stream: TokenStream, failedAt: number, enclosure: Enclosure): Extent {
  let first = 0;
  while (stream.at(first).kind === ';;') first++;
  const head = stream.at(first);
  const { open, stop } = scanForOpenLets(stream, first, failedAt, enclosure);
  const margin = Math.max(head.indent, repeatedIndent(open.map((index) => stream.at(index))));
  const cuts = open.filter((index) => stream.at(index).startsLine && stream.at(index).indent <= margin);
  const isPast = (index: number): boolean => stream.at(index).start >= failedAt;

  const unfinished = cuts.filter((index) => !isPast(index) && !followsOperand(stream.at(index)));
  const gaveUp = stream.at(stop).kind === 'let';
  const end =
    (unfinished.length - 1) * stop > mostRereading
      ? nextDefinition(
          stream,
          stop,
          head.indent,
          cuts.find((index) => isPast(index) && followsOperand(stream.at(index))),
        )
      : (cuts[0] ?? (gaveUp ? open.find(isPast)! : stop));
  return {
    tokens: [...stream.tokens.slice(0, end), endAfter(stream.tokens[end - 1])],
    head,
    next: stream.at(end),
    openLets: new Set(open.map((index) => stream.at(index))),
  };
}

/** The tokens after the head that may start an item, as far as it takes to tell which `let`s are local. */
function scanForOpenLets(
  stream: TokenStream,
  first: number,
  failedAt: number,
  enclosure: Enclosure,
): { open: number[]; stop: number } {
  const head = stream.at(first);
  const open: number[] = [];
  const top = (): Placed | undefined => (open.length > 0 ? stream.at(open[open.length - 1]) : undefined);
  // A `let` directly after an expression is most likely the next item.
  const doubt = (token: Placed): number => {
    if (token.startsLine && token.indent <= head.indent && followsOperand(token)) return patience / 2;
    return Number(token.start >= failedAt);
  };
  let waiting = 0;
  /** A local `let` shows that those stacked directly above it are local too, and only lack their `in`. */
  const close = (): void => {
    for (let closed = top(); closed?.kind === 'let'; closed = top()) {
      open.pop();
      waiting -= doubt(closed);
      if (!closed.startsLine || !followsOperand(closed) || top()?.indent !== closed.indent) break;
    }
  };

  if (head.kind === 'end-of-file') return { open, stop: first };
  let blocks = Number(head.kind === 'begin');
  for (let index = first + 1; ; index++) {
    const token = stream.at(index);
    const { kind } = token;
    if (kind === 'begin' || kind === 'struct' || kind === 'sig' || kind === 'object') blocks++;
    if (kind === 'end' && --blocks < 0 && enclosure === 'structure') return { open, stop: index };
    if (kind === 'let') {
      open.push(index);
      waiting += doubt(token);
      if (waiting >= patience) return { open, stop: index };
    } else if (endsItem(stream, index, head, failedAt)) {
      if (token.start >= failedAt || kind === 'end-of-file') return { open, stop: index };
      if (token.startsLine) open.push(index);
    } else if (kind === 'in' || startsBody(token, top())) {
      close();
    }
  }
}

/** An expression that stands directly under a `let`, as its body would. */
const startsBody = (token: Placed, opener: Placed | undefined): boolean =>
  token.startsLine &&
  opener?.startsLine === true &&
  token.indent === opener.indent &&
  followsOperand(token) &&
  (operandStarts.has(token.kind) || keywordForms.has(token.kind));

function endsItem(stream: TokenStream, index: number, head: Placed, failedAt: number): boolean {
  const { kind, start, startsLine, indent, previous } = stream.at(index);
  if (kind === 'end-of-file' || kind === 'query') return true;
  if (kind !== ';;') {
    const isInside = indent > head.indent && ['|', 'with', 'function', 'let'].includes(previous!.kind);
    return startsLine && startsItem(kind) && !isInside && !continuations.has(stream.at(index + 1).kind);
  }
  // A `;;` inside a definition is one too many if the definition plainly goes on.
  const next = stream.at(index + 1);
  const goesOn = !startsLine && next.kind !== 'end-of-file' && next.startsLine && next.indent > head.indent;
  return !(start === failedAt && (goesOn || continuations.has(next.kind)));
}

/** Three `let`s without `in`, one under the other, are definitions, however far they are indented. */
function repeatedIndent(open: readonly Placed[]): number {
  const isUnder = (token: Placed, above: Placed | undefined): boolean =>
    token.startsLine && followsOperand(token) && above?.indent === token.indent;
  return (
    open.find((token, at) => at > 1 && isUnder(token, open[at - 1]) && isUnder(open[at - 1], open[at - 2]))?.indent ?? 0
  );
}

/** The first item that follows a finished one. */
function nextDefinition(stream: TokenStream, from: number, margin: number, known: number | undefined): number {
  for (let index = known ?? from; ; index++) {
    const token = stream.at(index);
    if (token.kind === 'end-of-file' || token.kind === ';;') return index;
    if (startsItem(token.kind) && token.startsLine && token.indent <= margin && followsOperand(token)) return index;
  }
}
