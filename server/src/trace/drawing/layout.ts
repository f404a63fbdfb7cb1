/** Places an inference tree on a grid of characters. Row 0 is the conclusion, and rows count upward. */
import type { Derivation } from '../../core/reasoning';

export interface Extent {
  readonly left: number;
  readonly right: number;
}

export interface Placed {
  readonly node: Derivation;
  /** The row of the judgement's first line. One with several lines reaches down from there. */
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

/** Of its longest line. */
export const widthOf = (text: string): number => Math.max(...text.split('\n').map((line) => [...line].length));

/** A row has room for a line and a bar, or for a line and a half. */
export const rowsOf = ({ judgement }: Derivation): number => Math.ceil((2 * judgement.split('\n').length + 1) / 3);

export const labelOf = ({ rule, failure, open }: Derivation): string =>
  failure ? `${rule} ✗` : open && rule !== '?' ? `${rule} ?`.trimStart() : rule;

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

/** Splits the subtrees into runs that fit side by side as wholes. */
function tightTiers(shapes: readonly Shape[], columns: number): Above[] {
  const tiers: Above[] = [];
  let run: Shape[] = [];
  for (const shape of shapes) {
    const longer = sideBySide([...run, shape]);
    const { left, right } = longer.outline.reduce(union);
    if (run.length > 0 && right - left <= columns) tiers[tiers.length - 1] = longer;
    else {
      run = [];
      tiers.push(sideBySide([shape]));
    }
    run.push(shape);
  }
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
  return { placed, outline, feet: outline[0] };
}

function shapeOf(node: Derivation, standIns: StandIns, columns: number, isTight: boolean): Shape {
  const standIn = standIns(node);
  const room = { left: 0, right: widthOf(standIn ?? '') };
  const shown = standIn === undefined ? node.premises : [];
  const groups = tiersOf(shown, columns);
  const inner = (isTight ? shown : groups).length > 1 ? columns - gap : columns;
  const shapesOf = (group: readonly Derivation[]): Shape[] =>
    group.map((one) => shapeOf(one, standIns, inner, isTight));
  const tiers = isTight ? tightTiers(shapesOf(shown), inner) : groups.map(shapesOf).map(sideBySide);
  const bare = standIn === undefined ? sideBySide([]) : { placed: [], outline: [room], feet: room };
  const above = tiers.length > 1 ? inTiers(tiers) : (tiers[0] ?? bare);
  const stacked = tiers.length > 1 ? above.outline.length : 0;

  const feet = above.feet ?? room;
  const centred = Math.floor((feet.left + feet.right - widthOf(node.judgement)) / 2);
  const span = above.outline.reduce(union, feet);
  // Off centre, if the judgement would otherwise stick out on one side while there is room on the other.
  const inside = Math.max(Math.min(centred, span.right - widthOf(node.judgement) - widthOf(labelOf(node))), span.left);
  const sticksOut =
    Math.max(span.right, centred + widthOf(node.judgement + labelOf(node))) - Math.min(span.left, centred) >= columns;
  const left = isTight && sticksOut ? inside : stacked > 0 ? Math.max(centred, 0) : centred;
  const text = { left, right: left + widthOf(node.judgement) };
  const bar = node.rule || node.open || above.feet ? union(text, feet) : undefined;
  const reach = bar ? { left: bar.left, right: bar.right + 1 + widthOf(labelOf(node)) } : text;
  const row = rowsOf(node) - 1;
  const own = { node, row, text, bar, standIn, stacked };
  return {
    placed: [own, ...movedAll(above.placed, 0, row)],
    outline: [...Array<Extent>(row).fill(text), reach, ...above.outline],
  };
}

/** Premises go in tiers if their conclusions are wider than `columns`; with `isTight`, also if their subtrees are. */
export function layOut(root: Derivation, standIns: StandIns, columns: number, isTight = false): Layout {
  const { placed, outline } = shapeOf(root, standIns, columns, isTight);
  const { left, right } = outline.reduce(union);
  return { placed: movedAll(placed, -left, 0), columns: right - left, rows: outline.length };
}
