/** A sum of small decision trees, kept as bytes. scripts/train-blame.ts grows them. */

/** Features are whole numbers below this. */
export const featureRange = 64;

/** A leaf's byte counts in this unit. */
export const leafUnit = 1 / 256;

/**
 * Each node is two bytes, and a split is followed by its subtree for "yes" and then that for "no". A split has the
 * feature's number and then a value, which is tested with `<=`, or with `==` if `equality` is added to it. A leaf has
 * `leaf` and then its score plus 128.
 */
export const leaf = 255;
export const equality = featureRange;

export class Forest {
  private readonly roots: number[] = [];
  /** For each split: the node where its "no" starts. */
  private readonly otherwise: Uint16Array;

  constructor(readonly bytes: Uint8Array) {
    this.otherwise = new Uint16Array(bytes.length / 2);
    const open: number[] = [];
    for (let node = 0; 2 * node < bytes.length; node++) {
      if (node === 0 || bytes[2 * node - 2] === leaf) {
        if (open.length > 0) this.otherwise[open.pop()!] = node;
        else this.roots.push(node);
      }
      if (bytes[2 * node] !== leaf) open.push(node);
    }
  }

  static fromBase64(text: string): Forest {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return new Forest(bytes);
  }

  score(features: Uint8Array): number {
    const { bytes, otherwise, roots } = this;
    let sum = 0;
    for (let tree = 0; tree < roots.length; tree++) {
      let node = roots[tree];
      while (bytes[2 * node] !== leaf) {
        const value = features[bytes[2 * node]];
        const test = bytes[2 * node + 1];
        node = (test < equality ? value <= test : value === test - equality) ? node + 1 : otherwise[node];
      }
      sum += bytes[2 * node + 1] - 128;
    }
    return sum * leafUnit;
  }
}
