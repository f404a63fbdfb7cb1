import { invalidArgument } from '../values/exceptions';
import { unit, type Int, type Value, type Vector } from '../values/value';
import { range, vectorOf, type Natives, type World } from './native';
import { inPieces } from './pieces';

const maxArrayLength = 2n ** 54n - 1n;

export const arrayNatives = ({ machine }: World): Natives => ({
  *make(size: Int, x: Value) {
    if (size < 0 || size > maxArrayLength) throw invalidArgument('Array.make');
    machine.allocate(96 + 8 * Number(size));
    const items = new Array<Value>(Number(size));
    yield* inPieces(machine, items.length, 16, (start, end) => items.fill(x, start, end));
    return vectorOf(items);
  },
  sub: ({ items }: Vector, from: Int, length: Int) => {
    const [start, end] = range('Array.sub', items.length, from, length);
    machine.allocate(96 + 8 * (end - start));
    return vectorOf(items.slice(start, end));
  },
  *fill({ items }: Vector, from: Int, length: Int, x: Value) {
    const [first, last] = range('Array.fill', items.length, from, length);
    yield* inPieces(machine, last - first, 16, (start, end) => items.fill(x, first + start, first + end));
    return unit;
  },
  *blit(source: Vector, from: Int, target: Vector, to: Int, length: Int) {
    const copied = source.items.slice(...range('Array.blit', source.size, from, length));
    const [first] = range('Array.blit', target.size, to, length);
    yield* inPieces(machine, copied.length, 32, (start, end) => {
      for (let index = start; index < end; index++) target.items[first + index] = copied[index];
    });
    return unit;
  },
});
