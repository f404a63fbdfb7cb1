/**
 * Looks for crashes and hangs. Usage: npm run fuzz -- [COUNT [FIRST-SEED]]
 * It is bundled first, as the product is, because what the JavaScript engine makes of the code is under test too.
 */
import { createContext, Script } from 'node:vm';
import { fuzz, inputFor } from './fuzzer/trial';

/** Milliseconds after which an input counts as a hang. */
const timeout = 20_000;

const [count = 1_000_000, firstSeed = 0] = process.argv.slice(2).map(Number);
// Only a script can be interrupted in the middle of a loop.
const [script, context] = [new Script('fuzz(seed)'), createContext({ fuzz, seed: 0 })];
const seen = new Set<string>();
let faults = 0;
let slowest = { seed: firstSeed, time: 0 };

for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const start = performance.now();
  try {
    context.seed = seed;
    script.runInContext(context, { timeout });
  } catch (thrown) {
    faults++;
    const lines = String((thrown as Error).stack).split('\n');
    const place = lines.find((line) => line.startsWith('    at ')) ?? lines[0];
    if (!seen.has(place)) console.log(`── seed ${seed}: ${JSON.stringify(inputFor(seed))}\n${lines.join('\n')}\n`);
    else if (faults < 200) console.log(`── seed ${seed}: again${place}`);
    seen.add(place);
    // An interrupted run may leave shared state half changed.
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') process.exit(1);
  }
  const time = performance.now() - start;
  if (time > slowest.time) slowest = { seed, time };
  if ((seed + 1) % 50_000 === 0) console.log(`${seed + 1 - firstSeed} inputs, ${faults} faults`);
}
console.log(
  `${count} inputs, ${faults} faults; the slowest, seed ${slowest.seed}, took ${Math.round(slowest.time)} ms`,
);
process.exitCode = faults > 0 ? 1 : 0;
