import type { Facts } from '../core/facts';
import type { Slot } from './slot';

/** Facts are the bulk of what is known about an item, and quick to make again, so only this many items keep them. */
const itemsWithFacts = 4000;

export class FactsCache {
  /** Oldest first. */
  private readonly kept = new Map<Slot, Facts>();

  of(slot: Slot, make: () => Facts): Facts {
    let facts = this.kept.get(slot);
    if (facts) return facts;
    this.kept.set(slot, (facts = make()));
    if (this.kept.size > itemsWithFacts) this.kept.delete(this.kept.keys().next().value!);
    return facts;
  }

  clear(): void {
    this.kept.clear();
  }

  forget(slot: Slot): void {
    this.kept.delete(slot);
  }
}
