/** Steps over the parts of OCaml that Weft lacks, so that each costs one error and the rest is still read. */
import { atOperatorName, parseOperatorName } from './parse-names';
import type { Parser } from './parser';
import type { TokenKind } from './tokens';
import type { Name, Phrase } from './tree';

const closerOf: Partial<Record<TokenKind, TokenKind>> = {
  '(': ')',
  '[': ']',
  '[|': '|]',
  '{': '}',
  begin: 'end',
  struct: 'end',
  sig: 'end',
  object: 'end',
};
const closers = new Set(Object.values(closerOf));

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

/** At `~name` or `?(name = default)`. */
export const atLabel = (parser: Parser): boolean => parser.is('label') && ['name', '('].includes(parser.peek().kind);

/** One token; or if it opens a bracket, everything up to the matching close. */
export function skipBalanced(parser: Parser): void {
  const opener = parser.token;
  const waiting: TokenKind[] = [];
  do {
    const { kind } = parser.token;
    const closer = closerOf[kind];
    if (closer) {
      parser.enter();
      waiting.push(closer);
    } else if (kind === waiting.at(-1)) {
      parser.leave(waiting.pop());
    } else if (kind === 'end-of-file' || kind === 'invalid' || closers.has(kind)) {
      return void (waiting.length > 0 ? parser.expect(waiting.at(-1)!, opener) : parser.fail('the next definition'));
    }
    parser.take();
  } while (waiting.length > 0);
}

/** `[%name …]`, if it is there. */
export function skipExtension(parser: Parser): boolean {
  const { kind, start, end } = parser.token;
  if (kind !== '[' || parser.peek().start > end || parser.peek().kind !== 'infix') return false;
  if (!/^%%?$/.test(parser.peek().text)) return false;
  skipBalanced(parser);
  parser.unsupported(start, 'Syntax extensions');
  return true;
}

/** The `%name` of `let%name`, if it is there. */
export function skipExtensionName(parser: Parser): void {
  const { kind, text, start } = parser.token;
  if (kind !== 'infix' || text !== '%' || start > parser.end) return;
  parser.take();
  parser.expectName('name', 'a name');
  parser.unsupported(start, 'Syntax extensions');
}

/** It never goes into the next item. */
export function skipUntil(parser: Parser, stops: (kind: TokenKind) => boolean = () => false): void {
  while (!startsItem(parser.token.kind) && !stops(parser.token.kind)) {
    // In `module type` and `with type`, no new item starts.
    const joins = parser.is('module') || parser.is('with') || parser.is('and') || parser.is('class');
    skipBalanced(parser);
    if (joins && !parser.accept('type')) parser.accept('module');
  }
}

/** Otherwise the keyword is more likely meant as a name. */
function fitsForeignItem(parser: Parser): boolean {
  const [next, third] = [parser.peek().kind, parser.peek(2).kind];
  switch (parser.token.kind) {
    case 'val':
    case 'external':
      return next === '(' || (next === 'name' && third === ':');
    case 'open':
    case 'include':
      return next === 'capitalised' || next === 'struct' || next === '(';
    case 'module':
      return next === 'type' || next === 'rec' || third === '=' || third === ':' || third === '(';
    default:
      return ['name', 'type', 'virtual', '['].includes(next) && !startsItem(third);
  }
}

/** A class may have `let`s of its own before its `object`. */
function skipClassHead(parser: Parser): void {
  skipUntil(parser, (kind) => kind === '=');
  if (!parser.accept('=')) return;
  while (parser.accept('let')) {
    skipUntil(parser, (kind) => kind === 'in');
    parser.expect('in');
  }
}

export function parseForeignItem(parser: Parser): Phrase | undefined {
  const feature = parser.is('open') ? foreignItems.module : foreignItems[parser.token.kind];
  if (!feature) return undefined;
  if (!fitsForeignItem(parser)) return { kind: 'nothing', ...parser.fail('a definition') };
  const { kind, start } = parser.take();
  if (!parser.accept('type')) parser.accept('rec');
  const modules = kind === 'module' && parser.is('capitalised') ? [parser.expectName('capitalised', 'a name')] : [];
  const values: Name[] = [];
  if (kind === 'external' || kind === 'val') {
    values.push(atOperatorName(parser) ? parseOperatorName(parser) : parser.expectName('name', 'a name'));
  }
  parser.unsupported(start, feature);
  if (kind === 'class') skipClassHead(parser);
  skipUntil(parser);
  const opensUnknown = kind === 'include' || kind === 'open';
  return { kind: 'unsupported', start, end: parser.end, modules, values, opensUnknown };
}
