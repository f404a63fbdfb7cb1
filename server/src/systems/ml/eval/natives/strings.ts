import { bytesOf, escapeCharacter, escapeString } from '../../../../language/values/bytes';
import { Bytes, Int64 } from '../values/boxes';
import { invalidArgument, outOfBounds } from '../values/exceptions';
import { optional, Text, unit, type Int, type Value } from '../values/value';
import { range, type Native, type Natives, type World } from './native';
import { afterPieces, rewritten } from './pieces';

const maxStringLength = 2n ** 57n - 9n;

function checkedLength(length: Int): number {
  if (length < 0 || length > maxStringLength) throw invalidArgument('Bytes.create');
  return Number(length);
}

/** The positions of an integer's bytes, from its highest to its lowest. */
function placesOf(length: number, start: Int, size: number, isBigEndian: number): number[] {
  const [first, end] = range('index out of bounds', length, start, size);
  return Array.from({ length: size }, (_, index) => (isBigEndian ? first + index : end - 1 - index));
}

/** JavaScript's slice keeps the whole string alive, which no census would see. Joining it to something copies it. */
const copied = (slice: string): string => (slice.length < 12 ? slice : ` ${slice}`.slice(1));

export const charNatives = (): Natives => ({ escaped: (code: number) => new Text(escapeCharacter(code)) });

export function stringNatives(world: World): Natives {
  const { machine } = world;
  const rewriting = (rewrite: (bytes: string) => string): Native =>
    function* (text: Text) {
      return world.text(yield* rewritten(machine, text, rewrite));
    };
  const position = (at: number, scanned: number): Value => {
    machine.touch(scanned);
    return optional(at < 0 ? undefined : at);
  };
  return {
    make: (length: Int, code: number) => {
      machine.allocate(checkedLength(length));
      return new Text(String.fromCharCode(code).repeat(Number(length)));
    },
    cat: (a: Text, b: Text) => {
      machine.allocate(a.bytes.length + b.bytes.length);
      return new Text(a.bytes + b.bytes);
    },
    sub: ({ bytes }: Text, from: Int, length: Int) => {
      const [start, end] = range('String.sub / Bytes.sub', bytes.length, from, length);
      return world.text(end - start === bytes.length ? bytes : copied(bytes.slice(start, end)));
    },
    next: ({ bytes }: Text, from: number, code: number) => {
      const at = bytes.indexOf(String.fromCharCode(code), from);
      return position(at, (at < 0 ? bytes.length : at) - from);
    },
    previous: ({ bytes }: Text, from: number, code: number) => {
      const at = from < 0 ? -1 : bytes.lastIndexOf(String.fromCharCode(code), from);
      return position(at, 4 * (from - at));
    },
    escaped: rewriting(escapeString),
    uppercase_ascii: rewriting((bytes) => bytes.replace(/[a-z]+/g, (letters) => letters.toUpperCase())),
    lowercase_ascii: rewriting((bytes) => bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())),
    read_integer: ({ bytes }: Text, start: Int, size: number, isBigEndian: number) => {
      machine.charge(size);
      const places = placesOf(bytes.length, start, size, isBigEndian);
      const bits = places.reduce((high, at) => (high << 8n) | BigInt(bytes.charCodeAt(at)), 0n);
      return new Int64(BigInt.asIntN(64, bits));
    },
  };
}

export function bytesNatives(world: World): Natives {
  const { machine } = world;
  const indexIn = ({ length }: Uint8Array, index: Int): number => {
    if (typeof index !== 'number' || index < 0 || index >= length) throw outOfBounds();
    return index;
  };
  return {
    create: (length: Int) => {
      machine.allocate(200 + checkedLength(length));
      return new Bytes(new Uint8Array(Number(length)));
    },
    length: ({ codes }: Bytes) => codes.length,
    get: ({ codes }: Bytes, index: Int) => codes[indexIn(codes, index)],
    set: ({ codes }: Bytes, index: Int, code: number) => ((codes[indexIn(codes, index)] = code), unit),
    sub_string: ({ codes }: Bytes, from: Int, length: Int) => {
      const [first, last] = range('String.sub / Bytes.sub', codes.length, from, length);
      let bytes = '';
      const add = (start: number, end: number): unknown => (bytes += bytesOf(codes, first + start, first + end));
      return afterPieces(machine, last - first, 32, add, () => world.text(bytes));
    },
    fill: ({ codes }: Bytes, start: Int, length: Int, code: number) => {
      codes.fill(code, ...range('String.fill / Bytes.fill', codes.length, start, length));
      machine.touch(Number(length));
      return unit;
    },
    blit: (source: Bytes, from: Int, { codes }: Bytes, to: Int, length: Int) => {
      const part = source.codes.subarray(...range('Bytes.blit', source.codes.length, from, length));
      codes.set(part, range('Bytes.blit', codes.length, to, length)[0]);
      machine.touch(part.length);
      return unit;
    },
    blit_string: ({ bytes }: Text, from: Int, { codes }: Bytes, to: Int, length: Int) => {
      const [source, end] = range('String.blit / Bytes.blit_string', bytes.length, from, length);
      const [target] = range('String.blit / Bytes.blit_string', codes.length, to, length);
      return afterPieces(machine, end - source, 32, (first, last) => {
        for (let at = first; at < last; at++) codes[target + at] = bytes.charCodeAt(source + at);
      });
    },
    write_integer: ({ codes }: Bytes, start: Int, size: number, isBigEndian: number, { value }: Int64) => {
      machine.charge(size);
      placesOf(codes.length, start, size, isBigEndian).forEach((at, index) => {
        codes[at] = Number(BigInt.asUintN(8, value >> BigInt(8 * (size - 1 - index))));
      });
      return unit;
    },
  };
}
