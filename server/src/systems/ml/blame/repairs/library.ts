/** One of the library's functions in place of its neighbour. */
import { wholePath } from '../../../../language/syntax/walk';
import { replace } from '../edits';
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
  'List.fold_left List.fold_right',
  'Printf.printf Printf.sprintf',
  'List.length String.length Array.length',
  ...['List', 'Array'].map((module) => `${module}.map ${module}.iter`),
  ...['map', 'iter', 'fold_left'].map((name) => `List.${name} Array.${name}`),
  ...['Hashtbl.find', 'List.find', 'List.assoc', 'List.nth'].map((name) => `${name} ${name}_opt`),
].map((names) => names.split(' '));

const reasons = new Map([
  ['raise failwith', '`raise` needs an exception: to fail with a text, use `failwith`.'],
  ['failwith raise', '`failwith` needs a text: to raise an exception, use `raise`.'],
  ['Printf.printf Printf.sprintf', '`Printf.printf` prints its text: to get it as a `string`, use `Printf.sprintf`.'],
]);

function reasonFor(written: string, meant: string): string | undefined {
  if (meant === `${written}_opt`)
    return `\`${written}\` raises an exception if it finds nothing: the one that gives an option is \`${meant}\`.`;
  if (meant === written.replace(/\.map$/, '.iter'))
    return `\`${written}\` collects the results: to do something for each element, use \`${meant}\`.`;
  return reasons.get(`${written} ${meant}`);
}

/** It is proposed for the call, since that is where the error shows. */
export function* wrongFunction(place: Place): Iterable<Repair> {
  const { site, node } = place;
  const callee = node.kind === 'apply' ? site.children[0] : site.role === 'callee' ? undefined : site;
  const written = callee && place.libraryName(callee);
  if (!written || callee.node.kind !== 'variable') return;
  const span = wholePath(callee.node.path);
  for (const meant of neighbours.filter((names) => names.includes(written)).flat()) {
    if (meant === written) continue;
    const title = `Change ${place.quote(span)} to \`${meant}\``;
    yield { kind: 'sibling', title, edits: [replace(span, meant)], why: reasonFor(written, meant) };
  }
}
