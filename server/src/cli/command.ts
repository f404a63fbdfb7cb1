import { parseArgs, type ParseArgsConfig } from 'node:util';

export const exitCodes = { ok: 0, errors: 1, badCall: 2 } as const;

export interface Command {
  /** What `weft NAME --help` prints. */
  readonly help: string;
  /** For a command that passes the last arguments on to a program: how many are its own. */
  countOwn?(args: readonly string[]): number;
  /** Gives the exit code. */
  run(args: string[]): number | Promise<number>;
}

/** A bad call or an unreadable file: its message is printed, and the exit code is 2. */
export class BadCall extends Error {}

export function parseOptions<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ args: string[]; options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (thrown) {
    throw new BadCall((thrown as Error).message.replace(/\. To specify a positional.*/s, '.'));
  }
}
