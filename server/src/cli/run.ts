import { runToEnd } from '../core/work';
import { obstacles, runDocument } from '../features/run';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { openToplevel } from './open-source';
import { ProcessTerminal } from './process-terminal';
import { DiagnosticRenderer } from './render-diagnostic';
import { readSource } from './source-file';
import { painterFor } from './terminal';

export const run: Command = {
  help: `Usage: weft run FILE

Runs the file and prints each item's result, as OCaml's toplevel does. A FILE of - is standard input.
A file with errors is not run. Exits with 0 if all went well, 1 after an error, an uncaught exception or a failed
assertion, and 2 for a bad call or an unreadable file; or with the status that the program gives to \`exit\`.`,

  run(args) {
    const { positionals: paths } = parseOptions(args, {});
    if (paths.length !== 1) throw new BadCall('name one file to run, or `-` for standard input.');
    const file = readSource(paths[0]);
    const terminal = new ProcessTerminal(file.name);
    const document = openToplevel(file).settle();
    const errors = obstacles(document);
    const renderer = new DiagnosticRenderer(file, painterFor(process.stderr));
    for (const error of errors) terminal.write('stderr', `${renderer.render(error)}\n`);
    return errors.length === 0 && runToEnd(runDocument(document, terminal)) ? exitCodes.ok : exitCodes.errors;
  },
};
