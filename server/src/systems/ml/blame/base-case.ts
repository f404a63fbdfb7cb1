/** A wrong base case can leave a function with a type, but a narrower one than was meant. Only its uses then fail. */
import { replacement } from '../../../core/diagnostic';
import { spanOf } from '../../../core/span';
import type { Work } from '../../../core/work';
import type { Expr } from '../../../language/syntax/tree';
import { sourceOf } from '../messages/messages';
import { importAt, inItem, type Import } from './above';
import type { Evidence } from './evidence';
import { Joint } from './joint';
import { shapeOf, signatureOf } from './shapes';
import { isTail, Sites, wholeValue, type Site } from './sites';
import { problemsOf } from './survey';
import { cutting, stageSteps, typeErrorsOf } from './trials';
import type { Finding } from './wording/report';

const mostTried = 4;

/** `[]`, `None`, `0` and the like. */
const isEmptyValue = (node: Expr): boolean =>
  node.kind === 'constant' ||
  (node.kind === 'list' && node.elements.length === 0) ||
  (node.kind === 'construct' && !node.argument);

const isResult = (site: Site): boolean =>
  (isTail(site) || site.role === 'case') && ['result', 'case'].includes(wholeValue(site).role);

/** The base case without which the function would be polymorphic in its result, and this use of it right. */
function* narrowingCase(evidence: Evidence, used: Import, errors: number): Work<[Site, Joint] | undefined> {
  const hasBaseCase = new Sites(used.definition.item.syntax.phrase).all.some(
    (site) => isEmptyValue(site.node) && isResult(site),
  );
  const joint = hasBaseCase ? yield* Joint.of(used, evidence.trials) : undefined;
  if (!joint) return undefined;
  const { trials } = joint;
  trials.allow(stageSteps);
  const results = new Sites(trials.item.syntax.phrase).all.filter(
    (site) => joint.isEarlier(site.node) && isResult(site),
  );
  for (const site of results.filter(({ node }) => isEmptyValue(node)).slice(0, mostTried)) {
    const after = yield* trials.analyse(cutting(new Map([[site.node, 'hole']])));
    const defined = [...(after?.recording.locals ?? [])].find(([name]) => name.start === used.binding.pattern.start);
    const isGeneral = defined && shapeOf(signatureOf(defined[1].local.type).result) === 'variable';
    if (isGeneral && typeErrorsOf(after!.inference).length <= evidence.problems.length - errors) return [site, joint];
  }
  return undefined;
}

/** The finding with a note on such a base case, if there is one. */
export function* withBaseCase(evidence: Evidence, finding: Finding): Work<Finding | undefined> {
  const { diagnostic, problems, mend } = finding;
  const callees = [...evidence.probes.keys()].filter(
    (site) => site.role === 'callee' && problemsOf(evidence, site).includes(problems[0]),
  );
  for (const used of mend?.isSure ? [] : callees.flatMap((site) => importAt(evidence, site) ?? []).slice(0, 2)) {
    const found = yield* narrowingCase(evidence, used, problems.length);
    if (!found) continue;
    const [{ node }, { trials, earlier }] = found;
    const value = sourceOf(node, trials.base);
    const raising = replacement(`Raise an exception in place of ${value}`, node, `invalid_arg "${used.name}"`);
    const nothing = replacement(`Change ${value} to \`()\` in \`${used.name}\``, node, '()');
    const isUnit = problems.some((one) => one.kind === 'clash' && shapeOf(one.expected.type) === 'unit');
    return {
      ...finding,
      diagnostic: {
        ...diagnostic,
        details: [
          ...diagnostic.details,
          `\`${used.name}\` has so narrow a type only because one of its cases returns ${value}. Without that, this would fit.`,
        ],
        related: [
          { ...spanOf(node), item: earlier, message: `Every result of \`${used.name}\` must have the type of this.` },
          ...(diagnostic.related ?? []),
        ],
        suspects: [{ ...spanOf(node), item: earlier }, ...(diagnostic.suspects ?? [])].slice(0, 3),
        // An empty container as the result of taking something out of one is never what was meant.
        fixes: node.kind === 'constant' ? diagnostic.fixes : [inItem(isUnit ? nothing : raising, earlier)],
      },
    };
  }
  return undefined;
}
