import type { Step, StepsView } from '../../server/src/core/reasoning';
import { encloses, sameSpan, smallestAround, type Span } from '../../server/src/core/span';
import { shorten } from '../../server/src/core/text';
import { h, type Content } from '../../server/src/trace/drawing/markup';
import { stepCells } from '../../server/src/trace/drawing/pieces';
import { create, element, fill, reveal, scrolls } from './dom';
import type { Pane } from './pane';

type Part = Span & { readonly selector: string; readonly attributes: Record<string, string | number> };

/** `parts` has the outer ones first. One that overlaps another without nesting in it is left out. */
function nested(text: string, within: Span, parts: Part[]): Content {
  const content: Content[] = [];
  let done = within.start;
  while (parts.length > 0 && parts[0].start < within.end) {
    const part = parts.shift()!;
    if (!encloses(within, part)) continue;
    content.push(text.slice(done, part.start), h(part.selector, part.attributes, nested(text, part, parts)));
    done = part.end;
  }
  return [content, text.slice(done, within.end)];
}

/** A click takes the innermost redex under the pointer. */
function withRedexes({ text, marked, redexes = [] }: Step): Content {
  const parts: Part[] = redexes.map((redex, index) => ({
    ...redex,
    selector: 'span.redex',
    attributes: { 'data-redex': index, title: `Take this step: ${redex.rule}` },
  }));
  if (marked) parts.unshift({ ...marked, selector: 'mark', attributes: {} });
  return nested(
    text,
    { start: 0, end: text.length },
    parts.sort((a, b) => a.start - b.start || b.end - a.end),
  );
}

/** The same choice for a keyboard or a finger. */
function redexButtons({ text, marked, redexes = [] }: Step): Content {
  const buttons = redexes.map((redex, index) =>
    h(
      marked && sameSpan(marked, redex) ? 'button.taken' : 'button',
      { type: 'button', 'data-redex': index },
      h('span.rule', {}, redex.rule),
      h('span.text', {}, ` ${shorten(text.slice(redex.start, redex.end), 28)}`),
    ),
  );
  return buttons.length > 1 && h('div.choices', {}, h('span.none', {}, 'Choose a redex:'), buttons);
}

/** What holds after a step. A line that did not hold before it stands out. */
function stateOf(step: Step, before: Step | undefined): Content {
  return step.state?.map(({ label, lines }) => {
    const old = before?.state?.find((section) => section.label === label)?.lines;
    const shown = lines.map((line) => h(old && !old.includes(line) ? 'div.line.new' : 'div.line', {}, line));
    const content = shown.length > 0 ? shown : h('div.none', {}, 'none');
    return h('section', {}, h('div.label', {}, label), h('div.lines', scrolls(label), content));
  });
}

const hasState = ({ state = [] }: Step): boolean => state.some(({ lines }) => lines.length > 0);

/** A reduction is read from its beginning, however it ends. */
function startOf(steps: readonly Step[], cursor: Span | undefined): number {
  if (steps.some(({ marked }) => marked)) return 0;
  const failure = steps.findIndex((step) => step.failure);
  const sources = steps.flatMap(({ source }, index) => (source ? { ...source, index } : []));
  return failure >= 0 ? failure : ((cursor && smallestAround(sources, cursor)?.index) ?? 0);
}

export function stepsPane({ steps }: StepsView, cursor: Span | undefined, canChoose: boolean): Pane {
  const rows = steps.map((step, index) =>
    h(step.failure ? 'div.step.fails' : 'div.step', { 'data-node': index }, stepCells(step, index)),
  );
  const list = create(h('div.steps', scrolls('The steps'), rows));
  const state = element('div.state');
  let current = 0;
  return {
    body: element('div.stepper', list, ...(steps.some(hasState) ? [state] : [])),
    scroller: list,
    tools: [],
    count: steps.length,
    start: startOf(steps, cursor),
    select(index) {
      const step = steps[index];
      list.children[current].classList.remove('weft-current');
      fill(list.children[current], stepCells(steps[current], current));
      list.children[(current = index)].classList.add('weft-current');
      if (canChoose) fill(list.children[index], stepCells(step, index, withRedexes(step)));
      fill(state, stateOf(step, steps[index - 1]));
      return { rule: step.rule, source: step.source, note: canChoose && redexButtons(step) };
    },
    reveal() {
      for (const lines of state.querySelectorAll('.weft-lines'))
        reveal(lines, [...lines.querySelectorAll('.weft-new')].at(-1));
      reveal(list, list.children[current]);
    },
  };
}
