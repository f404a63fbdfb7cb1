/** Writes calls of a program's functions, with random arguments of the types that they take. */
import fc from 'fast-check';
import type { Document } from '../server/src/document/document';
import { parseItem } from '../server/src/language/syntax/parse-item';
import type { ItemSyntax, TypeDefinition, TypeExpr } from '../server/src/language/syntax/tree';
import { ungrouped } from '../server/src/language/syntax/walk';

const callsPerFunction = 3;

type Source = fc.Arbitrary<string>;

const failing = fc.constant('(failwith "no value")');
const integer = fc.oneof(fc.integer({ min: 0, max: 9 }), fc.integer({ min: -20, max: 1200 })).map((n) => `(${n})`);
const joined = (parts: Source[], separator: string): Source => fc.tuple(...parts).map((all) => all.join(separator));

const simple: Record<string, Source> = {
  int: integer,
  float: fc.integer({ min: -100, max: 100 }).map((n) => `(${(n / 100).toFixed(2)})`),
  bool: fc.boolean().map(String),
  unit: fc.constant('()'),
  char: fc.constantFrom("'a'", "'Z'", "'7'", "' '"),
  string: fc.constantFrom('""', '"a"', '", "', '"level"', '"two words"'),
};

function valuesOf(written: TypeExpr, declared: Map<string, TypeDefinition>, depth: number): Source {
  const type = ungrouped(written);
  const inner = (part: TypeExpr): Source => fc.constant(0).chain(() => valuesOf(part, declared, depth - 1));
  const tuple = (parts: readonly TypeExpr[]): Source => joined(parts.map(inner), ', ').map((all) => `(${all})`);
  if (depth < -8) return failing;
  if (type.kind === 'tuple') return tuple(type.elements);
  if (type.kind === 'arrow') {
    const same = type.parameter.kind === 'variable' && type.result.kind === 'variable';
    return (same ? fc.constantFrom('x + 1', 'x / 2', 'x') : inner(type.result)).map((body) => `(fun x -> ${body})`);
  }
  if (type.kind !== 'named') return integer;
  const { name } = type.path;
  const { constructors, fields, manifest } = declared.get(name) ?? {};
  if (constructors) {
    const fewest = Math.min(...constructors.map(({ args }) => args.length));
    const choices = constructors.filter(({ args }) => depth > 0 || args.length === fewest);
    return fc.oneof(
      ...choices.map(({ name, args }) =>
        (args.length > 0 ? tuple(args) : fc.constant('')).map((all) => `(${name.name} ${all})`),
      ),
    );
  }
  if (fields) {
    const assignments = fields.map((field) => inner(field.type).map((value) => `${field.name.name} = ${value}`));
    return joined(assignments, '; ').map((all) => `{ ${all} }`);
  }
  if (manifest) return inner(manifest);
  if (name === 'list' || name === 'array') {
    const elements = fc.array(inner(type.args[0]), { maxLength: depth > 0 ? 5 : 0 }).map((all) => all.join('; '));
    return elements.map((all) => (name === 'list' ? `[${all}]` : `[| ${all} |]`));
  }
  if (name === 'option')
    return fc.oneof(
      fc.constant('None'),
      inner(type.args[0]).map((value) => `(Some ${value})`),
    );
  return name === 'ref' ? inner(type.args[0]).map((value) => `(ref ${value})`) : (simple[name] ?? failing);
}

function parametersOf(detail: string): TypeExpr[] {
  const { phrase } = parseItem(`type t = ${detail.replaceAll("'_", "'")}`, 0, true).syntax;
  const parameters: TypeExpr[] = [];
  let type = phrase.kind === 'types' ? phrase.definitions[0].manifest : undefined;
  for (; type?.kind === 'arrow'; type = type.result) parameters.push(type.parameter);
  return parameters;
}

export function callsOf(document: Document, seed: number): string[] {
  const declared = new Map<string, TypeDefinition>();
  const details = new Map<string, string>();
  const modules: string[] = [];
  for (const slot of document.slots) {
    const { phrase } = slot.item.syntax as ItemSyntax;
    if (phrase.kind === 'module-start') modules.push(`${phrase.name.name}.`);
    else if (phrase.kind === 'module-end') modules.pop();
    else if (phrase.kind === 'types')
      for (const definition of phrase.definitions) declared.set(definition.name.name, definition);
    else if (phrase.kind === 'definition')
      for (const { name, detail } of document.outlineOf(slot)) details.set(`${modules.join('')}( ${name} )`, detail);
  }
  return [...details].flatMap(([name, detail]) => {
    const args = parametersOf(detail).map((parameter) => valuesOf(parameter, declared, 4));
    if (args.length === 0) return [];
    return fc.sample(joined(args, ' '), { seed, numRuns: callsPerFunction }).map((all) => `${name} ${all}`);
  });
}
