/** Collects the instructions of one function. Jumps only leave a block or repeat a loop, so they nest as JavaScript's do. */
import { Closure } from '../values/value';
import { Code, deepestStack, mostArguments, nativeResultBytes } from '../values/code';
import { expectSort, functionSort, type Sort } from '../values/sorts';
import { generate } from './generate';
import { Constant, js, Js, literal, namedRegisters, Register, type Operand, type Part } from './js';
import type { Machine } from './machine';

/** A jump to it goes to the end of a block, or to the start of a loop. */
export class Label {
  isUsed = false;
  /** The most statements that can have run since the last step, on the way here. */
  work = 0;

  constructor(
    readonly isLoop: boolean,
    readonly position: number,
  ) {}
}

/** An exception goes to the `handler`, or without one to the caller. */
export type Instruction =
  | { readonly kind: 'do'; readonly statement: Js; readonly handler?: Label }
  | { readonly kind: 'open' | 'close'; readonly label: Label }
  | { readonly kind: 'jump'; readonly label: Label; readonly condition?: Js }
  /** The call gives `undefined` to pause or to raise. `top` is the highest of the named registers that are in use. */
  | {
      readonly kind: 'call';
      readonly call: Js;
      readonly target?: Register;
      readonly handler?: Label;
      readonly top?: Register;
    };

/** A longer run of statements counts as a step of its own, so that steps bound the work. */
const statementsPerStep = 32;

function nativeFor(callee: Operand, args: readonly Operand[]): Code | undefined {
  const code = callee instanceof Constant && callee.value instanceof Closure ? callee.value.code : undefined;
  return code?.native && code.arity === args.length ? code : undefined;
}

export class Assembler {
  readonly instructions: Instruction[] = [];
  /** The running closure. */
  readonly self: Register;
  readonly parameters: readonly Register[];
  /** Registers are reserved and released like a stack. This is the highest in use. */
  top: Register | undefined;
  registerCount = 0;
  private handler: Label | undefined;
  private work = 0;
  private readonly start: Label;

  constructor(
    readonly machine: Machine,
    arity: number,
  ) {
    [this.self, ...this.parameters] = Array.from({ length: arity + 1 }, () => this.written(this.reserve()));
    this.start = this.loop();
    this.do(js`if(--m.fuel<0||d>${deepestStack})return m.suspend(c,${this.self},[${this.parameters}])`);
  }

  get unit(): Constant {
    return literal(this.machine.unit);
  }

  reserve(): Register {
    const { top } = this;
    this.top = new Register(top ? top.index + 1 : 0, this.namedTop);
    this.registerCount = Math.max(this.registerCount, this.top.index + 1);
    return this.top;
  }

  do(statement: Js): void {
    this.add({ kind: 'do', statement }, statement);
  }

  /** For a statement that may throw `Raised`. */
  attempt(statement: Js): void {
    this.add({ kind: 'do', statement, handler: this.used(this.handler) }, statement);
  }

  assign(target: Register, value: Part): Register {
    this.add({ kind: 'do', statement: js`${this.written(target)}=${value}` }, value);
    return target;
  }

  /** Puts the value in a new register. */
  keep(value: Part): Register {
    return this.assign(this.reserve(), value);
  }

  /** As `keep`, for an expression that may throw `Raised`. */
  keepAttempt(value: Js): Register {
    const target = this.written(this.reserve());
    this.add({ kind: 'do', statement: js`${target}=${value}`, handler: this.used(this.handler) }, value);
    return target;
  }

  /** As `keep`, for an expression that may also give `undefined`, to pause or to raise. */
  keepCall(call: Js): Register {
    const top = this.namedTop;
    const target = this.written(this.reserve());
    this.add({ kind: 'call', call, target, handler: this.used(this.handler), top }, call);
    return target;
  }

  /** In a guarded run, checks the value's sort and takes off its brand. */
  expect(value: Operand, sort: Sort): Operand {
    return this.machine.isGuarded ? this.keep(js`${expectSort}(${value},${new Constant(sort)})`) : value;
  }

  call(callee: Operand, args: readonly Operand[]): Register {
    const application = this.application(callee, args);
    // A function that is compiled counts a step.
    if (!nativeFor(callee, args)) this.work = 0;
    return this.keepCall(application);
  }

  tailCall(callee: Operand, args: readonly Operand[]): void {
    if (callee !== this.self || args.length !== this.parameters.length)
      return this.return(this.application(callee, args));
    this.do(js`if(${callee}.code!==c)return ${this.application(callee, args)}`);
    const moves = this.parameters.flatMap((to, index) => (args[index] === to ? [] : { to, from: args[index] }));
    const copies = moves.map(({ from }) => (from instanceof Register && moves.length > 1 ? this.keep(from) : from));
    moves.forEach(({ to }, index) => this.assign(to, copies[index]));
    this.noteReads([this.self, ...this.parameters]);
    this.jump(this.start);
  }

  return(value: Part): void {
    this.work = 0;
    this.do(js`return ${value}`);
  }

  raise(exception: Part): void {
    if (!this.handler) return this.return(js`m.raise(${exception})`);
    this.do(js`m.raise(${exception})`);
    this.jump(this.handler);
  }

  /** Counts a step, and pauses if the fuel is spent. */
  step(): void {
    this.work = 0;
    this.add(
      { kind: 'call', call: js`--m.fuel<0?undefined:0`, handler: this.used(this.handler), top: this.namedTop },
      [],
    );
  }

  block(): Label {
    return this.open(false);
  }

  loop(): Label {
    return this.open(true);
  }

  jump(label: Label, condition?: Js): void {
    this.used(label);
    if (!condition) this.work = 0;
    this.add({ kind: 'jump', label, condition }, condition ?? []);
  }

  close(label: Label): void {
    const position = this.instructions.push({ kind: 'close', label });
    if (!label.isLoop) return void (this.work = Math.max(this.work, label.work));
    // What a loop reads, it may read again in the next turn.
    for (let register = this.namedTop; register; register = register.below) {
      if (register.lastRead >= label.position) register.lastRead = position;
    }
  }

  /** Starts code whose exceptions are caught. The function that it gives ends that code, and starts the handler. */
  guard(): () => Register {
    const outer = this.handler;
    const handler = (this.handler = this.block());
    return () => {
      this.handler = outer;
      this.close(handler);
      return this.keep(js`m.takeException()`);
    };
  }

  /** JavaScript is generated when the function is first called. */
  finish(): Code {
    this.close(this.start);
    return new Code(this.parameters.length, (code, entry) => generate(this, code, entry));
  }

  private application(callee: Operand, args: readonly Operand[]): Js {
    let given = 0;
    for (; args.length - given > mostArguments; given += mostArguments) {
      callee = this.call(callee, args.slice(given, given + mostArguments));
    }
    const rest = args.slice(given);
    const call = js`${this.codeOf(callee, rest.length)}.run(d,${callee},${rest})`;
    const code = nativeFor(callee, rest);
    if (!code) return call;
    return js`(m.fuel>=0&&${callee}.code===${new Constant(code)}?(m.allocated+=${nativeResultBytes},${code.native!}(${rest})):${call})`;
  }

  /** The code that takes this many arguments for the callee. */
  private codeOf(callee: Operand, count: number): Part {
    const unlessTraced = (usual: Part): Js => js`(${callee}.code===${usual}?${usual}:m.codeFor(${callee},${count}))`;
    if (callee === this.self && count === this.parameters.length) return unlessTraced(js`c`);
    if (callee instanceof Constant && callee.value instanceof Closure) {
      const { code } = callee.value;
      if (code.arity === count) return unlessTraced(new Constant(code));
      return new Constant(this.machine.codeFor(callee.value, count));
    }
    this.expect(callee, functionSort);
    return js`(${callee}.code.arity===${count}?${callee}.code:m.codeFor(${callee},${count}))`;
  }

  private get namedTop(): Register | undefined {
    return this.top && this.top.index >= namedRegisters ? this.top.below : this.top;
  }

  private open(isLoop: boolean): Label {
    const label = new Label(isLoop, this.instructions.length);
    this.instructions.push({ kind: 'open', label });
    return label;
  }

  private used(label: Label | undefined): Label | undefined {
    if (label) [label.isUsed, label.work] = [true, Math.max(label.work, this.work)];
    return label;
  }

  private written(register: Register): Register {
    register.firstWrite = Math.min(register.firstWrite, this.instructions.length);
    return register;
  }

  private add(instruction: Instruction, reads: Part): void {
    this.noteReads(reads);
    this.instructions.push(instruction);
    if (++this.work > statementsPerStep) this.step();
  }

  private noteReads(part: Part): void {
    if (part instanceof Register) part.lastRead = this.instructions.length;
    else if (part instanceof Js) this.noteReads(part.parts);
    else if (Array.isArray(part)) for (const inner of part) this.noteReads(inner);
  }
}
