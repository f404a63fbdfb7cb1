/**
 * The syntax tree of ML, which `untyped` and the intersection systems use too.
 * Parentheses are nodes, and comments are listed beside the tree.
 * Chains (`let … in`, `else if`, operators, `::`, constructors) may be 100,000 deep: see `children` in walk.ts.
 */
import type { Span } from '../../core/span';
import type { QueryBody } from './queries';

export interface Name extends Span {
  readonly name: string;
}

/** A name that may be qualified. Its span is the name's alone: `map` in `List.map`, `+` in `( + )`. */
export interface Path extends Name {
  /** In `Random.State.int`, this is `State`, whose own `module` is `Random`. */
  readonly module?: ModulePath;
}

/** `M`, `M.N`, or in a type `F(X)`, which has the name `''`, the `module` `F`, and the span of all of it. */
export interface ModulePath extends Path {
  readonly argument?: ModulePath;
}

/** The `x` of `~x` or `?x`. */
export interface Label extends Name {
  readonly optional: boolean;
}

export interface Constant extends Span {
  readonly kind: 'constant';
  readonly type: 'int' | 'int32' | 'int64' | 'float' | 'char' | 'string';
  /** A number as written, with its sign and without `_`, `l` or `L`. A char or string unescaped, one UTF-8 byte per character. */
  readonly value: string;
}

export interface Variable extends Span {
  readonly kind: 'variable';
  readonly path: Path;
}

export type Expr =
  | Constant
  | Variable
  | Node<'hole'>
  /** Stands for text that could not be parsed. `parts` are the pieces of it that could. */
  | Node<'broken', { parts: readonly Expr[] }>
  /** `(inner)` or `begin inner end`. */
  | Node<'group', { inner: Expr }>
  /** Also `true`, `false` and `()`. */
  | Node<'construct', { path: Path; argument?: Expr }>
  | Node<'apply', { callee: Expr; args: readonly Expr[] }>
  /** `~x:value`, or punned `~x` and `~(x : t)`. Only among the `args` of an application. */
  | Node<'labelled', { label: Label; value: Expr; punned: boolean }>
  | Node<'infix', { operator: Variable; left: Expr; right: Expr }>
  /** The operator of `-x` is named `~-`, and that of `-.x` is `~-.`. */
  | Node<'prefix', { operator: Variable; operand: Expr }>
  | Node<'cons', { head: Expr; operator: Span; tail: Expr }>
  | Node<'fun', { notation: 'fun' | 'λ' | '\\'; parameters: readonly Pattern[]; annotation?: TypeExpr; body: Expr }>
  | Node<'function', { cases: readonly Case[] }>
  | Node<'let', { recursive: boolean; bindings: readonly Binding[]; body: Expr }>
  /** `let* x = a and* y = b in body`. Each binding has an operator. In `let* x in`, its body has its pattern's span. */
  | Node<'let-operator', { operators: readonly Variable[]; bindings: readonly Binding[]; body: Expr }>
  /** `let module`, `let exception`, or `let open` of something other than a path. */
  | Node<'let-phrase', { phrase: PhraseOf<'module' | 'exception' | 'open'>; body: Expr }>
  /** The textbooks' fixed point, `rec x. body`. */
  | Node<'rec', { name: Name; body: Expr }>
  | Node<'match', { subject: Expr; cases: readonly Case[] }>
  | Node<'try', { body: Expr; cases: readonly Case[] }>
  | Node<'if', { condition: Expr; consequent: Expr; alternative?: Expr }>
  /** At least two. */
  | Node<'sequence', { elements: readonly Expr[] }>
  | Node<'tuple', { elements: readonly Expr[] }>
  | Node<'list', { elements: readonly Expr[] }>
  | Node<'array', { elements: readonly Expr[] }>
  | Node<'record', { base?: Expr; fields: readonly Field<Expr>[] }>
  /** `record.path`, or with a value `record.path <- value`. */
  | Node<'field', { record: Expr; path: Path; value?: Expr }>
  /** `target.(index)` or `target.[index]`, and with a value `… <- value`. */
  | Node<'index', { container: 'array' | 'string'; target: Expr; index: Expr; value?: Expr }>
  /** `target.%(i)`, with the operator `.%()`; `.%()<-` if there is a value, and `.%(;..)` for several indexes. */
  | Node<'index-operator', { operator: Variable; target: Expr; indexes: readonly Expr[]; value?: Expr }>
  | Node<'lazy', { inner: Expr }>
  | Node<'while', { condition: Expr; body: Expr }>
  | Node<'for', { counter: Pattern; from: Expr; direction: 'to' | 'downto'; to: Expr; body: Expr }>
  | Node<'assert', { condition: Expr }>
  /** `let open M in body`, or `M.(…)`, whose body is the bracketed expression. */
  | Node<'open', { notation: 'let' | 'dot'; module: ModulePath; body: Expr }>
  /** `(inner : annotation)`; the span includes the parentheses. */
  | Node<'annotated', { inner: Expr; annotation: TypeExpr }>
  /** `(inner :> target)` or `(inner : annotation :> target)`; the span includes the parentheses. In `let x :> t = e`, it starts at `:>`. */
  | Node<'coerced', { inner: Expr; annotation?: TypeExpr; target: TypeExpr }>;

export type Pattern =
  | Constant
  | Node<'wildcard'>
  /** A form that Weft lacks, such as `` `A x ``. It and its `parts` may have any types, and no case is missing beside it. */
  | Node<'broken', { parts: readonly Pattern[]; /** The `M` of `(module M)`. */ module?: Name }>
  /** The span of an operator includes its parentheses; that of `name` does not. */
  | Node<'bind', { name: Name }>
  | Node<'range', { low: Constant; high: Constant }>
  | Node<'group', { inner: Pattern }>
  | Node<'construct', { path: Path; argument?: Pattern }>
  /** `a :: b :: tail`, flat. */
  | Node<'cons', { heads: readonly Pattern[]; tail: Pattern }>
  | Node<'tuple', { elements: readonly Pattern[] }>
  | Node<'list', { elements: readonly Pattern[] }>
  | Node<'array', { elements: readonly Pattern[] }>
  /** `open` if it ends with `; _`. */
  | Node<'record', { fields: readonly Field<Pattern>[]; open: boolean }>
  | Node<'or', { alternatives: readonly Pattern[] }>
  | Node<'alias', { inner: Pattern; name: Name }>
  | Node<'exception', { inner: Pattern }>
  | Node<'lazy', { inner: Pattern }>
  /** `M.(…)`, whose `inner` is the bracketed pattern. */
  | Node<'open', { module: ModulePath; inner: Pattern }>
  /** Only a parameter: `~x:inner`, `?x:(inner = fallback)`, or punned `~x`, `~(x : t)` and `?(x = fallback)`. */
  | Node<'labelled', { label: Label; inner: Pattern; punned: boolean; fallback?: Expr }>
  /** Only a parameter: `(type a b)`. */
  | Node<'types', { names: readonly Name[] }>
  /** The span includes the parentheses. */
  | Node<'annotated', { inner: Pattern; annotation: TypeExpr }>;

export type TypeExpr =
  /** `name` has no quote; the span does. `α` is the variable `'a`, with its `greek` spelling. */
  | Node<'variable', { name: string; greek?: string }>
  | Node<'wildcard'>
  /** A form that Weft lacks, such as ``[ `A of t ]``, with the types inside it. It agrees with every type. */
  | Node<'broken', { parts: readonly TypeExpr[] }>
  | Node<'group', { inner: TypeExpr }>
  | Node<'arrow', { label?: Label; parameter: TypeExpr; result: TypeExpr }>
  | Node<'tuple', { elements: readonly TypeExpr[] }>
  /** `a & b`, which only the intersection systems accept. */
  | Node<'intersection', { elements: readonly TypeExpr[] }>
  | Node<'named', { path: Path; args: readonly TypeExpr[] }>
  /** `inner as 'a`. */
  | Node<'alias', { inner: TypeExpr; variable: Name }>
  /** `'a 'b. body`, or if it `isAbstract`, `type a b. body`. */
  | Node<'forall', { variables: readonly Name[]; isAbstract?: boolean; body: TypeExpr }>;

/** In `{ age }`, which is punned, the value is a variable with the span of the field's name. */
export interface Field<Value> extends Span {
  readonly path: Path;
  readonly value: Value;
  readonly punned: boolean;
}

/** The span leaves out the leading `|`. */
export interface Case extends Span {
  readonly pattern: Pattern;
  readonly guard?: Expr;
  readonly body: Expr;
}

/** `pattern parameters : annotation = body`. With parameters, the annotation is the result's. */
export interface Binding extends Span {
  readonly pattern: Pattern;
  readonly parameters: readonly Pattern[];
  readonly annotation?: TypeExpr;
  readonly body: Expr;
}

export interface ConstructorSyntax extends Span {
  readonly name: Name;
  readonly args: readonly TypeExpr[];
  /** `C of { … }`, which has no `args`. */
  readonly fields?: readonly FieldSyntax[];
  /** `C : args -> result`. Weft lacks GADTs, so nothing is known of its uses. */
  readonly result?: TypeExpr;
}

export interface FieldSyntax extends Span {
  readonly name: Name;
  readonly mutable: boolean;
  readonly type: TypeExpr;
}

/** With none of `manifest`, `constructors` and `fields`, the type is abstract. `t = M.t = A | B` has the first two. */
export interface TypeDefinition extends Span {
  readonly name: Name;
  /** Names without their quote; `_` for an unnamed one. The marks `+`, `-` and `!` are outside the span. */
  readonly parameters: readonly (Name & { readonly variance?: '+' | '-'; readonly isInjective?: boolean })[];
  readonly isPrivate?: boolean;
  readonly isUnboxed?: boolean;
  readonly manifest?: TypeExpr;
  readonly constructors?: readonly ConstructorSyntax[];
  readonly fields?: readonly FieldSyntax[];
}

/** `(X : S)`, `(_ : S)`, or with neither a name nor an annotation, `()`. */
export interface FunctorParameter extends Span {
  readonly name?: Name;
  readonly annotation?: ModuleTypeExpr;
}

export type ModuleExpr =
  | Node<'path', { path: ModulePath }>
  | Node<'structure', { phrases: readonly Phrase[] }>
  | Node<'functor', { parameters: readonly FunctorParameter[]; body: ModuleExpr }>
  /** `F ()` has no argument. */
  | Node<'apply', { functor: ModuleExpr; argument?: ModuleExpr }>
  /** `(inner)` or `(inner : annotation)`. */
  | Node<'group', { inner: ModuleExpr; annotation?: ModuleTypeExpr }>
  | Node<'broken'>;

export type ModuleTypeExpr =
  | Node<'path', { path: Path }>
  | Node<'signature', { phrases: readonly Phrase[] }>
  /** Also `S -> result`, whose parameter has no name. */
  | Node<'functor', { parameters: readonly FunctorParameter[]; result: ModuleTypeExpr }>
  | Node<'with', { inner: ModuleTypeExpr; constraints: readonly Constraint[] }>
  | Node<'type-of', { module: ModuleExpr }>
  | Node<'group', { inner: ModuleTypeExpr }>
  | Node<'broken'>;

/** What follows `with`. One that is written with `:=` also `removes` the member. */
export type Constraint = { readonly path: Path; readonly removes: boolean } & (
  | Node<'type', { definition: TypeDefinition }>
  | Node<'module', { module: ModulePath }>
  | Node<'module-type', { definition: ModuleTypeExpr }>
);

/** `module name parameters : annotation`. The name may be `_`. */
export interface ModuleHeader {
  readonly name: Name;
  readonly parameters: readonly FunctorParameter[];
  readonly annotation?: ModuleTypeExpr;
}

/** Its own fields are in queries.ts. `contents` lists the terms and types among them, in the order of the source. */
export type QuerySyntax = Node<'query', { keyword: Span }> & {
  readonly contents: { readonly terms: readonly Expr[]; readonly types: readonly TypeExpr[] };
} & QueryBody;

export interface UnknownNames {
  readonly modules: readonly Name[];
  readonly values: readonly Name[];
  readonly types: readonly Name[];
  readonly constructors: readonly Name[];
  readonly opensUnknown: boolean;
  /** The code inside it, as for a `broken` expression. It may use the names above. */
  readonly parts: readonly Expr[];
}

export type Phrase =
  /** Only comments and `;;`, or text of which nothing could be read. */
  | Node<'nothing'>
  | Node<'definition', { recursive: boolean; bindings: readonly Binding[] }>
  | Node<'expression', { expr: Expr }>
  /** In a signature, `type t := …` `removes` the name again at the signature's end. So do `module` and `module type`. */
  | Node<'types', { recursive: boolean; removes?: boolean; definitions: readonly TypeDefinition[] }>
  /** With an `original`, it is `exception E = M.F`. */
  | Node<'exception', { declared: ConstructorSyntax; original?: Path }>
  | Node<'open', { module: ModuleExpr }>
  | Node<'include', { module: ModuleExpr }>
  /** In a signature, it has an annotation and no body, or a path for its body. */
  | Node<'module', ModuleHeader & { body?: ModuleExpr; removes?: boolean }>
  /**
   * `module … = struct`, or `module … = functor inner -> struct`, as an item. Each definition in it is an item too, and
   * so is its `end`. Any other `struct` is a part of one item.
   */
  | Node<'module-start', ModuleHeader & { inner: readonly FunctorParameter[] }>
  | Node<'module-end'>
  | Node<'module-type', { name: Name; definition?: ModuleTypeExpr; removes?: boolean }>
  /** `val` in a signature, or with a `primitive`, `external`. */
  | Node<'value', { name: Name; type: TypeExpr; primitive?: string }>
  /** `include` in a signature. */
  | Node<'include-signature', { signature: ModuleTypeExpr }>
  /** A feature that Weft lacks. What it would have defined is unknown, so that its uses raise no more errors. */
  | Node<'unsupported', UnknownNames>
  | QuerySyntax;

/** Whether a word such as `K` is the name of a value, and not of a constructor. See capital-names.ts. */
export type IsCapitalName = (word: string) => boolean;

export interface ItemSyntax {
  readonly phrase: Phrase;
  /** Comments, and attributes such as `[@tailcall]`, which Weft skips. */
  readonly comments: readonly Span[];
  /** The `;;` before the phrase. */
  readonly separators: readonly Span[];
  /** For parsing the item again after an edit, if it has such names. */
  readonly isCapitalName?: IsCapitalName;
}

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

export type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;
export type PatternOf<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;
export type PhraseOf<Kind extends Phrase['kind']> = Extract<Phrase, { kind: Kind }>;
