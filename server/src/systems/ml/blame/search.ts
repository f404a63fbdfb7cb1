/** From a failing item to its diagnostics: gather evidence, rank the places, pick the causes, and put them in words. */
import { sameSpan } from '../../../core/span';
import type { Work } from '../../../core/work';
import { findLimitations, type Limitation } from './beyond-ml';
import { chooseCauses } from './causes';
import { gather, type Evidence } from './evidence';
import { candidatesOf, scoreAll, type Rankers } from './ranking/rankers';
import type { Site } from './sites';
import type { Trials } from './trials';
import { report, type Finding } from './wording/report';

export interface Search {
  readonly evidence: Evidence;
  readonly candidates: ReadonlyMap<Site, Uint8Array>;
  readonly findings: readonly Finding[];
}

export function withLimitation(finding: Finding, { sentence, advice, related, fixes }: Limitation): Finding {
  const { diagnostic, mend } = finding;
  const lines = diagnostic.message.split('\n').slice(mend ? 1 : 0);
  const message = [sentence, ...lines, advice].join('\n');
  const others = (diagnostic.related ?? []).filter(
    (place) => !related.some((own) => !own.item && sameSpan(own, place)),
  );
  return {
    ...finding,
    mend: undefined,
    diagnostic: { ...diagnostic, message, related: [...related, ...others], fixes },
  };
}

/** The findings, given what has been gathered and a score for each place. */
export function* conclude(evidence: Evidence, scores: ReadonlyMap<Site, number>): Work<Finding[]> {
  const limitations = yield* findLimitations(evidence);
  const verdict = yield* chooseCauses(
    evidence,
    scores,
    limitations.flatMap(({ problems }) => problems),
  );
  return (yield* report(evidence, verdict)).flatMap((finding) => {
    const [first] = finding.problems;
    const limitation = limitations.find(({ problems }) => problems.includes(first));
    if (!limitation) return [finding];
    return first === limitation.problems[0] ? [withLimitation(finding, limitation)] : [];
  });
}

export function* search(trials: Trials, rankers: Rankers): Work<Search> {
  const evidence = yield* gather(trials);
  const candidates = candidatesOf(evidence);
  return { evidence, candidates, findings: yield* conclude(evidence, scoreAll(candidates, rankers.places)) };
}
