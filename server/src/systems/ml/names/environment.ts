import { keyOf, type Namespace } from '../../../core/facts';
import type { Span } from '../../../core/span';
import { isAbsentModule, isAbsentType, isAbsentValue } from '../library/absent';
import { libraryMember, libraryModule, libraryNames } from '../library/library';
import type { Name, Path } from '../../../language/syntax/tree';
import type { Declaration } from '../../../language/types/declaration';
import type { Type } from '../../../language/types/type';
import type { Checker } from '../infer/state/checker';
import { unknownNamesKey, type MlExport } from './exports';

/** A name that the item binds. */
export interface Local {
  readonly name: Name;
  readonly origin: 'definition' | 'parameter' | 'pattern';
  type: Type;
  used: boolean;
  /** While its own `let rec` is being checked: the places where it is used. */
  recursiveUses: Span[] | undefined;
  /** Its place on the stack of locals, and the one that it hides. */
  height: number;
  shadowed: Local | undefined;
}

export function newLocal(name: Name, origin: Local['origin'], type: Type): Local {
  return { name, origin, type, used: false, recursiveUses: undefined, height: 0, shadowed: undefined };
}

const mostNearbyNames = 200;

/** Γ: the locals, then the modules opened locally, then the items above, then the library. */
export class Environment {
  /** The types that the item itself is declaring. */
  readonly ownTypes = new Map<string, Declaration>();
  /** In a query, the free variables so far. Elsewhere an unbound name is an error. */
  assumptions: Map<string, Type> | undefined;
  private firstUses: Map<string, number> | undefined;
  /** Whether a name with a guessed type was used. */
  usedDoubtful = false;
  /** How many names were passed over in silence, since a module that Weft cannot read may define them. */
  unknownNames = 0;
  private isBelowOpen: boolean | undefined;
  private readonly locals = new Map<string, Local | undefined>();
  private readonly stack: Local[] = [];
  /** `module` is missing for one that Weft cannot read. */
  private readonly opened: { readonly module: string | undefined; readonly height: number }[] = [];

  constructor(private readonly checker: Checker) {}

  bind(locals: readonly Local[], visible: Span): void {
    for (let index = 0; index < locals.length; index++) {
      const local = locals[index];
      local.height = this.stack.push(local);
      local.shadowed = this.locals.get(local.name.name);
      this.locals.set(local.name.name, local);
    }
    this.checker.observer?.bound?.(locals, visible);
  }

  /** Undoes the latest `bind`. */
  unbind(locals: readonly Local[]): void {
    for (let count = locals.length; count > 0; count--) {
      const { name, shadowed } = this.stack.pop()!;
      this.locals.set(name.name, shadowed);
    }
    this.checker.observer?.unbound?.(locals);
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

  open(module: Name): void {
    this.opened.push({ module: this.module(module), height: this.stack.length });
  }

  close(): void {
    this.opened.pop();
  }

  /** Most items have no module open, and find that out with one lookup. */
  get hasOpen(): boolean {
    return this.opened.length > 0 || (this.isBelowOpen ??= this.checker.scope.lookup(anyOpenedKey) !== undefined);
  }

  isOpen(module: string): boolean {
    return (
      this.opened.some((open) => open.module === module) || this.checker.scope.lookup(openedKey(module)) !== undefined
    );
  }

  local({ name, module }: Path): Local | undefined {
    const local = module ? undefined : this.locals.get(name);
    return local && this.opened.length > 0 && this.isHiddenByOpen(local) ? undefined : local;
  }

  private isHiddenByOpen({ name, height }: Local): boolean {
    return this.opened.some(
      (open) =>
        open.height >= height && open.module !== undefined && libraryMember(open.module, name.name) !== undefined,
    );
  }

  /** What the path means outside the item. It reports a missing module, but not a missing name. */
  lookup(namespace: Namespace, path: Path): MlExport | undefined {
    const key = keyOf(namespace, path.name);
    if (path.module) {
      const module = this.module(path.module);
      return module === undefined ? undefined : libraryMember(module, key);
    }
    for (let index = this.opened.length - 1; index >= 0; index--) {
      const { module } = this.opened[index];
      const member = module === undefined ? undefined : libraryMember(module, key);
      if (member) return member;
    }
    return this.checker.scope.lookup(key) ?? libraryMember('Stdlib', key);
  }

  /** The library module's full name. Any other module is reported here, or was where it was defined. */
  module(written: Name): string | undefined {
    const root = written.name.includes('.') ? written.name.split('.')[0] : written.name;
    const { scope, observer } = this.checker;
    if (scope.lookup(keyOf('module', root))) return undefined;
    const module = this.libraryModuleCalled(written.name);
    if (module !== undefined) {
      observer?.meaning?.(written, { kind: 'module', library: { module, name: module, namespace: 'module' } });
    } else if (isAbsentModule(written.name)) {
      this.checker.error('unsupported', written, `The module \`${written.name}\` is not part of Weft's library.`);
    } else {
      this.reportUnbound('module', written);
    }
    return module;
  }

  private libraryModuleCalled(written: string): string | undefined {
    if (libraryModule(written)) return written;
    const name = written.replace(/^Stdlib\./, '');
    if (libraryModule(name)) return name;
    const parent = this.opened.findLast(({ module }) => libraryModule(`${module}.${name}`))?.module;
    if (parent) return `${parent}.${name}`;
    return this.isOpen('Random') && libraryModule(`Random.${name}`) ? `Random.${name}` : undefined;
  }

  /** A bare `input` is far more often a slip than `Stdlib`'s, so that module counts only where it is named. */
  private homeOfAbsent({ name, module }: Path): string | undefined {
    const candidates = module ? [this.libraryModuleCalled(module.name)!] : libraryNames('Stdlib', 'module');
    return candidates.find((one) => isAbsentValue(one, name) && (module || this.isOpen(one)));
  }

  reportUnbound(namespace: 'value' | 'constructor' | 'field' | 'type' | 'module', path: Path): void {
    const { checker } = this;
    checker.observer?.meaning?.(path, { kind: 'unbound', namespace });
    const module = path.module && this.libraryModuleCalled(path.module.name);
    const mayBeDefined = path.module
      ? module === undefined || checker.scope.lookup(keyOf('module', path.module.name))
      : this.opened.some((open) => open.module === undefined) || checker.scope.lookup(unknownNamesKey);
    if (mayBeDefined) {
      this.usedDoubtful = true;
      this.unknownNames++;
      return;
    }
    if (namespace === 'type' && !path.module && isAbsentType(path.name))
      return checker.error('unsupported', path, `The type \`${path.name}\` is not part of Weft's library.`);
    const home = namespace === 'value' ? this.homeOfAbsent(path) : undefined;
    if (home)
      return checker.error('unsupported', path, `OCaml's \`${home}.${path.name}\` is not part of Weft's library.`);
    const locals = namespace === 'value' ? this.stack.slice(-mostNearbyNames).map(({ name }) => name.name) : [];
    const nearby = path.module ? [] : namespace === 'type' ? [...this.ownTypes.keys()].slice(-mostNearbyNames) : locals;
    checker.report({ kind: 'unbound', namespace, name: path, module, nearby });
  }
}

export const anyOpenedKey = '#opened';
export const openedKey = (module: string): string => `${anyOpenedKey} ${module}`;
