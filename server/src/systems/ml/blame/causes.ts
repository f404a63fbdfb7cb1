/** Picks the places that take the blame: the likeliest first, and more until no error is left. */
import { encloses } from '../../../core/span';
import type { Work } from '../../../core/work';
import type { Problem } from '../check/problems';
import { stageSteps, type Evidence } from './evidence';
import { plainCulprits, staysPut } from './obvious';
import type { Mend } from './repairs';
import { repairKinds } from './repairs/repair';
import { shapeOf } from './shapes';
import { isInside, type Site } from './sites';
import { cutting, errorKeysOf, keyOf, placeOf, type Cuts } from './trials';

export interface Cause {
  readonly site: Site;
  /** The expression in it, often itself, whose type is at odds with its surroundings. */
  readonly witness: Site | undefined;
  /** The known mistake that this looks like. */
  readonly mend: Mend | undefined;
  /** The errors of inference that it explains. */
  readonly problems: readonly Problem[];
  /** The cut that takes its errors away, and no others. */
  readonly cut: Cuts;
}

export interface Verdict {
  readonly causes: readonly Cause[];
  /** The errors that stay where inference found them. */
  readonly kept: readonly Problem[];
  /** Whether the causes and the kept errors are all that is wrong. If not, the budget ran out. */
  readonly isComplete: boolean;
  /** The places that take part in an error, likeliest first. */
  readonly ranking: readonly Site[];
}

/** A squiggle under half a function tells little, so a large expression must be likelier than a small one to get it. */
const sizePenalty = ({ size, node }: Site): number => (node.kind === 'let' ? 10 : Math.max(Math.log(size / 12), 0));

const mostCauses = 25;

export const problemsOf = ({ problems, probes }: Evidence, site: Site): Problem[] =>
  problems.filter((problem) => probes.get(site)?.hole.removed.includes(keyOf(problem)));

/** The known mistake at or next to the site that removes the most errors, if that is at least `least`. */
export function mendNear({ mends }: Evidence, site: Site, least: number): Mend | undefined {
  const order = (mend: Mend): number => repairKinds.indexOf(mend.kind) + (mend.site === site ? 0 : 3);
  const touchesSite = ({ edits }: Mend): boolean =>
    edits.some(({ start, end }) => start <= site.outer.end + 3 && site.outer.start - 3 <= end);
  return mends
    .filter((mend) => mend.why && mend.gain >= least)
    .filter(
      (mend) =>
        mend.site === site || mend.site === site.parent || (mend.site === site.parent?.parent && touchesSite(mend)),
    )
    .sort((a, b) => b.gain - a.gain || order(a) - order(b))
    .at(0);
}

/** None if nothing could be said at the site about why it is wrong. */
function causeAt(evidence: Evidence, site: Site, ranking: readonly Site[]): Cause | undefined {
  const { probes, sites, trials } = evidence;
  if (shapeOf(trials.base.recording.types.get(site.node)) === 'format6') return undefined;
  const gainOf = (one: Site): number => (probes.get(one)!.detach?.conflict ? probes.get(one)!.detach!.gain : 0);
  const witness = [site, ...ranking].find((one) => gainOf(one) > 0 && isInside(one, site));
  const problems = problemsOf(evidence, site);
  const mend = mendNear(evidence, site, witness ? gainOf(witness) : 1);

  // A hole would also hide the errors deeper inside, which may have causes of their own.
  const isShallow = problems.every((problem) => {
    const failure = sites.around(placeOf(problem));
    return (
      !failure ||
      failure === site ||
      !isInside(failure, site) ||
      (failure.parent === site && site.size <= 2 * site.children.length + 4)
    );
  });
  const isWhole = !witness || (mend?.site === site && mend.gain >= problems.length) || (witness !== site && isShallow);
  if (!witness && !problems.some((problem) => encloses(site.node, placeOf(problem)))) return undefined;
  if (isWhole) return { site, witness, mend, problems, cut: new Map([[site.node, 'hole']]) };
  const { removed } = probes.get(witness)!.detach!;
  return {
    site,
    witness,
    mend,
    problems: problems.filter((one) => removed.includes(keyOf(one))),
    cut: new Map([[witness.node, 'detach']]),
  };
}

export const cutsOf = (causes: readonly Cause[]): Cuts => new Map(causes.flatMap(({ cut }) => [...cut]));

/** `settled` are errors that have an explanation already. */
export function* chooseCauses(
  evidence: Evidence,
  scores: ReadonlyMap<Site, number>,
  settled: readonly Problem[] = [],
): Work<Verdict> {
  const { trials, problems, probes } = evidence;
  trials.allow(stageSteps);
  const ranking = [...scores.keys()].sort((a, b) => scores.get(b)! - scores.get(a)!);
  const merit = (site: Site): number => scores.get(site)! - sizePenalty(site);
  const plain = plainCulprits(evidence).filter((site) => scores.has(site));
  const kept = problems.filter((problem) => settled.includes(problem) || staysPut(evidence, problem));
  const keptKeys = new Set(kept.map(keyOf));
  const openAmong = (keys: Iterable<number>): number[] => [...keys].filter((key) => !keptKeys.has(key));

  function* openAfter(causes: readonly Cause[]): Work<number[] | undefined> {
    const run = yield* trials.run(cutting(cutsOf(causes)));
    return run && openAmong(errorKeysOf(run));
  }

  let causes: Cause[] = [];
  let open = openAmong(new Set(problems.map(keyOf)));
  for (const site of new Set([...plain, ...ranking.toSorted((a, b) => merit(b) - merit(a))])) {
    if (open.length === 0 || causes.length === mostCauses) break;
    if (probes.get(site)!.hole.gain <= 0) continue;
    const cause = causeAt(evidence, site, ranking);
    const after = cause && (yield* openAfter([...causes, cause]));
    if (!after || after.length >= open.length) continue;
    causes.push(cause);
    open = after;
  }

  // A later cause may explain an earlier one's error too.
  for (const cause of causes.slice(0, -1).reverse()) {
    const others = causes.filter((other) => other !== cause);
    const isShared = others.some((other) => other.problems.some((problem) => cause.problems.includes(problem)));
    if (isShared && ((yield* openAfter(others))?.length ?? Infinity) <= open.length) causes = others;
  }
  return { causes, kept, isComplete: open.length === 0, ranking };
}

const mostSuspects = 3;

/** The other places that take part in these errors, likeliest first. */
export function suspectsOf(
  { probes }: Evidence,
  { ranking }: Verdict,
  problems: readonly Problem[],
  blamed?: Site,
): Site[] {
  const keys = new Set(problems.map(keyOf));
  return ranking
    .filter((site) => site !== blamed && probes.get(site)!.hole.removed.some((key) => keys.has(key)))
    .slice(0, mostSuspects);
}
