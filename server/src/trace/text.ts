/** A trace as plain text, for a terminal. */
import { nameContexts, nodesOf } from './drawing/contexts';
import { splitToFit, type Part } from './drawing/folding';
import { labelOf, layOut, widthOf } from './drawing/layout';
import { newLines } from './drawing/pieces';
import { wrapped } from './drawing/wrapping';
import type { Derivation, ReasoningView, Step } from '../core/reasoning';
import { sourceOf, viewsOf, type Trace } from './trace';

const deepestIndent = 12;
const mostRows = 30;
/** A judgement is broken into lines if it leaves no room for the rule's name, but not into narrow ones. */
const [labelColumns, fewestColumns] = [16, 104];

const indented = (text: string, by: number): string => text.replace(/^/gm, ' '.repeat(by));

function drawPart({ name, root, standIns }: Part, columns: number): string {
  const layout = layOut(root, standIns, columns);
  const grid = Array.from({ length: 2 * layout.rows }, (): string[] => []);
  const put = (line: number, left: number, text: string): void =>
    [...text].forEach((character, index) => (grid[line][left + index] = character));
  for (const { node, row, text, bar, standIn, stacked } of layout.placed) {
    node.judgement.split('\n').forEach((line, index) => put(2 * row - index, text.left, line));
    if (!bar) continue;
    put(2 * row + 1, bar.left, `${'─'.repeat(bar.right - bar.left)} ${labelOf(node)}`);
    if (standIn) put(2 * row + 2, Math.floor((text.left + text.right - widthOf(standIn)) / 2), standIn);
    for (let line = 0; line < 2 * stacked; line++) put(2 * row + 1 + line, bar.left, line === 0 ? '└' : '│');
  }
  const lines = grid.reverse().map((cells) =>
    Array.from(cells, (cell) => cell ?? ' ')
      .join('')
      .trimEnd(),
  );
  return (name ? `${name}:\n` : '') + lines.join('\n').replace(/^\n+|\n+$/g, '');
}

function drawDerivation(tree: Derivation, outcome: string, columns: number): string[] {
  const { root, legend } = nameContexts(tree);
  const failures = nodesOf(root).flatMap(({ rule, failure }) =>
    failure && !outcome.includes(failure) ? `✗ ${rule}: ${failure}` : [],
  );
  const parts = splitToFit(wrapped(root, Math.max(columns - labelColumns, fewestColumns)), {
    columns,
    rows: mostRows,
  }).map((part) => drawPart(part, columns));
  return [...parts, legend.join('\n'), failures.join('\n')];
}

export function branchesAsText({ rule, judgement, failure, premises }: Derivation, margin = '', hanging = ''): string {
  const line = `${margin}${rule && `[${rule}] `}${judgement}${failure ? `  ✗ ${failure}` : ''}`;
  const branches = premises.map((premise, index) =>
    index === premises.length - 1
      ? branchesAsText(premise, `${hanging}└─ `, `${hanging}   `)
      : branchesAsText(premise, `${hanging}├─ `, `${hanging}│  `),
  );
  return [line, ...branches].join('\n');
}

/** Below each step stand the marked part, underlined, and what the step adds to the state. */
function drawSteps(steps: readonly Step[]): string {
  const numberWidth = String(steps.length).length;
  const ruleWidth = Math.max(...steps.map(({ rule }) => widthOf(rule)));
  const rows = steps.map((step, index) => {
    const { rule, text, marked, failure, depth = 0 } = step;
    const head = `${String(index + 1).padStart(numberWidth)}  ${rule}${' '.repeat(ruleWidth - widthOf(rule))}  `;
    const underline =
      marked &&
      ' '.repeat(widthOf(text.slice(0, marked.start))) + '^'.repeat(widthOf(text.slice(marked.start, marked.end)));
    const news = newLines(step, steps[index - 1]).map((line) => `  ${line}`);
    const body = [text, underline, ...news, failure && `✗ ${failure}`].filter(Boolean).join('\n');
    const margin = widthOf(head);
    return head + indented(body, margin + 2 * Math.min(depth, deepestIndent)).slice(margin);
  });
  return rows.join('\n');
}

function drawView(view: ReasoningView, columns: number): string[] {
  const { title, outcome = '' } = view;
  const body =
    view.kind === 'steps'
      ? [drawSteps(view.steps)]
      : view.kind === 'search'
        ? [branchesAsText(view.root)]
        : drawDerivation(view.root, outcome, columns);
  return [`== ${title} ==`, ...body, outcome];
}

/** Trees are split so that they fit in `columns`. */
export function traceAsText(trace: Trace, columns: number): string {
  const paragraphs = [sourceOf(trace), ...viewsOf(trace).flatMap((view) => drawView(view, columns))];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}
