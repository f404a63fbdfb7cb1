/** The state of one compilation: where the value of each variable lies. */
import type { Span } from '../../../../core/span';
import { symbolKey } from '../../../../core/symbol';
import type { Constant as Literal } from '../../../../language/syntax/tree';
import type { Binding, Reference, Variable } from '../../../../language/typed/tree';
import type { Constructor } from '../../../../language/types/declaration';
import { Assembler, type Label } from '../machine/assembler';
import { Constant, js, type Operand, type Register } from '../machine/js';
import { Stopped, type Machine, type Site } from '../machine/machine';
import { exceptionOf, predefinedException, type ExceptionIdentity } from '../values/exceptions';
import { Block, Text, type Structure, type Value } from '../values/value';

/** Lines count from 1, and columns are bytes from 0, as in OCaml. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The item that a term comes from. */
export interface Origin {
  /** This depends on all the text above, so it is asked only when the program needs it. */
  placeOf(offset: number): Place;
  /** None in the library. */
  siteOf?(span: Span): Site;
  /** Those of a string literal, if they are not its UTF-8. */
  bytesOf?(literal: Literal): string | undefined;
  /** The name of the file's module. */
  readonly moduleName: string;
  /** As `Printexc` prints it. */
  nameOfException(variant: Constructor): string;
}

/** What a term needs of the program around it. */
export interface Links {
  readonly machine: Machine;
  /** For a variable that the term does not bind. It throws `Stopped` if there is no value. */
  linked(reference: Reference): Value;
  /** Then a variable without a value stops the program only when it is reached. */
  readonly isLenient?: boolean;
  /** `Lazy.Undefined` */
  undefinedLazy(): ExceptionIdentity;
}

/** Code that can fail with its place. */
export type Failing = Span & { readonly outerStart?: number };

interface Local {
  readonly owner: Frame;
  readonly operand: Operand;
}

/** A closure holds the members that it uses and not their module, so that it need not look them up at each call. */
export interface Capture {
  readonly local: Local;
  readonly members: readonly string[];
}

/** A function that is being compiled. */
export class Frame extends Assembler {
  readonly captures: Capture[] = [];
  private readonly indexes = new Map<Local, Map<string, number>>();

  captured(capture: Capture): Operand {
    if (!this.indexes.has(capture.local)) this.indexes.set(capture.local, new Map());
    const indexes = this.indexes.get(capture.local)!;
    const path = capture.members.join('\n');
    if (!indexes.has(path)) indexes.set(path, this.captures.push(capture) - 1);
    return js`${this.self}.captured[${indexes.get(path)!}]`;
  }
}

/** Where a value goes: to the caller, or to a register and then past a block. Without a register it is dropped. */
export type Destination = 'caller' | { readonly target?: Register; readonly done: Label };

const memberOf = (module: Structure, key: string): Value => module.member(key);

export class Compiler {
  code: Frame;
  /** The variables of `rec x. …`. Each holds a function of `()` that evaluates the whole term again. */
  readonly unfoldings = new Set<Variable>();
  /** A use in another item has only the symbol in common with its binder. */
  private readonly locals = new Map<Variable | string, Local>();

  constructor(
    readonly links: Links,
    public origin: Origin,
    /** In a functor's body, each definition comes from an item of its own. */
    readonly origins?: ReadonlyMap<Binding, Origin>,
  ) {
    this.code = new Frame(links.machine, 1);
  }

  declare(variable: Variable, operand: Operand): void {
    const local = { owner: this.code, operand };
    this.locals.set(variable, local);
    if (variable.symbol && this.origins) this.locals.set(symbolKey(variable.symbol), local);
  }

  read(reference: Reference): Operand {
    const { variable, members } = reference;
    const local = this.locals.get(variable) ?? (variable.symbol && this.locals.get(symbolKey(variable.symbol)));
    return local ? this.readLocal({ local, members }) : this.link(reference);
  }

  private link(reference: Reference): Operand {
    try {
      return new Constant(this.links.linked(reference));
    } catch (thrown) {
      if (!(thrown instanceof Stopped && this.links.isLenient)) throw thrown;
      const stop = (): never => {
        throw thrown;
      };
      return this.code.keep(js`${stop}()`);
    }
  }

  readLocal(capture: Capture): Operand {
    const { local, members } = capture;
    if (local.owner !== this.code && !(local.operand instanceof Constant)) return this.code.captured(capture);
    let found = local.operand;
    for (const key of members) {
      if (found instanceof Constant) found = new Constant(memberOf(found.value as Structure, key));
      else found = this.code.keep(js`${memberOf}(${found},${new Constant(key)})`);
    }
    return found;
  }

  deliver(value: Operand, destination: Destination): void {
    if (destination === 'caller') return this.code.return(value);
    if (destination.target) this.code.assign(destination.target, value);
    this.code.jump(destination.done);
  }

  raiseAt(name: 'Match_failure' | 'Assert_failure', { start, outerStart = start }: Failing): void {
    const { origin } = this;
    let exception: Block | undefined;
    const make = (): Block => {
      const { file, line, column } = origin.placeOf(outerStart);
      return exceptionOf(predefinedException(name), [new Block(0, new Text(file), line, column)]);
    };
    this.code.raise(js`${() => (exception ??= make())}()`);
  }
}
