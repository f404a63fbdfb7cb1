/** Applications. The library's most used operators become single instructions, and tests become jumps. */
import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { label, type Assembler, type Label } from '../machine/assembler';
import { constant, type Operand } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { Closure } from '../values/value';
import { bare, unitOperand, type Compiler, type Place } from './compiler';
import { descend, type Deep } from './deep';
import { deliver, operand, operands } from './expressions';

interface Call {
  readonly callee: Expr;
  readonly args: readonly Expr[];
  /** The callee's name in the library, if it has one. */
  readonly name: string | undefined;
}

type Application = ExprOf<'apply' | 'infix' | 'prefix'>;

const isApplication = (expr: Expr): expr is Application => ['apply', 'infix', 'prefix'].includes(expr.kind);

function partsOf(expr: Application): readonly Expr[] {
  if (expr.kind === 'apply') return [expr.callee, ...expr.args];
  return expr.kind === 'infix' ? [expr.operator, expr.left, expr.right] : [expr.operator, expr.operand];
}

function callOf({ meanings }: Compiler, [written, ...args]: readonly Expr[]): Call {
  const callee = bare(written);
  return { callee, args, name: callee.kind === 'variable' ? meanings.libraryName(callee) : undefined };
}

type Inline = readonly [arity: number, emit: (code: Assembler, target: number, args: Operand[]) => Operand | void];

const instruction = (arity: number, op: Op): Inline => [arity, (code, to, args) => code.emit(op, to, args).target];
const field = (index: number): Inline => [1, (code, to, [block]) => code.getField(to, block, index)];

function increment(by: number): Inline[1] {
  return (code, to, [cell]) => {
    code.emit(Op.Add, to, [code.getField(to, cell, 0), constant(by)]);
    code.setField(cell, 0, to);
  };
}

/** One that gives no operand has the result `()`. */
const inlined: Readonly<Record<string, Inline>> = {
  'Stdlib.+': instruction(2, Op.Add),
  'Stdlib.-': instruction(2, Op.Subtract),
  'Stdlib.*': instruction(2, Op.Multiply),
  'Stdlib./': instruction(2, Op.Divide),
  'Stdlib.mod': instruction(2, Op.Remainder),
  'Stdlib.compare': instruction(2, Op.Compare),
  'Stdlib.raise': [1, (code, _, [exception]) => code.leave(Op.Raise, exception)],
  'Stdlib.ref': [1, (code, to, args) => code.block(to, 0, args)],
  'Stdlib.:=': [2, (code, _, [cell, value]) => code.setField(cell, 0, value)],
  'Stdlib.!': field(0),
  'Stdlib.fst': field(0),
  'Stdlib.snd': field(1),
  'Stdlib.incr': [1, increment(1)],
  'Stdlib.decr': [1, increment(-1)],
};

/** Each comparison is one of four tests, perhaps with its operands swapped or its answer reversed. */
const comparisons: Readonly<Record<string, { test: Op; swapped?: true; negated?: true }>> = {
  'Stdlib.==': { test: Op.IfSame },
  'Stdlib.!=': { test: Op.IfSame, negated: true },
  'Stdlib.=': { test: Op.IfEqual },
  'Stdlib.<>': { test: Op.IfEqual, negated: true },
  'Stdlib.<': { test: Op.IfLess },
  'Stdlib.>': { test: Op.IfLess, swapped: true },
  'Stdlib.<=': { test: Op.IfAtMost },
  'Stdlib.>=': { test: Op.IfAtMost, swapped: true },
};

/** Whether the variable needs a value only when it is not applied to all its arguments. */
export const isBuiltIn = (name: string): boolean =>
  name in inlined || name in comparisons || ['Stdlib.&&', 'Stdlib.||', 'Stdlib.not'].includes(name);

export function* compileCall(compiler: Compiler, expr: Application, place: Place): Deep<Operand> {
  const { code } = compiler;
  let call = callOf(compiler, partsOf(expr));
  if (call.args.length === 2 && call.name === 'Stdlib.|>') call = callOf(compiler, call.args.toReversed());
  else if (call.args.length === 2 && call.name === 'Stdlib.@@') call = callOf(compiler, call.args);
  const { callee, args, name = '' } = call;
  if (args.length === 2 && (name === 'Stdlib.&&' || name === 'Stdlib.||')) {
    return yield* shortCircuit(compiler, call, place);
  }
  if (args.length === 2 && name in comparisons) return yield* truthOf(compiler, expr, place.target);
  const values = yield* operands(compiler, args);
  if (inlined[name]?.[0] === args.length) return inlined[name][1](code, place.target, values) ?? unitOperand;
  const applied = yield* operand(compiler, callee);
  const known = typeof applied !== 'number' && applied.value instanceof Closure ? applied.value.code : undefined;
  if (known?.primitive && known.arity === args.length) return code.primitive(place.target, known.primitive, values);
  if (place.tail) code.tailCall(applied, values);
  else code.call(place.target, applied, values);
  return place.target;
}

/** The right side is in tail position. */
function* shortCircuit(compiler: Compiler, { name, args }: Call, place: Place): Deep<Operand> {
  const { code } = compiler;
  const [goOn, decided, done] = [label(), label(), label()];
  const isAnd = name === 'Stdlib.&&';
  yield* branch(compiler, args[0], isAnd ? goOn : decided, isAnd ? decided : goOn);
  code.place(goOn);
  yield* deliver(compiler, args[1], place);
  code.jump(done);
  code.place(decided);
  code.move(place.target, constant(isAnd ? 0 : 1));
  code.place(done);
  return place.target;
}

function* truthOf(compiler: Compiler, condition: Expr, target: number): Deep<Operand> {
  const { code } = compiler;
  const [yes, no, done] = [label(), label(), label()];
  yield* branch(compiler, condition, yes, no);
  [no, yes].forEach((answer, truth) => {
    code.place(answer);
    code.move(target, constant(truth));
    code.jump(done);
  });
  code.place(done);
  return target;
}

export function* branch(compiler: Compiler, condition: Expr, yes: Label, no: Label): Deep<void> {
  const { code } = compiler;
  const extent = compiler.extent();
  const inner = bare(condition);
  const { name = '', args = [] } = isApplication(inner) ? callOf(compiler, partsOf(inner)) : {};
  if (name === 'Stdlib.not') {
    yield* descend(branch(compiler, args[0], no, yes));
  } else if (name === 'Stdlib.&&' || name === 'Stdlib.||') {
    const goOn = label();
    yield* descend(branch(compiler, args[0], name === 'Stdlib.&&' ? goOn : yes, name === 'Stdlib.&&' ? no : goOn));
    code.place(goOn);
    yield* descend(branch(compiler, args[1], yes, no));
  } else if (name in comparisons) {
    const { test, swapped, negated } = comparisons[name];
    const values = yield* operands(compiler, args);
    const hasInteger = values.some((value) => typeof value !== 'number' && typeof value.value === 'number');
    const quickest = test === Op.IfEqual && hasInteger ? Op.IfSame : test;
    code.require(quickest, swapped ? values.reverse() : values, negated ? yes : no);
    code.jump(negated ? no : yes);
  } else {
    code.require(Op.IfSame, [yield* operand(compiler, condition), constant(1)], no);
    code.jump(yes);
  }
  compiler.restore(extent);
}
