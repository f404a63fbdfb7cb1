import { invalidArgument } from '../values/exceptions';
import type { Int, Value, Vector } from '../values/value';
import { range, vectorOf, type Natives, type World } from './native';
import { afterPieces } from './pieces';

const maxArrayLength = 2n ** 54n - 1n;

export const arrayNatives = ({ machine }: World): Natives => ({
  make(size: Int, x: Value) {
    if (size < 0 || size > maxArrayLength) throw invalidArgument('Array.make');
    machine.allocate(96 + 8 * Number(size));
    const items = new Array<Value>(Number(size));
    const fill = (start: number, end: number): unknown => items.fill(x, start, end);
    return afterPieces(machine, items.length, 16, fill, () => vectorOf(items));
  },
  sub({ items }: Vector, from: Int, length: Int) {
    const [start, end] = range('Array.sub', items.length, from, length);
    machine.allocate(96 + 8 * (end - start));
    machine.touch(8 * (end - start));
    return vectorOf(items.slice(start, end));
  },
  fill({ items }: Vector, from: Int, length: Int, x: Value) {
    const [first, last] = range('Array.fill', items.length, from, length);
    return afterPieces(machine, last - first, 16, (start, end) => items.fill(x, first + start, first + end));
  },
  blit({ items: source }: Vector, from: Int, { items: target }: Vector, to: Int, length: Int) {
    const [read] = range('Array.blit', source.length, from, length);
    const [written] = range('Array.blit', target.length, to, length);
    const count = Number(length);
    return afterPieces(machine, count, 32, (start, end) => {
      // The two parts may overlap, so a move to the right starts at the right.
      for (let done = start; done < end; done++) {
        const index = written > read ? count - 1 - done : done;
        target[written + index] = source[read + index];
      }
    });
  },
});
