import { Bytes, Int32, Int64 } from './boxes';
import { ExceptionIdentity, invalidArgument } from './exceptions';
import type { Meter } from './meter';
import { BrandedInteger, expectSameSort } from './sorts';
import { Block, Closure, Float, Text, Vector, type Value } from './value';

/** Comparing so many fields, or the rest of a block, is a step. */
const fieldsPerStep = 8;

/** Longer `bytes` are compared a piece at a time. */
const bytesPerPiece = 4096;

const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

function compareFloats(a: number, b: number, total: boolean): number {
  if (!Number.isNaN(a) && !Number.isNaN(b)) return order(a, b);
  return total ? order(Number.isNaN(b), Number.isNaN(a)) : NaN;
}

function compareTexts({ bytes: a }: Text, { bytes: b }: Text, meter: Meter): number {
  meter.touch(Math.min(a.length, b.length));
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Structural comparison. It can pause, because comparing cyclic values may never end. */
export class Comparison {
  /** Two blocks, arrays or `bytes`, and the index of their next fields; and so on. */
  private readonly pending: Value[] = [];
  private paused = false;

  constructor(private readonly meter: Meter) {}

  get weight(): number {
    return 8 * this.pending.length;
  }

  reset(): void {
    this.pending.length = 0;
    this.paused = false;
  }

  /**
   * -1, 0 or 1; `NaN` if a `nan` leaves the values unordered, which it does not in a `total` order.
   * None if the fuel ran out: the next call then goes on with this comparison.
   */
  run(left: Value, right: Value, total: boolean): number | undefined {
    if (left instanceof Text && right instanceof Text) return compareTexts(left, right, this.meter);
    if (left instanceof Float && right instanceof Float) return compareFloats(left.value, right.value, total);
    return this.walk(left, right, total);
  }

  private walk(left: Value, right: Value, total: boolean): number | undefined {
    const { pending, meter } = this;
    let result = this.paused ? 0 : this.compareRoots(left, right, total);
    this.paused = false;
    while (result === 0 && pending.length > 0) {
      if (meter.fuel <= 0) {
        this.paused = true;
        return undefined;
      }
      const top = pending.length - 3;
      const a = pending[top] as Block | Vector | Bytes;
      if (a instanceof Bytes) {
        result = this.compareNextPiece();
        continue;
      }
      const b = pending[top + 1] as Block | Vector;
      const index = (pending[top + 2] as number)++;
      const isLast = index + 1 === a.size;
      if (isLast) for (let popped = 0; popped < 3; popped++) pending.pop();
      if (isLast || (index + 1) % fieldsPerStep === 0) meter.charge(1);
      result = this.compareRoots(a.get(index), b.get(index), total);
    }
    if (pending.length > 0) this.reset();
    return result;
  }

  /** If the result is 0, the fields are left to compare. */
  private compareRoots(a: Value, b: Value, total: boolean): number {
    if (this.meter.isGuarded) {
      expectSameSort(a, b);
      if (a instanceof BrandedInteger) a = a.value;
      if (b instanceof BrandedInteger) b = b.value;
    }
    if (typeof a !== 'object') return typeof b === 'object' ? -1 : order(a, b);
    if (typeof b !== 'object') return 1;
    if (total && a === b) return 0;
    if (a instanceof Block) {
      // Only exceptions can have one tag and different sizes.
      return order(a.tag, (b as Block).tag) || order(a.size, (b as Block).size) || this.postpone(a, b as Block);
    }
    if (a instanceof Float) return compareFloats(a.value, (b as Float).value, total);
    if (a instanceof Text) return compareTexts(a, b as Text, this.meter);
    if (a instanceof Vector) return order(a.size, (b as Vector).size) || this.postpone(a, b as Vector);
    if (a instanceof Int32 || a instanceof Int64) return order(a.value, (b as Int32 | Int64).value);
    if (a instanceof ExceptionIdentity) return order(a.serial, (b as ExceptionIdentity).serial);
    if (a instanceof Bytes) return (this.pending.push(a, b, 0), 0);
    if (a === b && !(a instanceof Closure)) return 0;
    this.reset();
    throw invalidArgument(`compare: ${a instanceof Closure ? 'functional' : 'abstract'} value`);
  }

  private compareNextPiece(): number {
    const [a, b, start] = this.pending.splice(-3) as [Bytes, Bytes, number];
    const end = Math.min(a.codes.length, b.codes.length, start + bytesPerPiece);
    let at = start;
    while (at < end && a.codes[at] === b.codes[at]) at++;
    this.meter.touch(8 * (at - start));
    if (at < end) return order(a.codes[at], b.codes[at]);
    if (at - start < bytesPerPiece) return order(a.codes.length, b.codes.length);
    this.pending.push(a, b, end);
    return 0;
  }

  private postpone(a: Block | Vector, b: Block | Vector): 0 {
    if (a.size > 0) this.pending.push(a, b, 0);
    this.meter.allocate(24);
    return 0;
  }
}
