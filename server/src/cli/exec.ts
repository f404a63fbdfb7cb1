import { runToEnd } from '../core/work';
import { obstacles, programOf } from '../features/run';
import { isInterface } from '../project/paths';
import { allowedFiles } from './allowed-files';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { isFolder } from './folders';
import { displayName, openIn, projectOnDisk } from './open-source';
import { ProcessTerminal } from './process-terminal';
import { DiagnosticRenderer } from './render-diagnostic';
import { readSource } from './source-file';
import { painterFor } from './terminal';

const options = {
  'allow-read': { type: 'string', multiple: true },
  'allow-write': { type: 'string', multiple: true },
} as const;

/** Weft's arguments end with the file. */
function countOwn(args: readonly string[]): number {
  let at = 0;
  while (at < args.length && /^-./.test(args[at]) && args[at] !== '--') at += args[at].slice(2) in options ? 2 : 1;
  return at + (args[at] === '--' ? 2 : 1);
}

function existingFolders(folders: string[] = []): string[] {
  const missing = folders.find((folder) => !isFolder(folder));
  if (missing !== undefined) throw new BadCall(`there is no folder \`${missing}\` to allow.`);
  return folders;
}

export const exec: Command = {
  help: `Usage: weft exec [--allow-read DIR]… [--allow-write DIR]… FILE [ARG…]

Runs the file as a compiled program would run: after the files that it needs, and printing only what the program prints.
Everything after FILE goes to Sys.argv. Queries are not run. Nothing is run if one of the files has an error.

  --allow-read DIR    lets the program read the files below this folder
  --allow-write DIR   lets it create, change and remove them

Exits with 0 if all went well, 1 if a file has an error, and 2 after an uncaught exception, or for a bad call or an
unreadable file; or with the status that the program gives to \`exit\`.`,

  countOwn,

  run(args) {
    const own = countOwn(args);
    const { values, positionals: paths } = parseOptions(args.slice(0, own), options);
    if (paths.length !== 1) throw new BadCall('name the file to run, or `-` for standard input.');
    if (isInterface(paths[0])) throw new BadCall('an interface has nothing to run. Name its implementation.');
    const files = allowedFiles({
      read: existingFolders(values['allow-read']),
      write: existingFolders(values['allow-write']),
    });
    const file = readSource(paths[0]);
    const main = openIn(projectOnDisk(), file);
    const { documents, cycle } = runToEnd(programOf(main));
    if (!main.system.execute)
      throw new BadCall(`the system \`${main.system.name}\` has no programs to execute. Use \`weft run\`.`);

    const terminal = new ProcessTerminal(file.name, true);
    const faulty = documents.filter((document) => obstacles(document).length > 0);
    for (const document of faulty) {
      const named = document === main ? file : { name: displayName(document.source.id), text: document.text };
      const renderer = new DiagnosticRenderer(named, painterFor(process.stderr));
      for (const error of obstacles(document.settle())) terminal.write('stderr', `${renderer.render(error)}\n`);
    }
    if (cycle && faulty.length === 0) terminal.write('stderr', `error[${cycle.code}]: ${cycle.message}\n`);
    if (cycle || faulty.length > 0) return exitCodes.errors;

    const implementations = documents.filter(({ source }) => !source.isInterface);
    const endings = implementations.map((document) => document.contextOf(document.ending!));
    return runToEnd(main.system.execute(endings, { terminal, arguments: args.slice(own), files }));
  },
};
