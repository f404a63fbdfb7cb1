/** Where a `struct` or `sig` ends when it, or its `end`, may be missing. */
import type { Enclosure } from '../../../core/system';
import { startsItem } from '../parse-unsupported';
import type { TokenKind } from '../tokens';
import { blockOpeners } from './grammar';
import { TokenStream, type Placed } from './token-stream';

export interface Block {
  /** The index of its `end`; if it has none, of the first token that is laid out as being after it. */
  readonly end: number;
  readonly isClosed: boolean;
  /** Its `end` closes nothing inside it. Otherwise only the layout says that it is this block's. */
  readonly isBalanced?: boolean;
  /** The first `let` or `val` directly in it tells a structure from a signature. */
  readonly keyword: 'struct' | 'sig' | undefined;
}

/** How many tokens are searched for an `end` past the line that seems to leave the block. */
const patience = { indented: 300, unindented: 20_000 };

/** Each module in a run of broken ones searches the same tokens, so a search gives up after this many. */
const mostModules = 40;

/** The block whose contents start at `from`, and whose first line has the indentation `margin`. */
export function findBlock(stream: TokenStream, from: number, margin: number, enclosure: Enclosure): Block {
  const isIndented = !stream.at(from).startsLine || stream.at(from).indent > margin;
  // In a structure that is not indented itself, a later `end` is as likely to be that structure's.
  const trustsLayout = isIndented && enclosure === 'structure' && margin === 0;
  let left: number | undefined;
  let keyword: Block['keyword'];
  let [depth, modules, sawLet] = [0, 0, false];
  for (let index = from; ; index++) {
    const { kind, startsLine, indent } = stream.at(index);
    const isOutside = startsLine && indent <= margin && kind !== ';;' && (startsItem(kind) || kind === 'end');
    if (isOutside && kind !== 'end') left ??= index;
    if (isOutside && kind === 'val' && !isIndented && !sawLet) left = undefined;
    if (kind === 'module' || blockOpeners.has(kind)) modules += Number(left !== undefined);
    const isFar =
      left !== undefined && (trustsLayout || index - left > patience[isIndented ? 'indented' : 'unindented']);
    if (kind === 'end-of-file' || (isOutside && indent < margin) || isFar || modules > mostModules) {
      return { end: left ?? index, isClosed: false, keyword };
    }
    if (kind === 'end' && (depth-- === 0 || (isOutside && isIndented && left === undefined))) {
      return { end: index, isClosed: true, isBalanced: depth < 0, keyword };
    }
    // `= struct` follows a signature that lacks its `end`.
    if (kind === '=' && depth === 0 && keyword === 'sig' && stream.at(index + 1).kind === 'struct') {
      return { end: left ?? index, isClosed: false, keyword };
    }
    if (blockOpeners.has(kind)) depth++;
    sawLet ||= kind === 'let';
    if (depth === 0 && (kind === 'let' || kind === 'val') && (left === undefined || !isIndented)) {
      keyword ??= kind === 'let' ? 'struct' : 'sig';
    }
  }
}

/** A block that lacks its first word. */
export interface Headless extends Block {
  readonly keyword: 'struct' | 'sig';
  /** The first token of its contents. */
  readonly at: Placed;
  /** Whether it is a module's whole body, so that its contents are items. */
  readonly opens: boolean;
}

/** After one of these, `type` or `module` goes on with the phrase. */
const joiners = new Set<TokenKind>(['module', 'with', 'and']);

/** If the header that starts at `first` is followed at `index` by what are laid out as its members. */
export function findHeadless(
  stream: TokenStream,
  first: number,
  index: number,
  enclosure: Enclosure,
): Headless | undefined {
  const at = stream.at(index);
  const isMember = (startsItem(at.kind) && at.kind !== ';;' && at.kind !== 'end-of-file') || at.kind === 'end';
  if (!isMember) return undefined;
  const isLocal = index - first > 4 && stream.at(index - 4).kind === 'let' && stream.at(index - 3).kind === 'module';
  const head = stream.at(isLocal ? index - 3 : first);
  if (!['module', 'include'].includes(head.kind) || (joiners.has(at.previous!.kind) && !at.startsLine))
    return undefined;
  if (at.previous!.kind === '(' && !at.startsLine && at.kind === 'val') return undefined;
  if (at.kind === 'module' && stream.at(index + 2).kind === 'of') return undefined;
  const isIndented = !at.startsLine || at.indent > head.indent;
  if (isIndented && at.previous !== head && joiners.has(at.previous!.kind)) return undefined;
  const block = findBlock(stream, index, head.indent, enclosure);
  const isOwnEnd =
    block.isClosed && (enclosure !== 'structure' || (head.indent > 0 && stream.at(block.end).startsLine));
  if (!isOwnEnd && !(isIndented && at.kind !== 'end' && !isLocal)) return undefined;
  const declares = enclosure === 'signature' || stream.at(first + 1).kind === 'type';
  const isAnnotation =
    block.isClosed && at.previous!.kind === ':' && ['=', ')'].includes(stream.at(block.end + 1).kind);
  const keyword = declares || isAnnotation || block.keyword === 'sig' ? 'sig' : 'struct';
  const isInline = isLocal || head.kind === 'include' || at.previous!.kind === '(';
  return { ...block, at, keyword, opens: keyword === 'struct' && !isInline };
}

/** Whether the members after a complete header, as in `module type S = si`, can only be meant as its own. */
export function lacksOpener(text: string, start: number, length: number, enclosure: Enclosure): Lookahead {
  const stream = new TokenStream(text, start, true);
  let [first, index] = [0, 0];
  while (stream.at(first).kind === ';;') first++;
  while (stream.at(index).start < length) index++;
  const block = findHeadless(stream, first, index, enclosure);
  const hasVal = (): boolean => findBlock(stream, index, stream.at(first).indent, enclosure).keyword === 'sig';
  const holds = block?.isBalanced === true && (enclosure !== 'structure' || hasVal());
  return { holds, reach: stream.lexer.reach };
}

export interface Lookahead {
  readonly holds: boolean;
  /** As for an item. */
  readonly reach: number;
}

/** Whether no `end` follows for a structure whose own should stand at `start`, with this indentation. */
export function lacksEnd(text: string, start: number, indent: number): Lookahead {
  const stream = new TokenStream(text, start, false);
  const result = (holds: boolean): Lookahead => ({ holds, reach: stream.lexer.reach });
  for (let index = 1, depth = 0; index < patience.unindented; index++) {
    const token = stream.at(index);
    if (token.kind === 'end-of-file') return result(true);
    if (token.startsLine && token.text === stream.at(0).text) break;
    if (token.kind === 'end' && depth-- === 0) return result(token.startsLine && token.indent < indent);
    if (blockOpeners.has(token.kind)) depth++;
  }
  return result(false);
}
