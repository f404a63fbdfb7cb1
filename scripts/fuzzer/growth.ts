/** Makes an input larger and larger, and finds the work whose cost grows faster than the text, or that does not pause. */
import type { Work } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { filesOf, openLast } from './files';
import { cursorRequests, documentRequests } from './requests';
import { grown } from './shapes';

/** What doubles is inside the limits at the first and past them at the second. What nests is inside at the third. */
const repeats = [14, 100, 400, 1600, 6400, 25_600];
const firstCompared = 400;

/** In milliseconds. A smaller cost is mostly noise. */
const leastTelling = 80;

export interface Bounds {
  /** The most characters of an input. */
  readonly length: number;
  /** The most milliseconds between two pauses. */
  readonly stall: number;
  /** Only the requests whose names match. */
  readonly requests: RegExp;
}

interface Cost {
  total: number;
  stall: number;
}

type Costs = Map<string, Cost>;

/** The processor's time leaves out other programs, and the clock's leaves out the engine's helper threads. */
function stopwatch(): () => number {
  const [started, used] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(used);
    return Math.min(performance.now() - started, (user + system) / 1000);
  };
}

function costOf(work: Work<unknown>): Cost {
  const cost = { total: 0, stall: 0 };
  for (let isDone = false; !isDone;) {
    const [elapsed, deadline] = [stopwatch(), performance.now() + 4];
    do isDone = work.next().done!;
    while (!isDone && performance.now() < deadline);
    const time = elapsed();
    cost.total += time;
    cost.stall = Math.max(cost.stall, time);
  }
  return cost;
}

/** The first name, a name in the middle, and the last. */
function placesIn(text: string): number[] {
  const names = [...text.matchAll(/(?<![#\w'])(?!let|rec|type|module|struct|sig|end|in\b|val|rule)[a-z]\w*/gi)];
  const own = names.slice(text.startsWith('#system') ? 1 : 0);
  return [own[0], own[own.length >> 1], own.at(-1)].map((name) => (name?.index ?? 0) + 1);
}

function* stagesOf(document: Document): Generator<[string, Work<unknown>]> {
  yield ['check', document.check()];
  yield ['finish', document.finish()];
  for (const [name, request] of Object.entries(documentRequests)) yield [name, request(document, { start: 0, end: 0 })];
  const places = placesIn(document.text);
  for (const [name, request] of Object.entries(cursorRequests)) {
    for (const [index, start] of places.entries())
      yield [`${name} ${index + 1}`, request(document, { start, end: start })];
  }
  document.edit({ start: places[0], end: places[0], text: 'z' });
  yield ['edit', document.finish()];
}

/** Gives a line for each kind of work that is out of bounds. `starting` is told of each piece of work, which may never end. */
export function* faultsOfGrowth(shape: string, bounds: Bounds, starting: (work: string) => void): Generator<string> {
  const faulty = new Set<string>();
  const kindOf = (stage: string): string => stage.split(' ')[0];
  const measure = (input: string, count: number, isWanted: (stage: string) => boolean): Costs => {
    const costs: Costs = new Map();
    for (const [stage, work] of stagesOf(openLast(filesOf(input)))) {
      if (stage !== 'check' && stage !== 'finish' && !isWanted(stage)) continue;
      starting(`${stage} of ${count}`);
      costs.set(stage, costOf(work));
    }
    return costs;
  };

  let before = { length: 0, costs: new Map() as Costs };
  for (const count of repeats) {
    const input = grown(shape, count);
    if (input.length > bounds.length || faulty.has('check') || faulty.has('finish')) return;
    const faultOf = (stage: string, { total, stall }: Cost): string | undefined => {
      const growth = total / Math.max(before.costs.get(stage)?.total ?? Infinity, 1) / (input.length / before.length);
      if (count >= firstCompared && total > leastTelling && growth > 2.2)
        return `takes ${total.toFixed()} ms, ${growth.toFixed(1)} times more for each character`;
      return stall > bounds.stall ? `runs for ${stall.toFixed()} ms without a pause` : undefined;
    };
    const costs = measure(input, count, (stage) => bounds.requests.test(stage) && !faulty.has(kindOf(stage)));
    const suspects = [...costs].flatMap(([stage, cost]) => (faultOf(stage, cost) ? stage : []));
    // The first run may have paid for compiling, or for another's garbage.
    const again = suspects.length > 0 ? measure(input, count, (stage) => suspects.includes(stage)) : costs;
    for (const stage of suspects) {
      const fault = !faulty.has(kindOf(stage)) && faultOf(stage, again.get(stage)!);
      if (!fault) continue;
      faulty.add(kindOf(stage));
      yield `${stage} of ${count} (${input.length} characters) ${fault}`;
    }
    before = { length: input.length, costs };
  }
}
