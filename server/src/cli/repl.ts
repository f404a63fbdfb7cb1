import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { runInNewContext } from 'node:vm';
import { version } from '../../../package.json';
import type { Work } from '../core/work';
import type { FileDiagnostic } from '../features/diagnostics';
import { Toplevel } from '../features/toplevel';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { openToplevel } from './open-source';
import { ProcessTerminal } from './process-terminal';
import { DiagnosticRenderer } from './render-diagnostic';
import { History, prompt } from './repl-prompt';
import { readSource } from './source-file';
import { painterFor } from './terminal';

class ReplTerminal extends ProcessTerminal {
  private isInLine = false;

  override writeBytes(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    super.writeBytes(stream, bytes);
    if (bytes.length > 0) this.isInLine = bytes.at(-1) !== '\n'.charCodeAt(0);
  }

  /** The prompt would erase an unfinished line. */
  endLine(): void {
    if (this.isInLine) this.write('stdout', '\n');
  }

  /** No listener for Ctrl-C can run while this waits, but a script of `node:vm` can be stopped by it. */
  protected override fetch(): string {
    if (!isatty(0) || !isatty(1)) return super.fetch();
    this.isInLine = false;
    return runInNewContext('read()', { read: () => super.fetch() }, { breakOnSigint: true }) as string;
  }
}

/** False if Ctrl-C stopped it. */
async function runInterruptibly(work: Work<unknown>): Promise<boolean> {
  let interrupted = false;
  const interrupt = (): boolean => (interrupted = true);
  process.on('SIGINT', interrupt);
  try {
    while (!interrupted && !work.next().done) await setImmediate();
    return !interrupted;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return false;
    throw thrown;
  } finally {
    process.off('SIGINT', interrupt);
  }
}

function readEntry(toplevel: Toplevel, terminal: ProcessTerminal): string | undefined {
  let entry = '';
  for (let line; (line = terminal.readLine()) !== undefined;) {
    if (entry !== '' || line.trim() !== '') entry += `${line}\n`;
    if (line.includes(';;') && toplevel.isComplete(entry)) break;
  }
  return entry === '' ? undefined : entry;
}

const directives = `  #use "FILE";;   includes a file, again if it has changed
  #show NAME;;    prints the declaration of a value, type or module
  #trace NAME;;   prints each call of a function, until #untrace NAME;; or #untrace_all;;`;

export const repl: Command = {
  help: `Usage: weft repl [FILE]

Reads, runs and prints, after running FILE if one is given. End an entry with ;; or an empty line.
Ctrl-C stops an evaluation and keeps the definitions. Ctrl-D or #quit;; leaves.

${directives}

The history is kept in ~/.weft_history, or in the file that WEFT_HISTORY names.`,

  async run(args) {
    const { positionals: paths } = parseOptions(args, {});
    if (paths.length > 1) throw new BadCall('name at most one file to load.');
    const files = paths.map(readSource);
    const terminal = new ReplTerminal();
    const name = join(dirname(paths[0] ?? ''), '<toplevel>');
    const toplevel = new Toplevel(openToplevel({ name, text: '' }, { isReadOnce: false }), terminal);
    const interactive = isatty(0) && isatty(1);
    const evaluate = async (entry: string, file?: string): Promise<void> => {
      const renderer = new DiagnosticRenderer({ name: file ?? 'input', text: entry }, painterFor(process.stderr));
      const report = (problem: FileDiagnostic): void => terminal.write('stderr', `${renderer.render(problem)}\n`);
      if (!(await runInterruptibly(toplevel.enter(entry, report, file !== undefined))))
        terminal.write('stdout', 'Interrupted.\n');
      toplevel.discardRest();
      if (interactive) terminal.endLine();
    };
    const history = new History(process.env.WEFT_HISTORY ?? join(homedir(), '.weft_history'));
    if (interactive)
      terminal.write('stdout', `Weft ${version}. End an entry with ;; or an empty line. Ctrl-D leaves.\n`);
    for (const { text, name } of files) await evaluate(text, name);
    for (;;) {
      const entry = interactive
        ? await prompt({ input: process.stdin, output: process.stdout }, (text) => toplevel.isComplete(text), history)
        : readEntry(toplevel, terminal);
      if (entry === undefined && interactive) terminal.write('stdout', '\n');
      if (entry === undefined || /^\s*#quit\s*(;;)?\s*$/.test(entry)) break;
      if (/^\s*#help\s*(;;)?\s*$/.test(entry)) terminal.write('stdout', `${directives}\n`);
      else await evaluate(entry);
    }
    await runInterruptibly(toplevel.close());
    return exitCodes.ok;
  },
};
