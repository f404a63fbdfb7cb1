/**
 * The syntax tree of the core. Parentheses are nodes, and comments are listed beside the tree.
 * Chains (`let … in`, `else if`, operators, `::`, constructors) may be 100,000 deep: see `children` in walk.ts.
 */
import type { Span } from '../../core/span';

export interface Name extends Span {
  readonly name: string;
}

/** A name that may be qualified. Its span is the name's alone: `map` in `List.map`, `+` in `( + )`. */
export interface Path extends Name {
  /** `List` or `Random.State`, with its span. */
  readonly module?: Name;
}

export interface Constant extends Span {
  readonly kind: 'constant';
  readonly type: 'int' | 'float' | 'char' | 'string';
  /** A number as written, with its sign and without `_`. A char or string unescaped, one UTF-8 byte per character. */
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
  | Node<'infix', { operator: Variable; left: Expr; right: Expr }>
  /** The operator of `-x` is named `~-`, and that of `-.x` is `~-.`. */
  | Node<'prefix', { operator: Variable; operand: Expr }>
  | Node<'cons', { head: Expr; operator: Span; tail: Expr }>
  | Node<'fun', { notation: 'fun' | 'λ' | '\\'; parameters: readonly Pattern[]; annotation?: TypeExpr; body: Expr }>
  | Node<'function', { cases: readonly Case[] }>
  | Node<'let', { recursive: boolean; bindings: readonly Binding[]; body: Expr }>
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
  | Node<'while', { condition: Expr; body: Expr }>
  | Node<'for', { counter: Pattern; from: Expr; direction: 'to' | 'downto'; to: Expr; body: Expr }>
  | Node<'assert', { condition: Expr }>
  /** `let open M in body`, or `M.(…)`, whose body is the bracketed expression. */
  | Node<'open', { notation: 'let' | 'dot'; module: Name; body: Expr }>
  /** `(inner : annotation)`; the span includes the parentheses. */
  | Node<'annotated', { inner: Expr; annotation: TypeExpr }>;

export type Pattern =
  | Constant
  | Node<'wildcard'>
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
  /** The span includes the parentheses. */
  | Node<'annotated', { inner: Pattern; annotation: TypeExpr }>;

export type TypeExpr =
  /** `name` has no quote; the span does. */
  | Node<'variable', { name: string }>
  | Node<'wildcard'>
  | Node<'group', { inner: TypeExpr }>
  | Node<'arrow', { parameter: TypeExpr; result: TypeExpr }>
  | Node<'tuple', { elements: readonly TypeExpr[] }>
  /** `a & b`, which only the intersection systems accept. */
  | Node<'intersection', { elements: readonly TypeExpr[] }>
  | Node<'named', { path: Path; args: readonly TypeExpr[] }>
  | Node<'forall', { variables: readonly Name[]; body: TypeExpr }>;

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
}

export interface FieldSyntax extends Span {
  readonly name: Name;
  readonly mutable: boolean;
  readonly type: TypeExpr;
}

/**
 * With none of `manifest`, `constructors` and `fields`, the type is abstract. It has both constructors and fields only
 * after an error for records inside its constructors.
 */
export interface TypeDefinition extends Span {
  readonly name: Name;
  /** Names without their quote; `_` for an unnamed one. A `+` or `-` is in `variance`, outside the span. */
  readonly parameters: readonly (Name & { readonly variance?: '+' | '-' })[];
  readonly manifest?: TypeExpr;
  readonly constructors?: readonly ConstructorSyntax[];
  readonly fields?: readonly FieldSyntax[];
}

export type TermQueryName = 'check' | 'eval' | 'reduce' | 'reduce_eta' | 'compare' | 'assert' | 'assert_untypable';

export type QuerySyntax = Node<'query', { keyword: Span }> &
  (
    | { readonly name: TermQueryName; readonly term: Expr }
    | { readonly name: 'assert_type'; readonly term: Expr; readonly type: TypeExpr }
    | { readonly name: 'assert_beta'; readonly term: Expr; readonly other: Expr }
    | { readonly name: 'unify'; readonly equations: readonly { readonly left: TypeExpr; readonly right: TypeExpr }[] }
  );

export type Phrase =
  /** Only comments and `;;`, or text of which nothing could be read. */
  | Node<'nothing'>
  | Node<'definition', { recursive: boolean; bindings: readonly Binding[] }>
  | Node<'expression', { expr: Expr }>
  | Node<'types', { recursive: boolean; definitions: readonly TypeDefinition[] }>
  | Node<'exception', { declared: ConstructorSyntax }>
  | Node<'open', { module: Name }>
  /** A feature that Weft lacks. What it would have defined is unknown, so that its uses raise no more errors. */
  | Node<'unsupported', { modules: readonly Name[]; values: readonly Name[]; opensUnknown: boolean }>
  | QuerySyntax;

export interface ItemSyntax {
  readonly phrase: Phrase;
  /** Comments, and attributes such as `[@tailcall]`, which Weft skips. */
  readonly comments: readonly Span[];
  /** The `;;` before the phrase. */
  readonly separators: readonly Span[];
}

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

export type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;
export type PatternOf<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;
export type PhraseOf<Kind extends Phrase['kind']> = Extract<Phrase, { kind: Kind }>;
