/** Trees as markup. `data-node`, `data-fold` and `data-rule` hold the number that `numberOf` gives a node. */
import type { Derivation } from '../../core/reasoning';
import { labelOf, rowsOf, widthOf, type Layout, type Placed } from './layout';
import { h, type Content, type Markup } from './markup';
import { failure } from './pieces';
import { linesOf, styledLine } from './wrapping';

/** In the units of the drawing, in which the font's size is 10. */
export const column = 6.1;
export const lineHeight = 13;
export const rowHeight = 21;
const margin = 11;

type Numbering = (node: Derivation) => number;

const rounded = (length: number): number => Math.round(length * 10) / 10;

export const sizeOf = ({ columns, rows }: Omit<Layout, 'placed'>): { width: number; height: number } => ({
  width: rounded(columns * column + 2 * margin),
  height: rows * rowHeight + margin,
});

const xOf = (columns: number): number => rounded(margin + columns * column);

/** Sets off the context and the type from the term between them. */
function judgementLines(text: string): Content[] {
  const [, context, term] = /^([^⊢]*⊢\s)(.*)\s::?\s.*$/s.exec(text) ?? [];
  const parts = context
    ? [
        { selector: 'tspan.context', start: 0, end: context.length },
        { selector: 'tspan.type', start: context.length + term.length, end: text.length },
      ]
    : [];
  return linesOf(text, text.length).map((line) => styledLine(text, line, parts));
}

function box(selector: string, left: number, right: number, y: number, rows = 1): Markup {
  const [width, height] = [rounded((right - left + 1) * column), rows * rowHeight - 5];
  return h(selector, { x: xOf(left - 0.5), y: y + 2, width, height, rx: 3 });
}

/** `y` is the height of the bar. A drawing with no `number` has nothing to click. */
function drawNode({ node, text, bar, standIn, stacked }: Placed, y: number, number: number | undefined): Content {
  const middle = (text.left + text.right) / 2;
  const half = widthOf(standIn ?? '') / 2;
  const marked = (attribute: string): Markup['attributes'] => (number === undefined ? {} : { [attribute]: number });
  const centred = (top: number): Markup['attributes'] => ({ x: xOf(middle), y: top + 13.5, 'text-anchor': 'middle' });
  const lines = judgementLines(node.judgement);
  const top = y + ((rowsOf(node) - 1) * rowHeight - (lines.length - 1) * lineHeight) / 2;
  const dashes: Markup['attributes'] = node.open ? { 'stroke-dasharray': '3 2' } : {};
  return h(
    node.failure ? 'g.node.fails' : node.open ? 'g.node.open' : 'g.node',
    marked('data-node'),
    box('rect.box', text.left, text.right, y, rowsOf(node)),
    lines.map((line, index) => h('text.judgement', centred(top + index * lineHeight), line)),
    bar && [
      h('line.bar', { x1: xOf(bar.left), x2: xOf(bar.right), y1: y, y2: y, ...dashes }),
      stacked > 0 && h('line.bar', { x1: xOf(bar.left), x2: xOf(bar.left), y1: y, y2: y - stacked * rowHeight }),
      h('text.name', { x: xOf(bar.right + 0.5), y: y + 2.8, ...marked('data-rule') }, labelOf(node)),
      number !== undefined &&
        node.premises.length > 0 &&
        h(
          'g.handle',
          { 'data-fold': number, transform: `translate(${xOf(bar.left - 0.8)} ${y})` },
          h('circle', { r: 5 }),
          h('path', { d: standIn ? 'M-2.5 0h5M0-2.5v5' : 'M-2.5 0h5' }),
        ),
    ],
    standIn &&
      h(
        'g.stand-in',
        marked('data-fold'),
        box('rect', middle - half, middle + half, y - rowHeight),
        h('text', centred(y - rowHeight), standIn),
      ),
  );
}

/** An inference tree. `scale` is the size of its font, in ems of the text around it. */
export function drawTree(layout: Layout, scale: number, numberOf?: Numbering): Markup {
  const { width, height } = sizeOf(layout);
  return h(
    'svg.tree',
    { viewBox: `0 0 ${width} ${height}`, width: `${rounded((width / 10) * scale)}em` },
    layout.placed.map((one) => drawNode(one, height - (one.row + 1) * rowHeight, numberOf?.(one.node))),
  );
}

/** A tree as branches below their root. Long lines wrap, so it suits any width. */
export function drawBranches(node: Derivation, numberOf: Numbering, isOpen: (node: Derivation) => boolean): Markup {
  const content = [
    (node.rule || node.open) && h('span.rule', { 'data-rule': numberOf(node) }, node.rule || '?'),
    h('span.text', {}, node.judgement),
    failure(node.failure),
  ];
  const line = h(node.failure ? 'div.branch.fails' : 'div.branch', { 'data-node': numberOf(node) }, content);
  if (node.premises.length === 0) return h('div.leaf', {}, line);
  const branches = node.premises.map((premise) => drawBranches(premise, numberOf, isOpen));
  const summary = h('summary', { tabindex: -1 }, line);
  return h('details.fork', isOpen(node) ? { open: '' } : {}, summary, h('div.branches', {}, branches));
}
