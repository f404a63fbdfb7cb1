/**
 * The typed tree: what a program means, once its names are resolved and its sugar is gone. It has no spelling to look up,
 * no labels, no annotations and no module language. A functor is a function, and a structure is `let`s that end in a
 * `structure`. Like the syntax tree, it may be 100,000 deep.
 */
import type { Span } from '../../core/span';
import type { NameSymbol } from '../../core/symbol';
import type { Constant } from '../syntax/tree';
import type { Constructor, RecordField } from '../types/declaration';
import type { Type } from '../types/type';

/** What the library's interface says of a value. */
export interface Traits {
  /** The `%name` of an `external`. */
  readonly primitive?: string;
  readonly type: Type;
  /** How many parameters its type shows. */
  readonly arity: number;
  /** Applied to all its parameters it returns, and neither reads nor changes anything. */
  readonly pure: boolean;
  /** It is pure if what it compares is plain data. */
  readonly compares: boolean;
  /** It is pure but for calling the functions that it is given. */
  readonly calls: boolean;
  /** It can tell equal values apart, as `==` does. */
  readonly identity: boolean;
  /** It may change something mutable. */
  readonly writes: boolean;
  /** The library's own states that it uses, such as the random generator. */
  readonly states: readonly string[];
}

/**
 * A value, a module or an exception's identity. Within an item, a binder and its uses share one object. A variable that
 * the item does not bind has a symbol, unless it is a free variable of a query.
 */
export interface Variable {
  /** For printing only. It is `''` for a variable that stands for nothing in the text. */
  readonly name: string;
  /** For one that other items can use. */
  readonly symbol?: NameSymbol;
  readonly traits?: Traits;
}

/** A variable, or a member of the module that it holds: `M.N.x` is `M` with the keys `module N` and `x`. */
export interface Reference {
  readonly variable: Variable;
  /** By `keyOf`. An exception is a member under the key of its constructor. */
  readonly members: readonly string[];
}

/** In a system without declarations, a constructor has only its name. */
export interface ConstructorUse {
  readonly name: string;
  readonly variant?: Constructor;
  /** For an exception: where its identity is, since each run of a declaration makes another. */
  readonly exception?: Reference;
}

export type Operation =
  | { readonly name: 'tuple' | 'array' | 'assert' | 'array-get' | 'array-set' | 'string-get' }
  /** Its argument is a function of `()`. */
  | { readonly name: 'lazy' }
  /** It has as many arguments as the constructor is declared with. An inline record is one. */
  | { readonly name: 'construct'; readonly constructor: ConstructorUse }
  /** An argument for each field, in the order of the declaration. `{ r with … }` reads the others from a variable. */
  | { readonly name: 'record'; readonly fields: readonly RecordField[] }
  | { readonly name: 'get-field' | 'set-field'; readonly field: RecordField }
  /** Gives a new identity. */
  | { readonly name: 'new-exception'; readonly variant: Constructor }
  /** An argument for each key. */
  | { readonly name: 'structure'; readonly keys: readonly string[] }
  /** `__LOC__` and its kin, by the name of the primitive. */
  | { readonly name: 'location'; readonly primitive: string; readonly within: readonly string[] };

/** Unless a form says otherwise, operands run from right to left, as in OCaml's toplevel, and a callee after them. */
export type Term =
  | Constant
  | Node<'variable', Reference & { type?: Type }>
  | Node<'function', MayFail & { parameters: readonly Pattern[]; body: Term }>
  /** The arguments are in the order of the parameters. */
  | Node<'apply', Sugared & { callee: Term; args: readonly Term[] }>
  | Node<'operation', MayFail & { operation: Operation; args: readonly Term[] }>
  /** The right sides run from first to last. */
  | Node<'let', MayFail & { recursive: boolean; bindings: readonly Binding[]; body: Term }>
  /** `rec x. body`, which means `body` with the whole term in place of `x`. */
  | Node<'rec', { variable: Variable; body: Term }>
  /** If the subject is a tuple operation, its parts run from left to right. */
  | Node<'match', MayFail & { subject: Term; cases: readonly Case[] }>
  | Node<'try', { body: Term; cases: readonly Case[] }>
  | Node<'if', Sugared & { condition: Term; consequent: Term; alternative: Term }>
  | Node<'sequence', { elements: readonly Term[] }>
  | Node<'loop', { over: { readonly condition: Term } | Range; body: Term }>
  | Node<'hole'>
  /** Code with an error. `feature` is set if it is only that this system cannot resolve it, as with records. */
  | Node<'broken', { parts: readonly Term[]; feature?: string }>;

interface MayFail {
  /** Where the parentheses around it start. OCaml counts them in when it says where a match or an assertion failed. */
  readonly outerStart?: number;
}

interface Sugared {
  /** The `&&`, `||`, `|>` or `@@` that it was written with, for a view that shows the term. */
  readonly operator?: TermOf<'variable'>;
}

export interface Range {
  readonly counter: Pattern;
  readonly from: Term;
  readonly direction: 'to' | 'downto';
  readonly to: Term;
}

export interface Binding {
  readonly pattern: Pattern;
  readonly value: Term;
}

export interface Case {
  readonly pattern: Pattern;
  readonly guard?: Term;
  readonly body: Term;
}

export type Pattern = Constant | (MayFail & PatternForm);

type PatternForm =
  | Node<'wildcard'>
  /** With an `inner`, it is `inner as variable`. The alternatives of an or-pattern share their variables. */
  | Node<'bind', { variable: Variable; inner?: Pattern }>
  | Node<'range', { low: Constant; high: Constant }>
  | Node<'construct', { constructor: ConstructorUse; parts: readonly Pattern[] }>
  | Node<'tuple' | 'array' | 'or', { parts: readonly Pattern[] }>
  | Node<'record', { fields: readonly RecordField[]; parts: readonly Pattern[] }>
  | Node<'lazy' | 'exception', { inner: Pattern }>
  | Node<'broken', { parts: readonly Pattern[]; feature?: string }>;

/** What an item does when it runs. */
export type TypedItem =
  /** Also `module`, `exception`, `external`, and an `open` or `include` that has to compute its module. */
  | { readonly kind: 'definition'; readonly recursive: boolean; readonly bindings: readonly Binding[] }
  /** An expression, or the terms of a query. */
  | { readonly kind: 'terms'; readonly terms: readonly Term[] }
  /** `module … = struct`. With parameters it starts a functor's body, whose items run at each application. */
  | { readonly kind: 'module-start'; readonly parameters: readonly Variable[] }
  /** Binds the variable to the `structure`, or to the functor that ends in it. */
  | { readonly kind: 'module-end'; readonly variable: Variable; readonly structure: Term }
  | { readonly kind: 'nothing' };

type Node<Kind extends string, Fields = unknown> = Kind extends string
  ? Span & { readonly kind: Kind } & Readonly<Fields>
  : never;

export type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;
export type PatternOf<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;
