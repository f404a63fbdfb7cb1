/** Errors whose place is beyond doubt. The ranker learnt from one kind of program, so it has no say in these. */
import { encloses } from '../../../core/span';
import { isTypeError, type Clash, type Problem, type Reason } from '../infer/state/problems';
import type { Expr, Pattern } from '../../../language/syntax/tree';
import { ungrouped } from '../../../language/syntax/walk';
import type { Type } from '../../../language/types/type';
import { originOf } from '../../../language/types/unify';
import { localAt, type Evidence } from './evidence';
import { isFormat } from './probes';
import { shapeOf, signatureOf } from './shapes';
import { isTail, type Site } from './sites';
import { keyOf } from './trials';

/** These come from a declaration or an annotation, which is seldom what is wrong. */
const declared = new Set<Reason>(['annotation', 'field', 'record', 'index', 'container', 'bound', 'exception']);

const fixedByCallee = new Set<Reason>(['argument', 'operand', 'constructor-argument', 'condition']);

const isConstant = (node: Expr | Pattern): boolean =>
  node.kind === 'constant' || (node.kind === 'construct' && /^(true|false)$/.test(node.path.name));

/** Data that is written out in full. */
const isLiteral = (site: Site): boolean =>
  isConstant(site.node) ||
  (['tuple', 'list', 'array'].includes(site.node.kind) &&
    site.size > 1 &&
    site.size < 20 &&
    site.children.every(isLiteral));

const isScalar = (type: Type | undefined): boolean =>
  ['int', 'float', 'string', 'char', 'bool'].includes(shapeOf(type));

/** A name whose type is not a matter of how it is used, and that is misused only here. */
function isSettledName({ trials: { base }, uses, probes, mends }: Evidence, site: Site): boolean {
  if (site.node.kind !== 'variable' || !isScalar(base.recording.types.get(site.node))) return false;
  if (mends.some((mend) => mend.site === site.parent && mend.why)) return false;
  const local = localAt(base, site);
  if (!local) return true;
  if (local.origin === 'definition') return uses.get(local)!.every((use) => use === site || !probes.get(use)?.detach);
  return [...base.recording.patterns.keys()].some(
    (pattern) => pattern.kind === 'annotated' && encloses(pattern, local.name),
  );
}

/** A call of a function whose result has the same type wherever it is called. */
function isSettledCall({ trials: { base }, mends }: Evidence, site: Site): boolean {
  const callee = site.node.kind === 'apply' ? site.children[0].node : undefined;
  const meaning = callee?.kind === 'variable' ? base.recording.meanings.get(callee.path) : undefined;
  if (meaning?.kind !== 'value' || !isScalar(signatureOf(meaning.value.type).result)) return false;
  return isScalar(base.recording.types.get(site.node)) && !mends.some((mend) => mend.site === site.parent && mend.why);
}

function followsFormat({ trials: { base } }: Evidence, { role, parent, index }: Site): boolean {
  return role === 'argument' && parent!.children.slice(0, index).some((part) => isFormat(base, part));
}

function isPlain(evidence: Evidence, { expected, found, conflict }: Clash, site: Site): boolean {
  if (declared.has(expected.reason) || followsFormat(evidence, site)) return true;
  if (expected.reason === 'branch' || expected.reason === 'element') {
    const first = evidence.sites.around(expected.source);
    const agreeing = site.parent?.children.filter((one) => isTail(one) && isConstant(one.node)) ?? [];
    if (site.node.kind === 'variable' && agreeing.length > 1) return isScalar(found) && isScalar(expected.type);
    return isLiteral(site) && ((first && isLiteral(first)) || (isScalar(found) && isScalar(expected.type)));
  }
  const isRequired = fixedByCallee.has(expected.reason) && !originOf(conflict.expected) && !originOf(expected.type);
  if (isRequired)
    return (
      isLiteral(site) || (isScalar(expected.type) && (isSettledName(evidence, site) || isSettledCall(evidence, site)))
    );
  // Of two literals that disagree, the later is the odd one.
  const origin = originOf(conflict.expected);
  const earlier = origin && evidence.sites.around(origin);
  return earlier !== undefined && isConstant(earlier.node) && isConstant(site.node);
}

/** Whether the site only looks wrong because the expression around it is. */
function isSymptom({ mends, probes }: Evidence, site: Site): boolean {
  const own = probes.get(site)?.detach?.gain ?? 0;
  return mends.some(
    ({ site: at, gain, kind }) =>
      (at === site.parent || at === site.parent?.parent) &&
      (gain > own || ['absorb', 'nest', 'unnest', 'uncurry', 'curry', 'separator'].includes(kind)),
  );
}

/** The sites that take the blame whatever their score: a literal where a known type is required, and the like. */
export function plainCulprits(evidence: Evidence): Site[] {
  return evidence.problems.flatMap((problem) => {
    if (problem.kind !== 'clash' || problem.isPattern) return [];
    const site = evidence.sites.around(problem.node);
    return site?.node === problem.node && isPlain(evidence, problem, site) && !isSymptom(evidence, site) ? [site] : [];
  });
}

/** Whether the error stays where inference found it. */
export function staysPut({ sites, probes }: Evidence, problem: Problem): boolean {
  if (problem.kind !== 'clash') return isTypeError(problem) && problem.kind !== 'not-a-function';
  if (problem.conflict.kind === 'escape' || problem.conflict.kind === 'polymorphic') return true;
  if (!problem.isPattern) return false;
  // A pattern that disagrees with the other patterns or with an annotation, and not just with some expression.
  const owner = sites.around(problem.node);
  if (owner?.node.kind === 'let' || problem.expected.reason === 'argument') return false;
  const subject = owner?.node.kind === 'match' ? probes.get(owner.children[0]) : undefined;
  return (
    !subject?.hole.removed.includes(keyOf(problem)) ||
    subject.hole.gain <= 0 ||
    isConstant(ungrouped(problem.node as Pattern))
  );
}
