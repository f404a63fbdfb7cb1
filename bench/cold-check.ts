import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { command } from '../test/support/client';

/** The best time of a whole process. None if the program is missing. */
function bestOf(runs: number, program: string, ...args: string[]): number | undefined {
  let best = Infinity;
  while (runs-- > 0) {
    const start = performance.now();
    const { error, status } = spawnSync(program, args, { maxBuffer: 1 << 28 });
    best = Math.min(best, performance.now() - start);
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') return undefined;
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} gave ${error?.message ?? status}`);
  }
  return best;
}

/** `weft check` and, if it is on PATH, `ocamlc -i`, on the same file. */
export function coldChecks(text: string, runs: number, withOcaml = true): { weft: number; ocaml: number | undefined } {
  const folder = mkdtempSync(join(tmpdir(), 'weft-bench-'));
  try {
    const file = join(folder, 'work.ml');
    writeFileSync(file, text);
    return {
      weft: bestOf(runs, process.execPath, command, 'check', file)!,
      ocaml: withOcaml ? bestOf(runs, 'ocamlc', '-w', '-a', '-i', file) : undefined,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
