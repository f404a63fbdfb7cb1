/** The terms and types of ML's syntax that a derivation can have, as trees. */
import { error } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { close, deepestTerm, quantify, TermTooLarge, tree, type Tree } from '../../derivation/tree';
import { Unreadable, type Entry, type Judgement } from '../../exercises/calculus';
import type { Assumed, Claim } from '../../syntax/queries';
import { isConstant } from '../../syntax/tokens';
import type { Binding, Expr, ExprOf, Path, Pattern, TypeExpr } from '../../syntax/tree';
import { pathText, ungrouped } from '../../syntax/walk';

export const hole = tree('hole', '_');
export const unannotated = tree('unannotated', '');
export const arrow = (from: Tree, to: Tree): Tree => tree('arrow', '', [from, to]);
export const product = (factors: readonly Tree[]): Tree => tree('product', '', factors);
export const named = (name: string, ...args: Tree[]): Tree => tree('named', name, args);

/** Ends the name of a type that is not built in, since it may hide one that is. It is not printed. */
export const declared = '/own';
export const sequence = (parts: readonly Tree[]): Tree => (parts.length === 1 ? parts[0] : tree('sequence', '', parts));

export const lacking = (span: Span, what: string): Unreadable =>
  new Unreadable(error('unsupported', span, `A derivation in this system cannot have ${what}.`));

/** What differs between the systems. Each method may throw `Unreadable`. */
export interface Dialect {
  namedType(path: Path, args: readonly Tree[]): Tree;
  /** None if the system has no intersections. */
  intersection?(conjuncts: readonly Tree[]): Tree;
  typeVariable?(greek: string | undefined): Tree | undefined;
  /** Is told of each variable and constructor, and of each term. */
  uses?(path: Path): void;
  allow?(expr: Expr): void;
}

export class TreeReader {
  private depth = 0;
  /** The lines that use a named context share its trees. */
  private readonly entries = new Map<Assumed, Entry<Tree>>();

  /** The type variables that were written as Greek letters. */
  readonly greek = new Map<string, string>();

  constructor(private readonly dialect: Dialect) {}

  judgement(context: readonly Assumed[], { term, type }: Claim): Judgement<Tree> {
    this.depth = 0;
    for (const assumed of context)
      if (!this.entries.has(assumed))
        this.entries.set(assumed, { name: assumed.name.name, type: this.type(assumed.type) });
    const entries = new Map(context.map((assumed) => [assumed.name.name, this.entries.get(assumed)!]));
    return { context: entries, subject: this.term(term), relation: ':', type: this.type(type) };
  }

  private nested(build: () => Tree): Tree {
    if (++this.depth > deepestTerm / 3) throw new TermTooLarge();
    const built = build();
    this.depth--;
    return built;
  }

  type(written: TypeExpr): Tree {
    return this.nested(() => this.buildType(written));
  }

  term(expr: Expr): Tree {
    this.dialect.allow?.(expr);
    return this.nested(() => this.buildTerm(expr));
  }

  private buildType(written: TypeExpr): Tree {
    const all = (parts: readonly TypeExpr[]): Tree[] => parts.map((part) => this.type(part));
    switch (written.kind) {
      case 'variable':
        if (written.greek) this.greek.set(`'${written.name}`, written.greek);
        return this.dialect.typeVariable?.(written.greek) ?? tree('free', `'${written.name}`);
      case 'wildcard':
        return hole;
      case 'group':
        return this.type(written.inner);
      case 'arrow':
        if (written.label) throw lacking(written.label, 'labels');
        return arrow(this.type(written.parameter), this.type(written.result));
      case 'tuple':
        return product(all(written.elements));
      case 'intersection':
        if (!this.dialect.intersection) throw lacking(written, 'intersection types');
        return this.dialect.intersection(all(written.elements));
      case 'named':
        return this.dialect.namedType(written.path, all(written.args));
      case 'forall':
        if (written.isAbstract || this.dialect.intersection) throw lacking(written, 'such a quantifier');
        return quantify(
          written.variables.map(({ name }) => `'${name}`),
          this.type(written.body),
        );
      case 'alias':
      case 'broken':
        throw lacking(written, 'such a type');
    }
  }

  /** `x`, `_` or `(x : τ)`. */
  private parameter(written: Pattern): { readonly name: string; readonly annotation: Tree } {
    const pattern = ungrouped(written);
    const bare = pattern.kind === 'annotated' ? ungrouped(pattern.inner) : pattern;
    if (bare.kind !== 'bind' && bare.kind !== 'wildcard') throw lacking(pattern, 'patterns');
    const annotation = pattern.kind === 'annotated' ? this.type(pattern.annotation) : unannotated;
    return { name: bare.kind === 'bind' ? bare.name.name : '_', annotation };
  }

  /** `let f x : τ = e` defines the term `fun x -> (e : τ)`. */
  abstraction({ parameters, annotation, body }: Pick<Binding, 'parameters' | 'annotation' | 'body'>): Tree {
    const inner = annotation ? tree('annotated', '', [this.term(body), this.type(annotation)]) : this.term(body);
    return parameters.reduceRight((rest, pattern) => {
      const parameter = this.parameter(pattern);
      return tree('fun', '', [parameter.annotation, close(parameter.name, rest)]);
    }, inner);
  }

  private definition({ bindings, recursive, body }: ExprOf<'let'>): Tree {
    if (bindings.length > 1) throw lacking(bindings[1], '`let … and …`');
    const { name, annotation } = this.parameter(bindings[0].pattern);
    if (annotation !== unannotated) throw lacking(bindings[0].pattern, 'patterns');
    const [bound, rest] = [this.abstraction(bindings[0]), close(name, this.term(body))];
    return recursive ? tree('let rec', '', [close(name, bound), rest]) : tree('let', '', [bound, rest]);
  }

  private name(form: string, path: Path, parts: readonly Tree[] = []): Tree {
    this.dialect.uses?.(path);
    return tree(form, pathText(path), parts);
  }

  private buildTerm(expr: Expr): Tree {
    const all = (parts: readonly Expr[]): Tree[] => parts.map((part) => this.term(part));
    switch (expr.kind) {
      case 'variable':
        return this.name('free', expr.path);
      case 'constant':
        return tree('constant', literalText(expr), [named(expr.type)]);
      case 'hole':
        return hole;
      case 'group':
        return this.term(expr.inner);
      case 'construct':
        if (isConstant(expr.path.name) && !expr.argument)
          return tree('constant', expr.path.name, [named(expr.path.name === '()' ? 'unit' : 'bool')]);
        return this.name('construct', expr.path, expr.argument && [this.term(expr.argument)]);
      case 'apply':
        return expr.args.reduce(
          (callee, argument) => tree('apply', '', [callee, this.term(argument)]),
          this.term(expr.callee),
        );
      case 'infix':
        return tree('operation', '', all([expr.operator, expr.left, expr.right]));
      case 'prefix':
        return tree('operation', '', all([expr.operator, expr.operand]));
      case 'cons':
        return tree('cons', '', all([expr.head, expr.tail]));
      case 'fun':
        return this.abstraction(expr);
      case 'let':
        return this.definition(expr);
      case 'rec':
        return tree('rec', '', [close(expr.name.name, this.term(expr.body))]);
      case 'if':
        return tree('if', '', all([expr.condition, expr.consequent, expr.alternative ?? []].flat()));
      case 'sequence': {
        const parts = all(expr.elements);
        return sequence(parts.at(-1)!.form === 'sequence' ? [...parts.slice(0, -1), ...parts.at(-1)!.parts] : parts);
      }
      case 'tuple':
      case 'list':
        return tree(expr.kind, '', all(expr.elements));
      case 'annotated':
        return tree('annotated', '', [this.term(expr.inner), this.type(expr.annotation)]);
      case 'function':
      case 'match':
      case 'try':
      case 'lazy':
      case 'while':
      case 'for':
      case 'assert':
      case 'open':
        throw lacking(expr, `\`${expr.kind}\``);
      case 'record':
      case 'field':
      case 'array':
      case 'index':
      case 'index-operator':
      case 'labelled':
      case 'coerced':
      case 'let-operator':
      case 'let-phrase':
      case 'broken':
        throw lacking(expr, 'such a term');
    }
  }
}

/** A string's value has a character for each byte. */
function literalText({ type, value }: ExprOf<'constant'>): string {
  const escaped = (): string =>
    value.replace(/[^ -~]|["'\\]/g, (char) => `\\${String(char.charCodeAt(0)).padStart(3, '0')}`);
  if (type === 'string') return `"${escaped()}"`;
  return type === 'char' ? `'${escaped()}'` : value + (type === 'int32' ? 'l' : type === 'int64' ? 'L' : '');
}
