/** Where a broken item ends. Nothing in the grammar says, so this goes by `;;`, by `in` and by indentation. */
import type { Enclosure } from '../../../core/system';
import { startsItem } from '../parse-unsupported';
import { findBlock, findHeadless, type Headless } from './blocks';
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
  /** Whether the items after it are the members of a structure that it opens. */
  readonly opens: boolean;
  readonly headless: Headless | undefined;
}

/** How many `let`s past the error may wait for an `in` before the scan gives up on them. */
const patience = 12;

/** Cutting an item makes the next one read the same tokens again. Past this many, it stays whole. */
const mostRereading = 200_000;

const followsOperand = ({ previous }: Placed): boolean => previous !== undefined && operandEnds.has(previous.kind);

export function findExtent(stream: TokenStream, failedAt: number, enclosure: Enclosure, isTooDeep: boolean): Extent {
  let first = 0;
  while (stream.at(first).kind === ';;') first++;
  const head = stream.at(first);
  const { open, stop, opens = false, headless } = scanForOpenLets(stream, first, failedAt, enclosure, isTooDeep);
  const margin = Math.max(head.indent, repeatedIndent(open.map((index) => stream.at(index))));
  const cuts = open.filter((index) => stream.at(index).startsLine && stream.at(index).indent <= margin);
  const isPast = (index: number): boolean => stream.at(index).start >= failedAt;

  const unfinished = cuts.filter((index) => !isPast(index) && !followsOperand(stream.at(index)));
  const gaveUp = stream.at(stop).kind === 'let' && open.at(-1) === stop;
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
    opens: opens && end === stop,
    headless,
  };
}

interface Scan {
  /** The tokens after the head that may start an item. */
  readonly open: number[];
  readonly stop: number;
  readonly opens?: boolean;
  readonly headless?: Headless;
}

/** Reads as far as it takes to tell which `let`s are local. It steps over each inline structure and signature. */
function scanForOpenLets(
  stream: TokenStream,
  first: number,
  failedAt: number,
  enclosure: Enclosure,
  isTooDeep: boolean,
): Scan {
  const head = stream.at(first);
  const open: number[] = [];
  const top = (): Placed | undefined => (open.length > 0 ? stream.at(open[open.length - 1]) : undefined);
  // A `let` directly after an expression is most likely the next item.
  const doubt = (token: Placed): number => {
    if (token.startsLine && token.indent <= head.indent && followsOperand(token)) return patience / 2;
    // What is only nested too deeply has no mistake that could hide its end.
    return Number(token.start >= failedAt && !isTooDeep);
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
  let begins = Number(head.kind === 'begin');
  let headless: Headless | undefined;
  for (let index = first + Number(!hasMembers(head)); ; index++) {
    const token = stream.at(index);
    const { kind } = token;
    const missing =
      headless || (open.length > 0 && head.kind !== 'let') ? undefined : findHeadless(stream, first, index, enclosure);
    if (missing) {
      headless = missing;
      if (missing.opens) return { open, stop: index, opens: true, headless };
      index = missing.end - Number(!missing.isClosed);
    } else if (
      kind === 'struct' &&
      open.length === 0 &&
      enclosure !== 'signature' &&
      opensItems(stream, first, index)
    ) {
      return { open, stop: index + 1, opens: true, headless };
    } else if (hasMembers(token)) {
      const { end, isClosed } = findBlock(stream, index + 1, token.indent, enclosure);
      index = end - Number(!isClosed);
    } else if (kind === 'begin') {
      begins++;
    } else if (kind === 'end') {
      if (enclosure === 'structure' && closesStructure(stream, index, head, begins))
        return { open, stop: index, headless };
      begins--;
    } else if (kind === 'let') {
      open.push(index);
      waiting += doubt(token);
      if (waiting >= patience) return { open, stop: index, headless };
    } else if (endsItem(stream, index, head, failedAt, enclosure === 'structure' && begins <= 0)) {
      if (token.start >= failedAt || kind === 'end-of-file') return { open, stop: index, headless };
      if (token.startsLine) open.push(index);
    } else if (kind === 'in' || startsBody(token, top())) {
      close();
    }
  }
}

const hasMembers = ({ kind }: Placed): boolean => kind === 'struct' || kind === 'sig' || kind === 'object';

/** After `F (`, or after `= F` without the parenthesis. */
function isArgument({ previous }: Placed): boolean {
  if (previous?.kind === '(') return true;
  let before = previous;
  while (before?.kind === 'capitalised' || before?.kind === '.') before = before.previous;
  return before !== previous && before?.kind === '=';
}

/** Whether the `struct` at `index` is a module's whole body, in a header that may lack its `module` or misspell it. */
function opensItems(stream: TokenStream, first: number, index: number): boolean {
  const [{ kind }, second] = [stream.at(first), stream.at(first + 1)];
  if (isArgument(stream.at(index)) || second.kind === 'rec' || second.kind === 'type') return false;
  return kind === 'module' || kind === 'name' || kind === 'capitalised';
}

/** Whether an `end` is that of the structure around the item, in which so many `begin`s are open. */
function closesStructure(stream: TokenStream, index: number, head: Placed, begins: number): boolean {
  const { startsLine, indent } = stream.at(index);
  if (startsLine) return indent < head.indent || (indent === head.indent && begins <= 0);
  if (begins > 0) return false;
  // In the middle of a line it is a slip, if the structure's own follows.
  return !head.startsLine || !findBlock(stream, index + 1, 0, 'file').isClosed;
}

/** An expression that stands directly under a `let`, as its body would. */
const startsBody = (token: Placed, opener: Placed | undefined): boolean =>
  token.startsLine &&
  opener?.startsLine === true &&
  token.indent === opener.indent &&
  followsOperand(token) &&
  (operandStarts.has(token.kind) || keywordForms.has(token.kind));

function endsItem(stream: TokenStream, index: number, head: Placed, failedAt: number, mayClose: boolean): boolean {
  const { kind, start, startsLine, indent, previous } = stream.at(index);
  if (kind === 'end-of-file' || kind === 'query') return true;
  if (kind !== ';;') {
    const isInside = indent > head.indent && ['|', 'with', 'function', 'let', 'and', '('].includes(previous!.kind);
    return startsLine && startsItem(kind) && !isInside && !continuations.has(stream.at(index + 1).kind);
  }
  // A `;;` inside a definition is one too many if the definition plainly goes on.
  const next = stream.at(index + 1);
  if (mayClose && next.kind === 'end') return true;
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
