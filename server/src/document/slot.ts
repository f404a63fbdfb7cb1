import { isError } from '../core/diagnostic';
import type { Checked, Finished, System } from '../core/system';
import type { ParsedItem } from './parsed-item';

/** What a piece of work read from its scope, and the answers that it got. */
export interface Reads {
  readonly lookups: Map<string, unknown>;
  /** For every other kind of read: whether it would still get the same answer. */
  readonly watches: (() => boolean)[];
}

export const noReads = (): Reads => ({ lookups: new Map(), watches: [] });

/** An item's place in a document, and all that is known about it there. */
export class Slot {
  index = -1;
  checked: Checked | undefined = undefined;
  /** It has no error and no work left. Every keystroke walks all slots, and this spares it a look inside most. */
  isSound = false;
  reads: Reads | undefined = undefined;
  /** Something that it read may have changed. */
  suspect = false;
  finished: { readonly result: Finished; readonly reads: Reads } | undefined = undefined;

  constructor(
    readonly system: System,
    readonly item: ParsedItem,
    public start: number,
    public reach: number,
  ) {}

  get end(): number {
    return this.start + this.item.text.length;
  }

  setChecked(checked: Checked | undefined): void {
    this.checked = checked;
    const isOpenEnded = !checked || checked.finish !== undefined || checked.lateDiagnostics !== undefined;
    this.isSound = !isOpenEnded && this.item.errors.length === 0 && !checked.diagnostics.some(isError);
  }

  fork(): Slot {
    const { reads } = this;
    const copy = new Slot(this.system, this.item, this.start, this.reach);
    copy.index = this.index;
    copy.suspect = this.suspect;
    copy.checked = this.checked;
    copy.isSound = this.isSound;
    // A watch looks at the original document, so in a fork it can never be trusted.
    copy.reads = reads && reads.watches.length > 0 ? { lookups: reads.lookups, watches: [() => false] } : reads;
    return copy;
  }
}
