/** From the core's syntax to terms. Types are dropped, and whatever needs a store or a handler is refused. */
import { spanOf, type Span } from '../../../core/span';
import { isConstant } from '../../syntax/tokens';
import type { Binding, Case, Expr, ExprOf, Path, Pattern } from '../../syntax/tree';
import { boundNames, descendants, subpatterns } from '../../syntax/walk';
import { literalOf } from './literals';
import { apply, boolean, bound, construct, free, literal, node, Refusal } from './term';
import type { Alternative, Shape, ShapeOf, Term } from './term';

/** What a name means when the expression does not bind it. */
export type Resolve = (name: string, source?: Span) => Term;

/** Yields an expression to get its term, which keeps long chains off the stack. */
type Conversion<Result = Term> = Generator<Expr, Result, Term>;

const features = {
  try: 'exception handlers',
  exception: 'exception handlers',
  sequence: 'sequences',
  array: 'arrays',
  index: 'indexing',
  record: 'records',
  field: 'records',
  while: 'loops',
  for: 'loops',
  assert: '`assert`',
  open: 'a local `open`',
} as const;

export const qualifiedName = ({ module, name }: Pick<Path, 'module' | 'name'>): string =>
  module && module.name !== 'Stdlib' ? `${module.name}.${name}` : name;

/** The name, if the pattern is only a name or `_`. */
export function soleName(pattern: Pattern): (Span & { readonly name: string }) | undefined {
  while (pattern.kind === 'group' || pattern.kind === 'annotated') pattern = pattern.inner;
  if (pattern.kind === 'wildcard') return { ...spanOf(pattern), name: '_' };
  return pattern.kind === 'bind' ? pattern.name : undefined;
}

export class Converter {
  /** For each name, how many binders were open when each of its own was opened. */
  private readonly levels = new Map<string, number[]>();
  private depth = 0;

  /** Spans are offsets in their item, so only the item that is being worked on may `keepSources`. */
  constructor(
    private readonly resolve: Resolve,
    private readonly keepSources: boolean,
  ) {}

  /** The term of an expression, or of the right side of a binding with its parameters. */
  convert(subject: Expr | Binding): Term {
    return this.run('kind' in subject ? this.expression(subject) : this.definition(subject));
  }

  /** The part of the binding's value that `name` stands for. */
  convertName(binding: Binding, name: string): Term {
    const value = this.convert(binding);
    if (soleName(binding.pattern)) return value;
    const alternative = this.alternative(binding.pattern);
    const part = bound(alternative.names.length - 1 - alternative.names.indexOf(name));
    return apply(node({ kind: 'cases', cases: [alternative], notation: 'let' }, [boolean(true), part]), value);
  }

  private run(root: Conversion): Term {
    const running = [root];
    for (let step = root.next(); ;) {
      if (step.done) {
        running.pop();
        if (running.length === 0) return step.value;
        step = running[running.length - 1].next(step.value);
      } else {
        running.push(this.expression(step.value));
        step = running[running.length - 1].next();
      }
    }
  }

  private at(span: Span): Span | undefined {
    return this.keepSources ? spanOf(span) : undefined;
  }

  private *expression(expr: Expr): Conversion {
    const source = this.at(expr);
    switch (expr.kind) {
      case 'constant': {
        const value = literalOf(expr);
        if (!value) throw new Refusal(`The number \`${expr.value}\` is out of range.`, source);
        return literal(value, source);
      }
      case 'variable': {
        const name = qualifiedName(expr.path);
        const level = expr.path.module ? undefined : this.levels.get(name)?.at(-1);
        return level === undefined ? this.resolve(name, source) : bound(this.depth - 1 - level, source);
      }
      case 'hole':
      case 'broken':
        return free('_', source);
      case 'group':
      case 'annotated':
        return yield expr.inner;
      case 'construct': {
        const { path, argument } = expr;
        // As with any other literal, `true x` is an application.
        if (argument && isConstant(path.name))
          return apply(construct(path.name, [], this.at(path)), yield argument, source);
        return construct(path.name, argument ? [yield argument] : [], source);
      }
      case 'apply': {
        let term = yield expr.callee;
        for (const arg of expr.args) term = apply(term, yield arg, this.at({ start: expr.start, end: arg.end }));
        return term;
      }
      case 'infix':
        return apply(apply(yield expr.operator, yield expr.left), yield expr.right, source);
      case 'prefix':
        return apply(yield expr.operator, yield expr.operand, source);
      case 'cons':
        return construct('::', [yield expr.head, yield expr.tail], source);
      case 'list':
        return (yield* this.each(expr.elements)).reduceRight(
          (tail, head) => construct('::', [head, tail], source),
          construct('[]'),
        );
      case 'tuple':
        return node({ kind: 'tuple', source }, yield* this.each(expr.elements));
      case 'if': {
        const tested = [yield expr.condition, yield expr.consequent];
        return node({ kind: 'if', source }, [...tested, expr.alternative ? yield expr.alternative : construct('()')]);
      }
      case 'fun':
        return yield* this.abstraction(expr.parameters, expr.body, 'fun', source);
      case 'function':
        return yield* this.cases(expr.cases, 'function', source);
      case 'match':
        return apply(yield* this.cases(expr.cases, 'match'), yield expr.subject, source);
      case 'let':
        return yield* expr.recursive ? this.recursiveLet(expr) : this.plainLet(expr);
      default:
        throw new Refusal(
          `Reduction does not cover ${(features as Partial<Record<Expr['kind'], string>>)[expr.kind] ?? 'this form'}.`,
          source,
        );
    }
  }

  private *each(exprs: readonly Expr[]): Conversion<Term[]> {
    const terms: Term[] = [];
    for (const expr of exprs) terms.push(yield expr);
    return terms;
  }

  private open(names: readonly string[]): void {
    for (const name of names) {
      if (!this.levels.has(name)) this.levels.set(name, []);
      this.levels.get(name)!.push(this.depth++);
    }
  }

  private close(names: readonly string[]): void {
    for (const name of names) this.levels.get(name)!.pop();
    this.depth -= names.length;
  }

  private alternative(pattern: Pattern): Alternative {
    for (const part of descendants([pattern], subpatterns)) {
      if (part.kind === 'array' || part.kind === 'record' || part.kind === 'exception') {
        throw new Refusal(`Reduction does not cover ${features[part.kind]}.`, this.at(part));
      }
    }
    return { pattern, names: [...new Set(boundNames(pattern).map(({ name }) => name))] };
  }

  private definition({ parameters, body }: Binding): Conversion {
    const source = this.at({ start: (parameters[0] ?? body).start, end: body.end });
    return this.abstraction(parameters, body, 'fun', source);
  }

  private *abstraction(parameters: readonly Pattern[], body: Expr, notation: 'fun' | 'let', whole?: Span): Conversion {
    const alternatives = parameters.map((pattern) => {
      const sole = soleName(pattern);
      return sole ? { pattern, names: [sole.name] } : this.alternative(pattern);
    });
    const names = alternatives.flatMap((alternative) => alternative.names);
    this.open(names);
    const inside = yield body;
    this.close(names);
    return alternatives.reduceRight((term, alternative, index) => {
      const sole = soleName(alternative.pattern);
      const source = index === 0 ? whole : undefined;
      const shape: Shape = sole
        ? { kind: 'fun', name: sole.name, notation, binder: this.at(sole), source }
        : { kind: 'cases', cases: [alternative], notation, source };
      return node(shape, sole ? [term] : [boolean(true), term]);
    }, inside);
  }

  private *cases(written: readonly Case[], notation: ShapeOf<'cases'>['notation'], source?: Span): Conversion {
    const cases = written.map(({ pattern }) => this.alternative(pattern));
    const parts: Term[] = [];
    for (const [index, { guard, body }] of written.entries()) {
      this.open(cases[index].names);
      parts.push(guard ? yield guard : boolean(true), yield body);
      this.close(cases[index].names);
    }
    return node({ kind: 'cases', cases, notation, source }, parts);
  }

  /** `let x = a and y = b in c` is `(fun x y -> c) a b`. */
  private *plainLet(expr: ExprOf<'let'>): Conversion {
    const patterns = expr.bindings.map(({ pattern }) => pattern);
    let term = yield* this.abstraction(patterns, expr.body, patterns.length === 1 ? 'let' : 'fun');
    for (const binding of expr.bindings) {
      term = apply(term, yield* this.definition(binding), binding === expr.bindings.at(-1) ? this.at(expr) : undefined);
    }
    return term;
  }

  private *recursiveLet(expr: ExprOf<'let'>): Conversion {
    const names = expr.bindings.map(({ pattern }) => {
      const sole = soleName(pattern);
      if (!sole) throw new Refusal('`let rec` can only define a name.', this.at(pattern));
      return sole.name;
    });
    const parts: Term[] = [];
    this.open(names);
    for (const binding of expr.bindings) parts.push(yield* this.definition(binding));
    parts.push(yield expr.body);
    this.close(names);
    return node({ kind: 'let rec', names, source: this.at(expr) }, parts);
  }
}
