import { isError } from '../core/diagnostic';
import type { Checked, Finished, Parsed, System } from '../core/system';
import type { ParsedItem } from './parsed-item';
import { topLevel } from './structure';

/** What a piece of work read from its scope, and the answers that it got. */
export interface Reads {
  /** Exports by their keys, and units by `unitLookup` of their names. */
  readonly lookups: Map<string, unknown>;
  /** For the keys whose every lookup named a part. */
  parts: Map<string, Set<string>> | undefined;
  /** What the opener of its structure gave, and what the members did. */
  opening: Checked | undefined;
  members: readonly Checked[] | undefined;
  /** Whether a change in another file can matter. */
  asksOutside: boolean;
  /** For every other kind of read: whether it would still get the same answer. */
  readonly watches: (() => boolean)[];
}

export const noReads = (): Reads => ({
  lookups: new Map(),
  parts: undefined,
  opening: undefined,
  members: undefined,
  asksOutside: false,
  watches: [],
});

/** An item's place in a document, and all that is known about it there. */
export class Slot {
  index = -1;
  /** How many more of the items above it open than close. */
  openAbove = 0;
  /** The structure whose names it sees, and the one in which its own are seen. They differ for an opener and a closer. */
  inside = topLevel;
  home = topLevel;
  /** The supplied item that closes the whole file. */
  endsFile = false;
  checked: Checked | undefined = undefined;
  /** Until it is checked: what the item that it replaces gave. */
  inherited: Checked | undefined = undefined;
  /** It has no error and no work left. Every keystroke walks all slots, and this spares it a look inside most. */
  isSound = false;
  /** The most serious of a sound item's diagnostics. */
  gravest: 'warning' | 'hint' | undefined = undefined;
  reads: Reads | undefined = undefined;
  /** Something that it read may have changed. */
  suspect = false;
  /** It must be checked again whatever it read: it is in another structure, or has another allowance. */
  isStale = false;
  /** The steps that it and the items above took from the file's pool, and whether it wanted more. */
  drawn = 0;
  drawnAbove = 0;
  ranDry = false;
  finished: { readonly result: Finished; readonly reads: Reads } | undefined = undefined;

  constructor(
    readonly system: System,
    readonly item: ParsedItem,
    public start: number,
    public reach: number,
    readonly nesting: Parsed['nesting'] = undefined,
  ) {}

  get end(): number {
    return this.start + this.item.text.length;
  }

  /** Unique in the file, and kept while the item is edited. */
  get number(): number {
    return this.item.identity.item;
  }

  /** It stands for a missing `end`, or for the end of the file, and has no text. */
  get isSupplied(): boolean {
    return this.endsFile || this.number < 0;
  }

  /** Whether it closes a structure or the file. An `end` that is one too many does not. */
  get closes(): boolean {
    return this.endsFile || (this.nesting === 'closes' && this.inside !== this.home);
  }

  get openBelow(): number {
    return this.nesting === 'opens' ? this.openAbove + 1 : Math.max(this.openAbove - (this.nesting ? 1 : 0), 0);
  }

  setChecked(checked: Checked | undefined): void {
    this.checked = checked;
    this.inherited = undefined;
    this.isStale = false;
    const isOpenEnded = !checked || checked.finish !== undefined || checked.lateDiagnostics !== undefined;
    this.isSound = !isOpenEnded && this.item.errors.length === 0 && !checked.diagnostics.some(isError);
    this.gravest = undefined;
    if (this.isSound && checked!.diagnostics.length > 0)
      this.gravest = checked!.diagnostics.some(({ severity }) => severity === 'warning') ? 'warning' : 'hint';
  }

  fork(): Slot {
    const { reads } = this;
    const copy = new Slot(this.system, this.item, this.start, this.reach, this.nesting);
    copy.index = this.index;
    copy.openAbove = this.openAbove;
    copy.inside = this.inside;
    copy.home = this.home;
    copy.endsFile = this.endsFile;
    copy.suspect = this.suspect;
    copy.isStale = this.isStale;
    copy.drawn = this.drawn;
    copy.drawnAbove = this.drawnAbove;
    copy.ranDry = this.ranDry;
    copy.checked = this.checked;
    copy.isSound = this.isSound;
    copy.gravest = this.gravest;
    // A watch looks at the original document, so in a fork it can never be trusted.
    copy.reads = reads && reads.watches.length > 0 ? { ...reads, watches: [() => false] } : reads;
    return copy;
  }
}
