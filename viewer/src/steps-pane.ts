import type { StepsView } from '../../server/src/core/reasoning';
import { create, element, fill, numberAt, reveal } from './dom';
import { h } from '../../server/src/trace/drawing/markup';
import { stateOf, stepCells } from '../../server/src/trace/drawing/pieces';
import type { Pane } from './pane';

export function stepsPane({ steps }: StepsView, go: (step: number) => void): Pane {
  const rows = steps.map((step, index) =>
    h(step.failure ? 'div.step.fails' : 'div.step', { 'data-step': index }, stepCells(step, index)),
  );
  const list = create(h('div.steps', {}, rows));
  list.addEventListener('click', (event) => {
    const step = numberAt(event, 'data-step');
    if (step !== undefined) go(step);
  });
  const state = element('div.state');
  return {
    body: element('div.stepper', list, ...(steps.some((step) => step.state?.length) ? [state] : [])),
    tools: [],
    count: steps.length,
    start: 0,
    select(index) {
      list.querySelector('.weft-current')?.classList.remove('weft-current');
      list.children[index].classList.add('weft-current');
      fill(state, stateOf(steps[index], steps[index - 1]));
      reveal(state, [...state.querySelectorAll('.weft-new')].at(-1));
      reveal(list, list.children[index]);
      return steps[index].source;
    },
  };
}
