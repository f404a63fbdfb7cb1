import type { Value } from '../values/value';
import type { Code, Op } from './interpreter';

export interface Constant {
  readonly value: Value;
  /** Written out in the source. Like OCaml, Weft builds an immutable block of literals just once. */
  readonly literal: boolean;
}

/** A register, counted from the start of the frame, or a constant. */
export type Operand = number | Constant;

export const constant = (value: Value): Constant => ({ value, literal: false });
export const literal = (value: Value): Constant => ({ value, literal: true });

export type Primitive = (...args: Value[]) => Value;

const unused = constant(0);
const noOperands: readonly Operand[] = [];

/** All operations share one shape, which keeps the interpreter's reads of them fast. `Op` says which fields count. */
export class Instruction {
  declare readonly op: Op;
  /** The register that gets the result. */
  declare target: number;
  declare a: Operand;
  declare b: Operand;
  declare c: Operand;
  declare next: Instruction;
  declare otherwise: Instruction;
  declare count: number;
  declare tag: number;
  declare callee: Operand;
  declare base: number;
  /** The operands after the third; for a closure, all that it captures. */
  declare others: readonly Operand[];
  declare primitive: Primitive | undefined;
  declare code: Code | undefined;

  constructor(op: Op, target = 0, operands = noOperands) {
    this.op = op;
    this.target = target;
    this.a = operands[0] ?? unused;
    this.b = operands[1] ?? unused;
    this.c = operands[2] ?? unused;
    this.next = this;
    this.otherwise = this;
    this.count = operands.length;
    this.tag = 0;
    this.callee = unused;
    this.base = 0;
    this.others = operands.length > 3 ? operands.slice(3) : noOperands;
    this.primitive = undefined;
    this.code = undefined;
  }
}
