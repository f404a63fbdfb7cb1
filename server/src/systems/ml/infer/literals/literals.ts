import { intValue } from '../../../../language/syntax/literals';
import type { Constant } from '../../../../language/syntax/tree';
import { format6, literalTypes } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import type { Checker } from '../state/checker';
import { typeOfFormat } from './format-strings';

/** As for `int`, the smallest number may be written without its sign, and one in another base may fill all the bits. */
function fitsBits(written: string, bits: bigint): boolean {
  const digits = written.replace('-', '');
  return /^0[xob]/i.test(digits) ? BigInt(digits) < 2n ** bits : BigInt(digits) <= 2n ** (bits - 1n);
}

/** A literal has its own type, except that a string is read as a format where one is expected. */
export function inferLiteral(checker: Checker, literal: Constant, expected: Type | undefined): Type {
  const { type, value } = literal;
  if (type === 'string' && expected && expand(expected).declaration === format6) return typeOfFormat(checker, literal);
  const isTooLarge =
    type === 'int'
      ? value.length > 16 && intValue(value) === undefined
      : (type === 'int32' || type === 'int64') && !fitsBits(value, BigInt(type.slice(3)));
  if (isTooLarge)
    checker.error(
      'bad-literal',
      literal,
      `This number does not fit in an \`${type}\`, which has ${type.slice(3) || 63} bits.`,
    );
  return literalTypes[type];
}
