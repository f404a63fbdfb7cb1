/** A trace as one web page that needs no other file. With scripts it is the panel; without, and in print, a handout. */
import { nameContexts, nodesOf } from './drawing/contexts';
import { splitToFit } from './drawing/folding';
import { layOut } from './drawing/layout';
import { h, type Content, type Markup } from './drawing/markup';
import { failure, legend, newLines, outcome, stepCells } from './drawing/pieces';
import { drawBranches, drawTree } from './drawing/trees';
import { viewerStyle } from '../../../viewer/src/style';
import type { Derivation, ReasoningView, Step } from '../core/reasoning';
import { shorten } from '../core/text';
import { sourceOf, type Trace } from './trace';

/** viewer/src/page.ts, bundled, and its hash for the content security policy. The build supplies it. */
declare const PAGE_SCRIPT: { readonly code: string; readonly hash: string } | undefined;

const room = { columns: 110, rows: 16 };

const pageStyle = `
:root {
  color-scheme: light dark;
  --weft-foreground: #1f2328; --weft-background: #ffffff; --weft-muted: #59636e; --weft-accent: #0a58b5;
  --weft-error: #c21f2b; --weft-mark: #ffe38a; --weft-font: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono';
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --weft-foreground: #e6edf3; --weft-background: #14171c; --weft-muted: #9da7b3; --weft-accent: #79b8ff;
    --weft-error: #ff8a82; --weft-mark: #57470f;
  }
}
body { margin: 0; background: var(--weft-background); font: clamp(15px, 1.35vw, 28px) system-ui, sans-serif; }
#handout h2, #handout h3 { margin: 0.8em 0 0; font-size: 1.2em; break-after: avoid; }
#handout, #handout .weft-source, #handout .weft-steps, #handout .weft-legend { max-height: none; flex: none; }
#handout .weft-tree { max-width: 100%; }
#handout .weft-step { cursor: auto; break-inside: avoid; }
@media screen { #viewer:not(:empty) + #handout { display: none; } }
@media print { body { font-size: 10pt; } #viewer { display: none; } #handout { display: block; } #handout > * { margin: 0.6em auto; } }`;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function serialise(content: Markup | string): string {
  if (typeof content === 'string') return escaped(content);
  const { tag, attributes, children } = content;
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${pairs.join('')}>${children.map(serialise).join('')}</${tag}>`;
}

function derivation(tree: Derivation, ending = ''): Content {
  const named = nameContexts(tree);
  return [
    splitToFit(named.root, room).map(({ name, root, standIns }) => [
      name && h('h3', {}, name),
      drawTree(layOut(root, standIns, room.columns), () => 0, 1),
    ]),
    legend(named.legend),
    nodesOf(tree).map((node) => !ending.includes(node.failure ?? '') && failure(node.failure)),
  ];
}

function stepRow(step: Step, index: number, steps: readonly Step[]): Markup {
  const text = [step.text, ...newLines(step, steps[index - 1]).map((line) => `  ${line}`)].join('\n');
  return h(step.failure ? 'div.step.fails' : 'div.step', {}, stepCells({ ...step, text }, index));
}

function section(view: ReasoningView): Content {
  const body =
    view.kind === 'steps'
      ? h('div.steps', {}, view.steps.map(stepRow))
      : view.kind === 'search'
        ? drawBranches(
            view.root,
            () => 0,
            () => true,
          )
        : derivation(view.root, view.outcome);
  return [h('h2', {}, view.title), body, outcome(view)];
}

export function traceAsHtml(trace: Trace): string {
  const { text, subject, views } = trace;
  const script = typeof PAGE_SCRIPT === 'undefined' ? undefined : PAGE_SCRIPT;
  const source = sourceOf(trace);
  const handout = h('main.viewer', { id: 'handout' }, h('pre.source', {}, source), views.map(section));
  const data = JSON.stringify({ text, subject, views }).replaceAll('<', '\\u003c');
  const scripts = script
    ? `<script type="application/json" id="trace">${data}</script>\n<script>${script.code}</script>\n`
    : '';
  const policy = `default-src 'none'; base-uri 'none'; style-src 'unsafe-inline'${script ? `; script-src '${script.hash}'` : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(shorten(source.replace(/\s+/g, ' ').trim(), 60))}</title>
<style>${viewerStyle}${pageStyle}</style>
</head>
<body>
<div id="viewer"></div>${serialise(handout)}
${scripts}</body>
</html>
`;
}
