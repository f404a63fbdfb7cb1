/** From the types that users write to the graphs that inference works on. */
import { plural } from '../../../../core/text';
import type { Name, Path, TypeExpr } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Declaration } from '../../../../language/types/declaration';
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
import { leavesOf } from '../../../../language/types/walk';
import { itemLevel, type Checker } from '../state/checker';

export interface TypeVariables {
  readonly bound: ReadonlyMap<string, { readonly type: Type; readonly first: Name }>;
  /** In a declaration, a variable that is not a parameter is an error. */
  readonly closed: boolean;
}

const inAnnotation: TypeVariables = { bound: new Map(), closed: false };

function written(type: Type): Type {
  type.name = fixedName;
  return type;
}

export function convertType(checker: Checker, node: TypeExpr, variables = inAnnotation): Type {
  const spine: Extract<TypeExpr, { kind: 'arrow' }>[] = [];
  for (; node.kind === 'arrow'; node = node.result) spine.push(node);
  const parameters = spine.map(({ parameter }) => convertType(checker, parameter, variables));

  let type = convertSimple(checker, node, variables);
  checker.observer?.annotation?.(node, type);
  for (let index = spine.length - 1; index >= 0; index--) {
    type = written(arrow(parameters[index], type));
    checker.observer?.annotation?.(spine[index], type);
  }
  return type;
}

/** For the places that may have `'a. …`: a parameter, and a name that `let` defines. */
export function convertScheme(checker: Checker, node: TypeExpr): Type {
  if (node.kind !== 'forall') return convertType(checker, node);
  const bound = new Map(node.variables.map((first) => [first.name, { type: rigid(groundLevel, first.name), first }]));
  for (const name of node.variables) checker.observer?.meaning?.(name, { kind: 'type-variable', first: name });
  const body = convertType(checker, node.body, { bound, closed: false });
  const used = leavesOf(body, (leaf) => leaf === bound.get(leaf.name ?? '')?.type);
  const type = used.length > 0 ? forall(used, body) : body;
  checker.observer?.annotation?.(node, type);
  return type;
}

export const isScheme = (node: TypeExpr | undefined): node is TypeExpr =>
  node !== undefined && ungrouped(node).kind === 'forall';

function convertSimple(checker: Checker, node: Exclude<TypeExpr, { kind: 'arrow' }>, variables: TypeVariables): Type {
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
    case 'intersection':
      checker.error('syntax', node, 'Types with `&` need `#system intersection`.');
      return checker.unknown();
    case 'forall':
      checker.error('syntax', node, 'Only a parameter or a name that `let` defines can be given a polymorphic type.');
      return checker.unknown();
    default:
      throw new Error('The parser gives no such form.');
  }
}

function convertVariable(checker: Checker, node: Name, { bound, closed }: TypeVariables): Type {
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
  if (!known) checker.typeVariables.set(node.name, (known = { type: variable(itemLevel, node.name), first: node }));
  checker.observer?.meaning?.(node, { kind: 'type-variable', first: known.first });
  return known.type;
}

function findDeclaration({ environment, scope }: Checker, path: Path): Declaration | undefined {
  const own = path.module ? undefined : environment.ownTypes.get(path.name);
  if (own) return own;
  const found = environment.lookup('type', path);
  if (found?.kind !== 'type') return undefined;
  // References find the users of a declaration by this key.
  if (found.declaration.module === undefined) scope.dependOn?.(found.declaration.key);
  return found.declaration;
}

function convertNamed(checker: Checker, node: Extract<TypeExpr, { kind: 'named' }>, variables: TypeVariables): Type {
  const args = node.args.map((arg) => convertType(checker, arg, variables));
  const declaration = findDeclaration(checker, node.path);
  if (!declaration) {
    checker.environment.reportUnbound('type', node.path);
    return checker.unknown();
  }
  checker.observer?.meaning?.(node.path, { kind: 'type', declaration });
  const { name, parameters } = declaration;
  if (args.length === parameters.length) return written(named(declaration, args));
  if (parameters.length > 1 && args.length === 1 && node.args[0].kind === 'wildcard')
    return checker.freshInstanceOf(declaration);

  const example = parameters.length === 1 ? `\nIt goes before the name, as in \`int ${name}\`.` : '';
  const message = `The type \`${name}\` takes ${plural(parameters.length, 'argument')}, but has ${args.length} here.`;
  if (!declaration.broken) checker.error('arity', node, message + example);
  return named(
    declaration,
    parameters.map(() => checker.unknown()),
  );
}
