import { serveStdio } from '../lsp/node';
import { BadCall, parseOptions, type Command } from './command';
import { tuneEngineForServing } from './engine';

export const lsp: Command = {
  help: `Usage: weft lsp --stdio [--alone]

Serves the Language Server Protocol on standard input and output. An editor starts this for you.

  --alone  start no second process for the files that are slow to check`,

  run(args) {
    // vscode-languageclient adds its process id, which the server library reads for itself.
    const { values, positionals } = parseOptions(args, {
      stdio: { type: 'boolean' },
      alone: { type: 'boolean' },
      clientProcessId: { type: 'string' },
    });
    if (positionals.length > 0) throw new BadCall('`weft lsp` takes no files.');
    tuneEngineForServing();
    serveStdio(values.alone ?? false);
    return new Promise(() => undefined);
  },
};
