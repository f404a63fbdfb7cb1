/**
 * Runs the suite of each exercise of github.com/exercism/ocaml on its model solution, with `weft exec` and `weft test`.
 * Usage, after `npm run build`: npx tsx scripts/exercism.ts CHECKOUT
 */
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Mark, Report } from '../server/src/api';

const command = resolve('dist/weft.js');

/** The exercises that search need more than a test's usual budget. */
const steps = '2000000000';

function weft(folder: string, ...args: string[]): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: 'utf8', timeout: 300_000 });
}

/** Every dune file there lists `base`, so it is the code that tells whether a library is needed. */
function needsLibrary(folder: string): boolean {
  const reports = JSON.parse(weft(folder, 'check', '--json', '.').stdout) as Report[];
  return reports.some(({ diagnostics }) =>
    diagnostics.some(({ code, message }) => code === 'unsupported' && /from the library|`(Str|Unix)`/.test(message)),
  );
}

/** None if both ways of running the suite pass. */
function faultIn(folder: string): string | undefined {
  const run = weft(folder, 'exec', 'test.ml');
  if (run.status !== 0 || !/^OK/m.test(run.stdout)) return `weft exec: ${run.stderr || run.stdout.slice(-300)}`;
  const { status, stdout, stderr } = weft(folder, 'test', 'test.ml', '--format', 'json', '--steps', steps);
  if (status !== 0 && status !== 1) return `weft test: ${stderr}`;
  const [{ tests }] = JSON.parse(stdout) as Mark[];
  const failure = tests.find(({ message }) => message !== '');
  if (failure) return `weft test: ${failure.name}: ${failure.message}`;
  return run.stdout.includes(`Ran: ${tests.length} tests`) ? undefined : 'the two ways run other numbers of cases';
}

function main(checkout: string): void {
  const exercises = join(checkout, 'exercises/practice');
  const counts = { passing: 0, failing: 0, withLibraries: 0 };
  for (const name of readdirSync(exercises)) {
    const folder = mkdtempSync(join(tmpdir(), 'weft-'));
    try {
      cpSync(join(exercises, name), folder, { recursive: true });
      const { files } = JSON.parse(readFileSync(join(folder, '.meta/config.json'), 'utf8')) as {
        files: Record<'solution' | 'example', string[]>;
      };
      copyFileSync(
        join(folder, files.example[0]),
        join(
          folder,
          files.solution.find((file) => file.endsWith('.ml'))!,
        ),
      );
      if (needsLibrary(folder)) counts.withLibraries++;
      else {
        const fault = faultIn(folder);
        counts[fault ? 'failing' : 'passing']++;
        console.log(`${name}: ${fault?.trim().split('\n')[0] ?? 'passes'}`);
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  const { passing, failing, withLibraries } = counts;
  console.log(`${passing} of ${passing + failing} suites pass. ${withLibraries} more exercises need another library.`);
}

if (process.argv.length === 3) main(process.argv[2]);
else throw new Error('Usage: npx tsx scripts/exercism.ts CHECKOUT');
