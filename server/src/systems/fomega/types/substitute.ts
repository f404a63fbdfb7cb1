import type { Budget } from '../../../core/work';
import { descend } from './budget';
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
export function substitute(type: Type, replacements: Replacements, budget: Budget): Type {
  const variables = new Map(replacements.variables);
  const copy = (part: Type): Type => descend(budget, () => rebuild(resolve(part, budget)));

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
        const renamed = variable(part.variable.name, mapKind(part.variable.kind, budget, replacements.kind));
        variables.set(part.variable, renamed);
        const body = copy(part.body);
        variables.set(part.variable, outer);
        return bind(part.quantifier, renamed, body);
      }
      case 'application':
        return applyOperator(copy(part.operator), copy(part.argument), budget);
      case 'connective':
        return connect(copy(part.left), part.connective, copy(part.right));
      case 'record':
      case 'variant':
        return { tag: part.tag, fields: new Map([...part.fields].map(([label, field]) => [label, copy(field)])) };
      case 'constant':
      case 'faulty':
        return part;
    }
  }
  return copy(type);
}

/** `[X ↦ argument] body`. */
export const open = ({ variable, body }: Binder, argument: Type, budget: Budget): Type =>
  substitute(body, { variables: new Map([[variable, argument]]) }, budget);

/** `(λX. S) T ≡ [X ↦ T] S`. This ends because only well-kinded types are ever applied. */
export function applyOperator(operator: Type, argument: Type, budget: Budget): Type {
  if (operator.tag === 'faulty') return faulty;
  return binds(operator, 'operator') ? open(operator, argument, budget) : { tag: 'application', operator, argument };
}

/** The type with its outermost form showing: not a solved unknown. */
export function resolve(type: Type, budget: Budget): Type {
  while (type.tag === 'unknown' && type.cell.solution) {
    const { cell, given } = type;
    budget.charge(1);
    type = cell.solution!;
    if (given === cell.parameters) continue;
    const variables = new Map(cell.parameters.map((parameter, index) => [parameter, given[index]]));
    type = substitute(type, { variables }, budget);
  }
  return type;
}

/** Visits the type and all its parts, from left to right. */
export function forEachPart(type: Type, budget: Budget, visit: (part: Type) => void): void {
  descend(budget, () => {
    const known = resolve(type, budget);
    visit(known);
    for (const part of partsOf(known)) forEachPart(part, budget, visit);
  });
}

/** The variables and constants that the type mentions and does not bind. */
export function freeNames(type: Type, budget: Budget): Set<Extract<Type, { name: string }>> {
  const free = new Set<Extract<Type, { name: string }>>();
  const bound: Variable[] = [];
  forEachPart(type, budget, (part) => {
    if (part.tag === 'binder') bound.push(part.variable);
    else if ('name' in part) free.add(part);
  });
  for (const variable of bound) free.delete(variable);
  return free;
}
