/** A part of a function's input, where the function's result for that part was meant. */
import type { Binding, Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { mayFit, shapeOf } from '../shapes';
import type { Site } from '../sites';
import { application, changeTo, rewrite, type Place, type Repair } from './repair';

/** The nearest `let rec` around the site. */
function recursiveBinding({ analysis }: Place, site: Site | undefined): Binding | undefined {
  for (; site; site = site.parent) {
    const group = site.parent?.node ?? analysis.item.syntax.phrase;
    if (site.binding && 'recursive' in group && group.recursive) return site.binding;
  }
  return undefined;
}

const partsOfParameter = (parameter: Pattern): readonly Pattern[] => {
  const inner = ungrouped(parameter);
  return inner.kind === 'tuple' ? inner.elements : [inner];
};

/** `a + b` for `eval env a + eval env b`. The other parameters are passed on. */
export function* missingRecursion(place: Place): Iterable<Repair> {
  const { node, site, found, analysis } = place;
  const meaning = node.kind === 'variable' ? analysis.recording.meanings.get(node.path) : undefined;
  if (meaning?.kind !== 'local' || meaning.local.origin !== 'pattern' || shapeOf(found) !== 'declared') return;
  const binding = recursiveBinding(place, site);
  const parameters = binding?.parameters.map(partsOfParameter) ?? [];
  if (binding?.pattern.kind !== 'bind' || parameters.flat().some(({ kind }) => kind !== 'bind')) return;

  const isFunction = ungrouped(binding.body).kind === 'function';
  const typeOf = (pattern: Pattern): Place['found'] => analysis.recording.patterns.get(pattern);
  const input = isFunction
    ? undefined
    : parameters.flat().find((one) => shapeOf(typeOf(one)) === 'declared' && mayFit(typeOf(one), found));
  if (!isFunction && !input) return;
  const args = parameters.map((parts) => {
    const text = parts.map((part) => place.text(part === input ? node : part)).join(', ');
    return parts.length > 1 ? `(${text})` : text;
  });
  const text = [place.text(binding.pattern), ...args, ...(isFunction ? [place.text(node)] : [])].join(' ');
  const why = `${place.quote(node)} is still a part of the input: a recursive call gives the result for it.`;
  yield { kind: 'call', title: changeTo(text, 'Add a recursive call'), edits: [rewrite(site, text, application)], why };
}
