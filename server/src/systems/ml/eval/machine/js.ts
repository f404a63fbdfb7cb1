/**
 * Pieces of JavaScript. The only way to make one is the `js` tag, which takes no strings: its text is a template from
 * Weft's own source, with numbers and registers filled in. All else, such as a user's string, is passed as a constant.
 * So nothing that a user writes can become code.
 */
import type { Value } from '../values/value';

/** A local variable of a compiled function. The assembler notes where it is used, to know what a pause must save. */
export class Register {
  firstWrite = Infinity;
  lastRead = -1;

  constructor(
    readonly index: number,
    /** The nearest register below it that has a variable of its own. */
    readonly below: Register | undefined,
  ) {}
}

export class Constant<Held = Value> {
  constructor(
    readonly value: Held,
    /** Written out in the source. Like OCaml, Weft builds an immutable block of literals just once. */
    readonly isLiteral = false,
  ) {}
}

/** A function or a class is a constant. A list has commas between its elements. */
export type Part = Js | Register | Constant<unknown> | number | CallableFunction | NewableFunction | readonly Part[];

export class Js {
  constructor(
    readonly template: TemplateStringsArray,
    readonly parts: readonly Part[],
  ) {}
}

/** In a template, `m` is the machine, `d` the depth of JavaScript's stack, `c` the running code, and `t` is scratch space. */
export const js = (template: TemplateStringsArray, ...parts: Part[]): Js => new Js(template, parts);

/** Where a value is. Reading it has no effect, and always gives the same. */
export type Operand = Register | Constant | Js;

export const literal = (value: Value): Constant => new Constant(value, true);

export const isInteger = (operand: Operand): operand is Constant<number> =>
  operand instanceof Constant && typeof operand.value === 'number';

/** Registers past these lie in an array, which bounds a frame on JavaScript's stack. */
export const namedRegisters = 64;
