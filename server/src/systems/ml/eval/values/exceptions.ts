/** As in OCaml, an exception is a block of its identity and its arguments. */
import type { Constructor } from '../../../../language/types/declaration';
import { Block, blockOf, fieldsOf, Opaque, Text, type Value } from './value';

/** OCaml's tag for an exception without arguments. It shows in comparisons. */
const constantTag = 248;

let serials = 0;

/** Each run of an `exception` declaration makes another. */
export class ExceptionIdentity extends Opaque {
  readonly weight = 160;
  /** The exception itself, if it has no arguments. */
  readonly constant: Block = new Block(constantTag, this);

  constructor(
    /** As `Printexc` prints it. */
    readonly name: string,
    /** None for a predefined exception. */
    readonly variant?: Constructor,
    /** Exceptions are ordered by it. */
    readonly serial = ++serials,
  ) {
    super();
  }
}

/** Those that primitives can raise, in OCaml's order. They are the same in every run. */
const predefined = new Map(
  [
    'Out_of_memory',
    'Sys_error',
    'Failure',
    'Invalid_argument',
    'End_of_file',
    'Division_by_zero',
    'Not_found',
    'Match_failure',
    'Stack_overflow',
    'Sys_blocked_io',
    'Assert_failure',
    'Undefined_recursive_module',
  ].map((name, index) => [name, new ExceptionIdentity(name, undefined, -1 - index)]),
);

export const isPredefinedName = (name: string): boolean => predefined.has(name);
export const predefinedException = (name: string): ExceptionIdentity => predefined.get(name)!;

export const identityOf = (exception: Block): ExceptionIdentity => exception.first as ExceptionIdentity;
export const argumentsOf = (exception: Block): Value[] => fieldsOf(exception).slice(1);
export const isPredefined = (exception: Block, name: string): boolean => exception.first === predefined.get(name);

export const exceptionOf = (identity: ExceptionIdentity, args: readonly Value[]): Block =>
  args.length === 0 ? identity.constant : blockOf(0, [identity, ...args]);

/** Thrown by a primitive to raise an exception in the program. It is no `Error`, whose stack trace is slow to make. */
export class Raised {
  constructor(readonly exception: Block) {}
}

export const raised = (name: string, argument?: Value): Raised =>
  new Raised(exceptionOf(predefinedException(name), argument === undefined ? [] : [argument]));

export const failure = (message: string): Raised => raised('Failure', new Text(message));
export const invalidArgument = (message: string): Raised => raised('Invalid_argument', new Text(message));
export const systemError = (message: string): Raised => raised('Sys_error', new Text(message));
export const outOfBounds = (): Raised => invalidArgument('index out of bounds');
