/** Strict intersection types: an intersection stands only to the left of an arrow, or in a tuple. */

export type Type =
  | { readonly kind: 'variable' }
  | { readonly kind: 'constant'; readonly name: string }
  | { readonly kind: 'arrow'; readonly parameter: Intersection; readonly result: Type }
  | { readonly kind: 'tuple'; readonly elements: readonly Intersection[] };

/** Inference adds a conjunct for each use that it meets. The intersection of no types is `top`. */
export type Intersection = readonly Type[];

export const freshVariable = (): Type => ({ kind: 'variable' });

export const arrow = (parameter: Intersection, result: Type): Type => ({ kind: 'arrow', parameter, result });

/** The intersections directly inside a type, in the order in which they print. */
export function partsOf(type: Type): readonly Intersection[] {
  if (type.kind === 'arrow') return [type.parameter, [type.result]];
  return type.kind === 'tuple' ? type.elements : [];
}

/** Finds the types that are equal, since `t & t` is `t`. Only for types that inference has finished with. */
export class Identities {
  private readonly numbers = new Map<Type, number>();
  private readonly byStructure = new Map<string, number>();

  /** Equal types have one number. */
  numberOf(root: Type): number {
    const pending = [root];
    while (pending.length > 0) {
      const type = pending[pending.length - 1];
      const before = pending.length;
      if (!this.numbers.has(type)) {
        for (const part of partsOf(type).flat()) if (!this.numbers.has(part)) pending.push(part);
        if (pending.length > before) continue;
        const structure = this.structureOf(type);
        if (!this.byStructure.has(structure)) this.byStructure.set(structure, this.numbers.size);
        this.numbers.set(type, this.byStructure.get(structure)!);
      }
      pending.pop();
    }
    return this.numbers.get(root)!;
  }

  /** The first of each set of elements with equal types. */
  distinctBy<T>(elements: readonly T[], typeOf: (element: T) => Type): readonly T[] {
    if (elements.length < 2) return elements;
    const seen = new Set<number>();
    return elements.filter((element) => seen.size < seen.add(this.numberOf(typeOf(element))).size);
  }

  distinct(conjuncts: Intersection): Intersection {
    return this.distinctBy(conjuncts, (type) => type);
  }

  private structureOf(type: Type): string {
    if (type.kind === 'variable') return `'${this.numbers.size}`;
    if (type.kind === 'constant') return type.name;
    const asSet = (conjuncts: Intersection): string =>
      [...new Set(conjuncts.map((conjunct) => this.numbers.get(conjunct)))].sort().join('&');
    return `${type.kind} ${partsOf(type).map(asSet).join(' ')}`;
  }
}
