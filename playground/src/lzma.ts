/** A decoder for `.lzma` data that states its length. The libraries' are ten times the size of this one. */

class RangeDecoder {
  private range = 2 ** 32 - 1;
  private code = 0;
  /** For each named model, the chance of a 0 in each of its contexts, out of 2048. */
  private readonly models: Record<string, Uint16Array> = {};

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
  ) {
    for (let count = 0; count < 5; count++) this.code = this.code * 256 + bytes[this.at++];
  }

  model(name: string): Uint16Array {
    return (this.models[name] ??= new Uint16Array(0x300 << 4).fill(1024));
  }

  bit(model: Uint16Array, context: number): number {
    const bit = this.split((this.range >>> 11) * model[context]);
    model[context] += bit ? -(model[context] >> 5) : (2048 - model[context]) >> 5;
    return bit;
  }

  /** A number of `width` bits, the highest first, each in the context of those before it. */
  tree(model: Uint16Array, base: number, width: number): number {
    let node = 1;
    for (let count = 0; count < width; count++) node = 2 * node + this.bit(model, base + node);
    return node - (1 << width);
  }

  reversedTree(model: Uint16Array, base: number, width: number): number {
    const bits = this.tree(model, base, width);
    let value = 0;
    for (let place = 0; place < width; place++) value = 2 * value + ((bits >> place) & 1);
    return value;
  }

  evenBits(width: number): number {
    let value = 0;
    for (let count = 0; count < width; count++) {
      this.range = 2 * (this.range >>> 1);
      value = 2 * value + this.split(this.range / 2);
    }
    return value;
  }

  private split(bound: number): number {
    const bit = this.code < bound ? 0 : 1;
    this.range = bit ? this.range - bound : bound;
    this.code -= bit * bound;
    if (this.range < 2 ** 24) {
      this.range *= 256;
      this.code = this.code * 256 + this.bytes[this.at++];
    }
    return bit;
  }
}

/** Just after a match, a literal is coded against the byte that would have continued the match. */
function literal(decoder: RangeDecoder, model: Uint16Array, base: number, rival: number | undefined): number {
  let node = 1;
  for (let place = 7; place >= 0; place--) {
    const expected = rival === undefined ? -1 : (rival >> place) & 1;
    const bit = decoder.bit(model, base + 256 * (expected + 1) + node);
    if (bit !== expected) rival = undefined;
    node = 2 * node + bit;
  }
  return node - 256;
}

function matchLength(decoder: RangeDecoder, model: Uint16Array, phase: number): number {
  if (!decoder.bit(model, 0)) return 2 + decoder.tree(model, 512 + 8 * phase, 3);
  if (!decoder.bit(model, 1)) return 10 + decoder.tree(model, 1024 + 8 * phase, 3);
  return 18 + decoder.tree(model, 256, 8);
}

function matchDistance(decoder: RangeDecoder, length: number): number {
  const slot = decoder.tree(decoder.model('slot'), 64 * Math.min(length - 2, 3), 6);
  if (slot < 4) return 1 + slot;
  const width = (slot >> 1) - 1;
  const least = (2 + (slot & 1)) * 2 ** width;
  if (slot < 14) return 1 + least + decoder.reversedTree(decoder.model('near'), least - slot, width);
  return 1 + least + 16 * decoder.evenBits(width - 4) + decoder.reversedTree(decoder.model('align'), 0, 4);
}

export function unpack(packed: Uint8Array): Uint8Array {
  const [contextBits, phaseMask] = [packed[0] % 9, (1 << Math.floor(packed[0] / 45)) - 1];
  const out = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(packed, 13);
  const [isMatch, literals] = [decoder.model('is match'), decoder.model('literal')];
  const flag = (name: string, context: number): number => decoder.bit(decoder.model(name), context);
  /** The latest distances. */
  const recent = [1, 1, 1, 1];
  /** What the last few steps were; below 7, the last was a literal. */
  let state = 0;

  for (let at = 0; at < out.length;) {
    const phase = at & phaseMask;
    if (!decoder.bit(isMatch, 16 * state + phase)) {
      const base = 0x300 * ((at > 0 ? out[at - 1] : 0) >> (8 - contextBits));
      out[at] = literal(decoder, literals, base, state < 7 ? undefined : out[at - recent[0]]);
      at++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let length = 1;
    if (!flag('repeats', state)) {
      length = matchLength(decoder, decoder.model('length'), phase);
      recent.pop();
      recent.unshift(matchDistance(decoder, length));
      state = state < 7 ? 7 : 10;
    } else {
      const which = !flag('not first', state) ? 0 : !flag('not second', state) ? 1 : 2 + flag('not third', state);
      const isOneByte = which === 0 && !flag('is long', 16 * state + phase);
      recent.unshift(...recent.splice(which, 1));
      if (!isOneByte) length = matchLength(decoder, decoder.model('repeated length'), phase);
      state = state >= 7 ? 11 : isOneByte ? 9 : 8;
    }
    for (; length > 0; length--, at++) out[at] = out[at - recent[0]];
  }
  return out;
}
