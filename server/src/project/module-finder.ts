import type { Code } from '../core/diagnostic';
import { Lines } from '../core/lines';
import type { Unit } from '../core/scope';
import { quote } from '../core/text';
import type { Work } from '../core/work';
import { NotYet, whenReady } from '../document/surroundings';
import { projectTooLarge, Unreadable, type Disk, type Listing } from './disk';
import { readDune, type Stanza } from './dune';
import {
  capitalised,
  folderOf,
  isBelow,
  isDune,
  isInterface,
  isModuleName,
  isSource,
  moduleNameOf,
  nameOf,
  resolve,
} from './paths';

export type Problem = Extract<Unit, { kind: 'problem' }>;

export const problem = (code: Code, message: string): Problem => ({ kind: 'problem', code, message });

/** The files of one module. At least one is there. */
export interface ModuleFiles {
  readonly kind: 'files';
  readonly implementation: string | undefined;
  readonly interface: string | undefined;
  readonly hidesLibrary: boolean;
}

export type Found = ModuleFiles | Exclude<Unit, { kind: 'file' }>;

interface Folder {
  readonly path: string;
  /** The names of its source files, and of its lexers and parsers, by module. */
  readonly modules: ReadonlyMap<string, readonly string[]>;
  /** None without a dune file. */
  readonly dune: readonly Stanza[] | Problem | undefined;
}

interface Library {
  readonly folder: string;
  readonly stanza: Stanza;
}

interface Libraries {
  readonly byName: ReadonlyMap<string, readonly Library[]>;
  /** Why some may be missing. */
  readonly problem: Problem | undefined;
}

/** Weft has the modules of these, or can tell by a module's name that it is one of theirs. */
const knownLibraries = /^(ounit2?|str|unix|threads(\.posix)?|dynlink|bigarray|bytes|seq|stdlib(-shims)?)$/i;

const codeList = (names: readonly string[], type: Intl.ListFormatType = 'conjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(names.map((name) => quote(name, 60)));

/** Says which files a module's name stands for, by the names of files and by dune's rules. Any method may throw `NotYet`. */
export class ModuleFinder {
  private readonly folders = new Map<string, Folder>();
  /** By the folder that was searched for them. */
  private libraries = new Map<string, Libraries>();

  constructor(
    private readonly disk: Disk,
    private readonly isInStandardLibrary: (module: string) => boolean,
    private readonly mayUse: (user: string, path: string) => boolean,
  ) {}

  get hasSearchedForLibraries(): boolean {
    return this.libraries.size > 0;
  }

  forgetFolder(folder: string): void {
    this.folders.delete(folder);
  }

  forgetAll(): void {
    this.folders.clear();
    this.libraries = new Map();
  }

  /** What `name` means in the file `user`. It is `Lib.Foo` for a module that a library wraps. */
  find(user: string, name: string): Found | undefined {
    if (name === moduleNameOf(user) && isSource(user)) return this.inLibraries(user, name);
    const { path, modules, dune } = this.folder(folderOf(user));
    const isSibling = modules.has(name);
    if (!dune) return isSibling && !this.isInStandardLibrary(name) ? this.filesOf(user, path, name, false) : undefined;
    if ('kind' in dune) return this.isInStandardLibrary(name) ? undefined : dune;
    if (isSibling && (this.stanzaOf(user)?.has(name) ?? true)) return this.filesOf(user, path, name, true);
    const found = this.inLibraries(user, name);
    if (found) return found;
    if (this.isInStandardLibrary(name)) return undefined;
    return isSibling ? leftOut(user, name) : (this.whyOutOfReach(user, name) ?? this.whyMissing(user, name));
  }

  /** The names that `find` knows there. */
  names(user: string): string[] {
    const { path, modules } = this.folder(folderOf(user));
    const stanza = this.stanzaOf(user);
    const names = [...modules.keys()].filter(
      (name) => (stanza?.has(name) ?? true) && this.filesOf(user, path, name, false),
    );
    for (const library of this.librariesOf(user).found) {
      names.push(...(library.stanza.isWrapped ? [wrapperOf(library)] : this.modulesOf(library)));
    }
    return [...new Set(names)].filter((name) => isModuleName(name) && name !== moduleNameOf(user));
  }

  /** The library through which alone the file can name this module. */
  wrapperAround(user: string, name: string): string | undefined {
    if (this.folder(folderOf(user)).modules.has(name)) return undefined;
    const library = this.librariesOf(user).found.find(
      (one) => one.stanza.isWrapped && wrapperOf(one) !== name && this.modulesOf(one).includes(name),
    );
    return library && wrapperOf(library);
  }

  /** The `.mli` of an implementation, or the implementation of an `.mli`, if there is exactly one. */
  counterpartOf(path: string): string | undefined {
    if (!isSource(path)) return undefined;
    const names = this.folder(folderOf(path)).modules.get(moduleNameOf(path)) ?? [];
    const others = names.filter((name) => isSource(name) && isInterface(name) !== isInterface(path));
    return others.length === 1 ? resolve(folderOf(path), others[0]) : undefined;
  }

  hasDune(folder: string): boolean {
    return this.folder(folder).dune !== undefined;
  }

  /**
   * The files of the dune project that a folder is in. Without a `dune-project`, that is the folders next to it and in
   * it, and no further, since its parent may be a home folder.
   */
  *searchAround(folder: string): Work<Listing> {
    const { disk } = this;
    const project = yield* whenReady(() => disk.duneProjectOf(folder));
    if (project !== undefined) return yield* disk.search(project);
    const parent = folderOf(folder);
    const inside = yield* disk.search(folder, 1);
    if (!isBelow(parent, disk.rootOf(folder))) return inside;
    const beside = yield* disk.search(parent, 1);
    return {
      paths: [...new Set([...inside.paths, ...beside.paths])],
      isComplete: inside.isComplete && beside.isComplete,
    };
  }

  private filesOf(
    user: string,
    folder: string,
    name: string,
    hidesLibrary: boolean,
  ): ModuleFiles | Problem | undefined {
    const names =
      this.folder(folder)
        .modules.get(name)
        ?.filter((one) => this.mayUse(user, resolve(folder, one))) ?? [];
    if (names.length === 0) return undefined;
    const interfaces = names.filter(isInterface);
    const implementations = names.filter((one) => isSource(one) && !isInterface(one));
    const rivals = [implementations, interfaces].find(({ length }) => length > 1);
    if (rivals)
      return problem(
        'duplicate',
        `${codeList(rivals)} are both the module \`${name}\`.\nRename or remove one of them.`,
      );
    if (!names.some(isSource)) {
      const message = `\`${name}\` is generated from ${codeList(names)}, which Weft cannot do.\nAn \`.mli\` file for it is enough for checking.`;
      return problem('unsupported', message);
    }
    const pathOf = ([one]: string[]): string | undefined => one && resolve(folder, one);
    return { kind: 'files', implementation: pathOf(implementations), interface: pathOf(interfaces), hidesLibrary };
  }

  private inLibraries(user: string, name: string): Found | undefined {
    const [head, inner] = name.split('.');
    for (const library of this.librariesOf(user).found) {
      const files = (module: string): Found | undefined =>
        library.stanza.has(module) ? this.filesOf(user, library.folder, module, true) : undefined;
      if (!library.stanza.isWrapped) {
        const found = files(name);
        if (found) return found;
      } else if (head === wrapperOf(library)) {
        // A module with the library's own name decides what the library shows.
        return inner
          ? files(inner)
          : (files(head) ?? { kind: 'library', modules: this.modulesOf(library), hidesLibrary: true });
      }
    }
    return undefined;
  }

  /** For a module that the project has, but not under this name or not for this file. */
  private whyOutOfReach(user: string, name: string): Problem | undefined {
    const guess = (message: string): Problem => ({ ...problem('unbound', message), isGuess: true });
    const wrapper = this.wrapperAround(user, name);
    // A module with the library's own name may not show it.
    if (wrapper && this.inLibraries(user, wrapper)?.kind === 'library')
      return guess(
        `The module \`${name}\` is inside the library \`${wrapper}\`.\nWrite \`${wrapper}.${name}\`, or \`open ${wrapper}\` first.`,
      );
    const known = this.librariesAround(user).byName.get(name[0].toLowerCase() + name.slice(1)) ?? [];
    const { found } = this.librariesOf(user);
    const unlisted = known.find((library) => library.folder !== folderOf(user) && !found.includes(library));
    return (
      unlisted &&
      guess(
        `The \`dune\` file beside this one does not ask for the library \`${name}\`.\nAdd ${quote(unlisted.stanza.libraryNames[0])} to its \`libraries\`.`,
      )
    );
  }

  private librariesAround(user: string): Libraries {
    const scope = this.disk.duneProjectOf(folderOf(user)) ?? folderOf(user);
    const known = this.libraries.get(scope);
    if (!known) throw new NotYet(() => this.searchForLibraries(scope));
    return known;
  }

  private whyMissing(user: string, name: string): Problem | undefined {
    const { missing, problem: inSearch } = this.librariesOf(user);
    if (missing.length === 0 || name.includes('.')) return undefined;
    if (inSearch) return inSearch;
    const plain = (word: string): string => word.toLowerCase().replace(/[^a-z]/g, '');
    const likely = missing.find((library) => plain(library.split(/[.-]/)[0]) === plain(name));
    if (likely)
      return problem('unsupported', `\`${name}\` comes from the library ${quote(likely)}, which Weft does not have.`);
    const source = `It may come from the library ${codeList(missing, 'disjunction')}, which Weft does not have.`;
    return { ...problem('unsupported', `There is no module \`${name}\` here.\n${source}`), isGuess: true };
  }

  private modulesOf({ folder, stanza }: Library): string[] {
    return [...this.folder(folder).modules.keys()].filter((name) => isModuleName(name) && stanza.has(name));
  }

  private stanzasIn(folder: string): readonly Stanza[] {
    const { dune } = this.folder(folder);
    return dune && !('kind' in dune) ? dune : [];
  }

  /** Dune knows nothing of a `.weft` file, so that may use all that its folder has. */
  private stanzaOf(path: string): Stanza | undefined {
    return /\.mli?$/.test(path) ? this.stanzasIn(folderOf(path)).find((one) => one.has(moduleNameOf(path))) : undefined;
  }

  /** As in dune, a library brings along those that it uses. */
  private librariesOf(user: string): { found: Library[]; missing: string[]; problem?: Problem } {
    const own = this.stanzaOf(user);
    const wanted = new Set((own ? [own] : this.stanzasIn(folderOf(user))).flatMap(({ libraries }) => libraries));
    if (wanted.size === 0) return { found: [], missing: [] };
    const known = this.librariesAround(user);
    const found: Library[] = [];
    const missing: string[] = [];
    for (const name of wanted) {
      const library = nearest(known.byName.get(name) ?? [], user);
      if (library) found.push(library);
      else if (!knownLibraries.test(name)) missing.push(name);
      for (const other of library?.stanza.libraries ?? []) wanted.add(other);
    }
    return { found, missing, problem: known.problem };
  }

  private *searchForLibraries(scope: string): Work<void> {
    // If a dune file changes meanwhile, the result goes into a map that has been dropped.
    const { libraries } = this;
    const { paths, isComplete } = yield* this.searchAround(scope);
    const byName = new Map<string, Library[]>();
    let trouble = isComplete ? undefined : problem('too-large', `This dune project has ${projectTooLarge}.`);
    for (const folder of paths.filter(isDune).map(folderOf)) {
      const { dune = [] } = yield* whenReady(() => this.folder(folder));
      if ('kind' in dune) trouble ??= dune;
      for (const stanza of 'kind' in dune ? [] : dune) {
        for (const name of stanza.libraryNames) byName.set(name, [...(byName.get(name) ?? []), { folder, stanza }]);
      }
    }
    libraries.set(scope, { byName, problem: trouble });
  }

  private folder(path: string): Folder {
    let folder = this.folders.get(path);
    if (folder) return folder;
    const names = this.disk.list(path).flatMap(({ name, isFolder }) => (isFolder ? [] : name));
    const modules = new Map<string, string[]>();
    for (const name of names) {
      const module = moduleNameOf(name);
      if (isSource(name) || /\.ml[ly]$/.test(name)) modules.set(module, [...(modules.get(module) ?? []), name]);
    }
    folder = { path, modules, dune: names.includes('dune') ? this.duneIn(path) : undefined };
    this.folders.set(path, folder);
    return folder;
  }

  private duneIn(folder: string): Stanza[] | Problem {
    const text = this.disk.read(resolve(folder, 'dune'), folder);
    const name = quote(`${nameOf(folder)}/dune`, 60);
    if (text instanceof Unreadable) return problem('unbound', `${name} cannot be read: ${text.reason}.`);
    const stanzas = readDune(text);
    if (Array.isArray(stanzas)) return stanzas;
    const { line } = new Lines(text).positionAt(stanzas.start);
    return problem(
      'syntax',
      `${name} has an error on line ${line}, so Weft cannot tell which modules are here.\n${stanzas.title}`,
    );
  }
}

/** A course may have a library of one name in the folder of each week, or in the starter and in the solution. */
function nearest(libraries: readonly Library[], user: string): Library | undefined {
  for (let around = folderOf(user); ; around = folderOf(around)) {
    const found = libraries.find(({ folder }) => isBelow(folder, around));
    if (found || around === '/') return found;
  }
}

const wrapperOf = ({ stanza }: Library): string => capitalised(stanza.libraryNames[0]);

const leftOut = (user: string, name: string): Problem =>
  problem(
    'unbound',
    `\`${name}\` is in this folder, but the \`dune\` file does not let ${quote(nameOf(user), 60)} use it.`,
  );
