/** All that the search learns about a failing item. */
import type { Work } from '../../../core/work';
import type { Analysis } from '../analysis/analysis';
import type { Policy } from '../infer/state/policy';
import type { Problem } from '../infer/state/problems';
import type { Local } from '../names/locals';
import { probeAll, probingPolicy, type Probe } from './probes';
import { patternsAt, tryRepairs, type Mend } from './repairs';
import { Sites, type Site } from './sites';
import { placeOf, typeErrorsOf, type Trials } from './trials';

export interface Survey {
  readonly trials: Trials;
  readonly sites: Sites;
  /** The type errors, in the order in which inference met them. */
  readonly problems: readonly Problem[];
  readonly policy: Policy;
  readonly probes: ReadonlyMap<Site, Probe>;
}

export interface Evidence extends Survey {
  /** The beginners' mistakes whose repair removes an error. */
  readonly mends: readonly Mend[];
  /** Where Algorithms W and M first fail. */
  readonly bottomUp: Site | undefined;
  readonly topDown: Site | undefined;
  /** The uses of each local name. */
  readonly uses: ReadonlyMap<Local, readonly Site[]>;
}

/** The steps that each stage may take. A ten-line function needs about a tenth of them. */
export const stageSteps = 40_000;

/** The textbook algorithms follow a chain of operators on JavaScript's stack. */
const deepestForTextbook = 200;

export function localAt({ recording }: Analysis, { node }: Site): Local | undefined {
  const meaning = node.kind === 'variable' ? recording.meanings.get(node.path) : undefined;
  return meaning?.kind === 'local' ? meaning.local : undefined;
}

function usesIn(analysis: Analysis, sites: Sites): Map<Local, Site[]> {
  const uses = new Map<Local, Site[]>();
  for (const site of sites.all) {
    const local = localAt(analysis, site);
    if (local) (uses.get(local) ?? uses.set(local, []).get(local)!).push(site);
  }
  for (const own of uses.values()) own.sort((a, b) => a.node.start - b.node.start);
  return uses;
}

export function* gather(trials: Trials): Work<Evidence> {
  const sites = new Sites(trials.item.syntax.phrase);
  trials.allow(stageSteps);
  const policy = yield* probingPolicy(trials);
  const probes = yield* probeAll(trials, sites, policy);
  const survey = { trials, sites, problems: typeErrorsOf(trials.base.inference), policy, probes };

  function* firstFailure(direction: Policy['direction']): Work<Site | undefined> {
    if ((sites.all.at(-1)?.depth ?? 0) > deepestForTextbook) return undefined;
    const run = yield* trials.run({ policy: { ...trials.options.policy, direction } });
    const first = run && typeErrorsOf(run).at(0);
    return first && sites.around(placeOf(first));
  }

  trials.allow(stageSteps);
  const mends = yield* tryRepairs(survey, [patternsAt]);
  const [bottomUp, topDown] = [yield* firstFailure('bottom-up'), yield* firstFailure('top-down')];
  return { ...survey, mends, bottomUp, topDown, uses: usesIn(trials.base, sites) };
}
