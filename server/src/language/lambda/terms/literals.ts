import { decodeUtf8, escapeCharacter, escapeControls } from '../../values/bytes';
import { parseFloat, showFloat } from '../../values/floats';
import { intValue } from '../../syntax/literals';
import type { Constant } from '../../syntax/tree';
import type { Literal } from './term';

/** None for a number that is out of range. */
export function literalOf({ type, value: written }: Constant): Literal | undefined {
  if (type === 'char' || type === 'string') return { type, value: written };
  if (type === 'int') {
    const value = intValue(written);
    return value === undefined ? undefined : { type, value };
  }
  if (type !== 'float') return undefined;
  const value = parseFloat(written);
  return value === undefined ? undefined : { type, value };
}

export function printLiteral({ type, value }: Literal): string {
  if (type === 'int') return String(value);
  if (type === 'float') return showFloat(value);
  return type === 'char' ? `'${escapeCharacter(value.charCodeAt(0))}'` : `"${decodeUtf8(escapeControls(value))}"`;
}

/** Negative, zero or positive; NaN if a float is not a number; none for literals of two types. */
export function compareLiterals(a: Literal, b: Literal): number | undefined {
  if (a.type !== b.type) return undefined;
  return a.value < b.value ? -1 : a.value > b.value ? 1 : a.value === b.value ? 0 : NaN;
}
