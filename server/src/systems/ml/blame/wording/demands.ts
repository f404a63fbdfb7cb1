/** Why a place calls for a type, told from what the expression is to the code around it. */
import { encloses, sameSpan } from '../../../../core/span';
import { ordinal } from '../../../../core/text';
import type { Analysis } from '../../analysis/analysis';
import type { Misfit } from '../../messages/contrast';
import { sourceOf, typeOf, whyExpected } from '../../messages/messages';
import { originOf } from '../../../../language/types/unify';
import { operatorOf } from '../repairs/operators';
import { arityOf } from '../shapes';
import { isTail, wholeValue, type Site } from '../sites';

/** Whether it was another branch that set the type. */
function isSetByBranch(site: Site, { wanted, expected }: Misfit): boolean {
  if (expected?.reason === 'branch') return !expected.isPart;
  const origin = originOf(wanted);
  if (!origin || encloses(origin, site.node)) return false;
  let branch: Site | undefined = wholeValue(site);
  while (branch && !sameSpan(branch.node, origin))
    branch = branch.children.find((child) => isTail(child) && encloses(child.node, origin));
  return branch !== undefined;
}

/** Completes "This has type …, but". */
export function demandOn(site: Site, misfit: Misfit, wanted: string, analysis: Analysis): string {
  const { role, index, binding, parent } = wholeValue(site);
  const { expected } = misfit;
  const sibling = (at: number): string => sourceOf(parent!.children[at].node, analysis);
  if (isSetByBranch(site, misfit)) return `another branch is ${typeOf(wanted)}`;
  if (expected?.reason === 'annotation' && (binding?.annotation || parent?.node.kind === 'annotated'))
    return whyExpected(expected, wanted, analysis);

  switch (role) {
    case 'argument': {
      const isOnly =
        parent!.children.length === 2 && arityOf(analysis.recording.types.get(parent!.children[0].node)) <= 1;
      return `${sibling(0)} needs ${wanted} as its ${isOnly ? '' : `${ordinal(index)} `}argument`;
    }
    case 'left':
    case 'right': {
      const operator = operatorOf(parent!.node)!;
      if (/^(==?|!=|<>|[<>]=?)$/.test(operator))
        return `it is compared with ${sibling(1 - index)}, which is ${typeOf(wanted)}`;
      return `\`${operator}\` needs ${wanted} on its ${role}`;
    }
    case 'head':
      return `each element of the list that \`::\` builds must be ${typeOf(wanted)}`;
    case 'tail':
      return `what follows \`::\` must be ${typeOf(wanted)}`;
    case 'consequent':
      return 'an `if` without `else` must give `unit`';
    case 'subject':
      return `the patterns expect ${wanted}`;
    case 'component':
      if (parent!.role === 'content' && parent!.parent!.node.kind === 'construct')
        return `\`${parent!.parent!.node.path.name}\` needs ${wanted} as its ${ordinal(index + 1)} argument`;
      return `the ${ordinal(index + 1)} part of this tuple must be ${typeOf(wanted)}`;
    case 'element':
      return `each element of this ${parent!.node.kind} must be ${typeOf(wanted)}`;
    case 'bound': {
      const name = sourceOf(binding!.pattern, analysis);
      return binding!.pattern.kind === 'bind'
        ? `${name} is used where ${wanted} is needed`
        : `the pattern ${name} needs ${wanted}`;
    }
    case 'result':
      return `${binding ? sourceOf(binding.pattern, analysis) : 'the function'} must return ${wanted}`;
    case 'case':
      return `the function must return ${wanted}`;
    case 'alternative':
    case 'callee':
    case 'condition':
    case 'container':
    case 'content':
    case 'operand':
    case 'other':
    case 'rest':
    case 'statement':
    case 'stored':
      return expected ? whyExpected(expected, wanted, analysis) : `${wanted} is needed here`;
  }
}
