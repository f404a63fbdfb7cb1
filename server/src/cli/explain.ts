import { codes } from '../core/diagnostic';
import { closestNames } from '../core/spelling';
import { explanationOf, explanations } from '../features/explanations';
import { BadCall, exitCodes, parseOptions, type Command } from './command';

const indented = (source: string): string => source.replace(/\(\*! .* \*\)/, '(* <- here *)').replace(/^/gm, '    ');

export const explain: Command = {
  help: `Usage: weft explain [CODE]

Explains a diagnostic's code, such as mismatch, with an example. Without a code, it lists them all.`,

  run(args) {
    const { positionals } = parseOptions(args, {});
    if (positionals.length > 1) throw new BadCall('name one code to explain.');
    const [wanted] = positionals;
    const code = codes.find((known) => known === wanted);
    if (wanted !== undefined && !code) {
      const [meant] = closestNames(wanted, codes);
      throw new BadCall(
        `there is no code \`${wanted}\`. ${meant ? `Did you mean \`${meant}\`?` : '`weft explain` lists them.'}`,
      );
    }
    const list = (): string => codes.map((known) => `${known.padEnd(18)}${explanations[known].meaning}`).join('\n');
    process.stdout.write(`${code ? `${code}\n\n${explanationOf(code, indented)}` : list()}\n`);
    return exitCodes.ok;
  },
};
