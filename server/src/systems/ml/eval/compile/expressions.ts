/** The compiler's main dispatch. As in OCaml's toplevel, operands are evaluated from right to left. */
import type { Expr } from '../../../../language/syntax/tree';
import { constant, type Operand } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { Stopped } from '../machine/machine';
import { bindAll, closureOf } from './bindings';
import { compileCall } from './calls';
import { at, bare, literalOf, type Compiler, type Place } from './compiler';
import { compileAssert, compileFor, compileIf, compileMatch, compileTry, compileWhile } from './control';
import { build, compileArray, compileConstruct, compileField, compileIndex, compileList, compileRecord } from './data';
import { descend, type Deep } from './deep';

/** Gives the place's target or, if the value already lies elsewhere, that operand. It keeps no register. */
export function* evaluate(compiler: Compiler, expr: Expr, place: Place): Deep<Operand> {
  const inner = bare(expr);
  if (inner.kind === 'constant') return literalOf(inner);
  if (inner.kind === 'variable') {
    const local = compiler.local(inner);
    return local ? compiler.read(local, place.target) : constant(compiler.meanings.value(inner));
  }
  const extent = compiler.extent();
  // OCaml counts the parentheses as part of a `match` when it says where that failed.
  const result = yield* descend(compound(compiler, inner, place, expr.kind === 'group' ? expr.start : inner.start));
  compiler.restore(extent);
  return result;
}

/** Puts the value in the target, or returns it from the function. */
export function* deliver(compiler: Compiler, expr: Expr, place: Place): Deep<Operand> {
  const result = yield* evaluate(compiler, expr, place);
  if (place.tail) compiler.code.leave(Op.Return, result);
  else compiler.code.move(place.target, result);
  return place.target;
}

/** Keeps a new register if the value needs one. */
export function* operand(compiler: Compiler, expr: Expr): Deep<Operand> {
  const register = compiler.code.reserve();
  const result = yield* evaluate(compiler, expr, at(register));
  if (result !== register) compiler.code.top = register;
  return result;
}

export function* operands(compiler: Compiler, exprs: readonly Expr[]): Deep<Operand[]> {
  const results: Operand[] = [];
  for (const expr of exprs.toReversed()) results.push(yield* operand(compiler, expr));
  return results.reverse();
}

function* compound(compiler: Compiler, expr: Expr, place: Place, start: number): Deep<Operand> {
  const { target } = place;
  switch (expr.kind) {
    case 'apply':
    case 'infix':
    case 'prefix':
      return yield* compileCall(compiler, expr, place);
    case 'fun':
    case 'function':
      return yield* closureOf(compiler, { parameters: [], body: expr }, target);
    case 'let':
      yield* bindAll(compiler, expr, expr.bindings.length === 1 ? start : undefined);
      return yield* deliver(compiler, expr.body, place);
    case 'sequence':
      for (const element of expr.elements.slice(0, -1)) yield* evaluate(compiler, element, at(target));
      return yield* evaluate(compiler, expr.elements.at(-1)!, place);
    case 'if':
      return yield* compileIf(compiler, expr, place);
    case 'match':
      return yield* compileMatch(compiler, expr, place, start);
    case 'try':
      return yield* compileTry(compiler, expr, place);
    case 'while':
      return yield* compileWhile(compiler, expr, target);
    case 'for':
      return yield* compileFor(compiler, expr, target);
    case 'assert':
      return yield* compileAssert(compiler, expr);
    case 'construct':
      return yield* compileConstruct(compiler, expr, target);
    case 'tuple':
      return build(compiler, target, 0, yield* operands(compiler, expr.elements));
    case 'cons':
      return build(compiler, target, 0, yield* operands(compiler, [expr.head, expr.tail]));
    case 'list':
      return yield* compileList(compiler, expr, target);
    case 'array':
      return yield* compileArray(compiler, expr, target);
    case 'record':
      return yield* compileRecord(compiler, expr, target);
    case 'field':
      return yield* compileField(compiler, expr, target);
    case 'index':
      return yield* compileIndex(compiler, expr, target);
    case 'hole':
      return compileHole(compiler, expr.start, target);
    default:
      throw new Error(`An expression of the kind ${expr.kind} cannot run.`);
  }
}

function compileHole({ code, meanings }: Compiler, offset: number, target: number): Operand {
  const stop = (): never => {
    throw new Stopped({ kind: 'hole', line: meanings.location(offset).second as number });
  };
  return code.primitive(target, stop, []);
}
