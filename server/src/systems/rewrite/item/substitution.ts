/** `#free` and `#subst`. Terms have no binders, so nothing can be captured. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import type { Finished } from '../../../core/system';
import { shorten } from '../../../core/text';
import { Budget } from '../../../core/work';
import { printType } from '../../../language/types/print';
import { instantiate } from '../../../language/types/scheme';
import { genericLevel } from '../../../language/types/type';
import { answerWidth } from '../eval/print-goal';
import type { RewriteScope } from '../infer/exports';
import type { Names } from '../infer/names';
import { TypeReader } from '../infer/written-types';
import type { Replacement, SubstTerm, SubstType, TermNode } from '../syntax/tree';
import { printTerm } from '../terms/print';
import { substitute, type Variable } from '../terms/term';
import { answered } from './typing';

export const freeVariables = (term: TermNode, names: Names): Finished =>
  answered(
    shorten(
      names
        .unknownsIn(term)
        .map(({ name }) => name)
        .join(', '),
      answerWidth,
    ) || 'none',
  );

function replacedTwice(round: readonly Replacement<unknown>[]): Diagnostic[] {
  const seen = new Set<string>();
  return round
    .filter(({ name: { text } }) => seen.has(text) || !seen.add(text))
    .map(({ name }) =>
      error(
        'duplicate',
        name,
        `\`${name.text}\` is replaced twice at once.\nA second \`with\` replaces in the result.`,
      ),
    );
}

export function substituteInTerm({ term, rounds }: SubstTerm, names: Names): Finished {
  const symbols = rounds.flat().filter(({ name }) => names.meaningOf(name).kind === 'symbol');
  const diagnostics = [
    ...rounds.flatMap(replacedTwice),
    ...symbols.map(({ name }) =>
      error('mismatch', name, `\`${name.text}\` is a symbol, and only a variable can be replaced.`),
    ),
  ];
  if (diagnostics.length > 0) return { diagnostics };
  const budget = new Budget(2_000_000, 'steps of substitution');
  const result = rounds.reduce((before, round) => {
    const values = round.map(({ name, value }) => [names.meaningOf(name) as Variable, names.termOf(value)] as const);
    return substitute(before, new Map(values), budget);
  }, names.termOf(term));
  return answered(printTerm(result, { width: answerWidth }));
}

export function substituteInType({ type, rounds }: SubstType, scope: RewriteScope): Finished {
  const reader = new TypeReader(scope, genericLevel);
  const start = reader.read(type);
  const substitutions = rounds.map(
    (round) => new Map(round.map(({ name, value }) => [reader.read(name), reader.read(value)])),
  );
  const diagnostics = [...reader.diagnostics, ...rounds.flatMap(replacedTwice)];
  if (diagnostics.length > 0) return { diagnostics };
  const result = substitutions.reduce((before, values) => instantiate(before, (one) => values.get(one) ?? one), start);
  return answered(shorten(printType(result), answerWidth));
}
