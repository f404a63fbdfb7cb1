/** Finds the expressions that take part in an item's errors, by leaving them out one at a time. */
import type { Work } from '../../../core/work';
import type { Expr } from '../../../language/syntax/tree';
import { generalise } from '../../../language/types/scheme';
import { fileLevel, type Type } from '../../../language/types/type';
import type { Conflict } from '../../../language/types/unify';
import type { Analysis } from '../analysis/analysis';
import type { Inference } from '../analysis/inference';
import type { Policy } from '../infer/state/policy';
import { shapeOf } from './shapes';
import type { Site, Sites } from './sites';
import { cutting, errorKeysOf, placeOf, typeErrorsOf, type Gap, type Trials } from './trials';

/** What a cut does to the item's errors. */
export interface Effect extends Gap {
  /** The keys of the errors that go away. */
  readonly removed: readonly number[];
  /** How many fewer errors there are. It is less than `removed` says if errors only move. */
  readonly gain: number;
  readonly left: number;
  /** Why the expression does not fit the gap, if it was checked. */
  readonly conflict?: Conflict;
  /** The type of the whole item. */
  readonly whole?: Type;
}

export interface Probe {
  readonly hole: Effect;
  /** Only tried if a hole removes an error. */
  readonly detach?: Effect;
  /** In steps through the tree, from the nearest place where inference failed. */
  readonly distance: number;
}

export const isFormat = ({ recording }: Analysis, { node }: Site): boolean =>
  shapeOf(recording.types.get(node)) === 'format6';

export function conflictAt({ checker: { unifier } }: Inference, { wanted, found }: Gap): Conflict | undefined {
  if (!found) return undefined;
  // The item's variables are generic by now, and the occurs check needs the levels around them to say so.
  for (const type of [wanted, found]) generalise(type, fileLevel);
  return unifier.trial(() => unifier.unify(wanted, found));
}

/**
 * A local function that is polymorphic learns nothing from its uses, so a cut inside it would not show what they want.
 * Hence the search does without local polymorphism, unless the item needs it.
 */
export function* probingPolicy(trials: Trials): Work<Policy> {
  const { policy } = trials.options;
  const monomorphic = { ...policy, generalisesLocally: false };
  const run = yield* trials.run({ policy: monomorphic });
  const keysOf = (inference: Inference): string => [...errorKeysOf(inference)].join();
  return run && keysOf(run) === keysOf(trials.base.inference) ? monomorphic : policy;
}

const mostStarts = 8;

/**
 * Spreads out from the places where inference failed, so the nearest places come first if the budget is short. Where a
 * hole removes no error, no smaller hole inside it will.
 */
export function* probeAll(trials: Trials, sites: Sites, policy: Policy): Work<Map<Site, Probe>> {
  const probes = new Map<Site, Probe>();
  const uncut = yield* trials.run({ policy });
  if (!uncut) return probes;
  const before = [...errorKeysOf(uncut)];

  function* effectOf(node: Expr, cut: 'hole' | 'detach'): Work<Effect | undefined> {
    const gaps = new Map<Expr, Gap>();
    const run = yield* trials.run({ policy, ...cutting(new Map([[node, cut]]), gaps) });
    const gap = gaps.get(node);
    if (!run || !gap) return undefined;
    const after = errorKeysOf(run);
    return {
      wanted: gap.wanted,
      found: gap.found,
      removed: before.filter((key) => !after.has(key)),
      gain: before.length - after.size,
      left: after.size,
      conflict: conflictAt(run, gap),
      whole: run.locals.at(0)?.type ?? run.types.at(0),
    };
  }

  const distances = new Map<Site, number>();
  const reach = (site: Site | undefined, distance: number): void => {
    if (site && !distances.has(site)) distances.set(site, distance);
  };
  const problems = typeErrorsOf(uncut);

  // So many errors may all come of what set the first one's expectation.
  if (problems.length > mostStarts && problems[0].kind === 'clash') reach(sites.around(problems[0].expected.source), 1);
  for (const problem of problems.slice(0, mostStarts)) reach(sites.around(placeOf(problem)), 0);
  for (const [site, distance] of distances) {
    if (trials.exhausted) break;
    // Without its function a format is only a string, so that cut would hide errors for the wrong reason.
    if (site.role === 'callee' && site.parent!.children.some((part) => isFormat(trials.base, part))) continue;
    const hole = yield* effectOf(site.node, 'hole');
    if (!hole) continue;
    const matters = hole.removed.length > 0;
    const detach = matters ? yield* effectOf(site.node, 'detach') : undefined;
    probes.set(site, { hole, detach, distance });
    reach(site.parent, distance + 1);
    if (matters) for (const child of site.children) reach(child, distance + 1);
  }
  return probes;
}
