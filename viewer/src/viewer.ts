/** Shows the reasoning of any system. It needs `viewerStyle`, and no inline style or script. */
import { encloses, type Span } from '../../server/src/core/span';
import type { ReasoningResult } from '../../server/src/lsp/protocol';
import { button, create, element, fill, reveal } from './dom';
import { h } from '../../server/src/trace/drawing/markup';
import { excerpt, outcome } from '../../server/src/trace/drawing/pieces';
import type { Choices, Pane } from './pane';
import { stepsPane } from './steps-pane';
import { TreePane } from './tree-pane';

export interface Viewer {
  show(result: ReasoningResult | null): void;
}

const nothingToShow = 'Put the cursor in a definition or a query, or select an expression, to see the reasoning.';

/** Where each button and key leads from a step. */
const moves = [
  { label: '«', title: 'First step', key: 'Home', to: () => 0 },
  { label: '‹ Back', title: 'Previous step', key: 'ArrowLeft', to: (step: number) => step - 1 },
  { label: 'Next ›', title: 'Next step', key: 'ArrowRight', to: (step: number) => step + 1 },
  { label: '»', title: 'Last step', key: 'End', to: () => Infinity },
];

/**
 * `onHighlight` gets the source of the step that the reader has gone to, as offsets in the `text` of the result that
 * is shown. Add the result's `offset` for offsets in the document.
 */
export function createViewer(root: HTMLElement, onHighlight: (span: Span | undefined) => void): Viewer {
  const choicesByView = new Map<string, Choices>();
  const source = element('pre.source');
  const tabs = create(h('div.tabs', { role: 'tablist' }));
  const counter = create(h('span.counter', { 'aria-live': 'polite' }));
  const buttons = moves.map(({ label, title, key, to }) => button(label, `${title} (${key})`, () => go(to(step))));
  let result: ReasoningResult | null = null;
  let chosenTab: string | undefined;
  let shown: { readonly pane: Pane; readonly choices: Choices } | undefined;
  let step = 0;

  /** An edit may shorten a view for a moment, so the reader's choice is kept even while it is out of range. */
  function update(): void {
    if (!result || !shown) return;
    const { pane, choices } = shown;
    step = Math.max(Math.min(choices.step ?? pane.start, pane.count - 1), 0);
    const span = pane.count > 0 ? pane.select(step) : undefined;
    counter.textContent = `${Math.min(step + 1, pane.count)} / ${pane.count}`;
    buttons.forEach((one, index) => one.setAttribute('aria-disabled', String(clamped(moves[index].to(step)) === step)));
    fill(source, excerpt(result.text, result.subject, span && encloses(span, result.subject) ? undefined : span));
    reveal(source, source.querySelector('mark'));
    onHighlight(choices.step === undefined ? undefined : span);
  }

  const clamped = (target: number): number => Math.max(Math.min(target, (shown?.pane.count ?? 0) - 1), 0);

  function go(target: number): void {
    if (shown) shown.choices.step = clamped(target);
    update();
  }

  function chooseTab(id: string): void {
    chosenTab = id;
    show(result);
    tabs.querySelector<HTMLElement>('[aria-selected="true"]')?.focus();
  }

  function show(next: ReasoningResult | null): void {
    result = next;
    const view = next?.views.find(({ id }) => id === chosenTab) ?? next?.views.at(0);
    if (!next || !view) {
      shown = undefined;
      fill(root, h('p.none', {}, nothingToShow));
      return onHighlight(undefined);
    }
    const choices = choicesByView.get(view.id) ?? { zoom: 1, asBranches: false, folds: new Map() };
    choicesByView.set(view.id, choices);
    const pane = view.kind === 'steps' ? stepsPane(view, go) : new TreePane(view, choices, go);
    shown = { pane, choices };
    tabs.replaceChildren(
      ...next.views.map(({ id, title }) => {
        const tab = create(
          h('button.tab', { type: 'button', role: 'tab', 'aria-selected': String(id === view.id) }, title),
        );
        tab.addEventListener('click', () => chooseTab(id));
        return tab;
      }),
    );
    const stepping = element('span.group', ...buttons, counter);
    const toolbar = element('div.toolbar', stepping, element('span.group', ...pane.tools));
    root.replaceChildren(source, tabs, toolbar, pane.body, create(h('div', {}, outcome(view))));
    update();
  }

  // With nothing focused, as in a panel that was just clicked, keys arrive at the body.
  root.ownerDocument.addEventListener('keydown', (event) => {
    const isOurs = root.contains(event.target as Node) || event.target === root.ownerDocument.body;
    const move = moves.find(({ key }) => key === event.key);
    if (!isOurs || !move || !shown || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(move.to(step));
  });
  root.classList.add('weft-viewer');
  root.tabIndex = 0;
  new ResizeObserver(() => requestAnimationFrame(update)).observe(tabs);
  show(null);
  return { show };
}
