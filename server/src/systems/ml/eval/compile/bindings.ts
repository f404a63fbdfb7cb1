/** Functions, `let` and `let rec`. */
import type { Binding, Case, Expr, Pattern } from '../../../../language/syntax/tree';
import { label } from '../machine/assembler';
import type { Operand } from '../machine/instruction';
import { self, type Code } from '../machine/interpreter';
import { Block, Closure, unit, Vector, type Value } from '../values/value';
import { bare, Frame, type Compiler, type Local } from './compiler';
import { compileCases } from './control';
import { descend, type Deep } from './deep';
import { deliver, operand } from './expressions';
import { barePattern, matchPattern, type Bound } from './patterns';

type Definition = Pick<Binding, 'parameters' | 'body'>;

interface Bindings {
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
}

const cannotFail = (pattern: Pattern): boolean => ['bind', 'wildcard'].includes(barePattern(pattern).kind);

export const isFunction = ({ parameters, body }: Definition): boolean =>
  parameters.length > 0 || bare(body).kind === 'fun' || bare(body).kind === 'function';

/** Takes `fun x -> fun y -> …` as one function of two parameters, wherever no program could tell the difference. */
function uncurry(definition: Definition): Definition & { cases?: readonly Case[] } {
  const parameters = [...definition.parameters];
  let mayWait = parameters.every(cannotFail);
  for (let body = definition.body; ;) {
    const inner = bare(body);
    if (inner.kind === 'function') return { parameters, body: inner, cases: inner.cases };
    if (inner.kind !== 'fun' || !mayWait) return { parameters, body };
    for (const parameter of inner.parameters) parameters.push(parameter);
    mayWait = inner.parameters.every(cannotFail);
    body = inner.body;
  }
}

function bindOrFail(compiler: Compiler, pattern: Pattern, subject: Operand, start: number): Bound {
  const [fail, matched] = [label(), label()];
  const bound = matchPattern(compiler, pattern, subject, fail);
  if (cannotFail(pattern)) return bound;
  compiler.code.jump(matched);
  compiler.code.place(fail);
  compiler.raiseAt('Match_failure', start);
  compiler.code.place(matched);
  return bound;
}

/** Inside the function, `name` means the function itself. */
export function* compileFunction(
  compiler: Compiler,
  definition: Definition,
  name?: string,
): Deep<{ code: Code; captures: Local[] }> {
  const { parameters, body, cases } = uncurry(definition);
  const outer = compiler.code;
  const extent = compiler.extent();
  const frame = (compiler.code = new Frame(parameters.length + (cases ? 1 : 0)));
  if (name !== undefined) compiler.declare(name, self);
  parameters.forEach((parameter, register) => {
    const start = register === 0 && definition.parameters.length === 0 ? definition.body.start : parameter.start;
    compiler.declareAll(bindOrFail(compiler, parameter, register, start));
  });
  const place = { target: frame.reserve(), tail: true };
  if (cases) {
    yield* compileCases(compiler, cases, parameters.length, place, label());
    compiler.raiseAt('Match_failure', body.start);
  } else {
    yield* deliver(compiler, body, place);
  }
  compiler.code = outer;
  compiler.restore(extent);
  return { code: frame.finish(), captures: [...frame.captures.keys()] };
}

export function* closureOf(compiler: Compiler, definition: Definition, target: number, name?: string): Deep<Operand> {
  const { code, captures } = yield* descend(compileFunction(compiler, definition, name));
  const extent = compiler.extent();
  const captured = captures.map((local) => compiler.read(local, compiler.code.reserve()));
  compiler.restore(extent);
  return compiler.code.closure(target, code, captured);
}

const valueOf = (compiler: Compiler, binding: Binding): Deep<Operand> =>
  isFunction(binding) ? closureOf(compiler, binding, compiler.code.reserve()) : operand(compiler, binding.body);

/** Brings the names into scope, and gives them. A failed match is reported at `start`, or else at its pattern. */
export function* bindAll(compiler: Compiler, { recursive, bindings }: Bindings, start?: number): Deep<Bound> {
  const bound: Bound = new Map();
  if (recursive) yield* bindRecursively(compiler, bindings, bound);
  else {
    for (const binding of bindings) {
      const { pattern } = binding;
      const names = bindOrFail(compiler, pattern, yield* valueOf(compiler, binding), start ?? pattern.start);
      names.forEach((value, name) => bound.set(name, value));
    }
  }
  compiler.declareAll(bound);
  return bound;
}

export function nameOf({ pattern }: Binding): string {
  const inner = barePattern(pattern);
  return inner.kind === 'bind' || inner.kind === 'alias' ? inner.name.name : '_';
}

/** Each name first stands for a blank object, which is filled in once its definition has been evaluated. */
function* bindRecursively(compiler: Compiler, bindings: readonly Binding[], bound: Bound): Deep<void> {
  const { code } = compiler;
  if (bindings.length === 1 && isFunction(bindings[0])) {
    const name = nameOf(bindings[0]);
    return void bound.set(name, yield* closureOf(compiler, bindings[0], code.reserve(), name));
  }
  const blanks = bindings.map((binding) => ({ binding, blank: blankFor(binding), register: code.reserve() }));
  for (const { binding, blank, register } of blanks) {
    code.primitive(register, blank ?? (() => unit), []);
    bound.set(nameOf(binding), register);
  }
  compiler.declareAll(bound);
  // The checker has made sure that a definition without a blank needs none of the names, so those can go first.
  for (const { binding, blank, register } of blanks.toSorted((a, b) => Number(!!a.blank) - Number(!!b.blank))) {
    const extent = compiler.extent();
    const value = yield* valueOf(compiler, binding);
    if (blank) code.primitive(register, fillIn, [register, value]);
    else code.move(register, value);
    compiler.restore(extent);
  }
}

/** The blank is of another sort only if the program has its own function named `ref`. */
const fillIn = (blank: Value, value: Value): Value =>
  value.constructor === blank.constructor ? Object.assign(blank, value) : value;

const blankClosure = (): Value => new Closure(undefined as unknown as Code, []);

/** None if the form of the definition does not say what sort of object it makes. */
function blankFor(definition: Definition): (() => Value) | undefined {
  const locals = new Map<string, Definition>();
  for (;;) {
    if (isFunction(definition)) return blankClosure;
    const expr: Expr = bare(definition.body);
    if (expr.kind === 'let') {
      for (const binding of expr.bindings) locals.set(nameOf(binding), binding);
      definition = { parameters: [], body: expr.body };
    } else if (expr.kind === 'sequence') {
      definition = { parameters: [], body: expr.elements.at(-1)! };
    } else if (expr.kind === 'variable' && locals.has(expr.path.name)) {
      definition = locals.get(expr.path.name)!;
      locals.delete(expr.path.name);
    } else {
      return expr.kind === 'array' ? () => new Vector([]) : makesBlock(expr) ? () => new Block(0) : undefined;
    }
  }
}

function makesBlock(expr: Expr): boolean {
  if (expr.kind === 'construct') return expr.argument !== undefined;
  if (expr.kind === 'list') return expr.elements.length > 0;
  if (expr.kind === 'apply') return expr.callee.kind === 'variable' && expr.callee.path.name === 'ref';
  return expr.kind === 'tuple' || expr.kind === 'record' || expr.kind === 'cons';
}
