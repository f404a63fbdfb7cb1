import { symbolKey } from '../../core/symbol';
import { Budget } from '../../core/work';
import type { Declaration } from './declaration';
import { costs, effort } from './effort';
import { expand } from './scheme';
import { genericLevel, resolve, tuple, unknownName, type Type } from './type';

export interface Comparison {
  /** May look through abbreviations. By default they count, since they show in what is printed. */
  readonly view?: (type: Type) => Type;
  /** What a declaration in the first type must be in the second. */
  readonly counterpart?: (declaration: Declaration) => Declaration;
  /** The type of something broken counts as equal to any other. */
  readonly isLenient?: boolean;
}

/** Abbreviations can double a type at each step, so writing them out needs a limit. */
const mostSteps = 10_000_000;

/** Whether two schemes are the same but for the names of their quantified variables. */
export function sameScheme(
  first: Type,
  second: Type,
  { view = resolve, counterpart, isLenient }: Comparison = {},
): boolean {
  const budget = new Budget(mostSteps, 'steps to compare two types');
  const partner = new Map<Type, Type>();
  const taken = new Set<Type>();
  const compared = new Map<Type, Set<Type>>();
  const pending = [first, second];
  while (pending.length > 0) {
    const { steps } = effort;
    let [b, a] = [resolve(pending.pop()!), resolve(pending.pop()!)];
    if (a.parts.length === 0 && a.declaration && a.declaration === b.declaration && !counterpart) continue;
    const isAbbreviated = view !== resolve && (a.declaration?.manifest ?? b.declaration?.manifest) !== undefined;
    [a, b] = [view(a), view(b)];
    effort.steps += isAbbreviated ? costs.unfolding : costs.newNode;
    budget.charge(effort.steps - steps);
    if (isLenient && (a.name === unknownName || b.name === unknownName)) continue;
    if (a.kind !== b.kind || a.label !== b.label || a.parts.length !== b.parts.length) return false;
    if (a.declaration && (counterpart?.(a.declaration) ?? a.declaration) !== b.declaration) return false;
    if (a.kind === 'weak') {
      if (a.name !== b.name) return false;
    } else if (a.kind === 'rigid' || a.kind === 'variable') {
      const isQuantified = (type: Type): boolean =>
        type.level === genericLevel || (type.kind === 'rigid' && type.level === 0);
      if (!isQuantified(a) || !isQuantified(b)) {
        if (a !== b) return false;
      } else if (partner.get(a) !== b) {
        if (partner.has(a) || taken.has(b) || (a.name === unknownName) !== (b.name === unknownName)) return false;
        partner.set(a, b);
        taken.add(b);
      }
    } else if (a.parts.length > 0 && !compared.get(a)?.has(b) && !(a === b && a.level === 0)) {
      compared.set(a, (compared.get(a) ?? new Set<Type>()).add(b));
      a.parts.forEach((part, index) => pending.push(part, b.parts[index]));
    }
  }
  return true;
}

export const sameMeaning = (first: Type, second: Type): boolean => sameScheme(first, second, { view: expand });

/** The same, unless one of them is partly unknown. */
export const mayBeSame = (first: Type, second: Type): boolean =>
  sameScheme(first, second, { view: expand, isLenient: true });

/** The types that a declaration is made of, as one. */
function contentsOf({ parameters, manifest, representation, constructors, fields }: Declaration): Type {
  const ofFields = (own: Declaration['fields']): Type[] => [...(own?.values() ?? [])].map(({ type }) => type);
  const ofVariants = [...(constructors?.values() ?? [])].map(({ args, inline }) =>
    tuple(inline ? ofFields(inline.fields) : args),
  );
  const parts = [
    parameters,
    manifest ? [manifest] : [],
    representation ? [representation] : [],
    ofVariants,
    ofFields(fields),
  ];
  return tuple(parts.map(tuple));
}

/** All of a declaration but its types. */
function headOf({
  name,
  symbol,
  parameters,
  variances,
  keyword,
  broken,
  isPrivate,
  isUnboxed,
  isRemoved,
  constructors,
  fields,
}: Declaration): string {
  const members = [
    ...[...(constructors?.values() ?? [])].map((own) => [symbolKey(own.symbol), own.inline && headOf(own.inline)]),
    ...[...(fields?.values() ?? [])].map((own) => [symbolKey(own.symbol), own.mutable]),
  ];
  const names = parameters.map((parameter) => parameter.name);
  return JSON.stringify([
    name,
    symbolKey(symbol),
    names,
    variances,
    keyword,
    broken,
    isPrivate,
    isUnboxed,
    isRemoved,
    !constructors,
    members,
  ]);
}

/** Whether two groups of declarations, which may mention each other, say the same. */
export function sameDeclarations(first: readonly Declaration[], second: readonly Declaration[]): boolean {
  const counterparts = new Map(first.map((declaration, index) => [declaration, second[index]]));
  const counterpart = (declaration: Declaration): Declaration => counterparts.get(declaration) ?? declaration;
  return (
    first.length === second.length &&
    [...counterparts].every(
      ([a, b]) =>
        a.home === b.home && headOf(a) === headOf(b) && sameScheme(contentsOf(a), contentsOf(b), { counterpart }),
    )
  );
}
