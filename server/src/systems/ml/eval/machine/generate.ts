/**
 * Turns a function's instructions into JavaScript, in two forms. The one that is called has JavaScript's own blocks and
 * loops, which its engine runs fastest. The one that is resumed is a `switch` in a loop, so it can start after any call.
 */
import type { Assembler, Instruction, Label } from './assembler';
import type { Code, Entries } from '../values/code';
import { Constant, Js, namedRegisters, Register, type Part } from './js';

/** JavaScript's parser is recursive, so a function with deeper blocks is called in the form of a `switch` too. */
const deepestBlocks = 100;
/** The engine builds a named constant into the code. The others are read from their array. */
const namedConstants = 250;
/** Words in a frame, besides the registers. */
const frameOverhead = 20;

function depthOf(instructions: readonly Instruction[]): number {
  let [depth, deepest] = [0, 0];
  for (const instruction of instructions) {
    if (instruction.kind === 'open' && instruction.label.isUsed) deepest = Math.max(deepest, ++depth);
    else if (instruction.kind === 'close' && instruction.label.isUsed) depth--;
  }
  return deepest;
}

class Writer {
  readonly constants = new Map<unknown, number>();
  private readonly cases = new Map<Label | number, number>();
  private readonly isFlat: boolean;
  private readonly hasOverflow: boolean;

  constructor(
    private readonly source: Assembler,
    private readonly entry: keyof Entries,
  ) {
    this.isFlat = entry === 'resume' || depthOf(source.instructions) > deepestBlocks;
    this.hasOverflow = source.registerCount > namedRegisters;
    // Both forms must number the calls alike, and the engine makes a jump table only of dense numbers. 0 is the start.
    source.instructions.forEach((instruction, position) => {
      if (instruction.kind === 'call') this.cases.set(position, this.cases.size + 1);
      else if (instruction.kind === 'open' && instruction.label.isUsed) {
        this.cases.set(instruction.label, this.cases.size + 1);
      }
    });
  }

  /** The body of a function of the machine `m`, the code `c` and the constants `k`, which returns the entry. */
  program(): string {
    const statements = this.source.instructions.map((instruction, at) => this.instruction(instruction, at)).join('');
    const body = this.isFlat ? `for(;;)switch(p){case 0:${statements}}` : statements;
    const named = Array.from({ length: Math.min(this.constants.size, namedConstants) }, (_, at) => `,k${at}=k[${at}]`);
    return `'use strict';const m=M,c=C,{stack,spilled}=m${named.join('')};return(function${this.head()}${body}})`;
  }

  private head(): string {
    const { registerCount, parameters, instructions } = this.source;
    const registers = Array.from({ length: Math.min(registerCount, namedRegisters) }, (_, index) => `r${index}`);
    const size = registers.length + frameOverhead;
    if (this.entry === 'run') {
      const given = registers.splice(0, parameters.length + 1);
      const overflow = this.hasOverflow ? `x=m.overflow(${registerCount - namedRegisters})` : 'x';
      return `(d,${given}){var ${['p=0', 't', 'v', overflow, ...registers]};d+=${size};`;
    }
    const restore = instructions.map((instruction, at) => {
      if (instruction.kind !== 'call') return '';
      const pops = this.saved(instruction.top, at).map((name) => `${name}=stack.pop();`);
      return `case ${this.cases.get(at)}:${pops.join('')}break;`;
    });
    return `(p,v){var d=${size},t,x,${registers};switch(p){${restore.join('')}}`;
  }

  private instruction(instruction: Instruction, position: number): string {
    switch (instruction.kind) {
      case 'do': {
        const { statement, handler } = instruction;
        const text = `${this.part(statement)};`;
        return handler ? `try{${text}}catch(e){m.caught(e);${this.jump(handler)}}` : text;
      }
      case 'open':
      case 'close':
        return instruction.label.isUsed ? this.boundary(instruction.label, instruction.kind === 'open') : '';
      case 'jump': {
        const { label, condition } = instruction;
        return condition ? `if(${this.part(condition)}){${this.jump(label)}}` : this.jump(label);
      }
      case 'call': {
        const { call, target, handler, top } = instruction;
        const number = this.cases.get(position)!;
        const start = `v=${this.part(call)};`;
        const toHandler = handler ? `if(m.exception!==undefined){${this.jump(handler)}}` : '';
        return (
          (handler ? `try{${start}}catch(e){v=m.caught(e)}` : start) +
          (this.isFlat ? `case ${number}:` : '') +
          `if(v===undefined){${toHandler}spilled.push(${['c', number, ...this.saved(top, position)]});return}` +
          (target ? `${this.part(target)}=v;` : '')
        );
      }
    }
  }

  private boundary(label: Label, isOpening: boolean): string {
    const number = this.cases.get(label);
    if (this.isFlat) return isOpening === label.isLoop ? `case ${number}:` : '';
    return isOpening ? `L${number}:${label.isLoop ? 'for(;;)' : ''}{` : '}';
  }

  private jump(label: Label): string {
    const number = this.cases.get(label);
    return this.isFlat ? `p=${number};continue;` : `${label.isLoop ? 'continue' : 'break'} L${number};`;
  }

  /** The variables that are still needed after the call at this position. */
  private saved(top: Register | undefined, position: number): string[] {
    const names = this.hasOverflow ? ['x'] : [];
    for (let register = top; register; register = register.below) {
      if (register.firstWrite < position && register.lastRead > position) names.push(this.part(register));
    }
    return names;
  }

  private part(part: Part): string {
    if (typeof part === 'number') return part < 0 ? `(${part})` : String(part);
    if (part instanceof Register) {
      return part.index < namedRegisters ? `r${part.index}` : `x[${part.index - namedRegisters}]`;
    }
    if (part instanceof Js) {
      return part.parts.reduce<string>(
        (text, inner, at) => text + this.part(inner) + part.template[at + 1],
        part.template[0],
      );
    }
    if (Array.isArray(part)) return part.map((inner) => this.part(inner)).join();
    const value = part instanceof Constant ? part.value : part;
    if (typeof value === 'number') return `(${value})`;
    if (!this.constants.has(value)) this.constants.set(value, this.constants.size);
    const index = this.constants.get(value)!;
    return index < namedConstants ? `k${index}` : `k[${index}]`;
  }
}

export function generate<Entry extends keyof Entries>(source: Assembler, code: Code, entry: Entry): Entries[Entry] {
  const writer = new Writer(source, entry);
  const make = new Function('M', 'C', 'k', writer.program());
  return make(source.machine, code, [...writer.constants.keys()]) as Entries[Entry];
}
