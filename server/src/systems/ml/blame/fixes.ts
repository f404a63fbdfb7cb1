/** The wider search for small edits that runs when someone asks for quick fixes. */
import { applyEdits, overlaps } from '../../../core/span';
import type { Work } from '../../../core/work';
import { isNear } from './causes';
import type { Evidence } from './evidence';
import type { Forest } from './ranking/forest';
import { proposalsOf } from './ranking/rankers';
import { guessesAt, patternsAt, tryRepair, tryRepairs, type Mend } from './repairs';
import { pairsOf } from './repairs/calls';
import type { Study } from './search';
import { problemsOf } from './survey';
import { stageSteps } from './trials';
import type { Finding } from './wording/report';

/** Scores are logarithms of odds. Most edits that merely type-check are nonsense, so a guess must reach these. */
const leastScore = -4.5;
const leastScoreToLead = -3.5;
const leastScoreBesideNamed = -2.5;

/** Where the ranker is in doubt, the repair of a known mistake goes before a guess. */
const leadOfKnown = 1;

/** Two fixes that differ only in spaces and parentheses look like one. */
const withoutLayout = (text: string): string => text.replace(/[\s()]+/g, ' ');

const collide = (a: Mend, b: Mend): boolean => a.edits.some((edit) => b.edits.some((other) => overlaps(edit, other)));

/** A mistake that is made once is often made again, so a fix may mend all those of its kind. */
function* withItsLike({ trials }: Evidence, first: Mend, mends: readonly Mend[]): Work<Mend | undefined> {
  let whole = first;
  let count = 1;
  for (const next of mends) {
    if (
      whole.left === 0 ||
      next.kind !== first.kind ||
      (!first.why && next.title !== first.title) ||
      collide(whole, next)
    )
      continue;
    const title = `${first.title}, and fix ${count === 1 ? 'another' : `${count} more`} like it`;
    const both = yield* tryRepair(trials, first.site, {
      ...first,
      title,
      spread: undefined,
      isWidespread: false,
      edits: [...whole.edits, ...next.edits],
    });
    if (both && both.gain > whole.gain) [whole, count] = [both, count + 1];
  }
  return count > 1 ? whole : undefined;
}

const mostPaired = 12;

/** Two mistakes may hide each other, or be made together. */
function* pairsAmong({ trials }: Evidence, mends: readonly Mend[]): Work<Mend[]> {
  if (mends.some(({ left, why }) => left === 0 && why)) return [];
  const halves = mends
    .filter(({ left, loss, kind }) => left > 0 && loss === 0 && kind !== 'extend')
    .slice(0, mostPaired);
  const pairs: Mend[] = [];
  for (const [first, second] of pairsOf(halves)) {
    if (collide(first, second) || first.removed.some((one) => second.removed.includes(one))) continue;
    const title = `${first.title}, and ${second.title[0].toLowerCase()}${second.title.slice(1)}`;
    const edits = [...first.edits, ...second.edits];
    const both = yield* tryRepair(trials, first.site, { kind: 'several', title, edits, isGuess: true });
    if (both?.left === 0) pairs.push(both);
  }
  return pairs;
}

/** Every small edit that removes an error of the item, with its features. */
export function* searchFixes({ evidence, candidates }: Study): Work<Map<Mend, Uint8Array>> {
  const { trials } = evidence;
  trials.allow(8 * stageSteps);
  const mends = yield* tryRepairs(evidence, [patternsAt, guessesAt]);
  trials.allow(2 * stageSteps);
  const single = [...mends];
  for (const mend of single) {
    const whole = yield* withItsLike(evidence, mend, single);
    if (whole) mends.push(whole);
  }
  return proposalsOf(evidence, candidates, [...mends, ...(yield* pairsAmong(evidence, single))]);
}

/** A fix that throws code away is offered alone only if it is likely, and throws away little. */
const leastScoreToDiscard = -1;
const mostDiscarded = 1;

/**
 * The fixes for these errors, best first. The one that the message speaks of leads, or else one at the marked place.
 * One that throws code away never leads if another keeps it.
 */
export function rankFixes(
  evidence: Evidence,
  found: ReadonlyMap<Mend, Uint8Array>,
  forest: Forest,
  { problems, mend: named, isPlain, sites = [] }: Pick<Finding, 'problems'> & Partial<Finding>,
): Mend[] {
  const scores = new Map(
    [...found]
      .filter(([{ site, kind, removed }]) =>
        (kind === 'several' ? removed : problemsOf(evidence, site)).some((one) => problems.includes(one)),
      )
      .map(([mend, features]) => [mend, forest.score(features) + (mend.isGuess ? 0 : leadOfKnown)]),
  );
  const scoreOf = (mend: Mend): number => scores.get(mend)!;
  const isWorthOffering = (mend: Mend): boolean =>
    !mend.isGuess ||
    (scoreOf(mend) > (!named ? leastScore : mend.loss === 0 ? leastScoreToLead : leastScoreBesideNamed) &&
      !(isPlain && mend.kind === 'keep-part') &&
      !(named?.isSure && mend.loss > 0));
  const ranked = [...scores.keys()].filter(isWorthOffering).sort((a, b) => scoreOf(b) - scoreOf(a));

  const keeping = ranked.filter((mend) => mend.loss === 0 && (!mend.isGuess || scoreOf(mend) > leastScoreToLead));
  const modest = ranked.filter(({ loss }) => loss <= mostDiscarded);
  const first =
    ranked.find(({ site, why }) => site === named?.site && why === named.why) ??
    keeping.find((mend) => sites.length > 0 && isNear(mend, sites[0]) && scoreOf(mend) > scoreOf(keeping[0]) - 2) ??
    keeping.at(0) ??
    ranked.find(({ loss }) => loss === 0) ??
    modest.find(({ isGuess }) => !isGuess) ??
    modest.find((mend) => scoreOf(mend) > leastScoreToDiscard);
  const results = new Set<string>();
  return (first ? [first, ...ranked] : []).filter(({ edits }) => {
    const result = withoutLayout(applyEdits(evidence.trials.item.text, edits));
    return !results.has(result) && results.add(result);
  });
}
