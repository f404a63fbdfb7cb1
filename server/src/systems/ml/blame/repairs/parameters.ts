/** Guesses about a function's header. */
import type { Pattern } from '../../../../language/syntax/tree';
import { insert, replace } from '../edits';
import { arityOf, shapeOf, signatureOf } from '../shapes';
import { mostArguments, pairsOf } from './calls';
import type { Place, Repair } from './repair';

export function* otherParameters(place: Place): Iterable<Repair> {
  const { site, found, wanted } = place;
  const header =
    site.binding ?? (site.role === 'result' && site.parent!.node.kind === 'fun' ? site.parent!.node : undefined);
  if (!header || header.parameters.length > mostArguments) return;
  const parameters: readonly Pattern[] = header.parameters;
  const last = parameters.at(-1) ?? site.binding!.pattern;
  if (arityOf(wanted) > arityOf(found)) {
    const name = shapeOf(signatureOf(wanted).parameters[0]) === 'unit' ? '()' : '_';
    yield { kind: 'add-parameter', title: `Add the parameter \`${name}\``, edits: [insert(last.end, ` ${name}`)] };
  }
  for (const [index, parameter] of parameters.entries()) {
    const before = index > 0 ? parameters[index - 1] : site.binding?.pattern;
    const edits = before && [replace({ start: before.end, end: parameter.end }, '')];
    if (!edits) continue;
    yield { kind: 'drop-parameter', title: `Remove the parameter ${place.quote(parameter)}`, edits };
    const title = `Remove the parameters ${place.quote({ start: parameter.start, end: last.end })}`;
    if (index + 1 < parameters.length)
      yield { kind: 'drop-parameter', title, edits: [replace({ start: before.end, end: last.end }, '')] };
  }
  for (const [a, b] of pairsOf(parameters)) {
    const edits = [replace(a, place.text(b)), replace(b, place.text(a))];
    yield { kind: 'permute', title: `Swap the parameters ${place.quote(a)} and ${place.quote(b)}`, edits };
  }
}
