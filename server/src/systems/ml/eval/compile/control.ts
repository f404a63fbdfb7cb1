/** Choices, loops and handlers. */
import type { Case, Expr, ExprOf } from '../../../../language/syntax/tree';
import { label, type Label } from '../machine/assembler';
import { constant, type Operand } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { branch } from './calls';
import { at, bare, unitOperand, type Compiler, type Place } from './compiler';
import type { Deep } from './deep';
import { deliver, evaluate, operand } from './expressions';
import { matchPattern, sideOf, type Subject } from './patterns';

/** Goes on if the condition holds. */
function* demand(compiler: Compiler, condition: Expr, otherwise: Label): Deep<void> {
  const holds = label();
  yield* branch(compiler, condition, holds, otherwise);
  compiler.code.place(holds);
}

export function* compileIf(compiler: Compiler, expr: ExprOf<'if'>, place: Place): Deep<Operand> {
  const { code } = compiler;
  const [otherwise, done] = [label(), label()];
  yield* demand(compiler, expr.condition, otherwise);
  yield* (expr.alternative || place.tail ? deliver : evaluate)(compiler, expr.consequent, place);
  code.jump(done);
  code.place(otherwise);
  if (expr.alternative) yield* deliver(compiler, expr.alternative, place);
  code.place(done);
  return expr.alternative ? place.target : unitOperand;
}

/** A case that fits goes to `done`. If none does, control goes on. */
export function* compileCases(
  compiler: Compiler,
  cases: readonly Case[],
  subject: Subject,
  place: Place,
  done: Label,
): Deep<void> {
  for (const { pattern, guard, body } of cases) {
    const extent = compiler.extent();
    const next = label();
    compiler.declareAll(matchPattern(compiler, pattern, subject, next));
    if (guard) yield* demand(compiler, guard, next);
    yield* deliver(compiler, body, place);
    compiler.code.jump(done);
    compiler.code.place(next);
    compiler.restore(extent);
  }
}

const casesFor = (side: 'value' | 'exception', cases: readonly Case[]): Case[] =>
  cases.flatMap((written) => {
    const pattern = sideOf(written.pattern, side);
    return pattern ? { ...written, pattern } : [];
  });

/** Here alone, OCaml evaluates a tuple from left to right. */
function* subjectOf(compiler: Compiler, expr: Expr): Deep<Subject> {
  const inner = bare(expr);
  if (inner.kind !== 'tuple') return yield* operand(compiler, expr);
  const parts: Operand[] = [];
  for (const element of inner.elements) parts.push(yield* operand(compiler, element));
  return parts;
}

export function* compileMatch(compiler: Compiler, expr: ExprOf<'match'>, place: Place, start: number): Deep<Operand> {
  const handlers = casesFor('exception', expr.cases);
  const done = label();
  const subject = yield* handlers.length > 0
    ? guarded(compiler, expr.subject, handlers, place, done)
    : subjectOf(compiler, expr.subject);
  yield* compileCases(compiler, casesFor('value', expr.cases), subject, place, done);
  compiler.raiseAt('Match_failure', start);
  compiler.code.place(done);
  return place.target;
}

export function* compileTry(compiler: Compiler, expr: ExprOf<'try'>, place: Place): Deep<Operand> {
  const done = label();
  compiler.code.move(place.target, yield* guarded(compiler, expr.body, expr.cases, place, done));
  compiler.code.place(done);
  return place.target;
}

/** Goes on with the body's value. A handler that fits goes to `done` instead. */
function* guarded(compiler: Compiler, body: Expr, handlers: readonly Case[], place: Place, done: Label): Deep<Operand> {
  const { code } = compiler;
  const [caught, passed] = [label(), label()];
  const outcome = code.reserve();
  code.emit(Op.PushHandler, outcome).otherwise = caught;
  yield* deliver(compiler, body, at(outcome));
  code.emit(Op.PopHandler);
  code.jump(passed);
  code.place(caught);
  yield* compileCases(compiler, handlers, outcome, place, done);
  code.leave(Op.Raise, outcome);
  code.place(passed);
  return outcome;
}

export function* compileWhile(compiler: Compiler, expr: ExprOf<'while'>, scratch: number): Deep<Operand> {
  const { code } = compiler;
  const done = label();
  const again = code.emit(Op.Step);
  yield* demand(compiler, expr.condition, done);
  yield* evaluate(compiler, expr.body, at(scratch));
  code.jump(again);
  code.place(done);
  return unitOperand;
}

export function* compileFor(compiler: Compiler, expr: ExprOf<'for'>, scratch: number): Deep<Operand> {
  const { code } = compiler;
  const [done, advance] = [label(), label()];
  const counter = code.reserve();
  yield* deliver(compiler, expr.from, at(counter));
  const last = yield* operand(compiler, expr.to);
  const rising = expr.direction === 'to';
  code.require(Op.IfAtMost, rising ? [counter, last] : [last, counter], done);
  const again = code.emit(Op.Step);
  compiler.declareAll(matchPattern(compiler, expr.counter, counter, done));
  yield* evaluate(compiler, expr.body, at(scratch));
  // The test comes before the addition, so a loop up to `max_int` ends.
  code.require(Op.IfSame, [counter, last], advance);
  code.jump(done);
  code.place(advance);
  code.emit(Op.Add, counter, [counter, constant(rising ? 1 : -1)]);
  code.jump(again);
  code.place(done);
  return unitOperand;
}

export function* compileAssert(compiler: Compiler, expr: ExprOf<'assert'>): Deep<Operand> {
  const [holds, fails] = [label(), label()];
  yield* branch(compiler, expr.condition, holds, fails);
  compiler.code.place(fails);
  compiler.raiseAt('Assert_failure', expr.start);
  compiler.code.place(holds);
  return unitOperand;
}
