import { TooLarge } from '../../../../core/limits';
import { encloses } from '../../../../core/span';
import type { Analysis } from '../../analysis/analysis';
import { coverage, type Coverage } from '../../infer/patterns/coverage';
import type { Row } from '../../infer/state/shapes';

/** None if the patterns disagree about their type, or are past the limit. */
export function coverageIfKnown({ inference }: Analysis, rows: readonly Row[]): Coverage | undefined {
  const clashes = inference.checker.problems.filter((problem) => problem.kind === 'clash');
  if (clashes.some(({ node }) => rows.some(({ pattern }) => pattern && encloses(pattern, node)))) return undefined;
  try {
    return coverage(rows);
  } catch (thrown) {
    if (thrown instanceof TooLarge) return undefined;
    throw thrown;
  }
}
