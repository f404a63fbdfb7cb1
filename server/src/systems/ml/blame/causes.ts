/** Picks the places that take the blame: the likeliest first, and more until no error is left. */
import { encloses } from '../../../core/span';
import type { Work } from '../../../core/work';
import type { Problem } from '../infer/state/problems';
import type { Evidence } from './evidence';
import { likeliestMend, type MendScores } from './likeliest';
import { plainCulprits, staysPut } from './obvious';
import type { Mend } from './repairs';
import { isBlock, isInside, type Site } from './sites';
import { problemsOf } from './survey';
import { cutting, errorKeysOf, keyOf, placeOf, stageSteps, type Cuts } from './trials';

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

/** What is known of the places before any takes the blame. */
interface Standing {
  /** The places that take part in an error, likeliest first. */
  readonly ranking: readonly Site[];
  /** The places that are beyond doubt. */
  readonly plain: readonly Site[];
  readonly mendScores: MendScores;
}

export interface Verdict extends Standing {
  readonly causes: readonly Cause[];
  /** The errors that stay where inference found them. */
  readonly kept: readonly Problem[];
}

/** An expression of up to this many parts is read at a glance. */
const smallSize = 12;

/** Scores are logarithms of odds. A cause that is this much likelier than its rival stays, even as one of two. */
const clearLead = 2;

/** A squiggle under half a function tells little. */
const handicapOf = ({ size, node }: Site): number =>
  Math.max(Math.log(size / smallSize), 0) / 2 + (node.kind === 'let' ? 2 : 0);

const mostCauses = 25;

/** Whether a message at the site can speak of the repair. */
export const isNear = ({ site: mended }: Mend, site: Site): boolean =>
  mended === site || mended === site.parent || (mended === site.parent?.parent && site.role !== 'callee');

/** None for a large site of which nothing could be said but that it takes part. */
function causeAt(evidence: Evidence, site: Site, { ranking, plain, mendScores }: Standing): Cause | undefined {
  const { probes } = evidence;
  const misfits = [site, ...ranking.filter(({ parent }) => parent === site), ...ranking].filter(
    (one) => probes.get(one)!.detach?.conflict && isInside(one, site),
  );
  const witness = misfits.find((one) => probes.get(one)!.detach!.gain > 0) ?? misfits.at(0);
  const { gain = 0, removed = [] } = (witness && probes.get(witness)!.detach) ?? {};
  const problems = problemsOf(evidence, site);
  if (!witness && !problems.some((problem) => encloses(site.node, placeOf(problem))) && site.size > smallSize)
    return undefined;

  const own = gain > 0 ? problems.filter((problem) => removed.includes(keyOf(problem))) : problems;
  const likeliest = likeliestMend(mendScores, own);
  const mend = likeliest && isNear(likeliest, site) ? likeliest : undefined;
  const mended = mend ? problemsOf(evidence, mend.site) : [];
  if (mend && mend.gain >= mended.length && mend.gain > gain)
    return { site, witness, mend, problems: mended, cut: new Map([[mend.site.node, 'hole']]) };

  // A hole would also hide the other errors inside, which may have causes of their own.
  const isOneMistake =
    witness !== site &&
    site.size <= smallSize &&
    !['tuple', 'list', 'sequence', 'let', 'if'].includes(site.node.kind) &&
    !plain.some((one) => isInside(one, site));
  if (!witness || gain <= 0 || isOneMistake)
    return { site, witness, mend, problems, cut: new Map([[site.node, 'hole']]) };
  return { site, witness, mend, problems: own, cut: new Map([[witness.node, 'detach']]) };
}

const cutsOf = (causes: readonly Cause[]): Cuts => new Map(causes.flatMap(({ cut }) => [...cut]));

/** `settled` are errors that have an explanation already. */
export function* chooseCauses(
  evidence: Evidence,
  scores: ReadonlyMap<Site, number>,
  mendScores: MendScores,
  settled: readonly Problem[] = [],
): Work<Verdict> {
  const { trials, problems, probes } = evidence;
  trials.allow(stageSteps);
  const ranking = [...scores.keys()].sort((a, b) => scores.get(b)! - scores.get(a)!);
  const merits = new Map(ranking.map((site) => [site, scores.get(site)! - handicapOf(site)]));
  const merit = (site: Site): number => merits.get(site)!;
  const byMerit = ranking.toSorted((a, b) => merit(b) - merit(a));

  // A mistake that gives itself away takes the blame, so that the message and the first fix tell one story.
  const sure = problems.flatMap((problem) => likeliestMend(mendScores, [problem]) ?? []).filter(({ isSure }) => isSure);
  const isOutdone = (site: Site): boolean =>
    sure.some((mend) => !isNear(mend, site) && problemsOf(evidence, site).some((one) => mend.removed.includes(one)));
  const plain = plainCulprits(evidence).filter((site) => scores.has(site) && !isOutdone(site));
  const standing = { ranking, plain, mendScores };
  const kept = problems.filter((problem) => settled.includes(problem) || staysPut(evidence, problem));
  const keys = new Set(problems.map(keyOf));
  const keptKeys = new Set(kept.map(keyOf));

  /** The errors that these causes leave unexplained. Those that only a cut brings about do not count. */
  function* openAfter(causes: readonly Cause[]): Work<number[] | undefined> {
    const run = yield* trials.run(cutting(cutsOf(causes)));
    const explained = new Set([...keptKeys, ...causes.flatMap((one) => one.mend?.removed.map(keyOf) ?? [])]);
    return run && [...errorKeysOf(run)].filter((key) => keys.has(key) && !explained.has(key));
  }

  const betrayed = sure.flatMap(
    (mend) =>
      byMerit.find((site) => site === mend.site || (isNear(mend, site) && merit(site) > merit(mend.site))) ?? [],
  );
  let causes: Cause[] = [];
  let open = [...keys].filter((key) => !keptKeys.has(key));
  for (const site of new Set([...betrayed, ...plain, ...byMerit])) {
    if (open.length === 0 || causes.length === mostCauses) break;
    if (!probes.get(site)!.hole.removed.some((key) => open.includes(key))) continue;
    const cause = causeAt(evidence, site, standing);
    const after = cause && (yield* openAfter([...causes, cause]));
    if (!after || after.length >= open.length) continue;

    // A place that would explain an earlier cause's errors too is its rival, and takes over only if nearly as likely.
    const needless: Cause[] = [];
    for (const earlier of causes.filter((one) => one.problems.some((problem) => cause.problems.includes(problem)))) {
      const without = yield* openAfter([...causes.filter((one) => one !== earlier && !needless.includes(one)), cause]);
      if (without && without.length <= after.length) needless.push(earlier);
    }
    if (needless.some((earlier) => merit(earlier.site) - merit(site) > clearLead)) continue;
    causes = [...causes.filter((one) => !needless.includes(one)), cause];
    open = after;
  }
  // Two squiggles, one inside the other, look like one, and are often one mistake. The less likely waits its turn.
  const isSecondary = (later: Cause, index: number): boolean =>
    causes
      .slice(0, index)
      .some(
        ({ site, mend }) =>
          !mend && (isInside(site, later.site) || (site.size <= smallSize && isInside(later.site, site))),
      );
  const shown = causes.filter((one, index) => !isSecondary(one, index));
  const unexplained = problems.filter((problem) => open.includes(keyOf(problem)));
  return { ...standing, causes: shown, kept: [...kept, ...unexplained] };
}

const mostSuspects = 3;

/** A short `let` may have the wrong pattern or parameters. Any other block is too vague. */
const isWorthCiting = ({ node, size }: Site): boolean =>
  node.kind === 'let' ? size <= smallSize : !isBlock(node) && node.kind !== 'labelled';

/** The other places that take part in these errors, likeliest first. */
export function suspectsOf(
  { probes }: Evidence,
  { ranking, plain }: Verdict,
  problems: readonly Problem[],
  blamed?: Site,
): Site[] {
  const keys = new Set(problems.map(keyOf));
  // What is far around a place is the same suspect, only vaguer.
  const isVaguer = (site: Site): boolean =>
    blamed !== undefined && site.depth < blamed.depth - (plain.includes(blamed) ? 1 : 2) && isInside(blamed, site);
  return ranking
    .filter((site) => site !== blamed && !isVaguer(site) && isWorthCiting(site))
    .filter((site) => probes.get(site)!.hole.removed.some((key) => keys.has(key)))
    .slice(0, mostSuspects);
}
