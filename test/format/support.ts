import assert from 'node:assert/strict';
import { formatItem } from '../../server/src/language/format/format';
import { sameSyntax } from '../../server/src/language/format/same-syntax';
import { itemsOf } from '../syntax/support';

/** Each item laid out, or as it was if it has an error. None may be left alone for another reason. */
export function formatted(text: string, width = 80, outermost = 'file') {
  const pieces = itemsOf(text, outermost).map((item) => {
    const piece = item.errors.length > 0 ? item.text : formatItem(item, { width, indent: 2, depth: item.depth });
    assert.notEqual(piece, undefined, `left alone: ${item.text}`);
    return piece;
  });
  return pieces.join('').trimStart();
}

/** The whole file keeps its trees and comments, and a second run changes nothing. */
export function assertFormatsSafely(text: string, width = 80, outermost = 'file') {
  const once = formatted(text, width, outermost);
  const contents = (source) =>
    itemsOf(source, outermost).filter(({ text, errors }) => text.trim() !== '' && errors.length === 0);
  const [before, after] = [contents(text), contents(once)];
  assert.equal(after.length, before.length, 'the number of items changed');
  before.forEach((item, index) => assert.ok(sameSyntax(item, after[index]), `changed: ${item.text}`));
  assert.equal(formatted(once, width, outermost), once);
}
