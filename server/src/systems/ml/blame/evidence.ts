/** All that the search learns about a failing item. */
import type { Work } from '../../../core/work';
import type { Analysis } from '../analysis/analysis';
import type { Policy } from '../infer/state/policy';
import type { Local } from '../names/locals';
import { patternsAt, tryRepairs, type Mend } from './repairs';
import type { Site, Sites } from './sites';
import { survey, type Survey } from './survey';
import { placeOf, stageSteps, typeErrorsOf, type Trials } from './trials';

export interface Evidence extends Survey {
  /** The beginners' mistakes whose repair removes an error. */
  readonly mends: readonly Mend[];
  /** Where Algorithms W and M first fail. */
  readonly bottomUp: Site | undefined;
  readonly topDown: Site | undefined;
  /** The uses of each local name. */
  readonly uses: ReadonlyMap<Local, readonly Site[]>;
}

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
  const surveyed = yield* survey(trials);
  const { sites } = surveyed;

  function* firstFailure(direction: Policy['direction']): Work<Site | undefined> {
    if ((sites.all.at(-1)?.depth ?? 0) > deepestForTextbook) return undefined;
    const run = yield* trials.run({ policy: { ...trials.options.policy, direction } });
    const first = run && typeErrorsOf(run).at(0);
    return first && sites.around(placeOf(first));
  }

  trials.allow(stageSteps);
  const mends = yield* tryRepairs(surveyed, [patternsAt]);
  const [bottomUp, topDown] = [yield* firstFailure('bottom-up'), yield* firstFailure('top-down')];
  return { ...surveyed, mends, bottomUp, topDown, uses: usesIn(trials.base, sites) };
}
