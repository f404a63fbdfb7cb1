/** Seeded inputs for `#assert_forall`, small ones first. A change here changes marks that teachers have given. */
import type { Work } from '../../../../core/work';
import { codeOf } from '../values/code';
import { hashOf } from '../values/hash';
import type { Meter } from '../values/meter';
import { Closure, type Value } from '../values/value';
import { isRecursive, leastOfForm, type Choice, type Shape } from './shapes';

/** The recipe for a value. A program may change the value, but never this. */
export interface Sample {
  readonly shape: Shape;
  /** The number, or the index of the form. */
  readonly n: number;
  /** For a function, its results, among which the hash of the argument chooses. */
  readonly parts: readonly Sample[];
}

export const nodesIn = (samples: readonly Sample[]): number =>
  samples.reduce((sum, { parts }) => sum + nodesIn(parts), samples.length);

export const keyOfSamples = (samples: readonly Sample[]): string =>
  samples.map(({ n, parts }) => (parts.length > 0 ? `${n}(${keyOfSamples(parts)})` : n)).join();

/** Told of each call of a function that was made up. */
export type CallLog = (callee: Value, argument: Value, result: Value) => void;

export function valueOf({ shape, n, parts }: Sample, meter: Meter, log?: CallLog): Value {
  const values = parts.map((part) => valueOf(part, meter, log));
  switch (shape.kind) {
    case 'number':
      return shape.build(n);
    case 'sequence':
      return shape.build(values);
    case 'choice':
      return shape.forms[n].build(values);
    case 'function': {
      const call = function* (self: Closure, argument: Value): Work<Value> {
        const result = values[(yield* hashOf(argument, 0, 10, 100, meter)) % values.length];
        log?.(self, argument, result);
        return result;
      };
      return new Closure(
        codeOf(1, (_, self, argument) => meter.gradually(call(self, argument))),
        values,
      );
    }
  }
}

export function smallest(shape: Shape): Sample {
  if (shape.kind !== 'choice')
    return { shape, n: 0, parts: shape.kind === 'function' ? [smallest(shape.element)] : [] };
  const n = shape.forms.findIndex((form) => leastOfForm(form) === shape.least);
  return { shape, n, parts: shape.forms[n].parts.map(smallest) };
}

const largestSize = 100;
const drawsPerSize = 10;
/** From this many nodes on, the rest of an input is as small as it can be. */
const mostNodes = 2000;
/** After so many inputs in a row that were seen before, there are probably no others. */
const mostRepeats = 500;

class Sampler {
  /** Of the linear congruential generator of Park and Miller. */
  private state = 1;
  /** No number in the input is further from 0. */
  private reach = 0;
  private nodes = 0;

  input(shapes: readonly Shape[], size: number): Sample[] {
    const luck = this.below(20);
    // A short reach makes equal elements likely, and a long one finds what goes wrong only for large numbers.
    this.reach = luck < 4 ? Math.min(size, 2) : luck < 19 ? size : 15 * size;
    this.nodes = 0;
    return shapes.map((shape) => this.sample(shape, size));
  }

  private sample(shape: Shape, size: number): Sample {
    if (++this.nodes > mostNodes) return smallest(shape);
    switch (shape.kind) {
      case 'number': {
        const { reach } = this;
        const n = shape.count ? this.below(Math.min(shape.count, 1 + reach ** 2)) : this.below(2 * reach + 1) - reach;
        return { shape, n, parts: [] };
      }
      case 'sequence':
      case 'function': {
        const length = shape.kind === 'sequence' ? this.below(size + 1) : 1 + this.below(Math.min(size, 4) + 1);
        const each = Math.floor(size / Math.sqrt(length));
        return { shape, n: 0, parts: Array.from({ length }, () => this.sample(shape.element, each)) };
      }
      case 'choice':
        return this.choose(shape, size);
    }
  }

  /** The recursive parts share what is left of the size, so the value is finite. */
  private choose(shape: Choice, size: number): Sample {
    const weights = shape.forms.map((form) => {
      if (size === 0) return Number(leastOfForm(form) === shape.least);
      return form.parts.some(isRecursive) ? Math.min(size, 8) : 1;
    });
    let ticket = this.below(weights.reduce((sum, weight) => sum + weight));
    const n = weights.findIndex((weight) => (ticket -= weight) < 0);
    const { parts } = shape.forms[n];
    let [left, sharers] = [Math.max(size - 1, 0), parts.filter(isRecursive).length];
    const share = (): number => {
      const own = --sharers === 0 ? left : this.below(left + 1);
      left -= own;
      return own;
    };
    return { shape, n, parts: parts.map((part) => this.sample(part, isRecursive(part) ? share() : size)) };
  }

  private below(bound: number): number {
    this.state = (this.state * 48_271) % 0x7fffffff;
    return Math.floor((this.state / 0x7fffffff) * bound);
  }
}

/** Different inputs, always the same ones, for as long as new ones can be found. */
export function* inputsFor(shapes: readonly Shape[]): Generator<Sample[]> {
  const sampler = new Sampler();
  const seen = new Set<string>();
  for (let draw = 0, repeats = 0; repeats < mostRepeats; draw++) {
    const size = Math.ceil(draw / drawsPerSize) % largestSize;
    const input = draw === 0 ? shapes.map(smallest) : sampler.input(shapes, size);
    const key = keyOfSamples(input);
    repeats = seen.has(key) ? repeats + 1 : 0;
    seen.add(key);
    if (repeats === 0) yield input;
  }
}
