import { expand } from './scheme';
import { genericLevel, resolve, unknownName, type Type } from './type';

/**
 * Whether two schemes are the same but for the names of their quantified variables. `view` may look through
 * abbreviations; by default they count, since they show in what is printed.
 */
export function sameScheme(first: Type, second: Type, view: (type: Type) => Type = resolve): boolean {
  const partner = new Map<Type, Type>();
  const taken = new Set<Type>();
  const compared = new Map<Type, Set<Type>>();
  const pending = [first, second];
  while (pending.length > 0) {
    const b = view(pending.pop()!);
    const a = view(pending.pop()!);
    if (a.kind !== b.kind || a.declaration !== b.declaration || a.parts.length !== b.parts.length) return false;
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

export const sameMeaning = (first: Type, second: Type): boolean => sameScheme(first, second, expand);
