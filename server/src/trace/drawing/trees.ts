/** Trees as markup. `data-node` and `data-fold` hold the number that `numberOf` gives a node. */
import type { Derivation } from '../../core/reasoning';
import { labelOf, widthOf, type Layout, type Placed } from './layout';
import { h, type Content, type Markup } from './markup';
import { failure } from './pieces';

/** In the units of the drawing, in which the font's size is 10. */
const column = 6.1;
const rowHeight = 21;
const margin = 8;

type Numbering = (node: Derivation) => number;

/** The width of the drawing, in ems of its font. */
export const emsOf = ({ columns }: Pick<Layout, 'columns'>): number => (columns * column + 2 * margin) / 10;

const rounded = (length: number): number => Math.round(length * 10) / 10;

const xOf = (columns: number): number => rounded(margin + columns * column);

/** Sets off the context and the type from the term between them. */
function judgement(text: string): Content {
  const parts = /^([^⊢]*⊢ )(.*)( ::? .*)$/s.exec(text);
  return parts ? [h('tspan.context', {}, parts[1]), parts[2], h('tspan.type', {}, parts[3])] : text;
}

function box(selector: string, left: number, right: number, y: number): Markup {
  return h(selector, { x: xOf(left - 0.5), y: y + 2, width: rounded((right - left + 1) * column), height: 16, rx: 3 });
}

/** `y` is the height of the bar. */
function drawNode({ node, text, bar, standIn, stacked }: Placed, y: number, number: number): Content {
  const middle = (text.left + text.right) / 2;
  const half = widthOf(standIn ?? '') / 2;
  const toggle = node.premises.length > 0 ? { 'data-fold': number } : undefined;
  return h(
    node.failure ? 'g.node.fails' : 'g.node',
    { 'data-node': number },
    box('rect.box', text.left, text.right, y),
    h('text.judgement', { x: xOf(middle), y: y + 13.5 }, judgement(node.judgement)),
    bar && h('line.bar', { x1: xOf(bar.left), x2: xOf(bar.right), y1: y, y2: y }),
    bar && stacked > 0 && h('line.bar', { x1: xOf(bar.left), x2: xOf(bar.left), y1: y, y2: y - stacked * rowHeight }),
    bar && h('text.name', { x: xOf(bar.right + 0.5), y: y + 2.8, ...toggle }, labelOf(node)),
    standIn &&
      h(
        'g.stand-in',
        { ...toggle },
        box('rect', middle - half, middle + half, y - rowHeight),
        h('text', { x: xOf(middle), y: y - rowHeight + 13.5 }, standIn),
      ),
  );
}

/** An inference tree. `scale` is the size of its font, in ems of the text around it. */
export function drawTree(layout: Layout, numberOf: Numbering, scale: number): Markup {
  const height = layout.rows * rowHeight + margin;
  const ems = emsOf(layout);
  return h(
    'svg.tree',
    { viewBox: `0 0 ${rounded(ems * 10)} ${height}`, width: `${rounded(ems * scale)}em` },
    layout.placed.map((one) => drawNode(one, height - (one.row + 1) * rowHeight, numberOf(one.node))),
  );
}

/** A tree as branches below their root. Long lines wrap, so it suits any width. */
export function drawBranches(node: Derivation, numberOf: Numbering, isOpen: (node: Derivation) => boolean): Markup {
  const content = [
    node.rule && h('span.rule', {}, node.rule),
    h('span.text', {}, node.judgement),
    failure(node.failure),
  ];
  const line = h(node.failure ? 'div.branch.fails' : 'div.branch', { 'data-node': numberOf(node) }, content);
  if (node.premises.length === 0) return h('div.leaf', {}, line);
  const branches = node.premises.map((premise) => drawBranches(premise, numberOf, isOpen));
  return h('details', isOpen(node) ? { open: '' } : {}, h('summary', {}, line), h('div.branches', {}, branches));
}
