/** Which module a type belongs to. A path is equal only to itself, so two modules of one name stay apart. */
import type { NameSymbol } from '../../core/symbol';

export type ResolvedPath = Ident | Dot | Apply;

export interface Ident {
  readonly kind: 'ident';
  readonly name: string;
  /**
   * `self` is the module that a signature speaks of before it has been given to one. `argument` is a functor's argument
   * that has no name, so that no type can be written with it.
   */
  readonly role: 'file' | 'library' | 'parameter' | 'local' | 'self' | 'argument';
  readonly symbol?: NameSymbol;
}

/** `parent.name` */
export interface Dot {
  readonly kind: 'dot';
  readonly parent: ResolvedPath;
  readonly name: string;
  readonly symbol?: NameSymbol;
  readonly isNameless: boolean;
}

/** `functor(argument)` */
export interface Apply {
  readonly kind: 'apply';
  readonly functor: ResolvedPath;
  readonly argument: ResolvedPath;
  readonly isNameless: boolean;
}

export const ident = (role: Ident['role'], name = '', symbol?: NameSymbol): Ident => ({
  kind: 'ident',
  name,
  role,
  symbol,
});

export const dot = (parent: ResolvedPath, name: string, symbol?: NameSymbol): Dot => ({
  kind: 'dot',
  parent,
  name,
  symbol,
  isNameless: isNameless(parent),
});

export const applied = (functor: ResolvedPath, argument: ResolvedPath): Apply => ({
  kind: 'apply',
  functor,
  argument,
  isNameless: isNameless(functor) || isNameless(argument),
});

export const stdlibPath = ident('library', 'Stdlib');

/** Whether the path, or any path that it is made of, passes the test. */
export function pathHas(path: ResolvedPath, test: (part: ResolvedPath) => boolean): boolean {
  if (test(path)) return true;
  if (path.kind === 'apply') return pathHas(path.functor, test) || pathHas(path.argument, test);
  return path.kind === 'dot' && pathHas(path.parent, test);
}

export const hasRole = (path: ResolvedPath, role: Ident['role']): boolean =>
  path.kind === 'ident' && path.role === role;

/** Whether it goes through an `argument`. */
export const isNameless = (path: ResolvedPath): boolean =>
  path.kind === 'ident' ? path.role === 'argument' : path.isNameless;

/** The structures that a place in the text is inside, innermost first. Their members need no path there. */
export interface Nest {
  readonly path: ResolvedPath;
  readonly outer: Nest | undefined;
}

/** Whether a member of the module is written with its name alone. Without a nest, any file's are. */
export function needsNoPath(path: ResolvedPath, nest: Nest | undefined): boolean {
  if (path === stdlibPath || hasRole(path, 'self') || hasRole(path, 'argument')) return true;
  if (!nest) return hasRole(path, 'file');
  for (let around: Nest | undefined = nest; around; around = around.outer) if (around.path === path) return true;
  return false;
}

export function printPath(path: ResolvedPath, nest?: Nest): string {
  switch (path.kind) {
    case 'ident':
      return path.name;
    case 'dot':
      return qualified(path.parent, path.name, nest);
    case 'apply':
      return `${printPath(path.functor, nest)}(${printPath(path.argument, nest)})`;
  }
}

export const qualified = (home: ResolvedPath, name: string, nest?: Nest): string =>
  needsNoPath(home, nest) ? name : `${printPath(home, nest)}.${name}`;
