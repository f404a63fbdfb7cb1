/** The words for each verdict. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import { encloses, sameSpan, spanOf } from '../../../core/span';
import { quote } from '../../../core/text';
import { stepCount } from '../../../language/lambda/reduction/normalise';
import { printTerm, quoteTerm } from '../../../language/lambda/terms/print';
import type { Failure, Typing } from '../infer/derivation';

export function diagnose(failure: Failure, text: string): Diagnostic {
  const { place } = failure;
  const written = quote(text.slice(place.start, place.end));
  switch (failure.kind) {
    case 'undecided':
      return error(
        'undecided',
        place,
        `Whether this term has a type is undecided: inference stopped after ${stepCount(failure.steps)}.\n` +
          'Inference has to reduce the term, and this reduction neither ended nor repeated itself.',
      );
    case 'loops': {
      const lines = [
        `${written} has no type, because it has a reduction that never ends.`,
        `It leads to \`${printTerm(failure.term, { length: 120 })}\`, which reduces to a term that holds it again.`,
        ...(failure.part ? ['In System D every subterm needs a type, even one that is discarded.'] : []),
      ];
      return error('untypable', place, lines.join('\n'));
    }
    case 'misused': {
      const { term, call } = failure;
      const what = `\`${printTerm(term, { length: 40 })}\` is a ${term.shape.kind === 'tuple' ? 'tuple' : 'literal'}`;
      const through = term.shape.source && sameSpan(term.shape.source, place) ? '' : ` It comes from ${written}.`;
      const related = encloses(call, place) ? [] : [{ ...spanOf(call), message: 'It gets its argument here.' }];
      return {
        ...error('mismatch', place, `${what}, not a function, but it is applied to an argument.${through}`),
        related,
      };
    }
  }
}

/** What a reader should know about a typing that is not the usual kind. */
export function remarksOn({ root, precision, misapplied }: Typing): string[] {
  const trivial = 'each of its types ends in `top`: it has `top`, and if it reduces to a function, also `top -> top`';
  if (misapplied)
    return [
      `${quoteTerm(misapplied, 40)} is applied to an argument, but is no function. Such an application has only \`top\`.`,
    ];
  if (root.conjuncts.length === 0) return [`The term has no head normal form, so ${trivial}.`];
  if (precision === 'principal') return [];
  const reason =
    precision === 'no normal form'
      ? 'The term has a head normal form but no normal form'
      : 'The term has a head normal form, but no normal form was found within the budget';
  return [`${reason}. This is the type of a finite approximant, in which the parts left out have the type \`top\`.`];
}

export const failureWord = ({ kind }: Failure): string => (kind === 'undecided' ? 'undecided' : 'untypable');
