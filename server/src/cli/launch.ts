/**
 * dist/weft.js: starts the bundled command with V8's compiled code from an earlier run, which halves the time that a small
 * file takes. Node's own compile cache needs version 22, and holds only a file's outermost code. No results are kept.
 */
import { accessSync, constants, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';

/** Set by the build. V8 itself compares only the length of the source. */
declare const BUNDLE_HASH: string;

/** A command that goes on for longer has started by then, and V8 would forget the code that it no longer runs. */
const saveAfter = 3000;

const filename = join(__dirname, 'command.js');
const folder = join(__dirname, 'compiled');
const kind = ['check', 'lsp', 'run'].includes(process.argv[2]) ? process.argv[2] : 'other';
const cache = join(folder, `${kind}-${BUNDLE_HASH}-${process.arch}-${cachedDataVersionTag()}`);

/** The cache is only ever a help, so its failures are not the user's concern. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const cachedData = attempt(() => readFileSync(cache));
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

function save(): void {
  process.off('exit', save);
  const temporary = `${cache}.${process.pid}`;
  attempt(() => {
    writeFileSync(temporary, script.createCachedData(), { flush: true });
    renameSync(temporary, cache);
  });
  attempt(() => rmSync(temporary, { force: true }));
}

const isStale = !cachedData || script.cachedDataRejected;
const saves =
  isStale && attempt(() => (mkdirSync(folder, { recursive: true }), accessSync(folder, constants.W_OK), true));
if (saves) {
  process.on('exit', save);
  setTimeout(save, saveAfter).unref();
}

// V8 refuses code that was saved under other flags, so a run that saves must leave them alone.
script.runInThisContext()(require, filename, __dirname, saves === true);
