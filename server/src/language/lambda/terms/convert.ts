/** From the typed tree to terms. Whatever reduction has no rule for is refused. */
import { spanOf, type Span } from '../../../core/span';
import { isConstant } from '../../syntax/tokens';
import type * as typed from '../../typed/tree';
import { constructorOf, convertLiteral, convertPattern, nameOf } from './convert-pattern';
import { apply, boolean, bound, free, literal, needsStore, node, Refusal, uncovered } from './term';
import type { ShapeOf, Term } from './term';

/** The term for a variable that the converted term does not bind. */
export type Outer = (reference: typed.Reference, source?: Span) => Term;

export type Use = 'without store' | 'with store' | 'shown';

export interface ConverterOptions {
  /** Spans are offsets in their item, so only the item that is being worked on may keep them. */
  readonly keepsSources?: boolean;
  /** What the term is for. Only call by value has a store, and a term that is just `shown` takes no step. */
  readonly use: Use;
}

/** A trampoline: it yields a part to get its term, which keeps long chains off the stack. */
type Conversion<Result = Term> = Generator<typed.Term, Result, Term>;

const features: Record<Exclude<typed.Operation['name'], 'tuple' | 'construct'>, string> = {
  array: 'arrays',
  'array-get': 'indexing',
  'array-set': 'indexing',
  'string-get': 'indexing',
  assert: '`assert`',
  lazy: '`lazy`',
  record: 'records',
  'get-field': 'records',
  'set-field': 'records',
  'new-exception': 'local exceptions',
  structure: 'local modules',
  location: 'source locations',
};

const notations: Readonly<Record<string, ShapeOf<'apply'>['notation']>> = { '%revapply': '|>', '%apply': '@@' };

/** `function cases` has become a function that matches a parameter with no name. */
function casesOf({ parameters: [only, ...rest], body }: typed.TermOf<'function'>): readonly typed.Case[] | undefined {
  if (rest.length > 0 || only.kind !== 'bind' || only.variable.name !== '' || body.kind !== 'match') return undefined;
  return body.subject.kind === 'variable' && body.subject.variable === only.variable ? body.cases : undefined;
}

export class Converter {
  /** For each variable in scope, how many binders were open when its own was opened. */
  private readonly levels = new Map<typed.Variable, number>();
  private depth = 0;

  constructor(
    private readonly outer: Outer,
    private readonly options: ConverterOptions,
  ) {}

  convert(term: typed.Term): Term {
    const running = [this.term(term)];
    for (let step = running[0].next(); ;) {
      if (step.done) {
        running.pop();
        if (running.length === 0) return step.value;
        step = running[running.length - 1].next(step.value);
      } else {
        running.push(this.term(step.value));
        step = running[running.length - 1].next();
      }
    }
  }

  /** The part of the binding's value that one of its variables stands for. */
  convertPart({ pattern, value }: typed.Binding, variable: typed.Variable): Term {
    if (pattern.kind === 'bind' && !pattern.inner) return this.convert(value);
    const { alternative, variables } = convertPattern(pattern, (span) => this.at(span));
    const part = bound(variables.length - 1 - variables.indexOf(variable));
    const selector = node({ kind: 'cases', cases: [alternative], notation: 'let' }, [boolean(true), part]);
    return apply(selector, this.convert(value));
  }

  private at(span: Span): Span | undefined {
    return this.options.keepsSources ? spanOf(span) : undefined;
  }

  private *term(term: typed.Term): Conversion {
    const source = this.at(term);
    switch (term.kind) {
      case 'constant':
        return literal(convertLiteral(term, source), source);
      case 'variable': {
        const level = this.levels.get(term.variable);
        if (level === undefined) return this.outer(term, source);
        if (term.members.length > 0) throw uncovered('local modules', source);
        return bound(this.depth - 1 - level, source);
      }
      case 'hole':
        return free('_', source);
      case 'broken':
        if (term.feature) throw uncovered(term.feature, source);
        return free('_', source);
      case 'function': {
        const cases = casesOf(term);
        if (cases) return yield* this.cases(cases, 'function', source);
        const closers = term.parameters.map((pattern, index) =>
          this.open(pattern, 'fun', index === 0 ? source : undefined),
        );
        return closers.reduceRight((body, close) => close(body), yield term.body);
      }
      case 'apply':
        return yield* this.application(term);
      case 'operation':
        return yield* this.operation(term);
      case 'let':
        return yield* term.recursive ? this.recursiveLet(term) : this.plainLet(term);
      case 'rec': {
        this.enter([term.variable]);
        const body = yield term.body;
        this.leave([term.variable]);
        return node({ kind: 'let rec', names: [term.variable.name], notation: 'rec', source }, [body, bound(0)]);
      }
      case 'match': {
        const [cases, subject] = [yield* this.cases(term.cases, 'match'), yield term.subject];
        const { shape, parts } = subject;
        return apply(cases, shape.kind === 'tuple' ? node({ ...shape, isSubject: true }, parts) : subject, source);
      }
      case 'if': {
        const { operator, condition, consequent, alternative } = term;
        if (!operator) return node({ kind: 'if', source }, [yield condition, yield consequent, yield alternative]);
        const right = operator.variable.traits?.primitive === '%sequand' ? consequent : alternative;
        return apply(apply(yield operator, yield condition), yield right, source);
      }
      case 'sequence':
        if (this.options.use === 'without store') throw needsStore('sequences', source);
        return (yield* this.each(term.elements)).reduceRight((rest, first) =>
          node({ kind: 'sequence', source }, [first, rest]),
        );
      case 'try':
        throw uncovered('exception handlers', source);
      case 'loop':
        throw uncovered('loops', source);
    }
  }

  private *each(terms: readonly typed.Term[]): Conversion<Term[]> {
    const converted: Term[] = [];
    for (const term of terms) converted.push(yield term);
    return converted;
  }

  private *application(call: typed.TermOf<'apply'>): Conversion {
    const notation = notations[call.operator?.variable.traits?.primitive ?? ''];
    // The text has no place for the operator with its left operand alone.
    const isInfix = call.args[0].start < call.callee.start;
    let term = yield call.callee;
    for (const [index, argument] of call.args.entries()) {
      const isLast = index === call.args.length - 1;
      const source = isLast ? this.at(call) : isInfix ? undefined : this.at({ start: call.start, end: argument.end });
      term = node({ kind: 'apply', notation, source }, [term, yield argument]);
    }
    return term;
  }

  private *operation(term: typed.TermOf<'operation'>): Conversion {
    const { operation } = term;
    const source = this.at(term);
    if (operation.name === 'tuple') return node({ kind: 'tuple', source }, yield* this.each(term.args));
    if (operation.name !== 'construct') throw uncovered(features[operation.name], source);
    const constructor = constructorOf(operation.constructor);
    const { name } = constructor;
    const args = yield* this.each(term.args);
    // As with any other literal, `true x` is an application.
    if (args.length === 1 && isConstant(name)) {
      const place = this.at({ start: term.start, end: term.start + name.length });
      return apply(node({ kind: 'construct', ...constructor, source: place }), args[0], source);
    }
    const parts = args.length < 2 || name === '::' ? args : [node({ kind: 'tuple' }, args)];
    return node({ kind: 'construct', ...constructor, source }, parts);
  }

  private enter(variables: readonly typed.Variable[]): void {
    for (const variable of variables) this.levels.set(variable, this.depth++);
  }

  private leave(variables: readonly typed.Variable[]): void {
    for (const variable of variables) this.levels.delete(variable);
    this.depth -= variables.length;
  }

  /** Brings a parameter into scope. The result takes it out again, and makes the function of its body. */
  private open(pattern: typed.Pattern, notation: 'fun' | 'let', source?: Span): (body: Term) => Term {
    const converted = convertPattern(pattern, (span) => this.at(span));
    const { alternative } = converted;
    const isSole = pattern.kind === 'wildcard' || (pattern.kind === 'bind' && !pattern.inner);
    const variables = pattern.kind === 'wildcard' ? [{ name: '_' }] : converted.variables;
    this.enter(variables);
    return (body) => {
      this.leave(variables);
      return isSole
        ? node({ kind: 'fun', name: nameOf(variables[0]), notation, binder: this.at(pattern), source }, [body])
        : node({ kind: 'cases', cases: [alternative], notation, source }, [boolean(true), body]);
    };
  }

  private *cases(written: readonly typed.Case[], notation: ShapeOf<'cases'>['notation'], source?: Span): Conversion {
    const patterns = written.map(({ pattern }) => convertPattern(pattern, (span) => this.at(span)));
    const parts: Term[] = [];
    for (const [index, { guard, body }] of written.entries()) {
      this.enter(patterns[index].variables);
      parts.push(guard ? yield guard : boolean(true), yield body);
      this.leave(patterns[index].variables);
    }
    return node({ kind: 'cases', cases: patterns.map(({ alternative }) => alternative), notation, source }, parts);
  }

  /** `let x = a and y = b in c` is `let x = a in let y = b in c`: its names are resolved, so `x` captures nothing. */
  private *plainLet(term: typed.TermOf<'let'>): Conversion {
    const opened: { readonly value: Term; readonly close: (body: Term) => Term }[] = [];
    for (const { pattern, value } of term.bindings)
      opened.push({ value: yield value, close: this.open(pattern, 'let') });
    return opened.reduceRight(
      (body, { value, close }, index) => apply(close(body), value, index === 0 ? this.at(term) : undefined),
      yield term.body,
    );
  }

  private *recursiveLet(term: typed.TermOf<'let'>): Conversion {
    const variables = term.bindings.map(({ pattern, value }) => {
      // Unfolding it would run its effects once for each use.
      if (this.options.use === 'with store' && value.kind !== 'function')
        throw new Refusal('Call by value covers `let rec` only for functions.', this.at(value));
      if (pattern.kind === 'wildcard') return { name: '_' };
      if (pattern.kind !== 'bind' || pattern.inner)
        throw new Refusal('`let rec` can only define a name.', this.at(pattern));
      return pattern.variable;
    });
    this.enter(variables);
    const parts = yield* this.each([...term.bindings.map(({ value }) => value), term.body]);
    this.leave(variables);
    return node({ kind: 'let rec', names: variables.map(nameOf), notation: 'let', source: this.at(term) }, parts);
  }
}
