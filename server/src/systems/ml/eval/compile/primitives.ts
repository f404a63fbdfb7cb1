/** The library's `external`s whose names start with `%`. A call of one becomes a few instructions. */
import { allocation } from '../machine/adapters';
import { Assembler } from '../machine/assembler';
import { Constant, isInteger, js, literal, type Js, type Operand, type Part } from '../machine/js';
import { outOfBounds } from '../values/exceptions';
import * as integers from '../values/integers';
import { LazyState } from '../values/layout';
import { Block, Closure, Float, unit } from '../values/value';
import type { Links } from './compiler';
import { forceLazy } from './lazy';

interface Context {
  readonly code: Assembler;
  readonly links: Links;
}

export type Primitive = { readonly arity: number } & (
  | { readonly value: (context: Context, args: readonly Operand[]) => Operand }
  /** Gives a condition of JavaScript. */
  | { readonly test: (context: Context, args: readonly Operand[]) => Js }
);

const expression = (arity: number, make: (...args: Operand[]) => Js): Primitive => ({
  arity,
  value: ({ code }, args) => code.keep(make(...args)),
});

const mayRaise = (arity: number, make: (...args: Operand[]) => Js): Primitive => ({
  arity,
  value: ({ code }, args) => code.keepAttempt(make(...args)),
});

const effect = (arity: number, emit: (code: Assembler, ...args: Operand[]) => void): Primitive => ({
  arity,
  value: ({ code }, args) => (emit(code, ...args), literal(unit)),
});

const condition = (arity: number, make: (...args: Operand[]) => Js): Primitive => ({
  arity,
  test: (_, args) => make(...args),
});

const isNumber = (a: Operand): Js => (isInteger(a) ? js`true` : js`typeof ${a}==='number'`);
const areNumbers = (a: Operand, b: Operand): Js => js`${isNumber(a)}&&${isNumber(b)}`;
const areSmall = (a: Operand, b: Operand): Js => js`${areNumbers(a, b)}&&(${a}|0)===${a}&&(${b}|0)===${b}`;

const inGeneral = (operation: Part, a: Operand, b: Operand): Js => js`m.wide(${operation}(${a},${b}))`;

/** JavaScript's own result, if that fits 32 bits. */
const exactly = (a: Operand, b: Operand, result: Js, operation: Part): Js =>
  js`${areNumbers(a, b)}&&((t=${result})|0)===t?t|0:${inGeneral(operation, a, b)}`;

const sum = (a: Operand, b: Operand): Js => exactly(a, b, js`${a}+${b}`, integers.add);
const difference = (a: Operand, b: Operand): Js => exactly(a, b, js`${a}-${b}`, integers.subtract);

const float = (value: Js): Js => js`(m.allocated+=48,new ${Float}(${value}))`;

export function newBlock(tag: number, fields: readonly Part[]): Js {
  const held = fields.length > 3 ? [...fields.slice(0, 3), js`[${fields.slice(3)}]`] : fields;
  return js`(${allocation(fields.length > 3 ? 120 + 8 * fields.length : 72)},new ${Block}(${tag},${held}))`;
}

export function fieldOf(block: Operand, index: number): Js {
  if (index > 2) return js`${block}.others[${index - 3}]`;
  return index === 0 ? js`${block}.first` : index === 1 ? js`${block}.second` : js`${block}.third`;
}

function refuseIndex(): never {
  throw outOfBounds();
}

const ifWithin = (index: Operand, length: Js, then: Js): Js =>
  js`${isNumber(index)}&&${index}>=0&&${index}<${length}?${then}:${refuseIndex}()`;

/** Structural comparison may pause. With a `nan` the order is `NaN`, for which every test but `!==` fails. */
const comparison = (holds: (order: Operand) => Js): Primitive => ({
  arity: 2,
  test: ({ code }, [a, b]) => holds(code.keepCall(js`${areNumbers(a, b)}?${a}-${b}:m.compare(${a},${b},false)`)),
});

const equality = (holds: (a: Operand, b: Operand) => Js): Primitive => ({
  arity: 2,
  test: ({ code }, [a, b]) =>
    isInteger(a) || isInteger(b)
      ? holds(a, b)
      : holds(code.keepCall(js`${areNumbers(a, b)}?${a}-${b}:m.compare(${a},${b},false)`), literal(0)),
});

const identity: Primitive = { arity: 1, value: (_, [a]) => a };
const raise = effect(1, (code, exception) => code.raise(exception));

const table: Readonly<Record<string, Primitive>> = {
  '%identity': identity,
  '%opaque': expression(1, (a) => js`${a}`),
  '%ignore': effect(1, () => undefined),
  '%raise': raise,
  '%raise_notrace': raise,
  '%apply': { arity: 2, value: ({ code }, [f, x]) => code.call(f, [x]) },
  '%revapply': { arity: 2, value: ({ code }, [x, f]) => code.call(f, [x]) },

  // Written out with both operands, `&&` and `||` are an `if` in the typed tree.
  '%sequand': condition(2, (a, b) => js`${a}===1&&${b}===1`),
  '%sequor': condition(2, (a, b) => js`${a}===1||${b}===1`),
  '%boolnot': condition(1, (a) => js`${a}===0`),

  '%eq': condition(2, (a, b) => js`${a}===${b}`),
  '%noteq': condition(2, (a, b) => js`${a}!==${b}`),
  '%equal': equality((a, b) => js`${a}===${b}`),
  '%notequal': equality((a, b) => js`${a}!==${b}`),
  '%lessthan': comparison((order) => js`${order}<0`),
  '%lessequal': comparison((order) => js`${order}<=0`),
  '%greaterthan': comparison((order) => js`${order}>0`),
  '%greaterequal': comparison((order) => js`${order}>=0`),
  '%compare': {
    arity: 2,
    value: ({ code }, [a, b]) =>
      code.keepCall(js`${areNumbers(a, b)}?(${a}<${b}?-1:${a}>${b}?1:0):m.compare(${a},${b},true)`),
  },

  '%negint': expression(1, (a) => difference(literal(0), a)),
  '%succint': expression(1, (a) => sum(a, literal(1))),
  '%predint': expression(1, (a) => difference(a, literal(1))),
  '%addint': expression(2, sum),
  '%subint': expression(2, difference),
  '%mulint': expression(2, (a, b) => exactly(a, b, js`${a}*${b}`, integers.multiply)),
  '%divint': mayRaise(2, (a, b) => exactly(a, b, js`${Math.trunc}(${a}/${b})`, integers.divide)),
  '%modint': mayRaise(2, (a, b) => exactly(a, b, js`${a}%${b}`, integers.remainder)),
  '%andint': expression(2, (a, b) => js`${areSmall(a, b)}?${a}&${b}:${inGeneral(integers.and, a, b)}`),
  '%orint': expression(2, (a, b) => js`${areSmall(a, b)}?${a}|${b}:${inGeneral(integers.or, a, b)}`),
  '%xorint': expression(2, (a, b) => js`${areSmall(a, b)}?${a}^${b}:${inGeneral(integers.xor, a, b)}`),
  '%lslint': expression(2, (a, b) => js`m.wide(${integers.shiftLeft}(${a},${b}))`),
  '%lsrint': expression(2, (a, b) => js`m.wide(${integers.shiftRightLogical}(${a},${b}))`),
  '%asrint': expression(2, (a, b) => js`m.wide(${integers.shiftRight}(${a},${b}))`),

  '%negfloat': expression(1, (a) => float(js`-${a}.value`)),
  '%absfloat': expression(1, (a) => float(js`${Math.abs}(${a}.value)`)),
  '%addfloat': expression(2, (a, b) => float(js`${a}.value+${b}.value`)),
  '%subfloat': expression(2, (a, b) => float(js`${a}.value-${b}.value`)),
  '%mulfloat': expression(2, (a, b) => float(js`${a}.value*${b}.value`)),
  '%divfloat': expression(2, (a, b) => float(js`${a}.value/${b}.value`)),
  '%floatofint': expression(1, (a) => float(js`${Number}(${a})`)),
  '%intoffloat': expression(1, (a) => js`m.wide(${integers.truncate}(${a}.value))`),

  '%makemutable': expression(1, (a) => newBlock(0, [a])),
  '%field0': expression(1, (a) => fieldOf(a, 0)),
  '%field1': expression(1, (a) => fieldOf(a, 1)),
  '%setfield0': effect(2, (code, cell, a) => code.do(js`${fieldOf(cell, 0)}=${a}`)),
  '%setfield1': effect(2, (code, cell, a) => code.do(js`${fieldOf(cell, 1)}=${a}`)),
  '%incr': effect(1, (code, cell) => code.do(js`${fieldOf(cell, 0)}=${sum(fieldOf(cell, 0), literal(1))}`)),
  '%decr': effect(1, (code, cell) => code.do(js`${fieldOf(cell, 0)}=${difference(fieldOf(cell, 0), literal(1))}`)),

  '%array_length': expression(1, (a) => js`${a}.items.length`),
  '%array_safe_get': mayRaise(2, (a, i) => ifWithin(i, js`${a}.items.length`, js`${a}.items[${i}]`)),
  '%array_safe_set': effect(3, (code, a, i, x) =>
    code.attempt(ifWithin(i, js`${a}.items.length`, js`${a}.items[${i}]=${x}`)),
  ),
  '%string_length': expression(1, (s) => js`${s}.bytes.length`),
  '%string_safe_get': mayRaise(2, (s, i) => ifWithin(i, js`${s}.bytes.length`, js`${s}.bytes.charCodeAt(${i})`)),

  '%lazy_force': { arity: 1, value: ({ code, links }, args) => code.call(new Constant(forceLazy(links)), args) },
  '%lazy_is_val': condition(1, (a) => js`${a}.tag===${LazyState.Forced}`),
  '%lazy_from_val': expression(1, (a) => newBlock(LazyState.Forced, [a])),
};

export const primitiveNamed = (name: string | undefined): Primitive | undefined =>
  name !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;

export const applyPrimitive = (context: Context, primitive: Primitive, args: readonly Operand[]): Operand =>
  'value' in primitive ? primitive.value(context, args) : context.code.keep(js`${primitive.test(context, args)}?1:0`);

export function closureOfPrimitive(links: Links, primitive: Primitive): Closure {
  const code = new Assembler(links.machine, primitive.arity);
  code.return(applyPrimitive({ code, links }, primitive, code.parameters));
  return new Closure(code.finish(), []);
}
