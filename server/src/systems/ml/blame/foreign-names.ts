/** What people write by a habit from other languages, or from course notes for an older OCaml. */
import type { Unbound } from '../names/environment';

/** What is written, and what it is called here. */
const habits = new Map(
  (
    [
      ['or', '||'],
      ['&', '&&'],
      ['%', 'mod'],
      ['++', '@'],
      ['/= !== =/=', '<>'],
      ['===', '='],
      ['=<', '<='],
      ['=>', '>='],
      ['True', 'true'],
      ['False', 'false'],
      ['Just', 'Some'],
      ['Nothing', 'None'],
      ['print println', 'print_endline'],
      ['len', 'List.length'],
      ['head', 'List.hd'],
      ['tail', 'List.tl'],
      ['reverse', 'List.rev'],
      ['foldl', 'List.fold_left'],
      ['foldr', 'List.fold_right'],
      ['List.head', 'hd'],
      ['List.tail', 'tl'],
      ['List.reverse', 'rev'],
      ['List.fold List.foldl List.reduce', 'fold_left'],
      ['List.foldr', 'fold_right'],
      ['List.len List.size String.len String.size Array.len Array.size', 'length'],
      ['List.contains', 'mem'],
      ['List.zip', 'combine'],
      ['List.unzip', 'split'],
      ['String.substring', 'sub'],
      ['String.lowercase Char.lowercase', 'lowercase_ascii'],
      ['String.uppercase Char.uppercase', 'uppercase_ascii'],
      ['String.capitalize', 'capitalize_ascii'],
      ['String.uncapitalize', 'uncapitalize_ascii'],
      ['Array.create', 'make'],
      ['Array.create_matrix', 'make_matrix'],
    ] as const
  ).flatMap(([written, meant]) => written.split(' ').map((one) => [one, meant] as const)),
);

const typeHabits = new Map([
  ['integer', 'int'],
  ['boolean', 'bool'],
  ['double', 'float'],
  ['real', 'float'],
  ['str', 'string'],
  ['void', 'unit'],
]);

/** What to write in place of the name, which keeps its module. */
export function nameByHabit({ namespace, name: { name }, module }: Unbound): string | undefined {
  if (namespace === 'module') return name === 'Pervasives' ? 'Stdlib' : undefined;
  if (namespace === 'field') return undefined;
  return (namespace === 'type' ? typeHabits : habits).get(module ? `${module}.${name}` : name);
}
