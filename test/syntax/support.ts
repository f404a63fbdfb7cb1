import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { Lexer } from '../../server/src/language/syntax/lexer';
import { parseItem } from '../../server/src/language/syntax/parse-item';

/** The items of a file, each with the offset `at` which it starts. `outermost` is 'signature' for an interface. */
export function itemsOf(source: string, outermost = 'file') {
  const items = [];
  for (let at = 0, open = 0; at < source.length; at += items.at(-1).length) {
    const first = at === 0 || items.at(-1).nesting === 'opens';
    const enclosure = open > 0 ? 'structure' : outermost;
    const parsed = parseItem(source, at, first, enclosure);
    assert.ok(parsed.length > 0 && at + parsed.length <= source.length, `an item of length ${parsed.length}`);
    if (parsed.nesting === 'closes' && open > 0) open--;
    items.push({ ...parsed, at, first, enclosure, depth: open, text: source.slice(at, at + parsed.length) });
    if (parsed.nesting === 'opens') open++;
  }
  return items;
}

/** The file's errors, with offsets in the file, and the text after each of their fixes. */
export const syntaxErrors = (source: string, outermost = 'file') =>
  itemsOf(source, outermost).flatMap(({ at, text, errors }) =>
    errors.map((error) => ({
      ...error,
      start: at + error.start,
      end: at + error.end,
      related: error.related?.map(({ start }) => at + start),
      fixed: (error.fixes ?? []).map(
        ({ edits }) => source.slice(0, at) + applyEdits(text, edits) + source.slice(at + text.length),
      ),
    })),
  );

export function lexemes(source: string) {
  const lexer = new Lexer(source, 0);
  const tokens = [];
  for (let token = lexer.next(); token.kind !== 'end-of-file'; token = lexer.next()) tokens.push(token);
  return tokens;
}

/** Every span in a tree lies inside that of the node around it. */
export function assertNested(value, outer) {
  if (typeof value !== 'object' || value === null) return;
  const { start, end } = 'start' in value ? value : outer;
  assert.ok(outer.start <= start && start <= end && end <= outer.end, `${value.kind} ${start}-${end} sticks out`);
  // A name's span leaves out its module.
  for (const [key, part] of Object.entries(value))
    assertNested(part, key === 'module' && 'name' in value ? { start: 0, end } : { start, end });
}
