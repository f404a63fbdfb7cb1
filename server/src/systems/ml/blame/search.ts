/** From a failing item to its diagnostics: gather evidence, rank the places, pick the causes, and put them in words. */
import { sameSpan } from '../../../core/span';
import type { Work } from '../../../core/work';
import { definedAt, importAt, weakImport } from './above';
import { withBaseCase } from './base-case';
import { findLimitations, type Limitation } from './beyond-ml';
import { chooseCauses } from './causes';
import { gather, type Evidence } from './evidence';
import { Joint } from './joint';
import { candidatesOf, proposalsOf, scoreAll, type Rankers } from './ranking/rankers';
import { extentOf, isBlock, type Site } from './sites';
import { problemsOf } from './survey';
import type { Trials } from './trials';
import { report, type Finding } from './wording/report';

/** What is known before any ranking. */
export interface Study {
  readonly evidence: Evidence;
  readonly candidates: ReadonlyMap<Site, Uint8Array>;
}

export interface Conclusion {
  readonly findings: readonly Finding[];
  /** If an earlier definition is under suspicion. */
  readonly above?: Study & { readonly joint: Joint };
}

export function* study(trials: Trials): Work<Study> {
  const evidence = yield* gather(trials);
  return { evidence, candidates: candidatesOf(evidence) };
}

function withLimitation(finding: Finding, { sentence, advice, related, fixes }: Limitation): Finding {
  const { diagnostic, mend } = finding;
  const details = [...(mend ? [] : [diagnostic.title]), ...diagnostic.details, advice];
  const others = (diagnostic.related ?? []).filter(
    (place) => !related.some((own) => !own.item && sameSpan(own, place)),
  );
  return {
    ...finding,
    mend: undefined,
    isPlain: true,
    diagnostic: { ...diagnostic, title: sentence, details, related: [...related, ...others], fixes },
  };
}

function* findingsIn({ evidence, candidates }: Study, rankers: Rankers): Work<Finding[]> {
  const weak = [...candidates.keys()].flatMap((site) => weakImport(evidence, site) ?? []);
  // `f f x` is more often `f (f x)` than a wish for polymorphism.
  const isMisbracketed = evidence.mends.some(({ kind, left }) => kind === 'nest' && left === 0);
  const limitations = isMisbracketed ? [] : yield* findLimitations(evidence, weak);
  const verdict = yield* chooseCauses(
    evidence,
    scoreAll(candidates, rankers.places),
    scoreAll(proposalsOf(evidence, candidates, evidence.mends), rankers.fixes),
    limitations.flatMap(({ problems }) => problems),
  );
  return (yield* report(evidence, verdict)).flatMap((finding) => {
    const [first] = finding.problems;
    const limitation = limitations.find(({ problems }) => problems.includes(first));
    if (!limitation) return [finding];
    return first === limitation.problems[0] ? [withLimitation(finding, limitation)] : [];
  });
}

/** Links to the definition of the likeliest of the user's names that take part in the error. */
function withDefinition({ evidence, candidates }: Study, finding: Finding): Finding {
  const { diagnostic, problems, sites } = finding;
  if (diagnostic.related?.some(({ item }) => item)) return finding;
  const [blamed] = sites;
  const near = [blamed, blamed?.children[0], blamed?.parent?.children[0], ...sites].filter((site) =>
    candidates.has(site!),
  );
  for (const site of near) {
    const used = problemsOf(evidence, site!).includes(problems[0]) ? importAt(evidence, site!) : undefined;
    if (used)
      return { ...finding, diagnostic: { ...diagnostic, related: [...(diagnostic.related ?? []), definedAt(used)] } };
  }
  return finding;
}

/**
 * A name from above that is itself under suspicion leads the search into its definition. The best place there becomes
 * a suspect, and takes the blame if one slip there explains what would otherwise be several errors.
 */
export function* conclude(own: Study, rankers: Rankers): Work<Conclusion> {
  const findings = (yield* findingsIn(own, rankers)).map((finding) => withDefinition(own, finding));
  const narrowed = findings.length > 0 ? yield* withBaseCase(own.evidence, findings[0]) : undefined;
  if (narrowed) return { findings: findings.with(0, narrowed) };
  const suspected = findings.find(({ sites }) => sites.slice(0, 2).some((site) => importAt(own.evidence, site)));
  const used = suspected?.sites.map((site) => importAt(own.evidence, site)).find(Boolean);
  const joint = used && (yield* Joint.of(used, own.evidence.trials));
  if (!joint) return { findings };

  const above = { ...(yield* study(joint.trials)), joint };
  const [best] = [...scoreAll(above.candidates, rankers.places)]
    .filter(
      ([site]) => joint.isEarlier(site.node) && !isBlock(site.node) && above.evidence.probes.get(site)!.hole.gain > 0,
    )
    .sort((a, b) => b[1] - a[1])
    .map(([site]) => site);
  if (!best) return { findings };
  if (findings.length > 1 && joint.isInOneFile && above.evidence.probes.get(best)!.hole.left === 0) {
    const [only, ...more] = yield* findingsIn(above, rankers);
    const isSlip = only && joint.isEarlier(only.diagnostic) && (only.mend || only.sites[0]?.node.kind === 'constant');
    if (isSlip && more.length === 0)
      return { findings: [{ ...only, cut: undefined, diagnostic: joint.locateAll(only.diagnostic) }], above };
  }
  const { diagnostic } = suspected!;
  const suspects = [...(diagnostic.suspects ?? []).slice(0, 2), ...joint.locate(extentOf(best))];
  return {
    findings: findings.map((one) => (one === suspected ? { ...one, diagnostic: { ...diagnostic, suspects } } : one)),
    above,
  };
}
