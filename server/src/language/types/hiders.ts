import type { Declaration } from './declaration';

/**
 * By name, the type declarations that have taken the name of one further out. Adding one leaves the old table as it
 * is. The two share their layers, each of which is larger than the one above it, so that n additions do not cost n².
 */
export class Hiders {
  static readonly none = new Hiders(new Map());

  private constructor(
    private readonly layer: ReadonlyMap<string, Declaration>,
    private readonly below?: Hiders,
  ) {}

  get(name: string): Declaration | undefined {
    return this.layer.get(name) ?? this.below?.get(name);
  }

  with(declarations: readonly Declaration[]): Hiders {
    return this.under(new Map(declarations.map((declaration) => [declaration.name, declaration])));
  }

  /** May say no for equal tables that were built in different ways. */
  equals(other: Hiders | undefined): boolean {
    if (this === other) return true;
    if (this.layer.size !== other?.layer.size || !(this.below?.equals(other.below) ?? !other.below)) return false;
    return [...this.layer].every(([name, hider]) => other.layer.get(name) === hider);
  }

  private under(layer: ReadonlyMap<string, Declaration>): Hiders {
    if (this.layer.size > 2 * layer.size) return new Hiders(layer, this);
    const merged = new Map([...this.layer, ...layer]);
    return this.below ? this.below.under(merged) : new Hiders(merged);
  }
}
