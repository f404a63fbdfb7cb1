import { h } from '../../server/src/trace/drawing/markup';
import { button, closeWhenDone, create, element, fill } from './dom';
import type { Tool } from './pane';

/** Where each button and key leads from a step. */
export const moves = [
  { label: '«', word: '', title: 'First step', key: 'Home', to: () => 0 },
  { label: '‹', word: 'Back', title: 'Back a step', key: 'ArrowLeft', to: (step: number) => step - 1 },
  { label: '›', word: 'Next', title: 'Next step', key: 'ArrowRight', to: (step: number) => step + 1 },
  { label: '»', word: '', title: 'Last step', key: 'End', to: () => Infinity },
];

export interface ToolbarActions {
  chooseView(id: string): void;
  move(to: (step: number) => number): void;
  toggleFullScreen(): void;
}

function menu(title: string, items: Element): Element {
  const created = element('details.menu', element('summary', title), items);
  closeWhenDone(created);
  return created;
}

function entry({ label, keys: [key], act }: Tool): Element {
  const created = create(h('button', { type: 'button' }, label, key && h('kbd', { 'aria-hidden': 'true' }, key)));
  created.addEventListener('click', act);
  return created;
}

/** One row, at every width. */
export class Toolbar {
  readonly element: Element;
  private readonly views = create(h('select', { 'aria-label': 'View of the reasoning' })) as HTMLSelectElement;
  private readonly counter = create(h('span.counter', { 'aria-live': 'polite' }));
  private readonly tools = element('div.items');
  private readonly buttons: Element[];

  constructor(actions: ToolbarActions, exports: readonly Tool[]) {
    this.views.onchange = () => actions.chooseView(this.views.value);
    this.buttons = moves.map(({ label, word, title, key, to }) => {
      const created = button(label, `${title} (${key})`, () => actions.move(to));
      if (word) created[key === 'ArrowLeft' ? 'append' : 'prepend'](element('span.word', word));
      else created.classList.add('weft-word');
      return created;
    });
    const fullScreen = button('', 'Full screen (f)', () => actions.toggleFullScreen());
    fill(fullScreen, h('svg.icon', { viewBox: '0 0 12 12' }, h('path', { d: 'M1 4V1h3M8 1h3v3M11 8v3H8M4 11H1V8' })));
    this.element = element(
      'div.toolbar',
      this.views,
      ...this.buttons,
      this.counter,
      menu('View', this.tools),
      menu('Export', element('div.items', ...exports.map(entry))),
      fullScreen,
    );
  }

  showViews(views: readonly { id: string; title: string }[], current: string, tools: readonly Tool[]): void {
    fill(
      this.views,
      views.map(({ id, title }) => h('option', { value: id }, title)),
    );
    this.views.value = current;
    this.tools.replaceChildren(...tools.map(entry), element('p.none', '← → step. ↑ ↓ and Shift+arrows pan.'));
  }

  showStep(step: number, count: number): void {
    this.counter.textContent = `${Math.min(step + 1, count)} / ${count}`;
    this.buttons.forEach((one, index) =>
      one.setAttribute('aria-disabled', String(moves[index].to(step) <= step ? step === 0 : step >= count - 1)),
    );
  }
}
