import { runToEnd } from '../core/work';
import { inferredInterface } from '../features/interface';
import { obstacles } from '../features/run';
import { isInterface } from '../project/paths';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { openIn, projectOnDisk } from './open-source';
import { DiagnosticRenderer } from './render-diagnostic';
import { readSource } from './source-file';
import { painterFor } from './terminal';

export const printInterface: Command = {
  help: `Usage: weft interface FILE

Prints the signature that Weft infers for the file, as the text of an .mli file. A FILE of - is standard input.
Exits with 0 if it did, 1 if the file has errors, which go to standard error, and 2 for a bad call or an unreadable file.`,

  run(args) {
    const { positionals: paths } = parseOptions(args, {});
    if (paths.length !== 1) throw new BadCall('name one file, or `-` for standard input.');
    const file = readSource(paths[0]);
    // The file's own .mli has no say, so that it can be written again when it is out of date.
    const isOwnInterface = (user: string, path: string): boolean =>
      isInterface(path) && path === user.replace(/\.\w+$/, '.mli');
    const document = openIn(projectOnDisk({ mayUse: (user, path) => !isOwnInterface(user, path) }), file);
    const text = runToEnd(inferredInterface(document));
    if (text === undefined) throw new BadCall(`the system \`${document.system.name}\` has no interfaces.`);
    if (obstacles(document).length === 0) return (process.stdout.write(text), exitCodes.ok);
    const renderer = new DiagnosticRenderer(file, painterFor(process.stderr));
    for (const error of obstacles(document.settle())) process.stderr.write(`${renderer.render(error)}\n`);
    return exitCodes.errors;
  },
};
