/** Keeps programs in the browser's storage, which all its tabs share. docs/playground.md has the format. */
import { asProgram, freeName, namesOf, programOf, sameFiles, type Program } from '../program';

const prefix = 'weft.program.';
/** Format 1 had the bare text of `own`, `shared` and each lesson. */
const oldPrefix = 'weft.text.';
const mostWriters = 20;

/** For each tab that has written the program lately, the number of its last write that this version builds on. */
type Writes = Readonly<Record<string, number | undefined>>;

interface Entry {
  program: Program;
  writes: Writes;
  /** What the storage held when this tab last looked. */
  stored: string | null;
  /** This tab's last write, until another tab has built on it. */
  ownWrite?: number;
}

export interface StoreListener {
  /** Another tab has written or removed the program. */
  changed(id: string): void;
  /** Two tabs changed a program without seeing each other. This tab's version is now `copy`. */
  forked(id: string, copy: string): void;
  /** After every attempt to write. */
  wrote(unsaved: readonly Program[]): void;
}

const randomId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

/** A value that cannot be read is shown as a text, so that whatever is left of it can be saved. */
function parse(stored: string): Pick<Entry, 'program' | 'writes'> {
  try {
    const data = JSON.parse(stored) as { writes?: Writes };
    const program = asProgram(data);
    if (program) return { program, writes: data.writes ?? {} };
  } catch {
    // As below.
  }
  return { program: programOf('Damaged program', stored), writes: {} };
}

export class Store {
  private readonly entries = new Map<string, Entry>();
  private readonly unsaved = new Set<string>();
  private readonly tab = randomId();
  private writeCount = 0;

  /** Even reaching the storage throws, in a browser that forbids it. */
  constructor(
    private readonly storage: () => Storage,
    private readonly listener: StoreListener,
  ) {}

  get ids(): string[] {
    return [...this.entries.keys()];
  }

  get(id: string): Program | undefined {
    return this.entries.get(id)?.program;
  }

  save(id: string, program: Program): void {
    this.entries.set(id, { writes: {}, stored: null, ...this.entries.get(id), program });
    this.unsaved.add(id);
    this.flush();
  }

  /** Saves it beside the others, under a name that none of them has. */
  add(program: Program): string {
    const id = randomId();
    const taken = namesOf([...this.entries.values()].map((entry) => entry.program));
    this.save(id, { ...program, name: freeName(program.name, taken) });
    return id;
  }

  remove(id: string): void {
    this.entries.delete(id);
    this.unsaved.delete(id);
    this.attempt((storage) => storage.removeItem(prefix + id));
    this.flush();
  }

  /** Takes in what other tabs have stored. */
  pull(): void {
    for (const id of new Set([...this.ids, ...this.idsAfter(prefix)])) this.pullOne(id);
  }

  /** Writes whatever is not yet stored. */
  flush(): void {
    for (const id of this.unsaved) {
      this.pullOne(id);
      if (this.unsaved.has(id)) this.write(id);
    }
    this.listener.wrote([...this.unsaved].map((id) => this.get(id)!));
  }

  /** Moves the texts of format 1 into programs. An old text stays until its program is stored. Call it after `pull`. */
  migrate(nameOf: (id: string) => string): void {
    for (const id of this.idsAfter(oldPrefix)) {
      const text = this.attempt((storage) => storage.getItem(oldPrefix + id));
      if (typeof text !== 'string') continue;
      const [program, known] = [programOf(nameOf(id), text), this.get(id)];
      const target = !known ? id : sameFiles(known, program) ? undefined : this.add(program);
      if (!known) this.save(id, program);
      if (!this.unsaved.has(target ?? id)) this.attempt((storage) => storage.removeItem(oldPrefix + id));
    }
  }

  private pullOne(id: string): void {
    const stored = this.attempt((storage) => storage.getItem(prefix + id));
    const ours = this.entries.get(id);
    if (stored === undefined || stored === (ours?.stored ?? null)) return;
    if (stored === null) {
      ours!.stored = null;
      if (this.unsaved.has(id)) return;
      this.entries.delete(id);
      return this.listener.changed(id);
    }
    const theirs = parse(stored);
    const missesOurs = this.unsaved.delete(id) || (theirs.writes[this.tab] ?? 0) < (ours?.ownWrite ?? 0);
    this.entries.set(id, { ...theirs, stored });
    if (ours && missesOurs && !sameFiles(ours.program, theirs.program))
      this.listener.forked(id, this.add(ours.program));
    else this.listener.changed(id);
  }

  private write(id: string): void {
    const entry = this.entries.get(id)!;
    const others = Object.entries(entry.writes).filter(([tab]) => tab !== this.tab);
    const writes = Object.fromEntries([...others.slice(-mostWriters), [this.tab, ++this.writeCount]]);
    const stored = JSON.stringify({ ...entry.program, writes });
    this.attempt((storage) => {
      storage.setItem(prefix + id, stored);
      Object.assign(entry, { writes, stored, ownWrite: this.writeCount });
      this.unsaved.delete(id);
    });
  }

  private idsAfter(start: string): string[] {
    const keys = this.attempt((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ''));
    return (keys ?? []).filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
  }

  /** A browser may forbid storage, or run out of it. */
  private attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(this.storage());
    } catch {
      return undefined;
    }
  }
}
