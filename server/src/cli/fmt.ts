import { applyEdits } from '../core/span';
import { runToEnd } from '../core/work';
import { format } from '../features/format';
import { defaultSettings } from '../lsp/protocol';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { documentOf, forEachSource } from './open-source';
import { complain, harmless } from './terminal';
import { replaceFile } from './write-file';

export const fmt: Command = {
  help: `Usage: weft fmt [--check] [--width N] FILE...

Lays out each file in place. A FILE of - is read from standard input and written to standard output.
An item with a syntax error is left as it is.

  --check     change nothing; list the files that would change, and exit with 1 if there are any
  --width N   the longest line to aim for (default ${defaultSettings.format.width})`,

  run(args) {
    const { values, positionals } = parseOptions(args, { check: { type: 'boolean' }, width: { type: 'string' } });
    const width = Number(values.width ?? defaultSettings.format.width);
    if (!Number.isInteger(width) || width < 1) throw new BadCall('--width takes a positive whole number.');

    return forEachSource(positionals, (file, path) => {
      const document = documentOf(file.text);
      const formatted = applyEdits(file.text, runToEnd(format(document, { width, indent: 2 })));
      const changed = formatted !== file.text;
      if (document.slots.some(({ item }) => item.errors.length > 0)) {
        complain(`${file.name}: items with syntax errors are left as they are.`);
      }
      if (values.check) {
        if (changed) process.stdout.write(`${harmless(file.name)}\n`);
        return changed ? exitCodes.errors : exitCodes.ok;
      }
      if (path === '-') process.stdout.write(file.encode(formatted));
      else if (changed) replaceFile(path, file.encode(formatted));
      return exitCodes.ok;
    });
  },
};
