/** An exception is a block whose tag no other constructor has. The library's tags are the same in every run. */
import { Block, fieldsOf, Text, type Value } from './value';

export const firstExceptionTag = 1 << 20;

/** `Stdlib.Not_found`, `Queue.Empty`, …, in the order of their tags. */
export const libraryExceptions: readonly string[] = modules.flatMap((module) =>
  Object.keys(module.exceptions ?? {}).map((name) => `${module.name}.${name}`),
);

export const tagOfLibraryException = (qualified: string): number =>
  firstExceptionTag + libraryExceptions.indexOf(qualified);

const constants = new Map<number, Block>();

/** One object for each exception without arguments, so that `==` finds it equal to itself. */
export function constantException(tag: number): Block {
  if (!constants.has(tag)) constants.set(tag, new Block(tag));
  return constants.get(tag)!;
}

/** Thrown by a primitive to raise an exception in the program. It is no `Error`, whose stack trace is slow to make. */
export class Raised {
  constructor(readonly exception: Block) {}
}

export function raised(name: string, argument?: Value): Raised {
  const tag = tagOfLibraryException(`Stdlib.${name}`);
  return new Raised(argument === undefined ? constantException(tag) : new Block(tag, argument));
}

export const failure = (message: string): Raised => raised('Failure', new Text(message));
export const invalidArgument = (message: string): Raised => raised('Invalid_argument', new Text(message));
export const systemError = (message: string): Raised => raised('Sys_error', new Text(message));
export const outOfBounds = (): Raised => invalidArgument('index out of bounds');

export const isStdlibException = (exception: Block, name: string): boolean =>
  exception.tag === tagOfLibraryException(`Stdlib.${name}`);

/** The name that OCaml prints: those that its runtime predefines have no module. */
export function libraryExceptionName(tag: number): string {
  const qualified = libraryExceptions[tag - firstExceptionTag];
  if (qualified === 'Stdlib.Exit') return qualified;
  return qualified.startsWith('Stdlib.') ? qualified.slice('Stdlib.'.length) : `Stdlib.${qualified}`;
}

export const isPredefined = isStdlibException;
export const argumentsOf = fieldsOf;
export const identityOf = ({ tag }: Block): { name: string; serial: number } => ({
  name: libraryExceptionName(tag),
  serial: tag,
});
