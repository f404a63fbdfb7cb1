import { limits, withCommas } from '../core/limits';
import type { Work } from '../core/work';
import { NotYet, whenReady } from '../document/surroundings';
import { entriesIn, type Awaitable, type FileSystem, type FolderEntry } from './file-system';
import { folderOf, isBelow, isDune, isSource, nameOf, resolve } from './paths';

/** Why a file cannot be read, in words that can follow a colon. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

const isPromise = <T>(value: Awaitable<T>): value is PromiseLike<T> =>
  typeof value === 'object' && value !== null && 'then' in value;

/** Answers by path. Where one has to be waited for, asking throws `NotYet`. */
class Cache<T> {
  readonly known = new Map<string, T | Unreadable | NotYet>();

  constructor(private readonly fetch: (path: string) => Awaitable<T>) {}

  get(path: string): T | Unreadable {
    let answer = this.known.get(path);
    if (answer === undefined) this.known.set(path, (answer = this.start(path)));
    if (answer instanceof NotYet) throw answer;
    return answer;
  }

  private start(path: string): T | Unreadable | NotYet {
    const failure = (thrown: unknown): Unreadable =>
      new Unreadable(thrown instanceof Error ? thrown.message : String(thrown));
    let answer: Awaitable<T>;
    try {
      answer = this.fetch(path);
    } catch (thrown) {
      return failure(thrown);
    }
    if (!isPromise(answer)) return answer;
    const arrived = Promise.resolve(answer)
      .catch(failure)
      .then((value) => void (this.known.get(path) === waiting && this.known.set(path, value)));
    const waiting: NotYet = new NotYet(function* () {
      yield arrived;
    });
    return waiting;
  }
}

/** Dune passes over these too, but for the last. */
const isSkipped = (name: string): boolean => /^[._]/.test(name) || name === 'node_modules';

export interface Listing {
  readonly paths: readonly string[];
  /** False if it stopped at the limit for a project's size. */
  readonly isComplete: boolean;
}

export const projectTooLarge = `more than ${withCommas(limits.projectFiles)} source files and folders, which is Weft's limit for a project`;

/** The files as the user sees them: an open text wins over the disk's. Any method may throw `NotYet`. */
export class Disk {
  private readonly listings: Cache<readonly FolderEntry[]>;
  private readonly texts: Cache<string>;
  private readonly realPaths: Cache<string>;

  constructor(
    files: FileSystem,
    private readonly opened: ReadonlyMap<string, { readonly text: string }>,
    private readonly workspaceFolders: () => readonly string[],
    changed: (path: string) => void,
  ) {
    this.listings = new Cache((folder) => (files.watch?.(folder, changed), files.list(folder)));
    this.texts = new Cache((path) => files.read(path));
    this.realPaths = new Cache((path) => files.realPath?.(path) ?? path);
  }

  /** In the order of their names. A folder that cannot be read has only what is open. */
  list(folder: string): FolderEntry[] {
    const listed = this.listings.get(folder);
    const entries = [...(listed instanceof Unreadable ? [] : listed), ...entriesIn(folder, this.opened.keys())];
    return [...new Map(entries.map((entry) => [entry.name, entry])).values()].sort((a, b) =>
      a.name < b.name ? -1 : 1,
    );
  }

  /** Whether the file was there when its folder was last listed. */
  wasListed(path: string): boolean {
    const listed = this.listings.known.get(folderOf(path));
    return Array.isArray(listed) && listed.some(({ name }) => name === nameOf(path));
  }

  /** On behalf of a file in `folder`, which may read nothing outside its root. */
  read(path: string, folder: string): string | Unreadable {
    const open = this.opened.get(path);
    const root = this.rootOf(folder);
    const outside = new Unreadable("it is outside the project's folder");
    if (!isBelow(path, root)) return outside;
    if (!isSource(path) && !isDune(path)) return new Unreadable('Weft reads only `.ml`, `.mli` and `.weft` files');
    if (open) return open.text;
    const [real, realRoot] = [this.realPaths.get(path), this.realPaths.get(root)];
    // Listing its folder has the file watched, also while it is missing.
    if (real instanceof Unreadable) return (this.listings.get(folderOf(path)), real);
    if (realRoot instanceof Unreadable || !isBelow(real, realRoot)) return outside;
    if (!isSource(real) && !isDune(real)) return new Unreadable('it is a link to a file that is not source code');
    this.listings.get(folderOf(path));
    return this.texts.get(path);
  }

  /** The outermost workspace folder around it, or else the nearest dune project, or else the folder itself. */
  rootOf(folder: string): string {
    return this.declaredRootOf(folder) ?? folder;
  }

  declaredRootOf(folder: string): string | undefined {
    return this.workspaceAround(folder) ?? this.duneProjectOf(folder);
  }

  /** The nearest folder with a `dune-project`, within the workspace. */
  duneProjectOf(folder: string): string | undefined {
    const top = this.workspaceAround(folder) ?? '/';
    for (let at = folder; ; at = folderOf(at)) {
      const marker = resolve(at, 'dune-project');
      this.listings.get(at);
      if (this.opened.has(marker) || this.wasListed(marker)) return at;
      if (at === top) return undefined;
    }
  }

  /** The source and dune files below a folder, nearest first, through at most `depth` folders. */
  *search(top: string, depth = Infinity): Work<Listing> {
    const [paths, folders]: string[][] = [[], [top]];
    const levelsOf = (folder: string): number => folder.split('/').filter(Boolean).length;
    for (const folder of folders) {
      if (levelsOf(folder) - levelsOf(top) > depth) break;
      for (const { name, isFolder } of yield* whenReady(() => this.list(folder))) {
        if (isFolder ? isSkipped(name) : name.startsWith('.') || !(isSource(name) || isDune(name))) continue;
        if (paths.length + folders.length > limits.projectFiles) return { paths, isComplete: false };
        (isFolder ? folders : paths).push(resolve(folder, name));
      }
      yield;
    }
    return { paths, isComplete: true };
  }

  /** Forgets the file or folder. True if it is known as a folder. */
  forget(path: string): boolean {
    const isFolder = this.listings.known.has(path);
    this.listings.known.delete(folderOf(path));
    for (const { known } of [this.listings, this.texts, this.realPaths]) {
      known.delete(path);
      if (isFolder) for (const key of known.keys()) if (isBelow(key, path)) known.delete(key);
    }
    return isFolder;
  }

  private workspaceAround(folder: string): string | undefined {
    return this.workspaceFolders()
      .filter((root) => isBelow(folder, root))
      .sort((a, b) => a.length - b.length)[0];
  }
}
