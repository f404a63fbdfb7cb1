import { runToEnd } from '../core/work';
import { hasFailedAssertion, obstacles, runDocument } from '../features/run';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { openToplevel } from './open-source';
import { ProcessTerminal } from './process-terminal';
import { DiagnosticRenderer } from './render-diagnostic';
import { readSource } from './source-file';
import { painterFor } from './terminal';

/** After `exit` the run goes on in silence, and runs nothing more, so that the false assertions below are still reported. */
class RunTerminal extends ProcessTerminal {
  status: number | undefined;

  override exit(status: number): void {
    this.status = status;
  }

  override writeBytes(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    if (stream === 'stderr' || this.status === undefined) super.writeBytes(stream, bytes);
  }
}

export const run: Command = {
  help: `Usage: weft run FILE

Runs the file and prints each item's result, as OCaml's toplevel does. A FILE of - is standard input.
A file with errors is not run. Exits with 0 if all went well, 1 after an error, an uncaught exception or a failed
assertion, and 2 for a bad call or an unreadable file; or with the status that the program gives to \`exit\`.
After \`exit 0\`, a failed assertion anywhere in the file still makes it 1.`,

  run(args) {
    const { positionals: paths } = parseOptions(args, {});
    if (paths.length !== 1) throw new BadCall('name one file to run, or `-` for standard input.');
    const file = readSource(paths[0]);
    const terminal = new RunTerminal(file.name);
    const document = openToplevel(file).settle();
    const errors = obstacles(document);
    const renderer = new DiagnosticRenderer(file, painterFor(process.stderr));
    for (const error of errors) terminal.write('stderr', `${renderer.render(error)}\n`);
    if (errors.length > 0) return exitCodes.errors;
    const succeeded = runToEnd(runDocument(document, terminal));
    if (terminal.status) return terminal.status;
    return (terminal.status === 0 ? !hasFailedAssertion(document) : succeeded) ? exitCodes.ok : exitCodes.errors;
  },
};
