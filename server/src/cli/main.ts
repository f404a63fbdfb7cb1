import { version } from '../../../package.json';
import { watchMemory } from '../core/memory';
import { closestNames } from '../core/spelling';
import { BadCall, exitCodes, type Command } from './command';
import { isHeapShort } from './heap';
import { complain } from './terminal';

/** Each is loaded only when it is called, since start-up is most of the time that a small file takes. */
const commands = new Map<string, readonly [summary: string, load: () => Promise<Command>]>([
  ['check', ['print the types and errors of files', async () => (await import('./check')).check]],
  ['interface', ['print the inferred signature of a file', async () => (await import('./interface')).printInterface]],
  ['run', ['run a file', async () => (await import('./run')).run]],
  ['exec', ['run a program, with its arguments and files', async () => (await import('./exec')).exec]],
  ['test', ['run tests, or grade submissions with them', async () => (await import('./test')).test]],
  ['repl', ['type items and see their results', async () => (await import('./repl')).repl]],
  ['trace', ['show how a term gets its type, step by step', async () => (await import('./trace')).trace]],
  ['explain', ["explain a diagnostic's code", async () => (await import('./explain')).explain]],
  ['fmt', ['lay out files', async () => (await import('./fmt')).fmt]],
  ['lsp', ['serve an editor', async () => (await import('./lsp')).lsp]],
]);

const help = `Usage: weft COMMAND [OPTIONS]

${[...commands].map(([name, [summary]]) => `  ${name.padEnd(11)}${summary}`).join('\n')}

\`weft COMMAND --help\` says more about one, and \`weft --version\` prints the version.`;

async function main([name, ...args]: string[]): Promise<number> {
  const print = (text: string): number => (process.stdout.write(`${text}\n`), exitCodes.ok);
  if (name === undefined) return (process.stderr.write(`${help}\n`), exitCodes.badCall);
  if (['--help', '-h', 'help'].includes(name)) return print(help);
  const command = await commands.get(name)?.[1]();
  const own = args.slice(0, command?.countOwn?.(args));
  const options = own.includes('--') ? own.slice(0, own.indexOf('--')) : own;
  if ([name, ...options].includes('--version')) return print(version);

  if (!command) {
    const [meant] = closestNames(name, commands.keys());
    throw new BadCall(
      `there is no command \`${name}\`. ${meant ? `Did you mean \`${meant}\`?` : 'See `weft --help`.'}`,
    );
  }
  return options.includes('--help') || options.includes('-h') ? print(command.help) : command.run(args);
}

// A reader such as `head` may stop listening; the exit code still counts.
process.stdout.on('error', (failure: NodeJS.ErrnoException) => {
  if (failure.code !== 'EPIPE') throw failure;
});

watchMemory(isHeapShort);
main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (thrown: unknown) => {
    complain(thrown instanceof BadCall ? thrown.message : `internal error: ${(thrown as Error).stack}`);
    process.exitCode = exitCodes.badCall;
  },
);
