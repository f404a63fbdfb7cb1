/** Turns the causes into diagnostics. */
import { error, messageOf, wording, type Diagnostic, type Related } from '../../../../core/diagnostic';
import { encloses, sameSpan, spanOf } from '../../../../core/span';
import type { Work } from '../../../../core/work';
import type { Expr } from '../../../../language/syntax/tree';
import { TypeNames } from '../../../../language/types/print';
import type { Analysis } from '../../analysis/analysis';
import type { Problem } from '../../infer/state/problems';
import { codeFor, originsOf, type Misfit } from '../../messages/contrast';
import { describe, sourceOf } from '../../messages/messages';
import { suspectsOf, type Cause, type Verdict } from '../causes';
import type { Evidence } from '../evidence';
import { likeliestMend } from '../likeliest';
import { conflictAt } from '../probes';
import type { Mend } from '../repairs';
import { lacksElse } from '../repairs/structure';
import { extentOf, isBlock, type Site } from '../sites';
import { cutting, keyOf, placeOf, stageSteps, type Cuts, type Gap } from '../trials';
import { linesAbout } from './misfit';

/** A diagnostic, and what the search knew when it made it. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly problems: readonly Problem[];
  /** The blamed site and the suspects. */
  readonly sites: readonly Site[];
  readonly mend?: Mend;
  /** The place is beyond doubt. */
  readonly isPlain?: boolean;
  /** What to cut loose, to see the types that the message speaks of. */
  readonly cut?: Cuts;
}

const withLead = (diagnostic: Diagnostic, mend: Mend | undefined): Diagnostic =>
  mend ? { ...diagnostic, ...wording(`${mend.why}\n${messageOf(diagnostic)}`) } : diagnostic;

/** Checks the item once more with the site cut loose, to see its own type beside the one that the rest wants. */
function* misfitAt({ trials, policy }: Evidence, { node }: Site): Work<[Misfit, Analysis] | undefined> {
  const gaps = new Map<Expr, Gap>();
  const analysis = yield* trials.analyse({ policy, ...cutting(new Map([[node, 'detach']]), gaps) });
  const gap = gaps.get(node);
  const conflict = analysis && gap && conflictAt(analysis.inference, gap);
  const expected = analysis?.recording.expectations.get(node);
  if (!conflict || !gap.found) return undefined;
  const { found, wanted } = gap;
  return [{ node, found, wanted, conflict, expected, names: new TypeNames([found, wanted]) }, analysis];
}

function* describeCause(evidence: Evidence, { site, witness, problems, mend }: Cause): Work<Diagnostic> {
  const { base } = evidence.trials;
  const seen = witness && (yield* misfitAt(evidence, witness));
  if (!seen) {
    const problem = problems.find((one) => encloses(site.node, placeOf(one))) ?? problems[0];
    const code = sourceOf(placeOf(problem), base);
    const isPattern = problem.kind === 'clash' && problem.isPattern;
    const subject = sameSpan(placeOf(problem), site.node) ? undefined : isPattern ? `The pattern ${code}` : code;
    const clash = describe(problem, base, subject)!;
    if (encloses(site.node, placeOf(problem))) return { ...clash, ...extentOf(site) };
    const lead = `${sourceOf(site.node, base)} and ${code} cannot both be right.`;
    return { ...clash, ...wording(`${lead}\n${messageOf(clash)}`), ...extentOf(site) };
  }
  const [misfit, analysis] = seen;
  const isShort = witness.node.end - witness.node.start <= 24;
  const subject = witness === site && !isShort ? 'This' : sourceOf(extentOf(witness), base);
  const message = linesAbout(witness, misfit, subject, analysis, mend !== undefined).join('\n');
  const within =
    witness.depth > site.depth + 1 ? [{ ...extentOf(witness), message: 'This is the part that does not fit.' }] : [];
  return {
    ...error(codeFor(misfit.conflict), extentOf(site), message),
    related: [...within, ...originsOf(misfit, analysis)],
  };
}

/** Where a compiler would have put the error, unless that is mentioned already. */
function noticedAt(diagnostic: Diagnostic, problems: readonly Problem[]): Related[] {
  const mentioned = [diagnostic, ...(diagnostic.related ?? [])];
  return problems
    .map(placeOf)
    .filter((place) => !encloses(diagnostic, place) && !mentioned.some((other) => sameSpan(other, place)))
    .slice(0, 2)
    .map((place, index) => ({
      ...spanOf(place),
      message: `Inference notices the clash here${index > 0 ? ' too' : ''}.`,
    }));
}

/** A finding for an error that stays where inference found it. */
function inPlace(evidence: Evidence, verdict: Verdict, problem: Problem): Finding {
  const problems = evidence.problems.filter((one) => keyOf(one) === keyOf(problem));
  const diagnostic = describe(problem, evidence.trials.base)!;
  const sites = suspectsOf(evidence, verdict, problems).filter(({ node }) => !sameSpan(node, diagnostic));
  const likeliest = likeliestMend(verdict.mendScores, problems);
  const mend = likeliest && encloses(likeliest.site.outer, diagnostic) ? likeliest : undefined;
  return { diagnostic: withLead(diagnostic, mend), problems, sites, mend };
}

export function* report(evidence: Evidence, verdict: Verdict): Work<Finding[]> {
  const { trials } = evidence;
  const { causes, kept, plain } = verdict;
  trials.allow(stageSteps + trials.cost);
  const findings = kept.map((problem) => inPlace(evidence, verdict, problem));

  for (const cause of causes) {
    const { site, witness, problems, mend } = cause;
    const described = withLead(yield* describeCause(evidence, cause), mend);
    // The site of a pattern's repair is its whole `match`.
    const own = mend?.kind === 'pattern' ? { ...described, ...spanOf(mend.edits[0]) } : described;
    const diagnostic = { ...own, related: [...(own.related ?? []), ...noticedAt(own, problems)] };
    findings.push({
      diagnostic,
      problems,
      sites: [site, ...suspectsOf(evidence, verdict, problems, site)],
      mend,
      isPlain: plain.includes(site),
      cut: new Map(
        [witness, mend?.site].flatMap((one) =>
          one && evidence.probes.get(one)?.detach?.conflict ? [[one.node, 'detach']] : [],
        ),
      ),
    });
  }
  // The other errors that a named mistake causes are not worth a squiggle. A cause tells it best, and those come last.
  const isExplained = (finding: Finding, index: number): boolean =>
    findings.some(
      ({ mend }, other) =>
        mend &&
        (other > index || (other < index && !finding.mend)) &&
        finding.problems.length > 0 &&
        finding.problems.every((problem) => mend.removed.includes(problem)),
    );
  // An `if` that lacks its `else` makes its branch wrong as well.
  const isBranchOfBlamed = ({ sites: [site], mend }: Finding): boolean =>
    !mend && site?.role === 'consequent' && lacksElse(site.parent!) && causes.some((one) => one.site === site.parent);
  return findings
    .filter((finding, index) => !isExplained(finding, index) && !isBranchOfBlamed(finding))
    .map((finding) => tidied(evidence, finding));
}

/** With its suspects, and without the notes that repeat a place or cite a whole block. */
function tidied({ sites }: Evidence, finding: Finding): Finding {
  const { diagnostic } = finding;
  const suspects = finding.sites.map(extentOf).filter((span) => !sameSpan(span, diagnostic));
  const isWholeBlock = (place: Related): boolean => {
    const node = sites.around(place)?.node;
    return node !== undefined && isBlock(node) && encloses(place, node);
  };
  const related = diagnostic.related?.filter(
    (place, index, all) =>
      ![diagnostic, ...all.slice(0, index)].some((other) => sameSpan(other, place)) && !isWholeBlock(place),
  );
  return { ...finding, diagnostic: { ...diagnostic, related, suspects } };
}
