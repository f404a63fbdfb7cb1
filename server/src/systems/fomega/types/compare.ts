import type { Budget } from '../../../core/work';
import { descend } from './budget';
import { resolveKind, type Kind, type KindUnknown } from './kind';
import { open, resolve } from './substitute';
import { pairedParts, partsOf, variable, type Kinded, type Type } from './type';

/** Whether the types are equal, up to the names of bound variables and unknowns. Nothing is solved. */
export function equalUpToRenaming(
  actual: Type,
  written: Type,
  budget: Budget,
  /** Whether a kind was left out of the written type, so that any will do. */
  isLeftOut: (kind: KindUnknown) => boolean,
): boolean {
  const forwards = new Map<object, object>();
  const backwards = new Map<object, object>();

  function correspond(a: object, b: object): boolean {
    if (forwards.has(a) || backwards.has(b)) return forwards.get(a) === b;
    forwards.set(a, b);
    backwards.set(b, a);
    return true;
  }

  function kinds(left: Kind, right: Kind): boolean {
    const [a, b] = [resolveKind(left), resolveKind(right)];
    if (b.tag === 'unknown') return isLeftOut(b) || (a.tag === 'unknown' && correspond(a, b));
    if (a.tag !== 'arrow' || b.tag !== 'arrow') return a === b;
    return descend(budget, () => kinds(a.from, b.from) && kinds(a.to, b.to));
  }

  function types(left: Type, right: Type): boolean {
    const [a, b] = [resolve(left, budget), resolve(right, budget)];
    if (a.tag === 'unknown' && b.tag === 'unknown') return correspond(a.cell, b.cell);
    return descend(budget, () => {
      if (a.tag !== 'binder' || b.tag !== 'binder') return pairedParts(a, b)?.every(([x, y]) => types(x, y)) ?? false;
      if (a.quantifier !== b.quantifier || !kinds(a.variable.kind, b.variable.kind)) return false;
      const shared = variable(a.variable.name, a.variable.kind);
      return types(open(a, shared, budget), open(b, shared, budget));
    });
  }

  return types(actual, written);
}

/** A text that two types share only if no user could tell them apart: names and the order of labels count. */
export function fingerprint({ type, kind }: Kinded, budget: Budget): string {
  const numbers = new Map<object, number>();
  const numberOf = (thing: object): number => numbers.get(thing) ?? numbers.set(thing, numbers.size).get(thing)!;

  function ofKind(part: Kind): string {
    const known = resolveKind(part);
    if (known.tag === 'arrow') return descend(budget, () => `(${ofKind(known.from)}=>${ofKind(known.to)})`);
    return known.tag === 'star' ? '*' : `?${numberOf(known)}`;
  }

  function head(part: Type): string {
    if (part.tag === 'variable') return `${part.name}#${numberOf(part)}`;
    if (part.tag === 'unknown') return `?${numberOf(part.cell)}${part.cell.excused ? '!' : ''}`;
    if (part.tag === 'binder') return `${part.quantifier} ${head(part.variable)}::${ofKind(part.variable.kind)}`;
    if (part.tag === 'connective') return part.connective;
    if (part.tag === 'constant') return part.name;
    return 'fields' in part ? `${part.tag} ${[...part.fields.keys()].join()}` : part.tag;
  }

  function ofType(part: Type): string {
    const known = resolve(part, budget);
    const parts = known.tag === 'unknown' ? known.given : partsOf(known);
    return descend(budget, () => `${head(known)}(${parts.map(ofType).join()})`);
  }

  return `${ofType(type)}::${ofKind(kind)}`;
}
