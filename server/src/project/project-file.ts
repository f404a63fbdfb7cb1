import { unitKey, type Unit } from '../core/scope';
import { difference } from '../core/span';
import type { SourceFile } from '../core/symbol';
import { quote } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { NotYet, type Included, type OtherFiles } from '../document/surroundings';
import { Unreadable } from './disk';
import { problem, type ModuleFiles, type Problem } from './module-finder';
import { folderOf, isInterface, moduleNameOf, nameOf, relativeTo, resolve } from './paths';
import type { Project } from './project';

/** One file of a project: its document, the files that it uses, and those that use it. */
export class ProjectFile implements OtherFiles {
  readonly source: SourceFile;
  /** None until its text is needed. */
  document: Document | undefined;
  /** The text on disk may differ from the document's. */
  isOutdated = true;
  /** The files that have read something of this one since it last changed. */
  readonly dependents = new Set<ProjectFile>();
  /** What it has been told of modules, by name. */
  readonly units = new Map<string, Unit | undefined>();
  hasListedUnits = false;

  readonly dependencies = new Set<ProjectFile>();
  /** The files that it may not use, since they use this one. */
  private readonly cycles = new Map<ProjectFile, Problem>();

  constructor(
    readonly project: Project,
    readonly path: string,
  ) {
    this.source = {
      id: path,
      moduleName: moduleNameOf(path),
      isInterface: isInterface(path),
      isLatin1: () => project.isLatin1(path),
    };
  }

  /** Makes the document hold this text. What is known of the unchanged items is kept. */
  adopt(text: string): Document {
    const document = (this.document ??= this.project.createDocument(this, text));
    if (document.text !== text) document.edit(difference(document.text, text), text);
    this.isOutdated = false;
    return document;
  }

  /** `folder` is that of the file which needs it. May throw `NotYet`. */
  load(folder = folderOf(this.path)): Document | Unreadable {
    const text = this.project.disk.read(this.path, folder);
    if (text instanceof Unreadable) return text;
    return this.isOutdated ? this.adopt(text) : this.document!;
  }

  edited(document: Document): void {
    // Its users were told when it became outdated.
    if (document === this.document && !this.isOutdated) this.project.edited(this);
  }

  /** It will ask again for all that it needs. */
  forgetDependencies(): void {
    for (const dependency of this.dependencies) dependency.dependents.delete(this);
    this.dependencies.clear();
    this.cycles.clear();
    this.units.clear();
    this.hasListedUnits = false;
    this.document?.surroundingsChanged();
  }

  unload(): void {
    this.forgetDependencies();
    this.document = undefined;
    this.isOutdated = true;
  }

  unit(name: string): Unit | undefined {
    if (!this.units.has(name)) {
      const found = this.project.finder.find(this.path, name);
      this.units.set(name, found?.kind === 'files' ? this.unitOf(found) : found);
    }
    return this.units.get(name);
  }

  unitNames(): readonly string[] {
    this.hasListedUnits = true;
    return this.project.finder.names(this.path);
  }

  isAboutUnit(message: string): boolean {
    return [...this.units.values()].some((unit) => unit?.kind === 'problem' && unit.message === message);
  }

  hasInterface(): boolean {
    return this.interfacePath !== undefined;
  }

  ownInterface(): Unit | undefined {
    const { interfacePath: path } = this;
    if (path === undefined) return undefined;
    return this.unitOf({ kind: 'files', interface: path, implementation: undefined, hidesLibrary: false });
  }

  implementationOf({ id, isInterface }: SourceFile): Document | undefined {
    const { finder } = this.project;
    if (isInterface) this.hasListedUnits = true;
    const path = isInterface ? finder.counterpartOf(id) : id;
    const used = path === undefined ? undefined : this.use(path);
    return used && 'kind' in used ? undefined : used;
  }

  documentOf(source: SourceFile): Document | undefined {
    return this.project.known(source.id)?.document;
  }

  include(name: string, from = this.path): Included {
    const { project } = this;
    const path = resolve(folderOf(from), name.replaceAll('\\', '/'));
    this.dependOn(project.file(path));
    // In a toplevel, `#use` is how a changed file is loaded again.
    if (this.isToplevel) project.disk.forget(path);
    const text = project.mayUse(from, path)
      ? project.disk.read(path, folderOf(this.path))
      : new Unreadable('there is no such file');
    return text instanceof Unreadable
      ? { problem: cannotRead(name, text) }
      : { path, text, isLatin1: () => project.isLatin1(path) };
  }

  get isToplevel(): boolean {
    return this.project.options.toplevel === this.path;
  }

  private get interfacePath(): string | undefined {
    if (this.source.isInterface || this.isToplevel) return undefined;
    const path = this.project.finder.counterpartOf(this.path);
    return path !== undefined && this.project.mayUse(this.path, path) ? path : undefined;
  }

  private unitOf({ interface: signature, implementation, hidesLibrary }: ModuleFiles): Unit {
    const path = (signature ?? implementation)!;
    const used = this.use(path);
    if ('kind' in used) return used;
    const exported = used.ending?.checked!.exports.get(unitKey);
    if (exported !== undefined) return { kind: 'file', export: exported, file: used.source, hidesLibrary };
    const why = used.ending ? 'Weft could not check it' : `the system \`${used.system.name}\` has no modules`;
    return problem(
      used.ending ? 'too-large' : 'unsupported',
      `${quote(nameOf(path), 60)} cannot be used as a module: ${why}.`,
    );
  }

  /** The file's document, checked to its end. */
  private use(path: string): Document | Problem {
    const file = this.project.file(path);
    const document = file.load(folderOf(this.path));
    this.dependOn(file);
    if (document instanceof Unreadable)
      return problem('unbound', cannotRead(relativeTo(folderOf(this.path), path), document));
    const cycle = this.cycles.get(file);
    if (cycle) return cycle;
    const way = file.wayToUnchecked();
    if (way) throw new NotChecked(way);
    return document;
  }

  private dependOn(file: ProjectFile): void {
    this.dependencies.add(file);
    file.dependents.add(this);
  }

  /** A file that is checked reaches one that is not only if they are on a cycle. */
  private wayToUnchecked(): ProjectFile[] | undefined {
    const reachedFrom = new Map<ProjectFile, ProjectFile | undefined>([[this, undefined]]);
    for (const file of reachedFrom.keys()) {
      const document = file.document!;
      if (!document.isChecked || (!document.ending && document.system.ending !== undefined)) {
        const way = [file];
        for (let from; (from = reachedFrom.get(way.at(-1)!));) way.push(from);
        return way.reverse();
      }
      for (const next of file.cycles.keys()) if (!reachedFrom.has(next)) reachedFrom.set(next, file);
    }
    return undefined;
  }

  /**
   * Checks a file after all that it needs, on a stack of its own since a chain of files may be long. Every use that
   * lies on a cycle is refused, so it does not matter which file is checked first.
   */
  static *checkInOrder(first: ProjectFile): Work<void> {
    const { project } = first;
    const { revision } = project;
    for (const stack = [first]; stack.length > 0 && project.revision === revision;) {
      const file = stack.at(-1)!;
      try {
        file.document!.needEnding();
        for (const pause of file.document!.advance()) {
          yield pause;
          if (project.revision !== revision) return;
        }
        stack.pop();
      } catch (thrown) {
        if (!(thrown instanceof NotYet)) throw thrown;
        if (!(thrown instanceof NotChecked)) {
          yield* thrown.wait();
          continue;
        }
        const { way } = thrown;
        const position = stack.indexOf(way.at(-1)!);
        if (position < 0) stack.push(way.at(-1)!);
        else file.cycles.set(way[0], cycleThrough([file, ...way, ...stack.slice(position + 1)]));
      }
    }
  }
}

/** A use has to wait for the last of these files, which is reached through the others. */
class NotChecked extends NotYet {
  constructor(readonly way: readonly ProjectFile[]) {
    super(() => ProjectFile.checkInOrder(way.at(-1)!));
  }
}

export function cycleThrough(files: readonly ProjectFile[]): Problem {
  const quoted = ({ source }: ProjectFile): string => `\`${source.moduleName}\``;
  const [first, ...shown] =
    files.length > 9 ? [...files.slice(0, 7).map(quoted), `… ${quoted(files.at(-1)!)}`] : files.map(quoted);
  return problem(
    'bad-recursion',
    `Files cannot use each other in a cycle: ${first} uses ${shown.join(', which uses ')}.`,
  );
}

const cannotRead = (name: string, { reason }: Unreadable): string => `${quote(name, 80)} cannot be read: ${reason}.`;
