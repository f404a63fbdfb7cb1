/** One of the library's functions, or of a format's directives, in place of its neighbour. */
import { wholePath } from '../../../../language/syntax/walk';
import { replace } from '../edits';
import { isFormat } from '../probes';
import { shapeOf, type Shape } from '../shapes';
import type { Place, Repair } from './repair';

/** Functions that are taken for each other. */
const neighbours = [
  'print_string print_int print_float print_char',
  'string_of_int string_of_float string_of_bool',
  'float_of_int int_of_float',
  'string_of_int int_of_string',
  'abs abs_float',
  'fst snd',
  'raise failwith',
  'List.hd List.tl',
  'Array.init Array.make',
  'List.fold_left List.fold_right',
  'Printf.printf Printf.sprintf',
  'List.length String.length Array.length',
  ...['List', 'Array'].map((module) => `${module}.map ${module}.iter`),
  ...['map', 'iter', 'fold_left'].map((name) => `List.${name} Array.${name}`),
  ...['uppercase_ascii', 'lowercase_ascii'].map((name) => `String.${name} Char.${name}`),
].map((names) => names.split(' '));

const reasons = new Map([
  ['Array.init Array.make', '`Array.init` needs a function: to fill an array with one value, use `Array.make`.'],
  ['raise failwith', '`raise` needs an exception: to fail with a text, use `failwith`.'],
  ['failwith raise', '`failwith` needs a text: to raise an exception, use `raise`.'],
  ['Printf.printf Printf.sprintf', '`Printf.printf` prints its text: to get it as a `string`, use `Printf.sprintf`.'],
]);

function reasonFor(written: string, meant: string): string | undefined {
  if (meant === `${written}_opt` && /\.(find|assoc|nth)$/.test(written))
    return `\`${written}\` raises an exception if it finds nothing: the one that gives an option is \`${meant}\`.`;
  if (meant === written.replace(/\.map$/, '.iter'))
    return `\`${written}\` collects the results: to do something for each element, use \`${meant}\`.`;
  return reasons.get(`${written} ${meant}`);
}

/** It is proposed for the call, since that is where the error shows. */
export function* wrongFunction(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const callee = node.kind === 'apply' ? site.children[0] : site.role === 'callee' ? undefined : site;
  const name = callee && place.libraryName(callee);
  if (!name || callee.node.kind !== 'variable') return;
  const span = wholePath(callee.node.path);
  // Those of `Map.Make (…)` go by the name of the user's module.
  const written = callee.node.path.module ? place.text(span) : name;
  const twin = written.endsWith('_opt') ? written.slice(0, -'_opt'.length) : `${written}_opt`;
  for (const meant of [...neighbours.filter((names) => names.includes(written)).flat(), twin]) {
    // A fold over `[]` does nothing.
    const list = site.children.at({ 'List.fold_right': 2, 'List.fold_left': 3 }[meant] ?? Infinity);
    if (meant === written || (list && place.text(list.node) === '[]')) continue;
    const title = `Change ${place.quote(span)} to \`${meant}\``;
    yield { kind: 'sibling', title, edits: [replace(span, meant)], why: reasonFor(written, meant) };
  }
}

const directives: Partial<Record<Shape, string>> = { int: 'd', float: 'f', string: 's', char: 'c', bool: 'b' };

/** `%d` for a `float`. It is proposed for the argument, since that is where the error shows. */
export function* wrongDirective(place: Place): Iterable<Repair> {
  const { site, found } = place;
  const parts = site.role === 'argument' ? site.parent!.children : [];
  const format = parts.find((one) => one.node.kind === 'constant' && isFormat(place.analysis, one));
  const letter = directives[shapeOf(found)];
  if (!format || !letter || format.index >= site.index) return;
  const all = [...place.text(format.node).matchAll(/%[-+0# ]*[\d.]*[^]/g)].filter(([text]) => !/[%!,@]$/.test(text));
  const own = all.at(site.index - format.index - 1);
  if (!own || !all.every(([text]) => /[difscb]$/.test(text))) return;
  const start = format.node.start + own.index;
  const text = own[0].slice(0, -1) + letter;
  const edits = [replace({ start, end: start + own[0].length }, text)];
  yield { kind: 'literal', title: `Change \`${own[0]}\` to \`${text}\` in the format`, edits };
}
