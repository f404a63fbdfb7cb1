/** The first stage of the search: which expressions take part in an item's errors. */
import type { Work } from '../../../core/work';
import type { Policy } from '../infer/state/policy';
import type { Problem } from '../infer/state/problems';
import { probeAll, probingPolicy, type Probe } from './probes';
import { Sites, type Site } from './sites';
import { keyOf, stageSteps, typeErrorsOf, type Trials } from './trials';

export interface Survey {
  readonly trials: Trials;
  readonly sites: Sites;
  /** The type errors, in the order in which inference met them. */
  readonly problems: readonly Problem[];
  readonly policy: Policy;
  readonly probes: ReadonlyMap<Site, Probe>;
}

export function* survey(trials: Trials): Work<Survey> {
  const sites = new Sites(trials.item.syntax.phrase);
  trials.allow(stageSteps);
  const policy = yield* probingPolicy(trials);
  const probes = yield* probeAll(trials, sites, policy);
  return { trials, sites, problems: typeErrorsOf(trials.base.inference), policy, probes };
}

/** The errors that go away if the site is left out. */
export const problemsOf = ({ problems, probes }: Survey, site: Site): Problem[] =>
  problems.filter((problem) => probes.get(site)?.hole.removed.includes(keyOf(problem)));
