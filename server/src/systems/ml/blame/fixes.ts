/** The wider search for small edits that runs when someone asks for quick fixes. */
import { overlaps } from '../../../core/span';
import type { Work } from '../../../core/work';

import { problemsOf } from './causes';
import { stageSteps, type Evidence } from './evidence';
import { fixFeatures } from './ranking/fix-features';
import type { Forest } from './ranking/forest';
import { guessesAt, patternsAt, tryRepair, tryRepairs, type Mend } from './repairs';
import type { Study } from './search';
import type { Finding } from './wording/report';

/** Scores are logarithms of odds. Most edits that merely type-check are nonsense, so a guess must reach about 2%,
 * and more beside a known mistake's fix. */
const leastScore = -4;

const withWarnings = { quiet: false };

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
    const both = yield* tryRepair(
      trials,
      first.site,
      { ...first, title, edits: [...whole.edits, ...next.edits] },
      withWarnings,
    );
    if (both && both.gain > whole.gain) [whole, count] = [both, count + 1];
  }
  return count > 1 ? whole : undefined;
}

/** Every small edit that removes an error of the item, with its features. */
export function* searchFixes({ evidence, candidates }: Study): Work<Map<Mend, Uint8Array>> {
  const { trials } = evidence;
  trials.allow(8 * stageSteps);
  const mends = yield* tryRepairs(evidence, [patternsAt, guessesAt], withWarnings);
  trials.allow(2 * stageSteps);
  const single = [...mends];
  for (const mend of single) {
    const whole = yield* withItsLike(evidence, mend, single);
    if (whole) mends.push(whole);
  }
  return new Map(mends.map((mend) => [mend, fixFeatures(evidence, mend, mends, candidates.get(mend.site)!)]));
}

/** The fixes for these errors, best first. The one that the message speaks of leads. */
export function rankFixes(
  evidence: Evidence,
  found: ReadonlyMap<Mend, Uint8Array>,
  forest: Forest,
  { problems, mend: named, isPlain }: Pick<Finding, 'problems' | 'mend' | 'isPlain'>,
): Mend[] {
  const scored = [...found]
    .filter(([{ site }]) => problemsOf(evidence, site).some((problem) => problems.includes(problem)))
    .map(([mend, features]) => ({ mend, score: forest.score(features) }))
    .filter(
      ({ mend, score }) =>
        !mend.isGuess || (score > leastScore + (named ? 1.5 : 0) && !(isPlain && mend.kind === 'keep-part')),
    )
    .sort((a, b) => b.score - a.score)
    .map(({ mend }) => mend);
  const first = scored.find(({ site, why }) => site === named?.site && why === named.why);
  const results = new Set<string>();
  return [...(first ? [first] : []), ...scored].filter(({ edits }) => {
    const key = edits
      .map(({ start, end, text }) => `${start} ${end} ${text}`)
      .sort()
      .join('\n');
    return !results.has(key) && results.add(key);
  });
}
