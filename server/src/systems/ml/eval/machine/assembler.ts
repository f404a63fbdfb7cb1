import { Instruction, type Operand, type Primitive } from './instruction';
import { Op, self, type Code } from './interpreter';

export type Label = Instruction;

export const label = (): Label => new Instruction(Op.Label);

/** Builds the code of one function. Instructions link to their successors, so a jump costs nothing. */
export class Assembler {
  /** The first free register. Set it back to free those above. */
  top: number;
  private frameSize: number;
  private readonly start = label();
  private readonly emitted = [this.start];
  /** The instruction that control falls out of, if it can. */
  private last: Instruction | undefined = this.start;

  constructor(private readonly arity: number) {
    this.top = this.frameSize = arity;
  }

  get parameters(): number[] {
    return Array.from({ length: this.arity }, (_, register) => register);
  }

  /** The first of `count` new registers. */
  reserve(count = 1): number {
    this.top += count;
    this.frameSize = Math.max(this.frameSize, this.top);
    return this.top - count;
  }

  place(instruction: Instruction): Instruction {
    if (this.last) this.last.next = instruction;
    this.emitted.push(instruction);
    return (this.last = instruction);
  }

  emit(op: Op, target?: number, operands?: readonly Operand[]): Instruction {
    return this.place(new Instruction(op, target, operands));
  }

  jump(destination: Label): void {
    if (this.last) this.last.next = destination;
    this.last = undefined;
  }

  /** Goes on if the test holds. */
  require(test: Op, operands: readonly Operand[], otherwise: Label): void {
    this.emit(test, 0, operands).otherwise = otherwise;
  }

  move(target: number, source: Operand): void {
    if (target !== source) this.emit(Op.Move, target, [source]);
  }

  leave(op: Op.Return | Op.Raise, operand: Operand): void {
    this.emit(op, 0, [operand]);
    this.last = undefined;
  }

  call(target: number, callee: Operand, args: readonly Operand[]): void {
    const call = this.emit(Op.Call, target, args);
    call.callee = callee;
    call.base = this.top + 2;
  }

  tailCall(callee: Operand, args: readonly Operand[]): void {
    this.emit(Op.TailCall, 0, args).callee = callee;
    this.last = undefined;
  }

  primitive(target: number, primitive: Primitive, args: readonly Operand[]): number {
    this.emit(Op.Primitive, target, args).primitive = primitive;
    return target;
  }

  block(target: number, tag: number, fields: readonly Operand[]): number {
    this.emit(Op.MakeBlock, target, fields).tag = tag;
    return target;
  }

  closure(target: number, code: Code, captured: readonly Operand[]): number {
    const instruction = this.emit(Op.MakeClosure, target);
    instruction.code = code;
    instruction.others = captured;
    return target;
  }

  captured(target: number, index: number): number {
    this.emit(Op.Captured, target, [self]).count = index;
    return target;
  }

  getField(target: number, block: Operand, index: number): number {
    this.emit(Op.GetField, target, [block]).count = index;
    return target;
  }

  setField(block: Operand, index: number, value: Operand): void {
    this.emit(Op.SetField, 0, [block, value]).count = index;
  }

  /** Links every instruction past the labels. Going backwards, a run of labels is crossed only once. */
  finish(): Code {
    for (const instruction of this.emitted.toReversed()) {
      instruction.next = pastLabels(instruction.next);
      instruction.otherwise = pastLabels(instruction.otherwise);
    }
    return { arity: this.arity, frameSize: this.frameSize, entry: this.start.next };
  }
}

function pastLabels(instruction: Instruction): Instruction {
  while (instruction.op === Op.Label && instruction.next !== instruction) instruction = instruction.next;
  return instruction;
}
