/** An inner `match` without parentheses takes all the cases that follow it. */
import type { Diagnostic } from '../../../core/diagnostic';
import { encloses, spanOf } from '../../../core/span';
import { quote } from '../../../core/text';
import type { Case, ExprOf } from '../../../language/syntax/tree';
import type { Columns } from './columns';
import { lastPartsOf, parenthesised, type Misreading } from './misreading';

type Matching = ExprOf<'match' | 'function' | 'try'>;

export function swallowedCases(outer: Matching, columns: Columns, found: readonly Diagnostic[]): Misreading[] {
  // If the outer one needs no more cases, those that follow were not meant for it.
  const missing = found.find(({ code, start }) => code === 'missing-case' && start === outer.start);
  const last = outer.cases.at(-1);
  if (!last || (!missing && (outer.kind !== 'try' || found.length === 0))) return [];
  const inners = lastPartsOf(last.body).filter((part) => 'cases' in part);
  const bar = columns.barBefore(last.start);

  const isDedented = ({ cases, start }: Matching, one: Case): boolean => {
    const own = columns.barBefore(cases[0].start);
    return columns.barBefore(one.start) === bar && bar < (own >= 0 ? own : columns.columnOf(start));
  };
  const isMarked = ({ pattern }: Case): boolean =>
    found.some((one) => (one.code === 'unreachable' || one.code === 'mismatch') && encloses(pattern, one));
  const later = inners.flatMap((inner) =>
    inner.cases.slice(1).map((stray, index) => ({ inner, stray, before: inner.cases[index] })),
  );
  const taken =
    later.find(({ inner, stray }) => isDedented(inner, stray)) ?? later.find(({ stray }) => isMarked(stray));
  if (!taken) return [];

  const { inner, stray, before } = taken;
  const pattern = quote(columns.text.slice(stray.pattern.start, stray.pattern.end), 30);
  const unreachable = found.filter(({ code, start }) => code === 'unreachable' && start >= stray.start);
  return [
    {
      at: spanOf(stray.pattern),
      message: `The inner \`${inner.kind}\` has no parentheses, so it takes the case ${pattern} from the outer \`${outer.kind}\`.`,
      fix: { title: `Close the inner \`${inner.kind}\` before ${pattern}`, edits: parenthesised(inners[0], before) },
      isEvident: missing !== undefined,
      symptoms: [...(missing ? [missing] : []), ...unreachable.filter((one) => encloses(inner, one))],
    },
  ];
}
