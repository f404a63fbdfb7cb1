import { keysWithPrefix } from './keys';
import type { Span, TextEdit } from './span';
import type { NameSymbol } from './symbol';

/** Text that is only printed when somebody looks. It must not depend on what was printed before it. */
export type LazyText = () => string;

export type Namespace =
  'value' | 'type' | 'constructor' | 'field' | 'module' | 'module-type' | 'type-variable' | 'label';

const keyMakers = new Map(
  ['type', 'constructor', 'field', 'module', 'module-type', 'type-variable', 'label'].map((namespace) => [
    namespace,
    keysWithPrefix(`${namespace} `),
  ]),
);

/** The key under which an item exports a name. Systems may export other keys too, if they start with `#`. */
export const keyOf = (namespace: Namespace, name: string): string =>
  namespace === 'value' ? name : keyMakers.get(namespace)!(name);

/** The name in a key of this namespace, if it is one. */
export function nameInKey(namespace: Namespace, key: string): string | undefined {
  if (key.startsWith('#')) return undefined;
  if (namespace === 'value') return key.includes(' ') ? undefined : key;
  return key.startsWith(`${namespace} `) ? key.slice(namespace.length + 1) : undefined;
}

/** A paragraph of a hover or a completion: a sentence with code in `backticks`, a block of code, a table, or a doc comment with its markup. */
export type Note =
  string | { readonly code: string } | { readonly doc: string } | { readonly table: readonly (readonly string[])[] };

/** What hover shows for a span. */
export interface Typed extends Span {
  /** Shown as `label : type`. Names have one; larger expressions do not. */
  readonly label?: string;
  /** The type here; for a type expression, its kind or its declaration. */
  readonly type: LazyText;
  /** For a use of a name: the type that it was given where it is bound. Shown as well if it differs. */
  readonly general?: LazyText;
  readonly notes?: () => readonly Note[];
  /** The declared types that this type mentions, outermost first, for "go to type definition". */
  readonly typeTargets?: () => readonly Target[];
}

/** A name in the text. */
export interface Occurrence extends Span {
  readonly name: string;
  readonly namespace: Namespace;
  /** How to rename it, where replacing the span is not enough: a punned field, an operator. */
  readonly rename?: Renamer;
}

export type Renamer = (newName: string) => TextEdit;

export type Role = 'variable' | 'function' | 'parameter' | 'type' | 'constructor' | 'exception' | 'field' | 'module';

export interface Binder extends Occurrence {
  readonly role: Role;
  /** For a top-level name: a key that the item exports it under, which uses in other items give as their target. */
  readonly key?: string;
  /** The same, for a system whose uses give symbols as their targets. */
  readonly symbol?: NameSymbol;
  /** Where in the item a local name can be used. */
  readonly visible?: Span;
  readonly type?: LazyText;
  /** The user's doc comment, for a system that has no `Facts.declarations`. */
  readonly doc?: string;
}

/** All the text that declares a name, which a doc comment may stand before or after. */
export interface Declared extends Span {
  readonly name: Span;
  /** A `part` is a constructor or a field. */
  readonly sort: 'phrase' | 'exception' | 'part' | 'local';
}

/** A name that the system provides; `module` is one of its `library()` pages. */
export interface LibraryTarget {
  readonly module: string;
  readonly name: string;
  readonly namespace: Namespace;
  /** If it is one of that function's labels. */
  readonly label?: string;
}

/**
 * A binder in the same item, the key of a name that an item above exports, a symbol of any file, a library name, or a
 * label of the function that is one of these.
 */
export type Target =
  | { readonly binder: Binder }
  | { readonly symbol: NameSymbol }
  | { readonly key: string }
  | { readonly library: LibraryTarget }
  | { readonly label: string; readonly of: Target };

export interface Use extends Occurrence {
  /** None if the name is unbound. */
  readonly target?: Target;
  readonly role?: Role;
  /** For a value: the module that it is taken from, unless that is a functor's parameter, which may be any. */
  readonly module?: NameSymbol;
}

export interface LabelBinder extends Binder {
  /** The function whose parameter it is, if that has a name. */
  readonly owner: Binder | undefined;
  /** The variable that `~x` binds too. */
  readonly pun: Binder | undefined;
}

/** They are kept apart from the other names, since they are in no scope. */
export interface Labels {
  readonly binders: readonly LabelBinder[];
  readonly uses: readonly Use[];
  /** In `let g = f 1`, the labels of `g` come from `f`. */
  readonly origins: ReadonlyMap<Binder, Target>;
}

export interface Hint {
  readonly offset: number;
  readonly kind: 'binding' | 'parameter' | 'result';
  /** Shown after `prefix`, which is ": " unless given. */
  readonly type: LazyText;
  readonly prefix?: string;
  /** The edits that write the hint into the text, if it can be written. */
  readonly accept?: () => readonly TextEdit[] | undefined;
}

/** A function and the arguments that it has so far, for signature help. A bare function name has none. */
export interface Call {
  readonly callee: Span;
  readonly arguments: readonly Span[];
  /** The printed parameter types, and then the result. */
  readonly signature: () => readonly string[];
  /** Where labels decide: the parameter that takes this argument, or that the next is likeliest to be for. -1 if none. */
  readonly parameterFor?: (argument: number) => number;
}

/** All that the editor features know about an item, whatever its type system. */
export interface Facts {
  readonly types: readonly Typed[];
  readonly binders: readonly Binder[];
  readonly uses: readonly Use[];
  readonly labels?: Labels;
  readonly hints: readonly Hint[];
  readonly calls: readonly Call[];
  /** The span of every node of the tree, for growing a selection and for folding. */
  readonly nodes: readonly Span[];
  readonly declarations?: readonly Declared[];
  /** What a signature asks, and what supplies it, as this item has matched them. Each pair is renamed together. */
  readonly links?: readonly (readonly [NameSymbol, NameSymbol])[];
}

export const noFacts: Facts = { types: [], binders: [], uses: [], hints: [], calls: [], nodes: [] };
