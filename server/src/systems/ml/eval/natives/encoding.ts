/**
 * What `output_value` writes: one line of JSON, an array of nodes whose first is the value. A node is a kind and its
 * contents; those of a block or an array are the positions of other nodes, so sharing and cycles survive.
 */
import type { Work } from '../../../../core/work';
import { codesOf } from '../../../../language/values/bytes';
import { bitsOf, ofBits } from '../../../../language/values/floats';
import { Bytes, Int32, Int64 } from '../values/boxes';
import { failure, invalidArgument } from '../values/exceptions';
import { wrap } from '../values/integers';
import { Block, blockOf, Closure, fieldsOf, Float, Text, unit, Vector, type Value } from '../values/value';
import { vectorOf, type Natives, type World } from './native';
import { inPieces } from './pieces';

type Node = readonly [kind: string, contents: string] | readonly [tag: number | 'array', parts: number[]];

const leaves: Readonly<Record<string, (contents: string) => Value>> = {
  int: (digits) => wrap(BigInt(digits)),
  int32: (digits) => new Int32(Number(digits) | 0),
  int64: (digits) => new Int64(BigInt.asIntN(64, BigInt(digits))),
  float: (bits) => new Float(ofBits(BigInt(bits))),
  string: (bytes) => new Text(bytes),
  bytes: (bytes) => new Bytes(codesOf(bytes)),
};

function leafOf(value: Value): Node {
  if (typeof value !== 'object') return ['int', String(value)];
  if (value instanceof Float) return ['float', String(bitsOf(value.value))];
  if (value instanceof Int32) return ['int32', String(value.value)];
  if (value instanceof Int64) return ['int64', String(value.value)];
  throw invalidArgument(`output_value: ${value instanceof Closure ? 'functional' : 'abstract'} value`);
}

/** What the encoder holds for each node, besides its text. */
const bytesPerNode = 200;

function* encode(root: Value, { machine }: World): Work<Value> {
  const positions = new Map([[root, 0]]);
  const positionOf = (part: Value): number => positions.get(part) ?? positions.set(part, positions.size).size - 1;
  let line = '';
  const add = (text: string): void => {
    line += text;
    machine.ensureRoom(line.length + bytesPerNode * positions.size);
  };
  for (const value of positions.keys()) {
    add(line === '' ? '[' : ',');
    machine.charge(5);
    if (value instanceof Block || value instanceof Vector) {
      const parts = value instanceof Block ? fieldsOf(value) : value.items;
      add(value instanceof Block ? `[${value.tag},[` : '["array",[');
      yield* inPieces(machine, parts.length, 256, (start, end) =>
        add((start > 0 ? ',' : '') + parts.slice(start, end).map(positionOf).join()),
      );
      add(']]');
    } else if (value instanceof Text || value instanceof Bytes) {
      add(value instanceof Text ? '["string","' : '["bytes","');
      yield* inPieces(machine, value.length, 64, (start, end) =>
        add(JSON.stringify(value.slice(start, end)).slice(1, -1)),
      );
      add('"]');
    } else add(JSON.stringify(leafOf(value)));
    yield;
  }
  machine.allocate(line.length);
  return new Text(`${line}]`);
}

function* decode(line: string, { machine }: World): Work<Value> {
  machine.allocate(16 * line.length);
  const nodes = JSON.parse(line) as Node[];
  const values = nodes.map(([kind, contents]) => {
    if (typeof contents === 'string') return leaves[kind](contents);
    const parts = contents.map(() => unit);
    return kind === 'array' ? vectorOf(parts) : blockOf(Number(kind), parts);
  });
  const valueAt = (position: number): Value => {
    if (!(Number.isInteger(position) && position in values)) throw new RangeError('There is no such node.');
    return values[position];
  };
  yield* inPieces(machine, nodes.length, 256, (start, end) => {
    for (let at = start; at < end; at++) {
      const [value, [, contents]] = [values[at], nodes[at]];
      if (typeof contents === 'string') continue;
      if (value instanceof Block) contents.forEach((position, index) => value.set(index, valueAt(position)));
      else contents.forEach((position, index) => ((value as Vector).items[index] = valueAt(position)));
    }
  });
  return valueAt(0);
}

export const encodingNatives = (world: World): Natives => ({
  *encode(value: Value) {
    return yield* encode(value, world);
  },
  *decode({ bytes }: Text) {
    try {
      return yield* decode(bytes, world);
    } catch (thrown) {
      throw thrown instanceof Error ? failure('input_value: bad object') : thrown;
    }
  },
});
