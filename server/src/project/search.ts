/** Finding the files that a request must look at. Their texts are scanned, so that few of them need checking. */
import { limits } from '../core/limits';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { whenReady } from '../document/surroundings';
import { Unreadable, type Listing } from './disk';
import { folderOf, isBelow, isSource, moduleNameOf, resolve } from './paths';
import type { Project } from './project';
import type { ProjectFile } from './project-file';

export function* sourcesIn({ disk }: Project, folder: string): Work<Listing> {
  const entries = yield* whenReady(() => disk.list(folder));
  const paths = entries.flatMap(({ name, isFolder }) => (isFolder ? [] : resolve(folder, name)));
  return sourcesAmong({ paths, isComplete: true });
}

const sourcesAmong = ({ paths, isComplete }: Listing): Listing => ({ paths: paths.filter(isSource), isComplete });

/** Those that can name the folder's files as modules, or be named by them. */
function* sourcesNear(project: Project, folder: string): Work<Listing> {
  const { finder } = project;
  const hasDune = yield* whenReady(() => finder.hasDune(folder));
  return hasDune ? sourcesAmong(yield* finder.searchAround(folder)) : yield* sourcesIn(project, folder);
}

/** All below the folder's root. A root that is one only for want of another may be a home folder, and is not entered. */
export function* sourcesAround(project: Project, folder: string): Work<Listing> {
  const root = yield* whenReady(() => project.disk.declaredRootOf(folder));
  return root === undefined ? yield* sourcesIn(project, folder) : sourcesAmong(yield* project.disk.search(root));
}

/** The open source files, those beside them, and then those of their projects and of the workspace. */
export function* allSources(project: Project): Work<string[]> {
  const folders = new Set(project.openPaths.map(folderOf));
  const listings = [sourcesAmong({ paths: project.openPaths, isComplete: true })];
  for (const folder of folders) listings.push(yield* sourcesIn(project, folder));
  for (const folder of new Set([...folders, ...project.folders])) {
    const isInAnother = project.folders.some((root) => root !== folder && isBelow(folder, root));
    if (!isInAnother) listings.push(yield* sourcesAround(project, folder));
  }
  return [...new Set(listings.flatMap(({ paths }) => paths))];
}

/** An unreadable file has none. */
export function* textAt({ disk }: Project, path: string): Work<string> {
  const text = yield* whenReady(() => disk.read(path, folderOf(path)));
  yield;
  return text instanceof Unreadable ? '' : text;
}

const scanned = new WeakMap<ProjectFile, { readonly text: string; readonly names: ReadonlySet<string> }>();

/** The modules that a text may use: its capitalised words, and the files that it includes. */
function mentionedBy(file: ProjectFile, text: string): ReadonlySet<string> {
  let known = scanned.get(file);
  if (known?.text !== text) {
    const words = [...text.matchAll(/\b[A-Z][\w']*|#use[ \t]*"([^"\n]*)"/g)];
    const names = new Set(words.map(([word, included]) => (included ? moduleNameOf(included) : word)));
    scanned.set(file, (known = { text, names }));
  }
  return known.names;
}

/** The files near some others, and which of them mention which. */
export interface Vicinity extends Listing {
  /** The files that may use this one directly, and its `.mli` or its `.ml`. */
  candidatesFor(path: string): readonly string[];
}

export function* vicinityOf(project: Project, files: readonly string[]): Work<Vicinity> {
  const listings: Listing[] = [];
  for (const folder of new Set(files.map(folderOf))) listings.push(yield* sourcesNear(project, folder));
  const paths = new Set(listings.flatMap((listing) => listing.paths));
  const byModule = new Map([...paths, ...files].map((path) => [moduleNameOf(path), [] as string[]]));
  for (const path of paths) {
    const names = mentionedBy(project.file(path), yield* textAt(project, path));
    for (const name of [moduleNameOf(path), ...names]) byModule.get(name)?.push(path);
  }
  return {
    paths: [...paths],
    isComplete: listings.every(({ isComplete }) => isComplete),
    candidatesFor: (path) => byModule.get(moduleNameOf(path)) ?? [],
  };
}

/** A name that is looked for, as far as a file's text can tell. */
export interface Sought {
  /** The files that declare it. With none, it is the library's, and any file can name it. */
  readonly homes: readonly string[];
  isWanted(text: string): boolean;
  /** Whether the users of a file that can name it might name it too. */
  isPassedOn(text: string): boolean;
}

export interface Found {
  /** They are checked. */
  readonly documents: readonly Document[];
  /** False if the search stopped at a limit. */
  readonly isComplete: boolean;
}

/** The files around `asker` in which a name may stand. */
export function* filesWith(project: Project, asker: string, { homes, isWanted, isPassedOn }: Sought): Work<Found> {
  const vicinity = yield* vicinityOf(project, [asker, ...homes]);
  const reached = new Set(homes.length > 0 ? homes : vicinity.paths);
  const wanted = new Set<string>();
  for (const path of reached) {
    const text = yield* textAt(project, path);
    const isHome = homes.includes(path);
    if (isHome || isWanted(text)) wanted.add(path);
    if (isHome || isPassedOn(text)) for (const user of vicinity.candidatesFor(path)) reached.add(user);
    // A file is checked against its interface, whatever either of them mentions.
    const counterpart = wanted.has(path) ? yield* project.counterpartOf(path) : undefined;
    if (counterpart !== undefined) reached.add(counterpart);
  }
  // A `#use` reaches into any folder, and its file sees all that its user does.
  for (const path of (yield* sourcesAround(project, folderOf(asker))).paths) {
    if ((yield* textAt(project, path)).includes('#use')) wanted.add(path);
  }

  const documents: Document[] = [];
  let size = 0;
  for (const path of wanted) {
    const document = yield* project.load(path);
    if (document instanceof Unreadable) continue;
    if (!project.isOpen(document) && (size += document.text.length) > limits.searchedText)
      return { documents, isComplete: false };
    yield* document.check();
    documents.push(document);
  }
  return { documents, isComplete: vicinity.isComplete };
}
