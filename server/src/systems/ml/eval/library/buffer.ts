import type { Machine } from '../machine/machine';
import { bytesOf } from '../../../../language/values/bytes';
import { Opaque, unit, type Int, type Text } from '../values/value';
import { range } from './array';
import type { Implementation } from './implementation';
import { inPieces, joined } from '../natives/pieces';

export class ByteBuffer extends Opaque {
  codes = new Uint8Array(32);
  length = 0;

  get weight(): number {
    return 200 + this.codes.length;
  }

  add(bytes: string, machine: Machine): void {
    const needed = this.length + bytes.length;
    if (needed > this.codes.length) {
      machine.allocate(2 * needed);
      const old = this.codes;
      this.codes = new Uint8Array(2 * needed);
      this.codes.set(old);
    }
    for (let at = 0; at < bytes.length; at++) this.codes[this.length++] = bytes.charCodeAt(at);
  }
}

export const buffer: Implementation = {
  source: `
let contents b = sub b 0 (length b)
let to_bytes = contents
let clear b = truncate b 0
let reset = clear
let add_bytes = add_string
let add_buffer b other = add_string b (contents other)
let add_substring b s start length =
  if String.fits s start length then add_string b (String.sub s start length) else invalid_arg "Buffer.add_substring"
let add_channel b channel length = for _ = 1 to length do add_char b (input_char channel) done
let output_buffer channel b = output_string channel (contents b)
`,
  natives: (runtime) => ({
    create: () => (runtime.machine.allocate(200), new ByteBuffer()),
    length: (b: ByteBuffer) => b.length,
    nth: (b: ByteBuffer, index: Int) => b.codes[range('Buffer.nth', b.length, index, 1)[0]],
    *sub(b: ByteBuffer, start: Int, length: Int) {
      const codes = b.codes.subarray(...range('Buffer.sub', b.length, start, length));
      return runtime.text(
        yield* joined(runtime.machine, codes.length, 32, (from, to) => bytesOf(codes.subarray(from, to))),
      );
    },
    truncate: (b: ByteBuffer, length: Int) => ((b.length = range('Buffer.truncate', b.length, 0, length)[1]), unit),
    *add_string(b: ByteBuffer, { bytes }: Text) {
      yield* inPieces(runtime.machine, bytes.length, 32, (from, to) => b.add(bytes.slice(from, to), runtime.machine));
      return unit;
    },
    add_char: (b: ByteBuffer, code: number) => (b.add(String.fromCharCode(code), runtime.machine), unit),
  }),
};
