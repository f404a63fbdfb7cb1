import type { ReasoningView, RuleNote } from '../../server/src/core/reasoning';
import { h, type Content } from '../../server/src/trace/drawing/markup';
import { prose } from '../../server/src/trace/drawing/pieces';

/** A rewrite rule's name is the user's, and may be `constructor`. */
const noteOf = ({ rules = {} }: ReasoningView, rule: string): RuleNote | undefined =>
  Object.hasOwn(rules, rule) ? rules[rule] : undefined;

/** What the rule means, with its general form. */
export function ruleNote(view: ReasoningView, rule: string): Content {
  const { text, premises = [], conclusion } = noteOf(view, rule) ?? {
    text: rule ? 'Weft has no description of this rule.' : 'This is a side condition. No rule derives it.',
  };
  const line = (judgement: string): Content => h('span.text', {}, judgement);
  return h(
    'div.rule-note',
    {},
    h('p', {}, rule && h('span.rule', {}, `${rule} `), prose(text)),
    conclusion && h('div.schema', {}, h('div', {}, premises.map(line)), h('div', {}, line(conclusion))),
    h('button', { type: 'button', 'data-close': 0, 'aria-label': 'Close the explanation' }, '×'),
  );
}
