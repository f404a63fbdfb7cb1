/** A type scheme is a type whose quantified variables are at the generic level. */
import type { Declaration } from './declaration';
import {
  compound,
  fixedName,
  genericLevel,
  groundLevel,
  highestLevel,
  named,
  resolve,
  unknownName,
  variable,
  type Type,
} from './type';
import { copy, nodesOf, visit, visitPartsFirst } from './walk';

const isGeneric = (type: Type): boolean => type.level === genericLevel;

/** Gen: quantifies the variables that no binding at `level` or further out can see. */
export function generalise(type: Type, level: number): void {
  type = resolve(type);
  if (type.level <= level) return;
  if (type.kind === 'variable' && !type.frozen) return void (type.level = genericLevel);
  visitPartsFirst(
    [type],
    (node) => node.level > level && !node.frozen,
    (node) => {
      if (node.kind === 'variable') node.level = genericLevel;
      else if (node.kind !== 'rigid' && node.kind !== 'weak') {
        node.level = highestLevel(node.parts);
        node.name = fixedName;
      }
    },
  );
}

/** Inst: replaces each quantified variable, by the same type in all the schemes. */
const instantiateAll = (schemes: readonly Type[], replace: (quantified: Type) => Type): Type[] =>
  copy(schemes, isGeneric, replace);

export function instantiate(scheme: Type, replace: (quantified: Type) => Type): Type {
  return isGeneric(resolve(scheme)) ? instantiateAll([scheme], replace)[0] : scheme;
}

/** A variable at `level` to take the place of a quantified one. The type of something broken stays unknown. */
export const instanceOf = (quantified: Type, level: number): Type =>
  variable(level, quantified.name === unknownName ? unknownName : undefined);

/** Types from a declaration, with `args` for its parameters. */
export function substitute(
  types: readonly Type[],
  { parameters }: Declaration,
  args: readonly Type[],
): readonly Type[] {
  if (!types.some(isGeneric)) return types;
  // Any other variable stands for a mistake in the declaration. Unification will lower its level.
  return instantiateAll(
    types,
    (quantified) => args[parameters.indexOf(quantified)] ?? instanceOf(quantified, genericLevel - 1),
  );
}

/** What an abbreviation stands for, which may be another abbreviation. */
export const unfold = ({ declaration, parts }: Type): Type =>
  resolve(substitute([declaration!.manifest!], declaration!, parts)[0]);

/** For abbreviations without parameters: the last in the chain `type t2 = t1`, `type t1 = t0`, … */
const chainEnds = new WeakMap<Type, Type>();

/** Path compression, as in union-find, so that n uses of a chain of n abbreviations do not cost n². */
function shortened(type: Type): Type {
  const passed: Type[] = [];
  for (let next = type.declaration!.manifest!; next.frozen && next.parts.length === 0 && next.declaration?.manifest;) {
    passed.push(next);
    type = chainEnds.get(next) ?? next;
    next = type.declaration!.manifest!;
  }
  if (passed.length > 1) for (const link of passed) chainEnds.set(link, type);
  return type;
}

/** The type with the abbreviations at its root replaced by what they stand for. */
export function expand(type: Type): Type {
  type = resolve(type);
  while (type.declaration?.manifest) type = unfold(shortened(type));
  return type;
}

/** The body of a `forall`, with something else for each bound variable. */
export function openForall({ parts }: Type, replace: (bound: Type, index: number) => Type): Type {
  const bound = parts.slice(0, -1);
  const images = bound.map(replace);
  return copy(
    parts.slice(-1),
    () => true,
    (leaf) => images[bound.indexOf(leaf)] ?? leaf,
  )[0];
}

/** The variables above `level` that stand left of an arrow or inside something mutable. */
export function riskyVariables(roots: readonly Type[], level: number): Type[] {
  const riskyParts: Type[] = [];
  visit(roots, ({ kind, parts, declaration, level: own }) => {
    if (own <= level) return false;
    if (kind === 'arrow') riskyParts.push(parts[0]);
    else if (declaration) parts.forEach((part, index) => declaration.risky[index] && riskyParts.push(part));
    return true;
  });
  const found: Type[] = [];
  visit(riskyParts, (type) => {
    if (type.level > level && type.parts.length === 0) found.push(type);
    return type.level > level;
  });
  return found;
}

const isShared = (type: Type): boolean => type.frozen && type.level === groundLevel;

/** A copy without links, for other items to share. `settle` gives what a variable that is not generic becomes. */
export function freeze(types: readonly Type[], settle: (variable: Type) => Type): Type[] {
  if (types.every(isShared)) return types.slice();
  const frozen = copy(
    types,
    (type) => !isShared(type),
    (leaf) => {
      if (leaf.declaration) return named(leaf.declaration);
      return leaf.kind === 'variable' && !isGeneric(leaf) ? settle(leaf) : leaf;
    },
  );
  visit(frozen, (type) => !type.frozen && (type.frozen = true));
  return frozen;
}

/** Another type for a named one, given its arguments; none to keep it. */
export type Replacement = (declaration: Declaration, args: readonly Type[]) => Type | undefined;

/** The type with some of its named types replaced. What does not change stays shared. */
export function replaceNamed(root: Type, replace: Replacement): Type {
  const images = new Map<Type, Type>();
  for (const node of nodesOf([root])) {
    const parts = images.size === 0 ? node.parts : node.parts.map((part) => images.get(resolve(part)) ?? part);
    const replaced = node.declaration && replace(node.declaration, parts);
    if (replaced) images.set(node, replaced);
    else if (parts.some((part, index) => part !== node.parts[index]))
      images.set(node, compound(node.kind, parts, node.declaration, node.label));
  }
  const image = images.get(resolve(root));
  if (image && root.frozen) visit(image, (type) => !type.frozen && (type.frozen = true));
  return image ?? root;
}

/** The first declaration in the types that passes the test. */
export function findDeclaration(
  roots: Type | readonly Type[],
  test: (declaration: Declaration) => boolean,
): Declaration | undefined {
  let found: Declaration | undefined;
  visit(roots, ({ declaration }) => !(found ??= declaration && test(declaration) ? declaration : undefined));
  return found;
}
