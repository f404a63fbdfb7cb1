/** Functions, `let` and `let rec`. */
import type { Span } from '../../../../core/span';
import type { Binding, Pattern, Term, TermOf, Variable } from '../../../../language/typed/tree';
import { newClosure } from '../machine/adapters';
import { mostArguments, type Code } from '../values/code';
import { Constant, js, type Operand } from '../machine/js';
import { Block, Closure, Vector, type Value } from '../values/value';
import { primitiveCalledBy } from './calls';
import { Frame, type Capture, type Compiler } from './compiler';
import { descend, type Deep } from './deep';
import { matchOrFail } from './patterns';
import { deliver, operand } from './terms';

type Lambda = TermOf<'function'>;

const variableOf = (pattern: Pattern): Variable | undefined => (pattern.kind === 'bind' ? pattern.variable : undefined);

const isPlain = (pattern: Pattern): boolean =>
  pattern.kind === 'wildcard' || (pattern.kind === 'bind' && !pattern.inner);

/** Takes `fun x -> fun y -> …` as one function of two parameters, wherever no program could tell the difference. */
export function uncurry(term: Lambda): { parameters: Pattern[]; failures: Span[]; body: Term } {
  const [parameters, failures]: [Pattern[], Span[]] = [[], []];
  for (let body: Term = term; ;) {
    const room = mostArguments - parameters.length;
    if (body.kind !== 'function' || room === 0 || !parameters.every(isPlain)) return { parameters, failures, body };
    const lambda: Lambda = body;
    const taken = lambda.parameters.slice(0, room);
    parameters.push(...taken);
    failures.push(...taken.map((parameter, index) => (index === 0 ? lambda : parameter)));
    body = lambda.parameters.length > room ? { ...lambda, parameters: lambda.parameters.slice(room) } : lambda.body;
  }
}

/** Inside the function, `self` means the function itself. */
export function* compileFunction(
  compiler: Compiler,
  term: Lambda,
  self?: Variable,
): Deep<{ frame: Frame; captures: readonly Capture[] }> {
  const { parameters, failures, body } = uncurry(term);
  const outer = compiler.code;
  const frame = (compiler.code = new Frame(outer.machine, parameters.length));
  if (self) compiler.declare(self, frame.self);
  parameters.forEach((parameter, index) => matchOrFail(compiler, parameter, frame.parameters[index], failures[index]));
  yield* deliver(compiler, body, 'caller');
  compiler.code = outer;
  return { frame, captures: frame.captures };
}

export function* closureOf(compiler: Compiler, term: Lambda, self?: Variable): Deep<Operand> {
  const { frame, captures } = yield* descend(compileFunction(compiler, term, self));
  const code = frame.finish();
  if (captures.length === 0) return new Constant(new Closure(code, []));
  return compiler.code.keep(
    newClosure(
      code,
      captures.map((capture) => compiler.readLocal(capture)),
    ),
  );
}

/** Brings the variables into scope. */
export function* bindAll(compiler: Compiler, term: TermOf<'let'>): Deep<void> {
  const { bindings, recursive } = term;
  compiler.origin = compiler.origins?.get(bindings[0]) ?? compiler.origin;
  if (recursive) return yield* bindRecursively(compiler, bindings);
  for (const { pattern, value } of bindings) {
    matchOrFail(compiler, pattern, yield* operand(compiler, value), bindings.length === 1 ? term : pattern);
  }
}

/** Each variable first stands for a blank object, which is filled in once its definition has been evaluated. */
function* bindRecursively(compiler: Compiler, bindings: readonly Binding[]): Deep<void> {
  const { code } = compiler;
  const valueOf = ({ pattern, value }: Binding): Deep<Operand> =>
    value.kind === 'function' ? closureOf(compiler, value, variableOf(pattern)) : operand(compiler, value);
  const bind = ({ pattern }: Binding, value: Operand): void => matchOrFail(compiler, pattern, value, pattern);
  if (bindings.length === 1 && bindings[0].value.kind === 'function')
    return bind(bindings[0], yield* valueOf(bindings[0]));

  const blanks = new Map<Binding, Operand>();
  for (const binding of bindings) {
    const blank = blankFor(binding.value);
    if (blank) blanks.set(binding, code.keep(js`(m.allocated+=96,${blank}())`));
  }
  blanks.forEach((blank, binding) => bind(binding, blank));
  // The checker has made sure that a definition without a blank needs none of the variables, so those can go first.
  for (const binding of bindings) if (!blanks.has(binding)) bind(binding, yield* valueOf(binding));
  for (const [binding, blank] of blanks) {
    const { top } = code;
    code.do(js`${Object.assign}(${blank},${yield* valueOf(binding)})`);
    code.top = top;
    bind(binding, blank);
  }
}

const blankClosure = (): Value => new Closure(undefined as unknown as Code, []);
const blankVector = (): Value => new Vector([]);
const blankBlock = (): Value => new Block(0);

/** None if the form of the term does not say what sort of object it makes. */
function blankFor(term: Term): (() => Value) | undefined {
  const locals = new Map<Variable | undefined, Term>();
  for (;;) {
    if (term.kind === 'let') {
      for (const { pattern, value } of term.bindings) locals.set(variableOf(pattern), value);
      term = term.body;
    } else if (term.kind === 'sequence') term = term.elements.at(-1)!;
    else if (term.kind === 'variable' && term.members.length === 0 && locals.has(term.variable)) {
      const { variable }: TermOf<'variable'> = term;
      term = locals.get(variable)!;
      locals.delete(variable);
    } else break;
  }
  if (term.kind === 'function') return blankClosure;
  if (term.kind === 'apply') return primitiveCalledBy(term) === '%makemutable' ? blankBlock : undefined;
  if (term.kind !== 'operation' || term.args.length === 0) return undefined;
  const { name } = term.operation;
  if (name === 'array') return blankVector;
  return name === 'tuple' || name === 'construct' || name === 'record' || name === 'lazy' ? blankBlock : undefined;
}
