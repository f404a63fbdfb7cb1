import { quote } from '../../../../core/text';
import type { Constant } from '../../../../language/syntax/tree';
import { bool, char, float, format6, int, int32, int64, string } from '../../../../language/types/predefined';
import { arrow, arrows, named, type Type } from '../../../../language/types/type';
import type { Checker } from '../state/checker';

const conversionTypes = new Map(
  Object.entries({ diuxXolnLN: int, sS: string, cC: char, fFeEgGhH: float, bB: bool }).flatMap(([letters, type]) =>
    [...letters].map((letter) => [letter, type]),
  ),
);

function typeOfConversion(conversion: string): Type | undefined {
  if (conversion.length === 1) return conversionTypes.get(conversion);
  return conversion[0] === '[' ? string : conversion[0] === 'l' ? int32 : conversion[0] === 'L' ? int64 : undefined;
}

/**
 * `@@` and `@%` stand for their second character. A `*` takes the width or the precision from an argument. For `Scanf`,
 * `_` skips what is read, and `[…]` is a set of characters.
 */
const directive = /@@|@%%?|%(_?)[-+0# ]*(\*|\d*)(?:\.(\*|\d*))?([lnL][diuxXo]|\[\^?\]?[^\]]*\]|[^]|$)/g;

/** `"%d: %s"` has the type `(int -> string -> 'result, 'output, 'printed, 'r, 'r, 'result) format6`. */
export function typeOfFormat(checker: Checker, literal: Constant): Type {
  const [output, printed, afterReaders, result] = [checker.fresh(), checker.fresh(), checker.fresh(), checker.fresh()];
  const parameters: Type[] = [];
  const readers: Type[] = [];
  for (const [text, skips, width, precision, conversion] of literal.value.matchAll(directive)) {
    if (text.startsWith('@') || /^[%!@,]$/.test(conversion)) continue;
    for (const size of [width, precision]) if (size === '*') parameters.push(int);
    const type = conversion === 'r' ? checker.fresh() : typeOfConversion(conversion);
    if (type) {
      if (conversion === 'r') readers.push(arrow(output, type));
      if (!skips) parameters.push(type);
    } else if (conversion === 'a') {
      const value = checker.fresh();
      parameters.push(arrows([output, value], printed), value);
    } else if (conversion === 't') {
      parameters.push(arrow(output, printed));
    } else {
      if (/^[({]$|../.test(conversion)) checker.error('unsupported', literal, `Weft's formats have no ${quote(text)}.`);
      else
        checker.error(
          'bad-literal',
          literal,
          `${quote(text)} means nothing in a format.\nWrite \`%%\` for a percent sign.`,
        );
      return checker.unknown();
    }
  }
  return named(format6, [
    arrows(parameters, result),
    output,
    printed,
    arrows(readers, afterReaders),
    afterReaders,
    result,
  ]);
}
