/** From the types that users write to the graphs that inference works on. */
import { keyOf } from '../../../../core/facts';
import { plural } from '../../../../core/text';
import type { Label, Name, TypeExpr } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Declaration } from '../../../../language/types/declaration';
import { option } from '../../../../language/types/predefined';
import {
  arrow,
  fixedName,
  forall,
  groundLevel,
  named,
  rigid,
  tuple,
  variable,
  type Type,
} from '../../../../language/types/type';
import { unused } from '../../../../language/types/variance';
import { leavesOf } from '../../../../language/types/walk';
import { memberOf, type Exports } from '../../names/exports';
import type { Checker } from '../state/checker';

export interface BoundVariables {
  readonly bound: ReadonlyMap<string, { readonly type: Type; readonly first: Name }>;
  /** In a declaration, a variable that is not a parameter is an error. */
  readonly closed: boolean;
}

const inAnnotation: BoundVariables = { bound: new Map(), closed: false };

function written(type: Type): Type {
  type.name = fixedName;
  return type;
}

/** As an arrow holds it. */
export const labelText = (label: Label | undefined): string | undefined =>
  label && (label.optional ? `?${label.name}` : label.name);

export function convertType(checker: Checker, node: TypeExpr, variables = inAnnotation): Type {
  const spine: Extract<TypeExpr, { kind: 'arrow' }>[] = [];
  for (; node.kind === 'arrow'; node = node.result) spine.push(node);
  const parameters = spine.map(({ parameter, label }) =>
    label?.optional
      ? written(named(option, [convertType(checker, parameter, variables)]))
      : convertScheme(checker, parameter, variables),
  );

  let type = convertSimple(checker, node, variables);
  checker.observer?.annotation?.(node, type);
  for (let index = spine.length - 1; index >= 0; index--) {
    type = written(arrow(parameters[index], type, labelText(spine[index].label)));
    checker.observer?.annotation?.(spine[index], type);
  }
  return type;
}

/** For the places that may have `'a. …`: a parameter, a field, and a name that `let` or `val` defines. */
export function convertScheme(checker: Checker, outer: TypeExpr, variables = inAnnotation): Type {
  const node = ungrouped(outer);
  if (node.kind !== 'forall') return convertType(checker, outer, variables);
  const rigids = node.variables.map(({ name }) => rigid(groundLevel, name));
  const bound = new Map(variables.bound);
  if (node.isAbstract) enterAbstractTypes(checker, node.variables, rigids);
  else {
    node.variables.forEach((first, index) => bound.set(first.name, { type: rigids[index], first }));
    for (const first of node.variables) checker.resolved(first, { kind: 'type-variable', first });
  }
  const body = convertType(checker, node.body, { ...variables, bound });
  if (node.isAbstract) checker.environment.close();
  const used = leavesOf(body, (leaf) => rigids.includes(leaf));
  const type = used.length > 0 ? forall(used, body) : body;
  checker.observer?.annotation?.(node, type);
  return type;
}

export const isScheme = (node: TypeExpr | undefined): node is TypeExpr =>
  node !== undefined && ungrouped(node).kind === 'forall';

/** `(type a)` and `type a.` make a type's name stand for a rigid variable, until the environment's next `close`. */
export function enterAbstractTypes(checker: Checker, names: readonly Name[], rigids: readonly Type[]): void {
  const exports: Exports = new Map();
  names.forEach((name, index) => {
    const declaration = { ...newDeclaration(checker, name, []), manifest: rigids[index], isRemoved: true };
    checker.resolved(name, { kind: 'type', declaration });
    exports.set(keyOf('type', name.name), { kind: 'type', declaration });
  });
  checker.environment.enter(exports);
}

/** An abstract type of the current structure. */
export function newDeclaration(checker: Checker, name: Name, parameters: readonly Type[]): Declaration {
  return {
    name: name.name,
    home: checker.environment.surroundings.nest.path,
    symbol: checker.symbolFor(name, 'type'),
    parameters,
    variances: parameters.map(() => unused),
    risky: parameters.map(() => false),
    manifest: undefined,
    constructors: undefined,
    fields: undefined,
    broken: checker.options.broken ?? false,
  };
}

function convertSimple(checker: Checker, node: Exclude<TypeExpr, { kind: 'arrow' }>, variables: BoundVariables): Type {
  switch (node.kind) {
    case 'variable':
      return convertVariable(checker, node, variables);
    case 'wildcard':
      if (!variables.closed) return checker.fresh();
      checker.error('unbound', node, 'A declaration cannot leave a type open with `_`.');
      return checker.unknown();
    case 'group':
      return convertType(checker, node.inner, variables);
    case 'tuple':
      return written(tuple(node.elements.map((element) => convertType(checker, element, variables))));
    case 'named':
      return convertNamed(checker, node, variables);
    case 'alias':
      return convertAlias(checker, node, variables);
    case 'broken':
      for (const part of node.parts) convertType(checker, part, { ...variables, closed: false });
      return checker.unknown();
    case 'intersection':
      checker.error('syntax', node, 'Types with `&` need `#system intersection`.');
      return checker.unknown();
    case 'forall':
      checker.error('syntax', node, 'Only a parameter or a name that `let` defines can be given a polymorphic type.');
      return checker.unknown();
  }
}

/** `inner as 'a` */
function convertAlias(checker: Checker, node: Extract<TypeExpr, { kind: 'alias' }>, variables: BoundVariables): Type {
  const type = convertType(checker, node.inner, variables);
  if (variables.closed) checker.error('unsupported', node, "Aliases in a type's declaration are not part of Weft.");
  else if (checker.unify(convertVariable(checker, node.variable, variables), type, node))
    checker.error('mismatch', node, `\`'${node.variable.name}\` cannot stand for this type as well.`);
  return type;
}

function convertVariable(checker: Checker, node: Name, { bound, closed }: BoundVariables): Type {
  let known = bound.get(node.name) ?? (closed ? undefined : checker.typeVariables.get(node.name));
  if (node.name.startsWith('_')) {
    checker.error('unbound', node, 'A type variable that starts with `_` is weak, and cannot be written in a program.');
    return checker.unknown();
  }
  if (!known && closed) {
    const advice = `Add it before the type's name, as in \`type '${node.name} t = …\`.`;
    checker.error(
      'unbound',
      node,
      `The type variable \`'${node.name}\` is not a parameter of this declaration.\n${advice}`,
    );
    return checker.unknown();
  }
  if (!known)
    checker.typeVariables.set(node.name, (known = { type: variable(checker.phraseLevel, node.name), first: node }));
  checker.resolved(node, { kind: 'type-variable', first: known.first });
  return known.type;
}

function convertNamed(checker: Checker, node: Extract<TypeExpr, { kind: 'named' }>, variables: BoundVariables): Type {
  const args = node.args.map((arg) => convertType(checker, arg, variables));
  const entry = checker.environment.lookup(keyOf('type', node.path.name), node.path);
  const member = entry && memberOf(entry);
  if (member?.kind !== 'type') {
    checker.environment.reportUnbound('type', node.path);
    return checker.unknown();
  }
  const { declaration } = member;
  checker.resolved(node.path, { kind: 'type', declaration });
  const { name, parameters, manifest } = declaration;
  if (args.length === parameters.length)
    return manifest?.kind === 'rigid' ? manifest : written(named(declaration, args));
  if (parameters.length > 1 && args.length === 1 && node.args[0].kind === 'wildcard')
    return checker.freshInstanceOf(declaration);

  const example = parameters.length === 1 ? `\nIt goes before the name, as in \`int ${name}\`.` : '';
  const message = `The type \`${name}\` takes ${plural(parameters.length, 'argument')}, but has ${args.length} here.`;
  if (!declaration.broken) checker.error('arity', node, message + example);
  // A name for a rigid variable must not be kept: the variable is set free later, and could become that name.
  if (manifest?.kind === 'rigid') return manifest;
  return named(
    declaration,
    parameters.map(() => checker.unknown()),
  );
}
