/** Places an inference tree on a grid of characters. Row 0 is the conclusion, and rows count upward. */
import type { Derivation } from '../../../server/src/core/reasoning';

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

const gap = 2;

export const widthOf = (text: string): number => [...text].length;

export const labelOf = ({ rule, failure }: Derivation): string => (failure ? `${rule} ✗` : rule);

const moved = ({ left, right }: Extent, by: number): Extent => ({ left: left + by, right: right + by });

const union = (a: Extent, b: Extent): Extent => ({ left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) });

const movedAll = (placed: readonly Placed[], by: number, up: number): Placed[] =>
  placed.map((one) => ({ ...one, row: one.row + up, text: moved(one.text, by), bar: one.bar && moved(one.bar, by) }));

/** Each premise comes as close to those before it as their outlines allow. `feet` spans their conclusions. */
function sideBySide(shapes: readonly Shape[]): Shape & { readonly feet: Extent | undefined } {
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

function shapeOf(node: Derivation, standIns: StandIns): Shape {
  const standIn = standIns(node);
  const room = { left: 0, right: widthOf(standIn ?? '') };
  const above =
    standIn === undefined
      ? sideBySide(node.premises.map((premise) => shapeOf(premise, standIns)))
      : { placed: [], outline: [room], feet: room };
  const feet = above.feet ?? room;
  const left = Math.floor((feet.left + feet.right - widthOf(node.judgement)) / 2);
  const text = { left, right: left + widthOf(node.judgement) };
  const bar = node.rule || above.feet ? union(text, feet) : undefined;
  const reach = bar ? { left: bar.left, right: bar.right + 1 + widthOf(labelOf(node)) } : text;
  return { placed: [{ node, row: 0, text, bar, standIn }, ...above.placed], outline: [reach, ...above.outline] };
}

export function layOut(root: Derivation, standIns: StandIns): Layout {
  const { placed, outline } = shapeOf(root, standIns);
  const { left, right } = outline.reduce(union);
  return { placed: movedAll(placed, -left, 0), columns: right - left, rows: outline.length };
}
