/** Contexts and schemes, which only queries about a given typing have. */
import type { Cursor } from './cursor';
import { parseKind, parseType } from './parse-type';
import type { Assumption, Name, SchemeExpr } from './tree';

/** The paper writes `Ω 'a. T`, and the `Ω` may be left out. */
export function parseScheme<Body>(cursor: Cursor, parseBody: (cursor: Cursor) => Body): SchemeExpr<Body> {
  cursor.allowsUnknowns = true;
  const first = cursor.token.text === 'Ω' || cursor.is('forall') ? 1 : 0;
  let after = first;
  while (cursor.peek(after).kind === "'name") after++;
  const variables: Name[] = [];
  if (after > first && cursor.peek(after).kind === '.') {
    if (first > 0) cursor.take();
    while (!cursor.accept('.')) variables.push(cursor.name('a variable', "'name"));
  }
  return { variables, body: parseBody(cursor) };
}

export function parseAssumption(cursor: Cursor): Assumption {
  if (!cursor.is('Name')) {
    const binding = cursor.valueBinding('parameter');
    cursor.expect(':');
    return { binding, type: parseScheme(cursor, parseType) };
  }
  const binding = cursor.typeBinding('parameter');
  cursor.expect('::');
  const kind = parseScheme(cursor, parseKind);
  return { binding, kind, definition: cursor.accept('=') ? parseType(cursor) : undefined };
}

/** What stands before a `|-`, if the item has one. Its names are in scope to the end of the item. */
export function parseContext(cursor: Cursor): Assumption[] {
  let ahead = 0;
  while (cursor.peek(ahead).kind !== '|-' && !cursor.separatesItems(cursor.peek(ahead))) ahead++;
  const context: Assumption[] = [];
  if (cursor.peek(ahead).kind !== '|-' || cursor.accept('|-')) return context;
  do {
    context.push(parseAssumption(cursor));
    cursor.bind(context.at(-1)!.binding);
    context.at(-1)!.binding.visible.end = Number.MAX_SAFE_INTEGER;
  } while (cursor.accept(','));
  cursor.expect('|-');
  return context;
}
