/**
 * Looks for crashes, hangs and costs that grow faster than the input. docs/limits.md says how to run it.
 * It is bundled first, as the product is, because what the JavaScript engine makes of the code is under test too.
 * The inputs are tried in a worker, so that the search goes on after one that hangs or fills the heap.
 */
import { inspect, parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { isHeapShort } from '../server/src/cli/heap';
import { watchMemory } from '../server/src/core/memory';
import { faultsOfGrowth } from './fuzzer/growth';
import { randomShape } from './fuzzer/inputs';
import { Session } from './fuzzer/session';
import { shapes } from './fuzzer/shapes';
import { fuzz, inputFor } from './fuzzer/trial';
import { Random } from './generator/random';

/** Seconds of the processor's time after which one piece of work counts as a hang. */
const patience = 15;
const heapMegabytes = 700;

/** One input in so many also goes through the protocol, which is much slower. */
const sessionEvery = 100;

const { values: options, positionals } = parseArgs({
  args: isMainThread ? process.argv.slice(2) : (workerData as Start).args,
  allowPositionals: true,
  options: {
    shapes: { type: 'string' },
    grow: { type: 'boolean' },
    length: { type: 'string', default: '100000' },
    stall: { type: 'string', default: '100' },
    requests: { type: 'string', default: '' },
  },
});

interface Start {
  readonly args: string[];
  readonly from: number;
  /** The number of the input that is being tried, and a count of the pieces of work that have begun. */
  readonly progress: Int32Array;
}

type News = { readonly working: string } | { readonly index: number; readonly fault: string };

const named =
  options.shapes === undefined ? undefined : Object.keys(shapes).filter((name) => name.match(options.shapes!));
const [count = named?.length ?? (options.grow ? 1000 : 1_000_000), first = 0] = positionals.map(Number);

const shapeFor = (index: number): string => (named ? shapes[named[index]] : randomShape(new Random(index)));

const nameOf = (index: number): string =>
  named?.[index] ?? `seed ${index}: ${JSON.stringify(options.grow ? shapeFor(index) : inputFor(index))}`;

async function tryInputs({ from, progress }: Start): Promise<void> {
  const tell = (news: News): void => parentPort!.postMessage(news);
  const bounds = { length: Number(options.length), stall: Number(options.stall), requests: RegExp(options.requests) };
  const starting = (working: string): void => (progress[1]++, tell({ working }));
  const session = new Session();
  watchMemory(isHeapShort);
  for (let index = from; index < first + count; index++) {
    progress.set([index, progress[1] + 1]);
    try {
      if (named || options.grow) {
        for (const fault of faultsOfGrowth(shapeFor(index), bounds, starting)) tell({ index, fault });
      } else {
        fuzz(index);
        if (index % sessionEvery === 0) await session.fuzz(index);
      }
    } catch (thrown) {
      tell({ index, fault: inspect(thrown, { depth: 0 }).slice(0, 2000) });
    }
  }
  progress[0] = first + count;
  process.exit();
}

function secondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Ends when the worker has done all inputs, or has been stopped by one. */
function watch(start: Start, report: (index: number, fault: string) => void): Promise<void> {
  const { progress } = start;
  const resourceLimits = { maxOldGenerationSizeMb: heapMegabytes, stackSizeMb: 1.2 };
  const worker = new Worker(__filename, { workerData: start, resourceLimits });
  let working = 'it';
  let last = { piece: -1, seconds: 0, index: start.from };
  const watchdog = setInterval(() => {
    const [index, piece] = progress;
    if (Math.floor(index / 50_000) > Math.floor(last.index / 50_000)) console.log(`${index - first} inputs so far`);
    if (piece !== last.piece) last = { piece, seconds: secondsUsed(), index };
    else if (secondsUsed() - last.seconds > patience) {
      clearInterval(watchdog);
      report(index, `${working} has not ended after ${patience} s`);
      void worker.terminate();
    }
  }, 500);
  worker.on('message', (news: News) => ('working' in news ? (working = news.working) : report(news.index, news.fault)));
  worker.on('error', ({ stack }) => report(progress[0], `${working} ends the thread: ${stack}`));
  return new Promise((resolve) => worker.on('exit', () => resolve(clearInterval(watchdog))));
}

async function supervise(): Promise<void> {
  const places = new Set<string>();
  let [faults, lastIndex] = [0, -1];
  const report = (index: number, fault: string): void => {
    faults++;
    const place = /^ {4}at .*/m.exec(fault)?.[0];
    if (place && places.has(place))
      return console.log(`── ${named?.[index] ?? `seed ${index}`}: again ${place.trim()}`);
    if (place) places.add(place);
    console.log(index === lastIndex ? fault : `── ${nameOf(index)}\n${fault}`);
    lastIndex = index;
  };
  const progress = new Int32Array(new SharedArrayBuffer(8));
  for (let from = first; from < first + count; from = progress[0] + 1) {
    progress[0] = from;
    await watch({ args: process.argv.slice(2), from, progress }, report);
  }
  console.log(`${count} inputs, ${faults} faults, ${secondsUsed().toFixed()} s of the processor's time`);
  process.exitCode = faults > 0 ? 1 : 0;
}

void (isMainThread ? supervise() : tryInputs(workerData as Start));
