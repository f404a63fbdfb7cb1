/** Which pane shows beside the code, and how wide it is. On a narrow screen the code is one of the panes. */
import { byId } from './dom';
import { prefer, preferred } from './preferences';

type Pane = 'code' | 'reasoning' | 'console';

const panes: readonly Pane[] = ['code', 'reasoning', 'console'];

/** The least and the most of the width that the code can have, in percent. */
const [least, most] = [15, 85];

export class Layout {
  private readonly main = document.querySelector('main')!;
  private readonly splitter = byId('splitter');
  private split = 50;

  constructor() {
    for (const pane of panes) byId(`show-${pane}`).onclick = () => this.show(pane);
    // As in style.css.
    const narrow = matchMedia('(max-width: 700px)');
    const mark = (): void => {
      const { front, side } = this.main.dataset;
      for (const pane of panes) byId(`show-${pane}`).ariaPressed = String(pane === (narrow.matches ? front : side));
    };
    narrow.onchange = mark;
    new MutationObserver(mark).observe(this.main, { attributeFilter: ['data-front'] });
    mark();

    this.resize(Number(preferred('split')) || this.split);
    const { splitter } = this;
    splitter.onpointerdown = (event) => (event.preventDefault(), splitter.setPointerCapture(event.pointerId));
    splitter.onpointermove = ({ pointerId, clientX }) =>
      splitter.hasPointerCapture(pointerId) && this.resize((100 * clientX) / this.main.clientWidth);
    splitter.ondblclick = () => this.resize(50);
    splitter.onkeydown = ({ key }) => {
      if (key === 'ArrowLeft' || key === 'ArrowRight') this.resize(this.split + (key === 'ArrowLeft' ? -5 : 5));
    };
  }

  show(pane: Pane): void {
    this.main.dataset.front = pane;
    if (pane !== 'code') this.main.dataset.side = pane;
  }

  private resize(percent: number): void {
    this.split = Math.round(Math.max(least, Math.min(percent, most)));
    this.main.style.setProperty('--split', `${this.split}%`);
    this.splitter.ariaValueNow = String(this.split);
    prefer('split', String(this.split));
  }
}
