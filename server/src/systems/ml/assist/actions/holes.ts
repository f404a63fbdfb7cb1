import type { Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { arrowsOf } from '../../facts/calls';
import { fitsForHole } from '../../facts/hole-fits';
import { expressionsAround, type Site } from '../site';
import { formsOf, writeLabel } from './forms';
import { freshNames } from './layout';
import type { Rewrite } from './rewrite';
import { splice } from './splice';

const most = { names: 5, forms: 8, calls: 3, parameters: 6 };

const stemsByType: ReadonlyMap<string | undefined, string> = new Map(
  Object.entries({ int: 'n', string: 's', char: 'c', bool: 'b', list: 'xs', array: 'a' }),
);

/** A `fun` with a parameter for each arrow. */
function functionFor(site: Site, wanted: Type): string[] {
  const arrows = arrowsOf(wanted).slice(0, most.parameters);
  const stems = arrows.map(({ parts: [parameter] }) => {
    const { kind, declaration } = expand(parameter);
    return kind === 'arrow' ? 'f' : (stemsByType.get(declaration?.name) ?? 'x');
  });
  const parameters = freshNames(site, stems).map((name, index) => writeLabel(arrows[index].label) ?? name);
  return parameters.length > 0 ? [`fun ${parameters.join(' ')} -> _`] : [];
}

/** Fills the hole with a name that fits, a constructor, a `fun`, or a call whose arguments are new holes. */
export function fillHole(site: Site, selection: Span): Rewrite[] {
  const hole = expressionsAround(site, selection).at(0);
  const wanted = hole?.kind === 'hole' ? site.recording.types.get(hole) : undefined;
  if (!hole || !wanted) return [];
  const fits = fitsForHole(site, hole);
  const names = fits.filter(({ argumentCount }) => argumentCount === 0).slice(0, most.names);
  const calls = fits.filter(({ argumentCount }) => argumentCount > 0).slice(0, most.calls);
  const fillings = [
    ...names.map(({ name }) => name),
    ...formsOf(site, wanted, hole).slice(0, most.forms),
    ...functionFor(site, wanted),
    ...calls.map(({ name, labels }) => [name, ...labels.map((label) => (label ? `~${label}:_` : '_'))].join(' ')),
  ];
  return fillings.map((text) => ({
    title: `Fill the hole with ${quote(text)}`,
    text: splice(site, [{ start: hole.start, end: hole.end, text }]),
    changesTypes: true,
  }));
}
