import type { Facts } from '../core/facts';
import { weighed } from '../core/memory';
import type { Slot } from './slot';

/**
 * Facts are the bulk of what is known about an item, and quick to make again. So only this many items keep them, and
 * fewer if their types are large.
 */
const mostItems = 4000;
const mostNodes = 600_000;

export class FactsCache {
  /** Oldest first. */
  private readonly kept = new Map<Slot, { readonly result: Facts; readonly nodes: number }>();
  private nodes = 0;

  of(slot: Slot, make: () => Facts): Facts {
    const known = this.kept.get(slot);
    if (known) return known.result;
    const made = weighed(make);
    this.forget(slot);
    this.kept.set(slot, made);
    this.nodes += made.nodes;
    while (this.kept.size > mostItems || (this.nodes > mostNodes && this.kept.size > 1))
      this.forget(this.kept.keys().next().value!);
    return made.result;
  }

  clear(): void {
    this.kept.clear();
    this.nodes = 0;
  }

  forget(slot: Slot): void {
    this.nodes -= this.kept.get(slot)?.nodes ?? 0;
    this.kept.delete(slot);
  }
}
