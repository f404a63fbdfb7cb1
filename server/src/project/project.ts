import type { System } from '../core/system';
import type { Testing } from '../core/testing';
import type { Budget, Work } from '../core/work';
import type { BugLog } from '../document/containment';
import { Document } from '../document/document';
import { isIncluded } from '../document/inclusion';
import { whenReady } from '../document/surroundings';
import { Disk, type Unreadable } from './disk';
import { duneSyntax } from './dune';
import type { FileSystem } from './file-system';
import { ModuleFinder } from './module-finder';
import { folderOf, isBelow, isDune, moduleNameOf, nameOf } from './paths';
import { ProjectFile } from './project-file';

export interface ProjectOptions {
  /** The workspace's folders. A file outside them has the nearest dune project as its root, or else its own folder. */
  readonly folders?: readonly string[];
  readonly log?: BugLog;
  /** No text will be edited: see `Surroundings.isReadOnce`. */
  readonly isReadOnce?: boolean;
  /** The file that is read as a toplevel reads it. */
  readonly toplevel?: string;
  /** For all the work on all the files. */
  readonly budget?: Budget;
  readonly testing?: Testing;
  /** To the file `user`, a file that it may not use does not exist. */
  mayUse?(user: string, path: string): boolean;
  /** Told of each document whose work must start again because another file has changed. */
  disturbed?(document: Document): void;
  /** Told whenever a file is opened, edited or closed, or changes on disk. */
  changed?(): void;
}

/**
 * The files that can name each other, and the one service behind the language server, the command and the API. A file is
 * read when a name needs it. An edit only tells the files that use the edited one, directly or not, to look again.
 */
export class Project {
  readonly disk: Disk;
  readonly finder: ModuleFinder;
  /** Counts changes. Work that spans files must be abandoned when it has moved on. */
  revision = 0;
  /** How many documents have been made so far. */
  loads = 0;
  folders: readonly string[];
  private readonly files = new Map<string, ProjectFile>();
  private readonly opened = new Map<string, Document>();

  constructor(
    private readonly systems: readonly System[],
    private readonly fileSystem: FileSystem,
    readonly options: ProjectOptions = {},
  ) {
    this.folders = options.folders ?? [];
    this.disk = new Disk(
      fileSystem,
      this.opened,
      () => this.folders,
      (path) => this.changedOnDisk(path),
    );
    const isInLibrary = (module: string): boolean => systems[0].library?.(module) !== undefined;
    this.finder = new ModuleFinder(this.disk, isInLibrary, (user, path) => this.mayUse(user, path));
  }

  /** From now on this text wins over the disk's, where the file need not exist. Edit the document to change it. */
  open(path: string, text: string): Document {
    const file = this.file(path);
    const isNew = !this.opened.has(path) && !this.disk.wasListed(path);
    const { isOutdated } = file;
    const document = file.adopt(text);
    this.opened.set(path, document);
    if (isNew || isDune(path)) this.cameOrWent(path);
    // A `#use` reads a file without making a document of it.
    if (isOutdated) this.disturb(file.dependents);
    this.options.changed?.();
    return document;
  }

  /** The disk's text counts again. */
  close(path: string): void {
    const file = this.files.get(path);
    if (!file || !this.opened.delete(path)) return;
    file.document?.forgetFacts();
    const isUsed = file.dependents.size > 0;
    this.changedOnDisk(path);
    if (!isUsed) file.unload();
  }

  /** Lets go of what a search has checked, but for the open files, these others, and all that they use. */
  keepOnly(documents: readonly Document[]): void {
    const kept = new Set([...this.opened.values(), ...documents].map(({ source }) => this.file(source.id)));
    if ([...kept].some(({ document }) => !document?.isChecked)) return;
    for (const file of kept) for (const dependency of file.dependencies) kept.add(dependency);
    for (const file of this.files.values()) if (!kept.has(file)) file.unload();
  }

  /** A file or a folder was created, changed or deleted. */
  changedOnDisk(path: string): void {
    const wasFolder = this.disk.forget(path);
    if (this.opened.has(path)) return;
    // Whatever has no extension may be a new folder with a library in it.
    if (wasFolder || (this.finder.hasSearchedForLibraries && /^[a-z][\w-]*$/i.test(nameOf(path)))) {
      for (const file of this.files.values())
        file.isOutdated ||= isBelow(file.path, path) && !this.opened.has(file.path);
      return this.rethink();
    }
    const file = this.files.get(path);
    if (file) {
      file.isOutdated = true;
      this.edited(file);
    }
    this.cameOrWent(path);
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.rethink();
  }

  /** The file's document, not yet checked. */
  load(path: string): Work<Document | Unreadable> {
    return whenReady(() => this.opened.get(path) ?? this.file(path).load());
  }

  /** The `.mli` of an implementation, or the implementation of an `.mli`. */
  counterpartOf(path: string): Work<string | undefined> {
    return whenReady(() => this.finder.counterpartOf(path));
  }

  get openPaths(): string[] {
    return [...this.opened.keys()];
  }

  isOpen(document: Document): boolean {
    return this.opened.get(document.source.id) === document;
  }

  /** Another project with the same texts, which later edits to this one do not reach. */
  snapshot(options: ProjectOptions = {}): Project {
    const { log, mayUse } = this.options;
    const { list, read, isLatin1, realPath } = this.fileSystem;
    const copy = new Project(
      this.systems,
      { list, read, isLatin1, realPath },
      { folders: this.folders, log, mayUse, ...options },
    );
    for (const [path, { text }] of this.opened) copy.open(path, text);
    return copy;
  }

  // The rest is for `ProjectFile`.

  known(path: string): ProjectFile | undefined {
    return this.files.get(path);
  }

  file(path: string): ProjectFile {
    if (!this.files.has(path)) this.files.set(path, new ProjectFile(this, path));
    return this.files.get(path)!;
  }

  isLatin1(path: string): boolean {
    return this.fileSystem.isLatin1?.(path) ?? false;
  }

  mayUse(user: string, path: string): boolean {
    return this.options.mayUse?.(user, path) ?? true;
  }

  createDocument(file: ProjectFile, text: string): Document {
    const { log, isReadOnce, budget, testing } = this.options;
    const { source, isToplevel } = file;
    this.loads++;
    const systems = isDuneFile(file.path) ? [duneSyntax] : this.systems;
    return new Document(text, systems, log, { source, isToplevel, isReadOnce, budget, testing, files: file });
  }

  edited(file: ProjectFile): void {
    this.revision++;
    this.options.changed?.();
    if (isDune(file.path)) this.rethink();
    else this.disturb(file.dependents);
  }

  /** Tells the files, and all that use them, to look again. Each forgets whom it uses, so the next keystroke tells nobody. */
  private disturb(files: Iterable<ProjectFile>): void {
    const reached = new Set(files);
    for (const file of reached) for (const dependent of file.dependents) reached.add(dependent);
    if (reached.size > 0) this.revision++;
    for (const file of reached) file.forgetDependencies();
    for (const { document } of reached) if (document) this.options.disturbed?.(document);
  }

  private rethink(): void {
    this.options.changed?.();
    this.finder.forgetAll();
    this.disturb(this.files.values());
  }

  /** Tells the files to which it matters whether there is such a file. */
  private cameOrWent(path: string): void {
    if (isDuneFile(path)) return this.rethink();
    if (!/\.(ml[ily]?|weft)$/.test(path)) return;
    const [folder, module] = [folderOf(path), moduleNameOf(path)];
    this.options.changed?.();
    this.finder.forgetFolder(folder);
    const isConcerned = (file: ProjectFile): boolean =>
      file.units.has(module) ||
      file.hasListedUnits ||
      (file.path !== path && file.source.moduleName === module && folderOf(file.path) === folder) ||
      (this.finder.hasSearchedForLibraries && [...file.units.values()].some((unit) => unit?.kind === 'library'));
    this.disturb([...this.files.values()].filter(isConcerned));
  }
}

const isDuneFile = (path: string): boolean => isDune(path) || nameOf(path) === 'dune-project';

/** None for a text that stands alone. */
export function projectOf(document: Document): Project | undefined {
  const { files } = document.surroundings;
  return files instanceof ProjectFile ? files.project : undefined;
}

/** For a text that stands alone, a name that is no path. */
export const pathOf = ({ source }: Document): string => (isIncluded(source) ? source.path : source.id);
