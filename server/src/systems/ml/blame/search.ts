/** From a failing item to its diagnostics: gather evidence, rank the places, pick the causes, and put them in words. */
import { sameSpan } from '../../../core/span';
import type { Work } from '../../../core/work';
import { definedAt, importAt, weakImport, type Import } from './above';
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

type Above = Study & { readonly joint: Joint };

interface Lead {
  readonly finding: Finding;
  readonly used: Import;
  readonly isSuspect: boolean;
}

export interface Conclusion {
  readonly findings: readonly Finding[];
  /** If an earlier definition is under suspicion. */
  readonly above?: Above;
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

/** The name from above that the search goes on into: one that is itself a suspect, or else a function whose call fails. */
function leadOf({ evidence, candidates }: Study, findings: readonly Finding[]): Lead | undefined {
  const finding = findings.find(({ sites }) => sites.slice(0, 2).some((site) => importAt(evidence, site)));
  const suspect = finding?.sites.map((site) => importAt(evidence, site)).find(Boolean);
  if (suspect) return { finding: finding!, used: suspect, isSuspect: true };
  const [first] = findings;
  const used = [...(first && !first.mend?.isSure ? candidates.keys() : [])]
    .filter((site) => site.role === 'callee' && problemsOf(evidence, site).includes(first.problems[0]))
    .map((site) => importAt(evidence, site))
    .find(Boolean);
  return used && { finding: first, used, isSuspect: false };
}

/** The likeliest place in the earlier definition. If nothing casts doubt on that, only a known mistake there counts. */
function placeAbove({ evidence, candidates, joint }: Above, { isSuspect }: Lead, rankers: Rankers): Site | undefined {
  const isKnown = (site: Site): boolean =>
    evidence.mends.some(
      (mend) =>
        mend.site === site &&
        mend.left === 0 &&
        (mend.why ? mend.kind !== 'arithmetic' && mend.kind !== 'literal' : mend.kind === 'enlist'),
    );
  return [...scoreAll(candidates, rankers.places)]
    .filter(([site]) => joint.isEarlier(site.node) && !isBlock(site.node) && evidence.probes.get(site)!.hole.gain > 0)
    .sort((a, b) => b[1] - a[1])
    .find(([site]) => isSuspect || isKnown(site))?.[0];
}

/**
 * A name from above can lead the search into its definition. The best place there becomes a suspect, and takes the
 * blame if one slip there explains what would otherwise be several errors.
 */
export function* conclude(own: Study, rankers: Rankers): Work<Conclusion> {
  const findings = (yield* findingsIn(own, rankers)).map((finding) => withDefinition(own, finding));
  const lead = leadOf(own, findings);
  const joint = lead && (yield* Joint.of(lead.used, own.evidence.trials));
  const above = joint && { ...(yield* study(joint.trials)), joint };
  const best = above && placeAbove(above, lead, rankers);
  if (best && findings.length > 1 && joint.isInOneFile && above.evidence.probes.get(best)!.hole.left === 0) {
    const [only, ...more] = yield* findingsIn(above, rankers);
    const isSlip = only && joint.isEarlier(only.diagnostic) && (only.mend || only.sites[0]?.node.kind === 'constant');
    if (isSlip && more.length === 0)
      return { findings: [{ ...only, cut: undefined, diagnostic: joint.locateAll(only.diagnostic) }], above };
  }
  const narrowed = findings.length > 0 ? yield* withBaseCase(own.evidence, findings[0]) : undefined;
  if (narrowed) return { findings: findings.with(0, narrowed), above };
  if (!best) return { findings };
  const { diagnostic } = lead.finding;
  const suspects = [...(diagnostic.suspects ?? []).slice(0, 2), ...joint.locate(extentOf(best))];
  return {
    findings: findings.map((one) => (one === lead.finding ? { ...one, diagnostic: { ...diagnostic, suspects } } : one)),
    above,
  };
}
