/** Which known mistake, if any, a message may name. A confident wrong explanation is worse than a plain one. */
import type { Problem } from '../infer/state/problems';
import type { Mend } from './repairs';

/** The ranker's score of each repair: the logarithm of the odds that it is what the author meant. */
export type MendScores = ReadonlyMap<Mend, number>;

/** A mistake that nothing gives away must be this likely, and this much likelier than any other. */
const leastScore = -2;
const leastLead = 1;
/** Another known mistake is a stronger rival than a nameless edit. */
const leastLeadOverNamed = 2.5;

/** The repair that removes all these errors and is the likeliest to be meant, if it has a name. */
export function likeliestMend(scores: MendScores, problems: readonly Problem[]): Mend | undefined {
  const scoreOf = (mend: Mend): number => scores.get(mend)!;
  const [best, ...rivals] = [...scores.keys()]
    .filter(({ removed }) => problems.length > 0 && problems.every((problem) => removed.includes(problem)))
    .sort(
      (a, b) => b.gain - a.gain || Number(b.isSure ?? false) - Number(a.isSure ?? false) || scoreOf(b) - scoreOf(a),
    );
  if (!best?.why) return undefined;
  if (best.isSure) return best;
  const isRival = (other: Mend): boolean =>
    other.why !== best.why &&
    other.gain === best.gain &&
    scoreOf(other) > scoreOf(best) - (other.why ? leastLeadOverNamed : leastLead);
  return best.isPartial || scoreOf(best) < leastScore || rivals.some(isRival) ? undefined : best;
}
