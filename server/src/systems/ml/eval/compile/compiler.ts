/** The state of one compilation: which names are in scope, and where their values lie. */
import type { Constant as ConstantSyntax, Expr, Variable } from '../../../../language/syntax/tree';
import { Assembler } from '../machine/assembler';
import { constant, literal, type Constant, type Operand } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { tagOfLibraryException } from '../values/exceptions';
import { parseFloat } from '../../../../language/values/floats';
import { integerLiteral } from '../values/integers';
import { Float, Text, unit } from '../values/value';
import type { Meanings } from './meanings';

export interface Local {
  readonly owner: Frame;
  readonly operand: Operand;
}

/** A function that is being compiled. */
export class Frame extends Assembler {
  /** The outer variables that it uses, and their indexes in its closure. */
  readonly captures = new Map<Local, number>();
}

/** Where an expression's value is wanted. In tail position, `target` is only scratch space. */
export interface Place {
  readonly target: number;
  readonly tail: boolean;
}

export const at = (target: number): Place => ({ target, tail: false });

interface Extent {
  readonly names: number;
  readonly registers: number;
}

export class Compiler {
  code = new Frame(1);
  private readonly locals = new Map<string, Local[]>();
  private readonly declared: string[] = [];

  constructor(readonly meanings: Meanings) {}

  declare(name: string, operand: Operand): void {
    if (!this.locals.has(name)) this.locals.set(name, []);
    this.locals.get(name)!.push({ owner: this.code, operand });
    this.declared.push(name);
  }

  declareAll(bound: ReadonlyMap<string, Operand>): void {
    bound.forEach((operand, name) => this.declare(name, operand));
  }

  /** `restore` ends the scope of the names declared after this, and frees the registers reserved after it. */
  extent(): Extent {
    return { names: this.declared.length, registers: this.code.top };
  }

  restore({ names, registers }: Extent): void {
    while (this.declared.length > names) this.locals.get(this.declared.pop()!)!.pop();
    this.code.top = registers;
  }

  /** A `let open` may hide a local name. */
  local(variable: Variable): Local | undefined {
    const { module, name } = variable.path;
    return module || this.meanings.libraryName(variable) ? undefined : this.locals.get(name)?.at(-1);
  }

  /** Uses `scratch` if the variable belongs to an outer function. */
  read(local: Local, scratch: number): Operand {
    if (local.owner === this.code || typeof local.operand !== 'number') return local.operand;
    const { captures } = this.code;
    if (!captures.has(local)) captures.set(local, captures.size);
    return this.code.captured(scratch, captures.get(local)!);
  }

  raiseAt(name: 'Match_failure' | 'Assert_failure', offset: number): void {
    const { code, meanings } = this;
    const exception = code.primitive(code.reserve(), () => meanings.location(offset), []);
    code.leave(Op.Raise, code.block(exception, tagOfLibraryException(`Stdlib.${name}`), [exception]));
    code.top = exception;
  }
}

export const unitOperand = constant(unit);

export function literalOf({ type, value }: ConstantSyntax): Constant {
  if (type === 'int') return literal(integerLiteral(value));
  if (type === 'float') return literal(new Float(parseFloat(value)!));
  return literal(type === 'char' ? value.charCodeAt(0) : new Text(value));
}

/** Without the parentheses, annotations and `open`s around it, which mean nothing at run time. */
export function bare(expr: Expr): Expr {
  for (;;) {
    if (expr.kind === 'group' || expr.kind === 'annotated') expr = expr.inner;
    else if (expr.kind === 'open') expr = expr.body;
    else return expr;
  }
}
