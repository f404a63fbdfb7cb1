/** A trace as one picture, with nothing folded. Its colours are plain, since programs for slides know little CSS. */
import type { ReasoningView, Step } from '../core/reasoning';
import type { Span } from '../core/span';
import { nameContexts, nodesOf } from './drawing/contexts';
import { layOut, widthOf } from './drawing/layout';
import { h, serialise, type Content } from './drawing/markup';
import { newLines } from './drawing/pieces';
import { column, drawTree, lineHeight, sizeOf } from './drawing/trees';
import { linesOf, styledLine, wrapped } from './drawing/wrapping';
import { branchesAsText } from './text';
import { viewsOf, type Trace } from './trace';

const columns = 100;
const widestTree = 150;
const deepestIndent = 12;
const margin = 8;
/** Pixels for each unit of the drawing. */
const scale = 1.6;

const style = `
text { font-family: 'DejaVu Sans Mono', Menlo, 'Courier New', monospace; font-size: 10px; fill: #1f2328; white-space: pre; }
.weft-name { font-size: 8.5px; fill: #0a58b5; }
.weft-type, .weft-rule { fill: #0a58b5; }
.weft-context { fill: #59636e; }
.weft-marked { fill: #a04a00; font-weight: bold; }
.weft-bar { stroke: #1f2328; stroke-width: 0.6; }
.weft-box { fill: none; }
.weft-fails text, .weft-fails tspan, .weft-failure { fill: #b3141f; }
.weft-fails .weft-bar { stroke: #b3141f; }`;

/** Grows downward. */
class Sheet {
  readonly content: Content[] = [];
  width = 0;
  height = margin;

  /** On the line that the next paragraph starts with. */
  label(selector: string, text: string): void {
    this.content.push(h(selector, { x: margin, y: this.height + 10 }, text));
  }

  paragraph(text: string, { selector = 'text', indent = 0, marked = undefined as Span | undefined } = {}): void {
    const parts = marked ? [{ ...marked, selector: 'tspan.marked' }] : [];
    for (const line of linesOf(text, columns)) {
      const x = Math.round(margin + indent * column);
      this.content.push(h(selector, { x, y: this.height + 10 }, styledLine(text, line, parts)));
      this.grow(x + (line.end - line.start) * column + margin, lineHeight + 2);
    }
  }

  grow(width: number, height: number): void {
    this.width = Math.max(this.width, width);
    this.height += height;
  }
}

const plain = (prose: string): string => prose.replaceAll('`', '');

function drawSteps(sheet: Sheet, steps: readonly Step[]): void {
  const heads = steps.map(({ rule }, index) => `${String(index + 1).padStart(String(steps.length).length)} ${rule}`);
  const headWidth = Math.max(...heads.map(widthOf)) + 2;
  steps.forEach((step, index) => {
    const indent = headWidth + 2 * Math.min(step.depth ?? 0, deepestIndent);
    sheet.label('text.rule', heads[index]);
    sheet.paragraph(step.text, { indent, marked: step.marked });
    for (const line of newLines(step, steps[index - 1])) sheet.paragraph(line, { indent: indent + 2 });
    if (step.failure) sheet.paragraph(`✗ ${plain(step.failure)}`, { selector: 'text.failure', indent });
  });
}

function drawView(sheet: Sheet, view: ReasoningView): void {
  const { outcome = '' } = view;
  if (view.kind === 'steps') drawSteps(sheet, view.steps);
  else if (view.kind === 'search') sheet.paragraph(branchesAsText(view.root));
  else {
    const { root, legend } = nameContexts(view.root);
    const layout = layOut(wrapped(root, columns), () => undefined, widestTree, true);
    const { width, height } = sizeOf(layout);
    sheet.content.push(h('g', { transform: `translate(0 ${sheet.height})` }, drawTree(layout, 1).children));
    sheet.grow(width, height + margin);
    for (const line of legend) sheet.paragraph(line);
    for (const { failure } of nodesOf(root))
      if (failure && !outcome.includes(failure)) sheet.paragraph(`✗ ${plain(failure)}`, { selector: 'text.failure' });
  }
  sheet.grow(0, margin);
  if (outcome) sheet.paragraph(plain(outcome));
  sheet.grow(0, margin);
}

export function traceAsSvg(trace: Trace): string {
  const views = viewsOf(trace);
  const sheet = new Sheet();
  for (const view of views) {
    if (views.length > 1) sheet.paragraph(view.title, { selector: 'text.marked' });
    drawView(sheet, view);
  }
  const [width, height] = [Math.ceil(sheet.width), Math.ceil(sheet.height)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xml:space': 'preserve',
    viewBox: `0 0 ${width} ${height}`,
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
  };
  const paper = h('rect', { width, height, fill: '#ffffff' });
  return `${serialise(h('svg', attributes, h('style', {}, style), paper, sheet.content))}\n`;
}
