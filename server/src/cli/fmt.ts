import { chmodSync, chownSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { applyEdits } from '../core/span';
import { runToEnd } from '../core/work';
import { format } from '../features/format';
import { defaultSettings } from '../lsp/protocol';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { documentOf, forEachSource } from './open-source';
import { complain, harmless } from './terminal';

/** Writes beside the file and then renames, so that a crash or a full disk leaves the old text whole. */
function replaceFile(path: string, bytes: Buffer): void {
  let temporary: string | undefined;
  try {
    const target = realpathSync(path);
    const old = statSync(target);
    if (!old.isFile()) throw new Error('it is not an ordinary file');
    if ((old.mode & 0o222) === 0) throw new Error('it is read-only');
    temporary = join(dirname(target), `.weft-fmt-${process.pid}.tmp`);
    writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode: 0o600 });
    const fresh = statSync(temporary);
    if (fresh.uid !== old.uid || fresh.gid !== old.gid) chownSync(temporary, old.uid, old.gid);
    chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } catch (thrown) {
    if (temporary) rmSync(temporary, { force: true });
    throw new BadCall(`cannot write ${path}: ${(thrown as Error).message}.`);
  }
}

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
