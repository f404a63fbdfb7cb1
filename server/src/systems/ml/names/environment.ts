import type { Code } from '../../../core/diagnostic';
import { sameSymbol } from '../../../core/symbol';
import { keyOf, nameInKey, type Namespace } from '../../../core/facts';
import type { Span } from '../../../core/span';
import type { ModulePath, Name, Path } from '../../../language/syntax/tree';
import { pathText, wholePath } from '../../../language/syntax/walk';
import { hasRole, pathHas, printPath } from '../../../language/types/path';
import type { Type } from '../../../language/types/type';
import {
  isOpenEnded,
  keysOf,
  memberAt,
  type FieldMember,
  type Module,
  type ModuleMember,
} from '../signatures/signature';
import { isAbsent, replacesLibrary } from './absent';
import {
  asEntry,
  mark,
  memberOf,
  openedLibraryKey,
  partSeparator,
  projection,
  surroundingsIn,
  unknownNamesKey,
  type Entry,
  type MlExport,
  type MlScope,
  type Surroundings,
} from './exports';
import type { Local } from './locals';
import type { Meaning } from './meaning';

export interface Unbound {
  readonly kind: 'unbound';
  readonly namespace: Namespace;
  /** The name, or the module if that is what is missing. */
  readonly name: Name;
  /** The module that lacks it, as it is written. */
  readonly module?: string;
  readonly within?: Module;
  /** The names of this namespace that the item itself has in scope there, or that the module has, for suggestions. */
  readonly nearby: readonly string[];
}

/** What the environment needs of the checker. */
export interface Resolver {
  readonly scope: MlScope;
  /** `Stdlib`, which has the library's other modules as members. */
  readonly library: ModuleMember;
  resolved(name: Name, meaning: Meaning): void;
  report(problem: Unbound): void;
  error(code: Code, span: Span, message: string): void;
  /** Checks the argument of `F(X)` in a type. */
  applyInPath(functor: Module, argument: Module, site: Span): Module | undefined;
}

/** A module that a path has led to. */
export interface Reached {
  readonly entry: Entry;
  readonly module: Module;
  /** Whether the path goes through a second name for a module. */
  readonly isAlias?: boolean;
  /** Records that the item depends on one part of the module, or with no part, on all of it. */
  dependOn(part?: string): void;
}

/** A dune library that wraps its files. */
export interface Wrapper {
  readonly library: string;
  readonly modules: readonly string[];
}

/** Names that are in scope for a part of the item: those of a local `open`, or of a structure written inside it. */
interface Frame {
  /** How many locals were bound before it. It hides those. */
  readonly height: number;
  readonly exports?: ReadonlyMap<string, MlExport>;
  /** With neither exports nor a module, it may hold any name. */
  readonly opened?: Reached;
}

const mostNearbyNames = 200;

const nothing = (): void => undefined;

/** Γ: the locals and the frames, then the items above, then the library and the other files. Each name is resolved here. */
export class Environment {
  /** The structure or signature that is being checked. */
  surroundings: Surroundings;
  /** In a query, the free variables so far. Elsewhere an unbound name is an error. */
  assumptions: Map<string, Type> | undefined;
  private firstUses: Map<string, number> | undefined;
  /** Whether a name with a guessed type was used. */
  usedDoubtful = false;
  /** How many names were passed over in silence, since a module that Weft cannot read may define them. */
  unknownNames = 0;
  readonly stack: Local[] = [];
  private readonly locals = new Map<string, Local | undefined>();
  private readonly frames: Frame[] = [];
  /** Each path is followed once, so that an error in it is reported once. */
  private reached: Map<ModulePath, Reached | Wrapper | undefined> | undefined;

  constructor(private readonly resolver: Resolver) {
    this.surroundings = surroundingsIn(resolver.scope);
  }

  bind(locals: readonly Local[]): void {
    for (let index = 0; index < locals.length; index++) {
      const local = locals[index];
      local.height = this.stack.push(local);
      local.shadowed = this.locals.get(local.name.name);
      this.locals.set(local.name.name, local);
    }
  }

  /** Undoes the latest `bind`. */
  unbind(locals: readonly Local[]): void {
    for (let count = locals.length; count > 0; count--) {
      const { name, shadowed } = this.stack.pop()!;
      this.locals.set(name.name, shadowed);
    }
  }

  assume({ name, start }: Name, type: Type): void {
    this.assumptions!.set(name, type);
    this.firstUses ??= new Map();
    this.firstUses.set(name, Math.min(start, this.firstUses.get(name) ?? start));
  }

  /** Into the order of the text. Inference meets an operator before its operands, and the `f` of `x |> f` before `x`. */
  sortAssumptions(): void {
    const { assumptions, firstUses } = this;
    if (!assumptions || !firstUses) return;
    this.assumptions = new Map([...assumptions].sort(([a], [b]) => firstUses.get(a)! - firstUses.get(b)!));
  }

  /** Brings the names into scope until `close`. More may be added to the map meanwhile. */
  enter(exports: ReadonlyMap<string, MlExport>): void {
    this.frames.push({ height: this.stack.length, exports });
  }

  /** Brings a module's members into scope until `close`. */
  open(path: ModulePath): void {
    const found = this.follow(path);
    if (found && 'library' in found) return this.enter(unitsOf(found));
    const opened = found && this.asStructure(found, path);
    if (!found) return this.enter(new Map([[unknownNamesKey, mark], ...this.modulesReplacedBy(path)]));
    if (!opened || !this.isSubmitted(opened.module))
      return void this.frames.push({ height: this.stack.length, opened });
    const { entry, module } = opened;
    const brought = this.keysBroughtBy(module).map((key) => [key, projection(entry, module, key)] as const);
    this.enter(new Map([...this.namesOwedBy(module), ...brought]));
  }

  /** After `open Base`, which Weft cannot read, nothing is known of `List` either. */
  modulesReplacedBy(path: ModulePath): [string, MlExport][] {
    if (!replacesLibrary(pathText(path))) return [];
    const keys = [...keysOf(this.resolver.library.module)].filter((key) => nameInKey('module', key));
    return keys.map((key) => [key, { kind: 'replaced' }]);
  }

  /** What a submission should define. An `open` of it hides what else these names meant, also where it lacks them. */
  namesOwedBy(module: Module): [string, MlExport][] {
    const isWhole = hasRole(module.path, 'file') && this.isSubmitted(module);
    return isWhole ? this.resolver.scope.testing!.submission!.asked.map((name) => [name, mark]) : [];
  }

  /** Those that `open` and `include` bring into scope: all, but for a submission's that would hide a name of the tests'. */
  keysBroughtBy(module: Module): string[] {
    const keys = [...keysOf(module)];
    if (!this.isSubmitted(module)) return keys;
    const { scope } = this.resolver;
    const isTaken = (key: string): boolean =>
      (this.locals.get(key) ?? this.find(key) ?? this.lookup(key, {}) ?? scope.unit(nameInKey('module', key) ?? '')) !==
      undefined;
    return keys.filter((key) => scope.testing!.submission!.expected.has(key) || !isTaken(key));
  }

  /** Whether the module is a submission or a part of one, as the tests see it. */
  private isSubmitted({ path }: Module): boolean {
    const { testing, identity } = this.resolver.scope;
    const submission = testing?.submission;
    if (!submission || submission.holds(identity.file)) return false;
    return pathHas(path, (part) => hasRole(part, 'file') && printPath(part) === submission.moduleName);
  }

  close(): void {
    this.frames.pop();
  }

  local({ name, module }: Path): Local | undefined {
    const local = module ? undefined : this.locals.get(name);
    if (!local) return undefined;
    for (let index = this.frames.length - 1; index >= 0 && this.frames[index].height >= local.height; index--)
      if (this.inFrame(this.frames[index], name)) return undefined;
    return local;
  }

  /** What the key means here, locals and the library aside. */
  find(key: string, part?: string): MlExport | undefined {
    return this.inFrames(key) ?? this.resolver.scope.lookup(key, part);
  }

  /** What the path means, unless it is a local. It reports a missing module, but not a missing name. */
  lookup(key: string, { module: qualifier }: Pick<Path, 'module'>): Entry | undefined {
    if (!qualifier) {
      const own = this.find(key);
      return own === mark ? undefined : (asEntry(own) ?? memberAt(this.resolver.library.module, key));
    }
    const found = this.follow(qualifier);
    const module = found && !('library' in found) ? this.asStructure(found, qualifier) : undefined;
    return module && this.project(module, key);
  }

  /** The latest field with this key, which leads to the others. */
  fieldsCalled(key: string, path: Pick<Path, 'module'>): FieldMember | undefined {
    const entry = this.lookup(key, path);
    const member = entry && memberOf(entry);
    if (member?.kind !== 'field') return undefined;
    const outer = entry!.kind === 'projection' ? entry!.shadowed : undefined;
    const append = (own: FieldMember | undefined): FieldMember | undefined =>
      own ? { ...own, shadowed: append(own.shadowed) } : outer;
    return outer ? append(member) : member;
  }

  /** Whether the phrase being checked stands inside the item's own. */
  get hasFrames(): boolean {
    return this.frames.length > 0;
  }

  /** The module that the path names, on all of which the item then depends. A missing one is reported here. */
  module(path: ModulePath): Reached | Wrapper | undefined {
    const found = this.follow(path);
    if (found && !('library' in found)) found.dependOn();
    return found;
  }

  /** None, with an error, for a functor or a module of an abstract type. */
  asStructure(reached: Reached, site: ModulePath): Reached | undefined {
    const { kind } = reached.module.type;
    if (kind === 'signature' || kind === 'unknown') return reached;
    const what =
      kind === 'functor'
        ? 'is a functor: it has members only once it is applied'
        : 'has an abstract module type, so it has no known members';
    this.resolver.error('signature', wholePath(site), `\`${pathText(site)}\` ${what}.`);
    return void this.reached!.set(site, undefined);
  }

  /** For a name that may be defined where Weft cannot look. */
  passOver(namespace: Namespace, path: Path): void {
    this.resolver.resolved(path, { kind: 'unbound', namespace });
    this.usedDoubtful = true;
    this.unknownNames++;
  }

  reportUnbound(namespace: Namespace, path: Path): void {
    const { resolver } = this;
    const found = path.module && this.follow(path.module);
    const within = found && !('library' in found) ? found : undefined;
    if (path.module ? !found || (within && isOpenEnded(within.module)) : this.mayHoldAnyName())
      return this.passOver(namespace, path);
    resolver.resolved(path, { kind: 'unbound', namespace });
    const absence = this.absenceOf(namespace, path, within?.module);
    if (absence)
      return resolver.error(
        'unsupported',
        namespace === 'module' ? wholePath(path) : path,
        `${absence} is not part of Weft's library.`,
      );

    within?.dependOn();
    const keys = found ? ('library' in found ? unitsOf(found).keys() : keysOf(found.module)) : this.nearbyKeys();
    const nearby = [...keys].flatMap((key) => nameInKey(namespace, key) ?? []).slice(found ? 0 : -mostNearbyNames);
    resolver.report({
      kind: 'unbound',
      namespace,
      name: path,
      module: path.module && pathText(path.module),
      within: within?.module,
      nearby,
    });
  }

  private nearbyKeys(): string[] {
    const inFrames = this.frames
      .slice(-10)
      .flatMap(({ exports, opened }) => [
        ...(exports?.keys() ?? (opened ? (opened.dependOn(), keysOf(opened.module)) : [])),
      ]);
    return [...inFrames, ...this.stack.slice(-mostNearbyNames).map(({ name }) => name.name)];
  }

  private mayHoldAnyName(): boolean {
    const isUnread = ({ exports, opened }: Frame): boolean => !exports && (!opened || isOpenEnded(opened.module));
    return this.frames.some(isUnread) || this.find(unknownNamesKey) !== undefined;
  }

  /** The words for a name that OCaml's library has and Weft's lacks. */
  private absenceOf(namespace: Namespace, path: Path, within: Module | undefined): string | undefined {
    const { name } = path;
    if (path.module && !(within && pathHas(within.path, (part) => hasRole(part, 'library')))) return undefined;
    const candidates = within ? [printPath(within.path)] : this.openedLibraryModules();
    // A bare `input` is far more often a slip than `Stdlib`'s, so for values that module counts only where it is named.
    const modules = within || namespace === 'value' ? candidates : [...candidates, 'Stdlib'];
    const home = modules.find((module) => isAbsent(module, namespace, name));
    if (!home) return undefined;
    return namespace === 'value'
      ? `OCaml's \`${home}.${name}\``
      : `The ${namespace.replace('-', ' ')} \`${pathText(path)}\``;
  }

  private openedLibraryModules(): string[] {
    const local = this.frames.flatMap(({ opened }) => (opened ? printPath(opened.module.path) : []));
    const above = this.find(openedLibraryKey);
    return [...local, ...(above?.kind === 'list' ? above.names : [])];
  }

  private inFrames(key: string): MlExport | undefined {
    for (let index = this.frames.length - 1; index >= 0; index--) {
      const found = this.inFrame(this.frames[index], key);
      if (found) return found;
    }
    return undefined;
  }

  private inFrame({ exports, opened }: Frame, key: string): MlExport | undefined {
    if (exports) return exports.get(key);
    return opened && key[0] !== '#' ? this.project(opened, key) : undefined;
  }

  private project({ entry, module, dependOn }: Reached, key: string, part = key): Entry | undefined {
    dependOn(part);
    return module.type.kind === 'signature' && module.type.has(key) ? projection(entry, module, key) : undefined;
  }

  private follow(path: ModulePath): Reached | Wrapper | undefined {
    const reached = (this.reached ??= new Map());
    if (!reached.has(path)) {
      const found = path.argument
        ? this.followApplication(path)
        : path.module
          ? this.followDot(path)
          : this.followRoot(path);
      reached.set(path, found);
      const member = found && !path.argument && !('library' in found) ? memberOf(found.entry) : undefined;
      if (member?.kind === 'module')
        this.resolver.resolved(path, { kind: 'module', member, entry: (found as Reached).entry });
    }
    return reached.get(path);
  }

  private followRoot(path: ModulePath): Reached | Wrapper | undefined {
    const { scope, library } = this.resolver;
    const key = keyOf('module', path.name);
    const local = this.inFrames(key);
    const found = local ?? scope.lookup(key, '');
    if (found?.kind === 'unit') return this.followUnit(found.name, path);
    if (found?.kind === 'replaced') return void this.passOver('module', path);
    const entry = asEntry(found);
    if (entry) return reach(entry, local ? nothing : (part) => scope.lookup(key, part));

    const standard = path.name === 'Stdlib' ? library : memberAt(library.module, key);
    const unit = scope.unit(path.name, '');
    if (unit && (!standard || (unit.kind !== 'problem' && unit.hidesLibrary))) return this.followUnit(path.name, path);
    return standard ? reach(standard, nothing) : void this.reportUnbound('module', path);
  }

  private followUnit(name: string, site: ModulePath): Reached | Wrapper | undefined {
    const { scope } = this.resolver;
    const unit = scope.unit(name, '');
    if (unit?.kind === 'library') return { library: name, modules: unit.modules };
    if (unit?.kind === 'problem' && unit.isGuess && this.mayHoldAnyName()) return void this.passOver('module', site);
    if (unit?.kind === 'problem') return void this.resolver.error(unit.code, site, unit.message);
    const entry = asEntry(unit?.export);
    return entry ? reach(entry, (part) => scope.unit(name, part)) : void this.reportUnbound('module', site);
  }

  private followDot(path: ModulePath): Reached | Wrapper | undefined {
    const found = this.follow(path.module!);
    if (found && 'library' in found && found.modules.includes(path.name))
      return this.followUnit(`${found.library}.${path.name}`, path);
    const key = keyOf('module', path.name);
    const parent = found && !('library' in found) ? this.asStructure(found, path.module!) : undefined;
    const entry = parent && this.project(parent, key, key + partSeparator);
    if (!entry) return void this.reportUnbound('module', path);
    return reach(entry, (part) => parent.dependOn(part === undefined ? key : key + partSeparator + part), parent);
  }

  private followApplication(path: ModulePath): Reached | undefined {
    const [functor, argument] = [this.module(path.module!), this.module(path.argument!)];
    if (!functor || !argument || 'library' in functor || 'library' in argument) return undefined;
    const module = this.resolver.applyInPath(functor.module, argument.module, path);
    return module && { entry: functor.entry, module, dependOn: nothing };
  }
}

function reach(entry: Entry, dependOn: Reached['dependOn'], parent?: Reached): Reached {
  const { module, symbol } = memberOf(entry) as ModuleMember;
  // A path outlives an edit to its module's header, which makes the symbol anew.
  const { path } = module;
  const isAlias = parent?.isAlias || (path.kind === 'dot' && !(path.symbol && sameSymbol(path.symbol, symbol)));
  return { entry, module, isAlias, dependOn };
}

/** What `open` of a dune library brings into scope. */
export const unitsOf = ({ library, modules }: Wrapper): Map<string, MlExport> =>
  new Map(modules.map((name) => [keyOf('module', name), { kind: 'unit', name: `${library}.${name}` }]));
