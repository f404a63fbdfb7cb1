import type { LazyText, Note } from '../../../core/facts';
import type { NamedTerm } from '../infer/decide';

/** A top-level name abbreviates its term, so its users depend on all of that, and not only on its type. */
export interface Abbreviation {
  readonly global: NamedTerm;
  readonly type: LazyText;
  readonly notes: () => readonly Note[];
}
