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
  unknownForAll,
  unknownName,
  variable,
  type Type,
} from './type';
import { costs, effort } from './effort';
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

/** For the definition of each abbreviation: the same type with no abbreviation at its root. */
const headForms = new WeakMap<Type, Type>();

/**
 * Each definition is written out once, and from those before it. Without this, n uses of a chain of n abbreviations
 * would take n² steps, and `type 'a t2 = 'a t1 t1`, `type 'a t1 = 'a t0 t0`, … would take 2ⁿ.
 */
function headFormOf(definition: Type): Type {
  if (!definition.frozen || !definition.declaration?.manifest) return definition;
  const waiting = headForms.has(definition) ? [] : [{ definition, form: definition }];
  for (let top; (top = waiting.at(-1));) {
    const { declaration, parts } = top.form;
    const inner = declaration?.manifest;
    if (!inner?.frozen) headForms.set(waiting.pop()!.definition, freeze([top.form], unknownForAll)[0]);
    else if (inner.declaration?.manifest && !headForms.has(inner)) waiting.push({ definition: inner, form: inner });
    else top.form = resolve(substitute([headForms.get(inner) ?? inner], declaration!, parts)[0]);
  }
  return headForms.get(definition)!;
}

/** The type with the abbreviations at its root replaced by what they stand for. */
export function expand(type: Type): Type {
  type = resolve(type);
  while (type.declaration?.manifest)
    type = resolve(substitute([headFormOf(type.declaration.manifest)], type.declaration, type.parts)[0]);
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

function markFrozen(types: readonly Type[]): void {
  visit(types, (type) => {
    if (type.frozen) return false;
    effort.steps += costs.keptNode;
    return (type.frozen = true);
  });
}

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
  markFrozen(frozen);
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
  if (image && root.frozen) markFrozen([image]);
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
