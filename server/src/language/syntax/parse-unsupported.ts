/** Steps over the parts of OCaml that Weft lacks, so that each costs one error and the rest is still read. */
import { parseType } from './parse-types';
import type { Parser } from './parser';
import type { TokenKind } from './tokens';
import type { Phrase, UnknownNames } from './tree';

const closerOf: Partial<Record<TokenKind, TokenKind>> = {
  '(': ')',
  '[': ']',
  '[|': '|]',
  '[%%': ']',
  '{': '}',
  begin: 'end',
  struct: 'end',
  sig: 'end',
  object: 'end',
};
const closers = new Set(Object.values(closerOf));

const itemStarts = new Set<TokenKind>([
  ...(['let', 'type', 'exception', 'open', 'include', 'module', 'val', 'external', 'class'] as const),
  ...([';;', '[%%', 'query', 'end-of-file'] as const),
]);

/** Whether the token can only come between items, or begin one. */
export const startsItem = (kind: TokenKind): boolean => itemStarts.has(kind);

const nothingKnown: UnknownNames = {
  modules: [],
  values: [],
  types: [],
  constructors: [],
  opensUnknown: false,
  parts: [],
};

/** A phrase that Weft lacks, from `start` to the parser's place. */
export const unknown = (parser: Parser, start: number, names?: Partial<UnknownNames>): Phrase => ({
  kind: 'unsupported',
  start,
  end: parser.end,
  ...nothingKnown,
  ...names,
});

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
  if (kind !== '[' && kind !== '{' && kind !== '[%%') return false;
  if (kind !== '[%%' && (parser.peek().start > end || parser.peek().kind !== 'infix' || parser.peek().text[0] !== '%'))
    return false;
  skipBalanced(parser);
  parser.unsupported(start, 'Syntax extensions');
  return true;
}

/** The `%name` of `let%name`, if it is there. */
export function skipExtensionName(parser: Parser): boolean {
  const { kind, text, start } = parser.token;
  if (kind !== 'infix' || text !== '%' || start > parser.end) return false;
  do {
    parser.take();
    if (!parser.accept('capitalised')) parser.expectName('name', 'a name');
  } while (parser.is('.') && parser.token.start === parser.end);
  parser.unsupported(start, 'Syntax extensions');
  return true;
}

/** It never goes into the next item. */
export function skipUntil(parser: Parser, stops: (kind: TokenKind) => boolean = () => false): void {
  while (!startsItem(parser.token.kind) && !parser.is('end') && !stops(parser.token.kind)) {
    // In `module type` and `with type`, no new item starts.
    const joins = parser.is('module') || parser.is('with') || parser.is('and') || parser.is('class');
    skipBalanced(parser);
    if (joins && !parser.accept('type')) parser.accept('module');
  }
}

/** `constraint 'a = t`, if it is there. */
export function skipTypeConstraints(parser: Parser, reports = true): void {
  while (parser.is('constraint')) {
    const { start } = parser.take();
    parseType(parser);
    parser.expect('=');
    parseType(parser);
    if (reports) parser.unsupported(start, 'Type constraints');
  }
}
