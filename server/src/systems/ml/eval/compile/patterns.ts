/** A pattern becomes a row of tests. Cases are tried one after another. */
import type { Span } from '../../../../core/span';
import type { Case, Pattern, PatternOf, TermOf, Variable } from '../../../../language/typed/tree';
import { shapeOf } from '../values/layout';
import type { Label } from '../machine/assembler';
import { Constant, js, Register, type Js, type Operand } from '../machine/js';
import { Stopped } from '../machine/machine';
import { declaredSort, sorts, tupleSort, type Sort } from '../values/sorts';
import type { Compiler, Destination } from './compiler';
import { literalOf } from './data';
import { descend, type Deep } from './deep';
import { noteSite } from './guards';
import { forceLazy } from './lazy';
import { fieldOf, newBlock } from './primitives';
import { branch, deliver, operand } from './terms';

/** A value, or the parts of a tuple that has not been built: `match a, b with …` need not build it. */
type Subject = Operand | Operand[];

/** Where a `match` has `exception` cases, this register says whether the subject is an exception. */
type Raised = Register | undefined;

function sortMatchedBy(pattern: Pattern): Sort | undefined {
  switch (pattern.kind) {
    case 'constant':
      return sorts[pattern.type];
    case 'range':
      return sorts.char;
    case 'construct':
      return pattern.constructor.exception ? sorts.exn : declaredSort(pattern.constructor.variant!.owner);
    case 'tuple':
      return tupleSort(pattern.parts.length);
    case 'record':
      return pattern.fields.length > 0 ? declaredSort(pattern.fields[0].owner) : undefined;
    case 'array':
      return sorts.array;
    case 'lazy':
      return sorts.lazy_t;
    case 'wildcard':
    case 'bind':
    case 'or':
    case 'exception':
    case 'broken':
      return undefined;
  }
}

class Matcher {
  readonly bound = new Map<Variable, Operand>();
  /** A list may be longer than JavaScript's stack is deep. */
  private readonly pending: (readonly [Pattern, Subject])[] = [];

  constructor(
    private readonly compiler: Compiler,
    private readonly fail: Label,
  ) {}

  match(pattern: Pattern, subject: Subject, raised?: Raised): void {
    if (pattern.kind === 'or') return this.alternatives(pattern, subject, raised);
    if (raised) this.require(js`${raised}===${pattern.kind === 'exception' ? 1 : 0}`);
    this.pending.push([pattern, subject]);
    for (let next; (next = this.pending.pop());) this.test(...next);
  }

  private test(pattern: Pattern, given: Subject): void {
    const { code, links } = this.compiler;
    if (pattern.kind === 'wildcard') return;
    if (pattern.kind === 'or') return this.alternatives(pattern, given);
    if (pattern.kind === 'tuple' && Array.isArray(given)) return this.parts(pattern.parts, (index) => given[index]);
    // A field is read once, since it may be mutable.
    const isKept = given instanceof Register || given instanceof Constant;
    let subject: Operand = isKept ? given : code.keep(Array.isArray(given) ? newBlock(0, given) : given);
    const sort = code.machine.isGuarded ? sortMatchedBy(pattern) : undefined;
    if (sort) {
      noteSite(this.compiler, pattern);
      subject = code.expect(subject, sort);
    }
    switch (pattern.kind) {
      case 'bind':
        this.bound.set(pattern.variable, subject);
        return void (pattern.inner && this.pending.push([pattern.inner, subject]));
      case 'constant': {
        const constant = literalOf(this.compiler, pattern);
        if (typeof constant.value !== 'object') return this.require(js`${subject}===${constant}`);
        if (pattern.type === 'string') return this.require(js`${subject}.bytes===${constant}.bytes`);
        return this.require(js`${subject}.value===${constant}.value`);
      }
      case 'range': {
        const ends = [pattern.low, pattern.high].map((end) => end.value.charCodeAt(0));
        return this.require(js`${subject}>=${Math.min(...ends)}&&${subject}<=${Math.max(...ends)}`);
      }
      case 'construct':
        return this.construct(pattern, subject);
      case 'tuple':
        return this.parts(pattern.parts, (index) => fieldOf(subject, index));
      case 'record':
        return this.parts(pattern.parts, (index) => fieldOf(subject, pattern.fields[index].index));
      case 'array':
        this.require(js`${subject}.items.length===${pattern.parts.length}`);
        return this.parts(pattern.parts, (index) => js`${subject}.items[${index}]`);
      case 'lazy':
        return void this.pending.push([pattern.inner, code.call(new Constant(forceLazy(links)), [subject])]);
      case 'exception':
        return void this.pending.push([pattern.inner, subject]);
      case 'broken':
        throw new Stopped({ kind: 'missing', name: '', reason: 'it uses something that has an error' });
    }
  }

  private construct({ constructor, parts }: PatternOf<'construct'>, subject: Operand): void {
    if (constructor.exception) {
      this.require(js`${subject}.first===${this.compiler.read(constructor.exception)}`);
      return this.parts(parts, (index) => fieldOf(subject, index + 1));
    }
    const shape = shapeOf(constructor.variant!);
    if ('constant' in shape) return this.require(js`${subject}===${shape.constant}`);
    if (shape.hasConstantSiblings) this.require(js`typeof ${subject}!=='number'`);
    if (shape.hasBlockSiblings) this.require(js`${subject}.tag===${shape.tag}`);
    this.parts(parts, (index) => fieldOf(subject, index));
  }

  private parts(patterns: readonly Pattern[], partAt: (index: number) => Operand): void {
    for (let index = patterns.length - 1; index >= 0; index--) this.pending.push([patterns[index], partAt(index)]);
  }

  private require(condition: Js): void {
    this.compiler.code.jump(this.fail, js`!(${condition})`);
  }

  /** Every alternative leaves its variables in the same registers. */
  private alternatives({ parts }: PatternOf<'or'>, subject: Subject, raised?: Raised): void {
    const { code } = this.compiler;
    const matched = code.block();
    const shared = new Map<Variable, Register>();
    for (const alternative of parts) {
      const next = code.block();
      const { top } = code;
      const inner = new Matcher(this.compiler, next);
      inner.match(alternative, subject, raised);
      const isFirst = shared.size === 0 && inner.bound.size > 0;
      for (const [variable, value] of inner.bound) {
        if (!shared.has(variable)) shared.set(variable, code.reserve());
        code.assign(shared.get(variable)!, value);
      }
      code.jump(matched);
      code.close(next);
      if (!isFirst) code.top = top;
    }
    code.jump(this.fail);
    code.close(matched);
    shared.forEach((register, variable) => this.bound.set(variable, register));
  }
}

function matchPattern(compiler: Compiler, pattern: Pattern, subject: Subject, fail: Label, raised?: Raised): void {
  const matcher = new Matcher(compiler, fail);
  matcher.match(pattern, subject, raised);
  matcher.bound.forEach((value, variable) => compiler.declare(variable, value));
}

/** `Match_failure` names the start of `place`. */
export function matchOrFail(compiler: Compiler, pattern: Pattern, subject: Operand, place: Span): void {
  const { code } = compiler;
  const [matched, fail] = [code.block(), code.block()];
  matchPattern(compiler, pattern, subject, fail);
  if (fail.isUsed) code.jump(matched);
  code.close(fail);
  if (fail.isUsed) compiler.raiseAt('Match_failure', place);
  code.close(matched);
}

/** If no case fits, control goes on. False if one always does. */
function* compileCases(
  compiler: Compiler,
  cases: readonly Case[],
  subject: Subject,
  destination: Destination,
  raised?: Raised,
): Deep<boolean> {
  const { code } = compiler;
  const { top } = code;
  for (const { pattern, guard, body } of cases) {
    const next = code.block();
    matchPattern(compiler, pattern, subject, next, raised);
    if (guard) yield* branch(compiler, guard, false, next);
    yield* descend(deliver(compiler, body, destination));
    code.close(next);
    code.top = top;
    if (!next.isUsed) return false;
  }
  return true;
}

const catches = (pattern: Pattern): boolean =>
  pattern.kind === 'exception' || (pattern.kind === 'or' && pattern.parts.some(catches));

export function* compileMatch(compiler: Compiler, term: TermOf<'match'>, destination: Destination): Deep<void> {
  const { code } = compiler;
  const { cases } = term;
  if (cases.some(({ pattern }) => catches(pattern))) {
    const [subject, raised, evaluated] = [code.reserve(), code.keep(0), code.block()];
    const startHandler = code.guard();
    yield* deliver(compiler, term.subject, { target: subject, done: evaluated });
    code.assign(subject, startHandler());
    code.assign(raised, 1);
    code.close(evaluated);
    yield* compileCases(compiler, cases, subject, destination, raised);
    const isValue = code.block();
    code.jump(isValue, js`${raised}===0`);
    code.raise(subject);
    code.close(isValue);
  } else if (!(yield* compileCases(compiler, cases, yield* subjectOf(compiler, term), destination))) return;
  compiler.raiseAt('Match_failure', term);
}

/** Here alone, OCaml evaluates a tuple from left to right. */
function* subjectOf(compiler: Compiler, { subject }: TermOf<'match'>): Deep<Subject> {
  if (subject.kind !== 'operation' || subject.operation.name !== 'tuple') return yield* operand(compiler, subject);
  const parts: Operand[] = [];
  for (const part of subject.args) parts.push(yield* operand(compiler, part));
  return parts;
}

export function* compileTry(compiler: Compiler, term: TermOf<'try'>, destination: Destination): Deep<void> {
  const { code } = compiler;
  const startHandler = code.guard();
  compiler.deliver(yield* operand(compiler, term.body), destination);
  const exception = startHandler();
  if (yield* compileCases(compiler, term.cases, exception, destination)) code.raise(exception);
}
