/** Steps over the parts of OCaml that Weft lacks, so that each costs one error and the rest is still read. */
import type { Parser } from './parser';
import type { TokenKind } from './tokens';
import type { Name, Phrase } from './tree';

const openers = new Set<TokenKind>(['(', '[', '[|', '{', 'begin', 'struct', 'sig', 'object']);
const closers = new Set<TokenKind>([')', ']', '|]', '}', 'end']);

const foreignItems: Partial<Record<TokenKind, string>> = {
  module: 'Modules and functors of your own',
  include: '`include` items',
  class: 'Classes and objects',
  external: '`external` declarations',
  val: '`val` declarations',
};

/** Whether the token can only come between items, or begin one. */
export const startsItem = (kind: TokenKind): boolean =>
  kind === 'let' ||
  kind === ';;' ||
  kind === 'end-of-file' ||
  kind === 'type' ||
  kind === 'exception' ||
  kind === 'open' ||
  kind === 'query' ||
  kind in foreignItems;

/** One token; or if it opens a bracket, everything up to the matching close. */
export function skipBalanced(parser: Parser): void {
  const opener = parser.token;
  let depth = 0;
  do {
    const { kind } = parser.token;
    if (kind === 'end-of-file' || kind === 'invalid') return void parser.fail('its end', opener);
    depth += Number(openers.has(kind)) - Number(closers.has(kind));
    parser.take();
  } while (depth > 0);
}

export function skipUntil(parser: Parser, stops: (kind: TokenKind) => boolean): void {
  while (!parser.is('end-of-file') && !stops(parser.token.kind)) {
    // In `module type` and `with type`, no new item starts.
    const joins = parser.is('module') || parser.is('with') || parser.is('and') || parser.is('class');
    skipBalanced(parser);
    if (joins && !parser.accept('type')) parser.accept('module');
  }
}

export function parseForeignItem(parser: Parser): Phrase | undefined {
  const feature = foreignItems[parser.token.kind];
  if (!feature) return undefined;
  const { kind, start } = parser.take();
  if (!parser.accept('type')) parser.accept('rec');
  const { token } = parser;
  const names: Name[] = [{ name: token.text, start: token.start, end: token.end }];
  const modules = kind === 'module' && parser.accept('capitalised') ? names : [];
  const values = (kind === 'external' || kind === 'val') && parser.accept('name') ? names : [];
  parser.unsupported(start, feature);
  skipUntil(parser, startsItem);
  return { kind: 'unsupported', start, end: parser.end, modules, values, opensUnknown: kind === 'include' };
}
