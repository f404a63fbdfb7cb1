/** Whole `weft check` processes, each under a cap on memory and time. */
import { spawnSync } from 'node:child_process';
import { command } from '../test/support/client';
import { chains, courseWork, explodingType, pastLimits } from './inputs';
import { ms, row } from './measure';

function check(input: string, isRefused = false): string {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    const args = ['--max-old-space-size=400', command, 'check', '-'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      input,
      encoding: 'utf8',
      timeout: 20_000,
      maxBuffer: 1 << 28,
    });
    const isRight = isRefused ? /limit for/.test(stdout + stderr) : status === 0;
    if (!isRight) throw new Error(`weft check gave ${status} on ${input.slice(0, 60)}…\n${stderr}`);
    return performance.now() - start;
  });
  return ms(Math.min(...times));
}

export function benchHardInputs(): void {
  row('weft check (best of three)', '10,000', '100,000');
  for (const [name, program] of Object.entries({ 'lines of course work': courseWork, ...chains }))
    row(name, check(program(10_000)), check(program(100_000)));
  row('one line', check('let a = 1'));
  row('f12', check(explodingType(12)));
  for (const [name, item] of Object.entries({ ...pastLimits, 'a huge file': ' '.repeat(20_000_000) }))
    row(`refusing ${name}`, check(item, true));
}
