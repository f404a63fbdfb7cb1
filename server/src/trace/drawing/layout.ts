/** Places an inference tree on a grid of characters. Row 0 is the conclusion, and rows count upward. */
import type { Derivation } from '../../core/reasoning';

export interface Extent {
  readonly left: number;
  readonly right: number;
}

export interface Placed {
  readonly node: Derivation;
  readonly row: number;
  readonly text: Extent;
  /** None for a side condition, which has no rule. The rule's name follows the bar. */
  readonly bar: Extent | undefined;
  /** What stands above the bar in place of the premises. */
  readonly standIn: string | undefined;
  /** If the premises do not fit side by side, they stand in tiers beside a line that is this many rows high. */
  readonly stacked: number;
}

export interface Layout {
  readonly placed: readonly Placed[];
  readonly columns: number;
  readonly rows: number;
}

/** The text that stands for a node's premises, if they are not shown. */
export type StandIns = (node: Derivation) => string | undefined;

interface Shape {
  /** The subtree's root comes first. */
  readonly placed: readonly Placed[];
  /** How far each row reaches. */
  readonly outline: readonly Extent[];
}

/** The premises of a node. `feet` spans their conclusions. */
type Above = Shape & { readonly feet: Extent | undefined };

const gap = 2;

export const widthOf = (text: string): number => [...text].length;

export const labelOf = ({ rule, failure }: Derivation): string => (failure ? `${rule} ✗` : rule);

const moved = ({ left, right }: Extent, by: number): Extent => ({ left: left + by, right: right + by });

const union = (a: Extent, b: Extent): Extent => ({ left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) });

const movedAll = (placed: readonly Placed[], by: number, up: number): Placed[] =>
  placed.map((one) => ({ ...one, row: one.row + up, text: moved(one.text, by), bar: one.bar && moved(one.bar, by) }));

/** Each premise comes as close to those before it as their outlines allow. */
function sideBySide(shapes: readonly Shape[]): Above {
  const placed: Placed[] = [];
  const outline: Extent[] = [];
  let feet: Extent | undefined;
  for (const shape of shapes) {
    const clearances = shape.outline.slice(0, outline.length).map(({ left }, row) => outline[row].right + gap - left);
    const by = clearances.length > 0 ? Math.max(...clearances) : 0;
    shape.outline.forEach(
      (extent, row) => (outline[row] = union(outline[row] ?? moved(extent, by), moved(extent, by))),
    );
    placed.push(...movedAll(shape.placed, by, 1));
    const foot = moved(shape.placed[0].text, by);
    feet = union(feet ?? foot, foot);
  }
  return { placed, outline, feet };
}

/** Splits the premises into runs whose conclusions fit side by side. A side condition stays with what follows it. */
function tiersOf(premises: readonly Derivation[], columns: number): Derivation[][] {
  const roomFor = (node?: Derivation): number => (node ? widthOf(node.judgement) + widthOf(node.rule) + gap + 1 : 0);
  const tiers: Derivation[][] = [];
  let left = 0;
  premises.forEach((premise, index) => {
    const needed = roomFor(premise) + (premise.rule ? 0 : roomFor(premises[index + 1]));
    const followsCondition = premise.rule !== '' && premises[index - 1]?.rule === '';
    if (index === 0 || (needed > left && !followsCondition)) {
      tiers.push([]);
      left = columns;
    }
    tiers[tiers.length - 1].push(premise);
    left -= roomFor(premise);
  });
  return tiers;
}

/** The first tier comes on top. Each is clear of those below it, and of the line at column 0. */
function inTiers(tiers: readonly Above[]): Above {
  const placed: Placed[] = [];
  const outline: Extent[] = [];
  for (const tier of tiers.toReversed()) {
    const by = gap - tier.outline.reduce(union).left;
    placed.push(...movedAll(tier.placed, by, outline.length));
    outline.push(...tier.outline.map(({ right }) => ({ left: 0, right: right + by })));
    if (tier !== tiers[0]) outline.push({ left: 0, right: gap });
  }
  return { placed, outline, feet: outline.reduce(union) };
}

function shapeOf(node: Derivation, standIns: StandIns, columns: number): Shape {
  const standIn = standIns(node);
  const room = { left: 0, right: widthOf(standIn ?? '') };
  const groups = standIn === undefined ? tiersOf(node.premises, columns) : [];
  const inner = groups.length > 1 ? columns - gap : columns;
  const tiers = groups.map((group) => sideBySide(group.map((premise) => shapeOf(premise, standIns, inner))));
  const bare = standIn === undefined ? sideBySide([]) : { placed: [], outline: [room], feet: room };
  const above = tiers.length > 1 ? inTiers(tiers) : (tiers[0] ?? bare);
  const stacked = tiers.length > 1 ? above.outline.length : 0;

  const feet = above.feet ?? room;
  const centred = Math.floor((feet.left + feet.right - widthOf(node.judgement)) / 2);
  const left = stacked > 0 ? Math.max(centred, 0) : centred;
  const text = { left, right: left + widthOf(node.judgement) };
  const bar = node.rule || above.feet ? union(text, feet) : undefined;
  const reach = bar ? { left: bar.left, right: bar.right + 1 + widthOf(labelOf(node)) } : text;
  const own = { node, row: 0, text, bar, standIn, stacked };
  return { placed: [own, ...above.placed], outline: [reach, ...above.outline] };
}

export function layOut(root: Derivation, standIns: StandIns, columns: number): Layout {
  const { placed, outline } = shapeOf(root, standIns, columns);
  const { left, right } = outline.reduce(union);
  return { placed: movedAll(placed, -left, 0), columns: right - left, rows: outline.length };
}
