import type { ReasoningView, RuleNote } from '../../server/src/core/reasoning';
import { h, type Content } from '../../server/src/trace/drawing/markup';
import { notesOn, prose } from '../../server/src/trace/drawing/pieces';

function noteOf(view: ReasoningView, label: string): RuleNote {
  const notes = notesOn(view, label);
  if (notes.length > 1) return { text: notes.map(({ text }) => text).join(' ') };
  return (
    notes.at(0) ?? {
      text: label ? 'Weft has no description of this label.' : 'This is a side condition. No rule derives it.',
    }
  );
}

/** What the rule means, with its general form. */
export function ruleNote(view: ReasoningView, rule: string): Content {
  const { text, premises = [], conclusion } = noteOf(view, rule);
  const line = (judgement: string): Content => h('span.text', {}, judgement);
  return h(
    'div.rule-note',
    {},
    h('p', {}, rule && h('span.rule', {}, `${rule} `), prose(text)),
    conclusion && h('div.schema', {}, h('div', {}, premises.map(line)), h('div', {}, line(conclusion))),
    h('button', { type: 'button', 'data-close': 0, 'aria-label': 'Close the explanation' }, '×'),
  );
}
