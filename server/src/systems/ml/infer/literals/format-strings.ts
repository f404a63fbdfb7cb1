import { quote } from '../../../../core/text';
import type { Constant } from '../../../../language/syntax/tree';
import { bool, char, float, format6, int, string } from '../../../../language/types/predefined';
import { arrow, arrows, named, type Type } from '../../../../language/types/type';
import type { Checker } from '../state/checker';

const conversionTypes = new Map(
  Object.entries({ diuxXolnLN: int, sS: string, cC: char, fFeEgGhH: float, bB: bool }).flatMap(([letters, type]) =>
    [...letters].map((letter) => [letter, type]),
  ),
);

/** `@@` and `@%` stand for their second character. A `*` takes the width or the precision from an argument. */
const directive = /@@|@%%?|%[-+0# ]*(\*|\d*)(?:\.(\*|\d*))?([lnL][diuxXo]|[^]|$)/g;

/** `"%d: %s"` has the type `(int -> string -> 'result, 'output, 'printed, 'r, 'r, 'result) format6`. */
export function typeOfFormat(checker: Checker, literal: Constant): Type {
  const [output, printed, reader, result] = [checker.fresh(), checker.fresh(), checker.fresh(), checker.fresh()];
  const parameters: Type[] = [];
  for (const [text, width, precision, letter] of literal.value.matchAll(directive)) {
    if (text.startsWith('@') || /^[%!@,]$/.test(letter)) continue;
    for (const size of [width, precision]) if (size === '*') parameters.push(int);
    const type = conversionTypes.get(letter);
    if (type) {
      parameters.push(type);
    } else if (letter === 'a') {
      const value = checker.fresh();
      parameters.push(arrows([output, value], printed), value);
    } else if (letter === 't') {
      parameters.push(arrow(output, printed));
    } else {
      if (/^[_r[({]$|../.test(letter)) checker.error('unsupported', literal, `Weft's formats have no ${quote(text)}.`);
      else
        checker.error(
          'bad-literal',
          literal,
          `${quote(text)} means nothing in a format.\nWrite \`%%\` for a percent sign.`,
        );
      return checker.unknown();
    }
  }
  return named(format6, [arrows(parameters, result), output, printed, reader, reader, result]);
}
