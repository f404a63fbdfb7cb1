import { serveStdio } from '../lsp/node';
import { BadCall, parseOptions, type Command } from './command';
import { tuneEngineForServing } from './engine';

export const lsp: Command = {
  help: `Usage: weft lsp --stdio

Serves the Language Server Protocol on standard input and output. An editor starts this for you.`,

  run(args) {
    // vscode-languageclient adds its process id, which the server library reads for itself.
    const { positionals } = parseOptions(args, { stdio: { type: 'boolean' }, clientProcessId: { type: 'string' } });
    if (positionals.length > 0) throw new BadCall('`weft lsp` takes no files.');
    tuneEngineForServing();
    serveStdio();
    return new Promise(() => undefined);
  },
};
