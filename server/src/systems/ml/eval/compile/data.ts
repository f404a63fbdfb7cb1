/** Building and reading tuples, constructors, lists, arrays and records. */
import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { literal, type Constant, type Operand, type Primitive } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { characterAt } from '../values/text';
import { blockOf, nil } from '../values/value';
import { bare, unitOperand, type Compiler } from './compiler';
import type { Deep } from './deep';
import { operand, operands } from './expressions';

const isLiteral = (field: Operand): field is Constant => typeof field !== 'number' && field.literal;

/** An immutable block. */
export function build({ code }: Compiler, target: number, tag: number, fields: readonly Operand[]): Operand {
  if (!fields.every(isLiteral)) return code.block(target, tag, fields);
  const values = fields.map((field) => field.value);
  return literal(blockOf(tag, values));
}

export function* compileConstruct(compiler: Compiler, expr: ExprOf<'construct'>, target: number): Deep<Operand> {
  const shape = compiler.meanings.shape(expr);
  if ('constant' in shape) return literal(shape.constant);
  const argument = bare(expr.argument!);
  const args = shape.size > 1 && argument.kind === 'tuple' ? argument.elements : [expr.argument!];
  return build(compiler, target, shape.tag, yield* operands(compiler, args));
}

export function* compileList(compiler: Compiler, expr: ExprOf<'list' | 'array'>, target: number): Deep<Operand> {
  const extent = compiler.extent();
  let list: Operand = literal(nil);
  for (const element of expr.elements.toReversed()) {
    list = build(compiler, target, 0, [yield* operand(compiler, element), list]);
    compiler.restore(extent);
  }
  return list;
}

/** By way of a list, so that a long literal takes few registers. */
export function* compileArray(compiler: Compiler, expr: ExprOf<'array'>, target: number): Deep<Operand> {
  const list = yield* compileList(compiler, expr, target);
  return compiler.code.emit(Op.MakeArray, target, [list]).target;
}

export function* compileRecord(compiler: Compiler, expr: ExprOf<'record'>, target: number): Deep<Operand> {
  const { code, meanings } = compiler;
  const { size, immutable } = meanings.field(expr.fields[0].path);
  const base = expr.base && (yield* operand(compiler, expr.base));
  const given = new Map(expr.fields.map(({ path, value }): [number, Expr] => [meanings.field(path).index, value]));
  const fields: Operand[] = [];
  for (let index = size - 1; index >= 0; index--) {
    const value = given.get(index);
    fields.push(value ? yield* operand(compiler, value) : code.getField(code.reserve(), base!, index));
  }
  fields.reverse();
  return immutable ? build(compiler, target, 0, fields) : code.block(target, 0, fields);
}

export function* compileField(compiler: Compiler, expr: ExprOf<'field'>, target: number): Deep<Operand> {
  const { index } = compiler.meanings.field(expr.path);
  const [record, value] = yield* operands(compiler, expr.value ? [expr.record, expr.value] : [expr.record]);
  if (!expr.value) return compiler.code.getField(target, record, index);
  compiler.code.setField(record, index, value);
  return unitOperand;
}

export function* compileIndex(compiler: Compiler, expr: ExprOf<'index'>, target: number): Deep<Operand> {
  const args = yield* operands(compiler, [expr.target, expr.index, ...(expr.value ? [expr.value] : [])]);
  if (expr.container === 'string') return compiler.code.primitive(target, characterAt as Primitive, args);
  compiler.code.emit(expr.value ? Op.SetElement : Op.GetElement, target, args);
  return expr.value ? unitOperand : target;
}
