/** The sentences about an expression whose type does not fit. */
import { ordinal, plural } from '../../../../core/text';
import type { Analysis } from '../../analysis/analysis';
import { contrast, printerFor, type Misfit } from '../../messages/contrast';
import { sourceOf } from '../../messages/messages';
import { resolve, type Type } from '../../../../language/types/type';
import { mentions } from '../../../../language/types/unify';
import { operatorOf } from '../repairs/operators';
import { lacksElse, noElse } from '../repairs/structure';
import { arityOf, mayFit, partsOf, shapeOf, signatureOf } from '../shapes';
import { wholeValue, type Site } from '../sites';
import { demandOn } from './demands';

function resultAfter(type: Type, count: number): Type {
  for (; count > 0; count--) type = partsOf(type)[1];
  return type;
}

type Show = (type: Type) => string;

/** `wanted` is the type of function that the call needs. */
function aboutCallee(site: Site, { found, wanted, conflict }: Misfit, name: string, show: Show): string {
  const given = site.parent!.children.length - 1;
  const [own, needed] = [signatureOf(found).parameters, signatureOf(wanted).parameters];
  if (conflict.kind === 'infinite') return `${name} cannot be called like this: its type would have to contain itself.`;
  if (own.length === 0)
    return `${name} has type ${show(found)}, which is not a function, so it cannot be given an argument.`;
  if (own.length < given && shapeOf(signatureOf(found).result) !== 'variable')
    return `${name} takes ${plural(own.length, 'argument')}, but it is given ${given}.`;
  const odd = own.slice(0, given).findIndex((type, index) => !mayFit(type, needed[index]));
  if (odd >= 0)
    return `${name} needs ${show(own[odd])} as its ${ordinal(odd + 1)} argument, but it is given ${show(needed[odd])}.`;
  if (own.length > needed.length && shapeOf(signatureOf(wanted).result) !== 'variable')
    return `${name} takes ${plural(own.length, 'argument')}, but it is given only ${given}.`;
  const results =
    Math.min(own.length, needed.length) >= given ? [found, wanted].map((type) => resultAfter(type, given)) : [];
  if (mayFit(results[0], results[1])) return `${name} has a type that does not fit this call.`;
  return `${name} returns ${show(results[0])}, but ${show(results[1])} is needed here.`;
}

/** For a function that would fit if it were given more arguments. */
function aboutMissingArguments(
  { node, children }: Site,
  { found, wanted }: Misfit,
  analysis: Analysis,
  show: Show,
): string | undefined {
  const missing = arityOf(found) - arityOf(wanted);
  if (missing <= 0 || shapeOf(wanted) === 'variable' || (node.kind !== 'apply' && node.kind !== 'variable'))
    return undefined;
  if (!mayFit(resultAfter(found, missing), wanted)) return undefined;
  const name = sourceOf(children.at(0)?.node ?? node, analysis);
  const [next] = signatureOf(found).parameters;
  const what =
    missing > 1 ? `${missing} arguments` : `an argument${shapeOf(next) === 'variable' ? '' : ` of type ${show(next)}`}`;
  return `${name} is missing ${what}, so this is still a function.`;
}

const aboutAssignment = ({ role, parent }: Site, { found }: Misfit, subject: string): string | undefined =>
  role === 'left' && operatorOf(parent!.node) === ':=' && shapeOf(found) !== 'ref'
    ? `${subject} cannot be changed with \`:=\`, because it is not a \`ref\`.`
    : undefined;

const aboutMissingElse = (site: Site): string | undefined => (lacksElse(site) ? noElse : undefined);

/** Two types of which one is a part of the other say little to a beginner, but the mix-up behind them does. */
function aboutCircularity({ conflict }: Misfit): string | undefined {
  if (conflict.kind !== 'infinite') return undefined;
  const [inner, outer] =
    shapeOf(conflict.found) === 'variable' ? [conflict.found, conflict.expected] : [conflict.expected, conflict.found];
  if (shapeOf(outer) === 'list') return 'A list is mixed up with one of its own elements here.';
  if (shapeOf(outer) === 'tuple') return 'A tuple is mixed up with one of its own parts here.';
  if (shapeOf(outer) !== 'arrow') return undefined;
  return mentions(signatureOf(outer).result!, [resolve(inner)])
    ? 'A function is mixed up with its own result here, as when a call has too few or too many arguments.'
    : 'A function is mixed up with its own argument here.';
}

/** The first line stands alone. If the mistake `isNamed` already, they give only the types. */
export function linesAbout(
  site: Site,
  misfit: Misfit,
  subject: string,
  analysis: Analysis,
  isNamed: boolean,
): string[] {
  const show: Show = (type) => `\`${printerFor(misfit, analysis)(type)}\``;
  const { has, wanted, details, foundMarked, wantedMarked } = contrast(misfit, analysis);
  if (wholeValue(site).role === 'callee') {
    const sentence = aboutCallee(wholeValue(site), misfit, sourceOf(site.node, analysis), show);
    const isCount = arityOf(misfit.found) < wholeValue(site).parent!.children.length - 1;
    const table = [`Its type: \`${foundMarked}\``, `Used as:  \`${wantedMarked}\``];
    if (!isCount) return [sentence, ...(misfit.conflict.kind === 'infinite' ? [...table, details.at(-1)!] : table)];
    return arityOf(misfit.found) > 0 ? [sentence, `Its type is ${show(misfit.found)}.`] : [sentence];
  }
  const sentence = `${subject} ${has}, but ${demandOn(site, misfit, wanted, analysis)}.`;
  const lead =
    !isNamed &&
    (aboutMissingArguments(site, misfit, analysis, show) ??
      aboutAssignment(site, misfit, subject) ??
      aboutMissingElse(site) ??
      aboutCircularity(misfit));
  return [...(lead ? [lead] : []), sentence, ...details];
}
