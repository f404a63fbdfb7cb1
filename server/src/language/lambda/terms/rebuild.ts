import type { Budget, Work } from '../../../core/work';
import type { Term } from './term';

/** As `mapTerm`, for a term that may be huge: each node is charged to `work`, and it pauses. */
export function* rebuilt(
  root: Term,
  work: Budget,
  rebuild: (term: Term, parts: Term[]) => Term | Work<Term>,
): Work<Term> {
  const visits = [{ term: root, parts: [] as Term[] }];
  for (;;) {
    const { term, parts } = visits[visits.length - 1];
    if (parts.length < term.parts.length) {
      visits.push({ term: term.parts[parts.length], parts: [] });
      continue;
    }
    visits.pop();
    work.charge();
    if (work.shouldPause(5_000)) yield;
    const made = rebuild(term, parts);
    const result = 'shape' in made ? made : yield* made;
    if (visits.length === 0) return result;
    visits[visits.length - 1].parts.push(result);
  }
}
