// Gradient-boosted trees for ranking. The loss is minus the log of the softmax's total share for a group's right rows.
import { equality, featureRange, Forest, leaf, leafUnit } from '../../server/src/systems/ml/blame/ranking/forest';

export interface Row {
  readonly features: Uint8Array;
  readonly isRight: boolean;
  /** How much it counts, if not 1. The rows of a group count the same. */
  readonly weight?: number;
}

export interface Settings {
  readonly trees: number;
  readonly leaves: number;
  readonly rate: number;
  /** The shares of the features and of the groups that each tree sees. */
  readonly featureShare: number;
  readonly groupShare: number;
  /** Added to a leaf's curvature, which pulls the score of a leaf with few rows towards 0. */
  readonly damping: number;
  /** The weight of a second loss, which asks of each row alone whether it is right. */
  readonly pointwise: number;
}

interface Node {
  readonly rows: Int32Array;
  /** The sums of the slopes and curvatures, for each chosen feature and value. */
  readonly histogram: Float64Array;
  best?: { gain: number; feature: number; test: number };
  children?: [yes: Node, no: Node];
}

export function randomFrom(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const passes = (value: number, test: number): boolean => (test < equality ? value <= test : value === test - equality);

class Booster {
  private readonly rows: Row[];
  /** The features of all the rows, one row after another. */
  private readonly table: Uint8Array;
  private readonly width: number;
  private readonly scores: Float64Array;
  private readonly slopes: Float64Array;
  private readonly curvatures: Float64Array;
  private readonly random = randomFrom(1);
  private features: number[] = [];

  constructor(
    private readonly groups: readonly (readonly Row[])[],
    private readonly settings: Settings,
  ) {
    this.rows = groups.flat();
    this.width = this.rows[0].features.length;
    this.table = new Uint8Array(this.rows.length * this.width);
    this.rows.forEach(({ features }, row) => this.table.set(features, row * this.width));
    [this.scores, this.slopes, this.curvatures] = [0, 1, 2].map(() => new Float64Array(this.rows.length));
  }

  nextTree(): number[] {
    const { settings, random } = this;
    this.features = [...this.rows[0].features.keys()].filter(() => random() < settings.featureShare);
    const sample = this.differentiate();
    const root = this.nodeOf(sample, this.histogramOf(sample));
    const leaves = [root];
    while (leaves.length < settings.leaves) {
      leaves.sort((a, b) => (a.best?.gain ?? 0) - (b.best?.gain ?? 0));
      if (!leaves.at(-1)!.best) break;
      leaves.push(...this.split(leaves.pop()!));
    }
    const bytes = this.encode(root);
    const tree = new Forest(Uint8Array.from(bytes));
    this.rows.forEach(({ features }, row) => (this.scores[row] += tree.score(features)));
    return bytes;
  }

  /** Finds the loss's slope and curvature for a random share of the groups, and gives their rows. */
  private differentiate(): Int32Array {
    const { pointwise, groupShare } = this.settings;
    const sample: number[] = [];
    let first = 0;
    for (const group of this.groups) {
      const odds = this.random() < groupShare ? group.map((_, index) => Math.exp(this.scores[first + index])) : [];
      const total = odds.reduce((sum, own) => sum + own, 0);
      const right = odds.reduce((sum, own, index) => sum + (group[index].isRight ? own : 0), 0);
      odds.forEach((own, index) => {
        const [row, { isRight, weight = 1 }] = [first + index, group[index]];
        const [share, chance] = [right > 0 ? own / total : 0, own / (1 + own)];
        this.slopes[row] = weight * (share - (isRight ? own / right : 0) + pointwise * (chance - Number(isRight)));
        this.curvatures[row] = weight * (share * (1 - share) + pointwise * chance * (1 - chance));
        sample.push(row);
      });
      first += group.length;
    }
    return Int32Array.from(sample);
  }

  private histogramOf(rows: Int32Array): Float64Array {
    const { features, table, width } = this;
    const histogram = new Float64Array(2 * features.length * featureRange);
    for (let at = 0; at < rows.length; at++) {
      const first = rows[at] * width;
      const slope = this.slopes[rows[at]];
      const curvature = this.curvatures[rows[at]];
      for (let index = 0; index < features.length; index++) {
        const bin = 2 * (index * featureRange + table[first + features[index]]);
        histogram[bin] += slope;
        histogram[bin + 1] += curvature;
      }
    }
    return histogram;
  }

  private totals({ histogram }: Node): [slope: number, curvature: number] {
    const sums: [number, number] = [0, 0];
    for (let bin = 0; bin < 2 * featureRange; bin++) sums[bin % 2] += histogram[bin];
    return sums;
  }

  private nodeOf(rows: Int32Array, histogram: Float64Array): Node {
    const node: Node = { rows, histogram };
    const [slope, curvature] = this.totals(node);
    const worth = (s: number, c: number): number => (s * s) / (c + this.settings.damping);
    const consider = (s: number, c: number, feature: number, test: number): void => {
      if (c < 1 || curvature - c < 1) return;
      const gain = worth(s, c) + worth(slope - s, curvature - c) - worth(slope, curvature);
      if (gain > (node.best?.gain ?? 0)) node.best = { gain, feature, test };
    };
    this.features.forEach((feature, index) => {
      for (let value = 0, s = 0, c = 0; value < featureRange; value++) {
        const bin = 2 * (index * featureRange + value);
        if (histogram[bin + 1] < 1e-9) continue;
        consider((s += histogram[bin]), (c += histogram[bin + 1]), feature, value);
        consider(histogram[bin], histogram[bin + 1], feature, value + equality);
      }
    });
    return node;
  }

  private split(node: Node): Node[] {
    const { feature, test } = node.best!;
    const [yes, no] = [true, false].map((side) =>
      node.rows.filter((row) => passes(this.table[row * this.width + feature], test) === side),
    );
    // Only the smaller side is counted: the other is what remains.
    const counted = this.histogramOf(yes.length < no.length ? yes : no);
    const rest = node.histogram.slice();
    for (let bin = 0; bin < rest.length; bin++) rest[bin] -= counted[bin];
    const [forYes, forNo] = yes.length < no.length ? [counted, rest] : [rest, counted];
    return (node.children = [this.nodeOf(yes, forYes), this.nodeOf(no, forNo)]);
  }

  private encode(node: Node): number[] {
    if (node.children)
      return [node.best!.feature, node.best!.test, ...node.children.flatMap((child) => this.encode(child))];
    const [slope, curvature] = this.totals(node);
    const score = (-this.settings.rate * slope) / (curvature + this.settings.damping);
    return [leaf, 128 + Math.max(-128, Math.min(Math.round(score / leafUnit), 127))];
  }
}

/** The same groups and settings always give the same forest. */
export function train(groups: readonly (readonly Row[])[], settings: Settings): Forest {
  const booster = new Booster(groups, settings);
  return new Forest(Uint8Array.from(Array.from({ length: settings.trees }, () => booster.nextTree()).flat()));
}
