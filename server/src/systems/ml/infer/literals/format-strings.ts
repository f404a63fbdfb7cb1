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

/** Formats inside `%(…%)` and `%{…%}` may nest this deep. */
const deepest = 10;

const closings: Readonly<Record<string, string>> = { '(': ')', '{': '}' };

/** Where a format prints, and what its `%a` and `%t` give. */
interface Target {
  readonly output: Type;
  readonly printed: Type;
}

/** What some conversions ask for, whatever their target: arguments, and the results of `Scanf`'s readers. */
interface Demands {
  readonly parameters: ((target: Target) => Type[])[];
  readonly reads: Type[];
}

function formatOf(checker: Checker, { parameters, reads }: Demands): Type {
  const [output, printed, afterReaders, result] = [checker.fresh(), checker.fresh(), checker.fresh(), checker.fresh()];
  const asked = parameters.flatMap((parameter) => parameter({ output, printed }));
  const readers = reads.map((read) => arrow(output, read));
  return named(format6, [arrows(asked, result), output, printed, arrows(readers, afterReaders), afterReaders, result]);
}

/** `"%d: %s"` has the type `(int -> string -> 'result, 'output, 'printed, 'r, 'r, 'result) format6`. */
export function typeOfFormat(checker: Checker, literal: Constant): Type {
  const directives = literal.value.matchAll(directive);
  const refuse = (code: 'unsupported' | 'bad-literal', message: string): undefined =>
    void checker.error(code, literal, message);

  /** Reads on to the `%)` or `%}` that is awaited, or else to the end. None after an error. */
  function demandsUpTo(closing: string | undefined, depth: number): Demands | undefined {
    const { parameters, reads }: Demands = { parameters: [], reads: [] };
    for (let next = directives.next(); !next.done; next = directives.next()) {
      const [text, skips, width, precision, conversion] = next.value;
      if (text.startsWith('@') || /^[%!@,]$/.test(conversion)) continue;
      if (conversion === closing) return { parameters, reads };
      for (const size of [width, precision]) if (size === '*') parameters.push(() => [int]);
      const type = conversion === 'r' ? checker.fresh() : typeOfConversion(conversion);
      if (type) {
        if (conversion === 'r') reads.push(type);
        if (!skips) parameters.push(() => [type]);
      } else if (conversion === 'a') {
        const value = checker.fresh();
        parameters.push(({ output, printed }) => [arrows([output, value], printed), value]);
      } else if (conversion === 't') {
        parameters.push(({ output, printed }) => [arrow(output, printed)]);
      } else if (conversion in closings && depth < deepest) {
        // Both take a format with the inner one's type; `%(…%)` then takes that format's arguments too.
        const inner = demandsUpTo(closings[conversion], depth + 1);
        if (!inner) return undefined;
        const format = formatOf(checker, inner);
        if (!skips) parameters.push(() => [format]);
        if (conversion === '{') continue;
        parameters.push((target) => inner.parameters.flatMap((parameter) => parameter(target)));
        for (const read of inner.reads) reads.push(read);
      } else if (/^[({]$|../.test(conversion)) return refuse('unsupported', `Weft's formats have no ${quote(text)}.`);
      else return refuse('bad-literal', `${quote(text)} means nothing in a format.\nWrite \`%%\` for a percent sign.`);
    }
    return closing ? refuse('bad-literal', `This format lacks a \`%${closing}\`.`) : { parameters, reads };
  }

  const demands = demandsUpTo(undefined, 0);
  return demands ? formatOf(checker, demands) : checker.unknown();
}
