/** The standard library as a module, `Stdlib`, whose members include the other modules. Its source is in library/. */
import { texts } from '../../../../../library/interfaces';
import { keyOf, nameInKey, type Namespace } from '../../../core/facts';
import { librarySymbol } from '../../../core/symbol';
import { ident, stdlibPath, type Ident } from '../../../language/types/path';
import { predefined } from '../../../language/types/predefined';
import { Structure } from '../names/structure';
import {
  isItemKey,
  keysOf,
  submodule,
  type Member,
  type Module,
  type ModuleMember,
  type Signature,
} from '../signatures/signature';
import { LibrarySource } from './source-file';

export const fileNameOf = (module: string): string => module[0].toLowerCase() + module.slice(1);

const moduleNames = Object.keys(texts).map((file) => file[0].toUpperCase() + file.slice(1));

/** Only the library's own files can use these. */
const isInternal = (module: string): boolean => module.startsWith('Internal');

/** What Stdlib has before its first item. */
const builtIn = new Map<string, Member>();
for (const declaration of predefined.values()) {
  builtIn.set(keyOf('type', declaration.name), { kind: 'type', declaration });
  declaration.constructors?.forEach((variant) =>
    builtIn.set(keyOf('constructor', variant.name), { kind: 'constructor', variant }),
  );
}

class Interface implements Signature {
  readonly kind = 'signature';
  readonly isOpenEnded = false;
  private readonly members = new Map<string, Member>();
  private read: LibrarySource | undefined;

  /** `given` are members that are not in its text. */
  constructor(
    readonly self: Ident,
    private readonly given: ReadonlyMap<string, Member> = new Map(),
  ) {}

  get size(): number {
    return this.source.starts.size;
  }

  keys(): Iterable<string> {
    return new Set([...this.given.keys(), ...this.source.keys()]);
  }

  has(key: string): boolean {
    return this.given.has(key) || (isItemKey(key) ? this.source.starts.has(key) : this.get(key) !== undefined);
  }

  get(key: string): Member | undefined {
    let member = this.members.get(key) ?? this.given.get(key);
    if (!member && (member = original(this.source.member(key)))) this.members.set(key, member);
    return member;
  }

  private get source(): LibrarySource {
    const { self } = this;
    return (this.read ??= new LibrarySource(
      texts[fileNameOf(self.name)],
      self,
      true,
      self === stdlibPath ? beforeStdlib : library,
      internalModule,
    ));
  }
}

/** `List.t` repeats the constructors of `list`. They stay those of `list`, or after `open List` every list would be a `List.t`. */
function original(member: Member | undefined): Member | undefined {
  const owner = member?.kind === 'constructor' && member.variant.owner.manifest?.declaration;
  return owner ? { kind: 'constructor', variant: owner.constructors!.get(member.variant.name)! } : member;
}

function moduleOf(path: Ident, type: Signature = new Interface(path)): ModuleMember {
  return { kind: 'module', symbol: librarySymbol([], 'module', path.name), module: { path, type } };
}

const modules = new Map(
  moduleNames
    .filter((name) => name !== 'Stdlib')
    .map((name) => [keyOf('module', name), moduleOf(ident('library', name))]),
);

export const internalModule = (key: string): Member | undefined => modules.get(key);

const outside = new Structure(stdlibPath);
outside.addUncounted(new Map([...builtIn, ...[...modules].filter(([, { symbol }]) => !isInternal(symbol.name))]));

const beforeStdlib = moduleOf(stdlibPath, outside);

export const library = moduleOf(stdlibPath, new Interface(stdlibPath, outside.entries as Map<string, Member>));

/** A module of the library by its full name, such as `Random.State`. */
export function libraryModule(name: string): Module | undefined {
  const [first, ...rest] = name.split('.');
  const outermost =
    first === 'Stdlib'
      ? library.module
      : (modules.get(keyOf('module', first))?.module ?? submodule(library.module, first));
  return rest.reduce((module, part) => module && submodule(module, part), outermost);
}

/** The names that a module offers in a namespace. */
export const namesIn = (module: Module, namespace: Namespace): string[] =>
  [...keysOf(module)]
    .flatMap((key) => nameInKey(namespace, key) ?? [])
    .filter((name) => namespace === 'value' || /^\w/.test(name));
