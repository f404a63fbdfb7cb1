import type { Fuel } from './fuel';
import { mapKind, type Kind, type KindUnknown } from './kind';
import { bind, binds, connect, faulty, partsOf, variable } from './type';
import type { Binder, Type, Unknown, Variable } from './type';

export interface Replacements {
  readonly variables?: ReadonlyMap<Variable, Type>;
  readonly unknown?: (unknown: Unknown) => Type;
  readonly kind?: (unknown: KindUnknown) => Kind;
}

/**
 * A copy with the replacements made, solved unknowns written out, and any redex that results reduced. Every binder
 * gets a new variable, so nothing is captured.
 */
export function substitute(type: Type, replacements: Replacements, fuel: Fuel): Type {
  const variables = new Map(replacements.variables);
  const copy = (part: Type): Type => fuel.descend(() => rebuild(resolve(part, fuel)));

  function rebuild(part: Type): Type {
    switch (part.tag) {
      case 'variable':
        return variables.get(part) ?? part;
      case 'unknown': {
        const given = part.given.map(copy);
        const same = given.every((argument, index) => argument === part.given[index]) ? part : { ...part, given };
        return replacements.unknown?.(same) ?? same;
      }
      case 'binder': {
        const outer = variables.get(part.variable) ?? part.variable;
        const renamed = variable(part.variable.name, mapKind(part.variable.kind, fuel, replacements.kind));
        variables.set(part.variable, renamed);
        const body = copy(part.body);
        variables.set(part.variable, outer);
        return bind(part.quantifier, renamed, body);
      }
      case 'application':
        return applyOperator(copy(part.operator), copy(part.argument), fuel);
      case 'connective':
        return connect(copy(part.left), part.connective, copy(part.right));
      case 'record':
      case 'variant':
        return { tag: part.tag, fields: new Map([...part.fields].map(([label, field]) => [label, copy(field)])) };
      default:
        return part;
    }
  }
  return copy(type);
}

/** `[X ↦ argument] body`. */
export const open = ({ variable, body }: Binder, argument: Type, fuel: Fuel): Type =>
  substitute(body, { variables: new Map([[variable, argument]]) }, fuel);

/** `(λX. S) T ≡ [X ↦ T] S`. This ends because only well-kinded types are ever applied. */
export function applyOperator(operator: Type, argument: Type, fuel: Fuel): Type {
  if (operator.tag === 'faulty') return faulty;
  return binds(operator, 'operator') ? open(operator, argument, fuel) : { tag: 'application', operator, argument };
}

/** The type with its outermost form showing: not a solved unknown. */
export function resolve(type: Type, fuel: Fuel): Type {
  while (type.tag === 'unknown' && type.cell.solution) {
    const { cell, given } = type;
    fuel.spend(1);
    type = cell.solution!;
    if (given === cell.parameters) continue;
    const variables = new Map(cell.parameters.map((parameter, index) => [parameter, given[index]]));
    type = substitute(type, { variables }, fuel);
  }
  return type;
}

/** Visits the type and all its parts, from left to right. */
export function forEachPart(type: Type, fuel: Fuel, visit: (part: Type) => void): void {
  fuel.descend(() => {
    const known = resolve(type, fuel);
    visit(known);
    for (const part of partsOf(known)) forEachPart(part, fuel, visit);
  });
}

/** The variables and constants that the type mentions and does not bind. */
export function freeNames(type: Type, fuel: Fuel): Set<Extract<Type, { name: string }>> {
  const free = new Set<Extract<Type, { name: string }>>();
  const bound: Variable[] = [];
  forEachPart(type, fuel, (part) => {
    if (part.tag === 'binder') bound.push(part.variable);
    else if ('name' in part) free.add(part);
  });
  for (const variable of bound) free.delete(variable);
  return free;
}
