/**
 * The inner loop: a register machine whose frames lie in one array. A frame at `fp` holds the call that made it at
 * `fp - 2`, the running closure at `fp - 1`, and then the arguments and the other registers.
 * The operations are declared here so that the compiler of TypeScript makes a jump table of the `switch`.
 */
import { outOfBounds, Raised } from '../values/exceptions';
import { add, divide, multiply, remainder, subtract } from '../values/integers';
import { Block, Closure, elementsOf, Vector, type Int, type Value } from '../values/value';
import { adapterFor } from './adapters';
import type { Instruction, Operand, Primitive } from './instruction';
import type { Machine } from './machine';

export const enum Op {
  Move,
  /** Reads the closure's variable number `count`. */
  Captured,
  /** Calls `callee` with `count` arguments, in a frame that starts at the register `base`. */
  Call,
  TailCall,
  Return,
  /** A function of the library that is written in TypeScript. */
  Primitive,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Compare,
  /** These go to `next` if the test holds, and else to `otherwise`. */
  IfSame,
  IfEqual,
  IfLess,
  IfAtMost,
  /** Tests for `tag`, and copies the first `count` fields to the registers from `target` on. */
  IfTag,
  MakeBlock,
  MakeClosure,
  /** From a list. */
  MakeArray,
  GetField,
  SetField,
  GetElement,
  SetElement,
  /** Counts a turn of a loop. */
  Step,
  /** Until `PopHandler`, an exception is put in `target` and control goes to `otherwise`. */
  PushHandler,
  PopHandler,
  Raise,
  Finish,
  /** A place to jump to. None is left in finished code. */
  Label,
}

/** A compiled function. */
export interface Code {
  readonly arity: number;
  readonly frameSize: number;
  readonly entry: Instruction;
  /** If it does nothing but call this, a call of it may skip the frame. */
  readonly primitive?: Primitive;
}

/** The register of the running closure. */
export const self = -1;

const read = (stack: Value[], fp: number, operand: Operand): Value =>
  typeof operand === 'number' ? stack[fp + operand] : operand.value;

function readAll(stack: Value[], fp: number, operands: readonly Operand[]): Value[] {
  const values = new Array<Value>(operands.length);
  for (let index = 0; index < operands.length; index++) values[index] = read(stack, fp, operands[index]);
  return values;
}

/** Runs until the result, which it gives, or until the fuel is spent. It throws `Raised` if a primitive does. */
export function interpret(machine: Machine): Value | undefined {
  let { pc, fp, stack } = machine;
  const { handlers } = machine;
  running: for (;;) {
    const a = read(stack, fp, pc.a);
    switch (pc.op) {
      case Op.Move:
        stack[fp + pc.target] = a;
        break;
      case Op.Captured:
        stack[fp + pc.target] = (a as Closure).captured[pc.count];
        break;
      case Op.Call:
      case Op.TailCall: {
        const { count } = pc;
        const callee = read(stack, fp, pc.callee) as Closure;
        const code = callee.code.arity === count ? callee.code : adapterFor(callee.code.arity, count);
        const frame = fp + pc.base;
        if (frame + code.frameSize >= stack.length) stack = machine.growStack(frame + code.frameSize);
        // A tail call overwrites its own operands, so all are read before any is written.
        if (count > 1) {
          const b = read(stack, fp, pc.b);
          if (count > 2) {
            const c = read(stack, fp, pc.c);
            if (count > 3) {
              const others = readAll(stack, fp, pc.others);
              for (let index = 3; index < count; index++) stack[frame + index] = others[index - 3];
            }
            stack[frame + 2] = c;
          }
          stack[frame + 1] = b;
        }
        stack[frame] = a;
        stack[frame - 1] = callee;
        if (frame !== fp) (stack as unknown[])[frame - 2] = pc;
        fp = frame;
        pc = code.entry;
        if (--machine.fuel > 0) continue;
        break running;
      }
      case Op.Return:
        pc = stack[fp - 2] as unknown as Instruction;
        fp -= pc.base;
        stack[fp + pc.target] = a;
        break;
      case Op.Primitive: {
        const b = read(stack, fp, pc.b);
        const c = read(stack, fp, pc.c);
        const run = pc.primitive!;
        stack[fp + pc.target] = pc.count > 3 ? run(a, b, c, ...readAll(stack, fp, pc.others)) : run(a, b, c);
        machine.allocated += 32;
        if (machine.fuel > 0) break;
        machine.resultAt = fp + pc.target;
        pc = pc.next;
        break running;
      }
      case Op.Add:
        stack[fp + pc.target] = add(a as Int, read(stack, fp, pc.b) as Int);
        break;
      case Op.Subtract:
        stack[fp + pc.target] = subtract(a as Int, read(stack, fp, pc.b) as Int);
        break;
      case Op.Multiply:
        stack[fp + pc.target] = multiply(a as Int, read(stack, fp, pc.b) as Int);
        break;
      case Op.Divide:
        stack[fp + pc.target] = divide(a as Int, read(stack, fp, pc.b) as Int);
        break;
      case Op.Remainder:
        stack[fp + pc.target] = remainder(a as Int, read(stack, fp, pc.b) as Int);
        break;
      case Op.IfSame:
        pc = a === read(stack, fp, pc.b) ? pc.next : pc.otherwise;
        continue;
      case Op.IfEqual:
      case Op.IfLess:
      case Op.IfAtMost:
      case Op.Compare: {
        const { op } = pc;
        const b = read(stack, fp, pc.b);
        let order: number | undefined;
        if (typeof a === 'number' && typeof b === 'number') order = a < b ? -1 : a > b ? 1 : 0;
        else if ((order = machine.comparison.run(a, b, op === Op.Compare)) === undefined) break running;
        if (op === Op.IfEqual) pc = order === 0 ? pc.next : pc.otherwise;
        else if (op === Op.IfLess) pc = order < 0 ? pc.next : pc.otherwise;
        else if (op === Op.IfAtMost) pc = order <= 0 ? pc.next : pc.otherwise;
        else {
          stack[fp + pc.target] = order;
          break;
        }
        continue;
      }
      case Op.IfTag: {
        if (typeof a === 'number' || (a as Block).tag !== pc.tag) {
          pc = pc.otherwise;
          continue;
        }
        const { count } = pc;
        const at = fp + pc.target;
        if (count > 0) stack[at] = (a as Block).first!;
        if (count > 1) stack[at + 1] = (a as Block).second!;
        if (count > 2) stack[at + 2] = (a as Block).third!;
        break;
      }
      case Op.MakeBlock: {
        const { count } = pc;
        const second = count > 1 ? read(stack, fp, pc.b) : undefined;
        const third = count > 2 ? read(stack, fp, pc.c) : undefined;
        const others = count > 3 ? readAll(stack, fp, pc.others) : undefined;
        stack[fp + pc.target] = new Block(pc.tag, a, second, third, others);
        machine.allocated += 56 + 8 * count;
        break;
      }
      case Op.MakeClosure:
        stack[fp + pc.target] = new Closure(pc.code!, readAll(stack, fp, pc.others));
        machine.allocated += 96 + 8 * pc.others.length;
        break;
      case Op.MakeArray: {
        const items = elementsOf(a);
        machine.allocate(96 + 8 * items.length);
        stack[fp + pc.target] = new Vector(items);
        break;
      }
      case Op.GetField:
        stack[fp + pc.target] = (a as Block).get(pc.count);
        break;
      case Op.SetField:
        (a as Block).set(pc.count, read(stack, fp, pc.b));
        break;
      case Op.GetElement:
      case Op.SetElement: {
        const { items } = a as Vector;
        const index = read(stack, fp, pc.b);
        if (typeof index !== 'number' || index < 0 || index >= items.length) throw outOfBounds();
        if (pc.op === Op.GetElement) stack[fp + pc.target] = items[index];
        else items[index] = read(stack, fp, pc.c);
        break;
      }
      case Op.Step:
        pc = pc.next;
        if (--machine.fuel > 0) continue;
        break running;
      case Op.PushHandler:
        handlers.push(pc, fp);
        break;
      case Op.PopHandler:
        handlers.pop();
        handlers.pop();
        break;
      case Op.Raise:
        if (!machine.enterHandler(a as Block)) throw new Raised(a as Block);
        ({ pc, fp } = machine);
        continue;
      case Op.Finish:
        return a;
    }
    pc = pc.next;
  }
  machine.pc = pc;
  machine.fp = fp;
  return undefined;
}
