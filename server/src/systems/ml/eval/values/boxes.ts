/** Values that hold no others, but that can be compared and hashed. */
import { bytesOf } from '../../../../language/values/bytes';
import { Opaque } from './value';

export class Bytes extends Opaque {
  constructor(readonly codes: Uint8Array) {
    super();
  }

  get weight(): number {
    return 200 + this.codes.length;
  }

  get length(): number {
    return this.codes.length;
  }

  /** A part of the present contents, with one byte in each character. */
  slice(start: number, end: number): string {
    return bytesOf(this.codes, start, end);
  }
}

export class Int32 extends Opaque {
  readonly weight = 48;

  constructor(readonly value: number) {
    super();
  }
}

export class Int64 extends Opaque {
  readonly weight = 72;

  constructor(readonly value: bigint) {
    super();
  }
}
