/** The small pieces that the panel and the page share. */
import type { Derivation, ReasoningView, RuleNote, Step } from '../../core/reasoning';
import type { Span } from '../../core/span';
import { nodesOf } from './contexts';
import { h, type Content, type Markup } from './markup';

const deepestIndent = 12;
const contextAround = 2000;

/** A sentence in which backticks enclose code. */
export const prose = (text: string): Content =>
  text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? h('code', {}, part) : part));

function marking(text: string, span: Span | undefined): Content {
  if (!span || span.start >= span.end) return text;
  return [text.slice(0, span.start), h('mark', {}, text.slice(span.start, span.end)), text.slice(span.end)];
}

/** The lines of the subject, with a part marked. Of a long subject, only the neighbourhood of that part. */
export function excerpt(text: string, subject: Span, part?: Span, around = contextAround): Content {
  const focus = part ?? { start: subject.start, end: subject.start };
  const first = text.lastIndexOf('\n', subject.start) + 1;
  const last = subject.end + text.slice(subject.end).search(/\r?\n|$/);
  const start = Math.max(first, focus.start - around);
  const end = Math.min(last, Math.min(focus.end, focus.start + around) + around);
  const marked = { start: Math.max(focus.start - start, 0), end: focus.end - start };
  return [start > first && '…', marking(text.slice(start, end), marked), end < last && '…'];
}

export const failure = (text: string | undefined): Content => text && h('div.failure', {}, '✗ ', prose(text));

export const stepsOf = (view: ReasoningView): readonly (Step | Derivation)[] =>
  view.kind === 'steps' ? view.steps : nodesOf(view.root);

/** A label may list several rules, as in `T1, T2`. A rewrite rule's name is the user's, and may be `constructor`. */
export const notesOn = ({ rules = {} }: ReasoningView, label: string): RuleNote[] =>
  label.split(', ').flatMap((name) => (Object.hasOwn(rules, name) && rules[name]) || []);

export function outcome(view: ReasoningView): Content {
  const fails = view.kind !== 'search' && stepsOf(view).some((step) => step.failure);
  return view.outcome && h(fails ? 'p.outcome.fails' : 'p.outcome', {}, prose(view.outcome));
}

export const legend = (lines: readonly string[], attributes: Markup['attributes'] = {}): Content =>
  lines.length > 0 &&
  h(
    'div.legend',
    attributes,
    lines.map((line) => h('div.line', {}, line)),
  );

/** The cells of a step's row. */
export const stepCells = (step: Step, index: number, text = marking(step.text, step.marked)): Content => [
  h('span.number', {}, String(index + 1)),
  h('span.rule', { 'data-rule': index }, step.rule),
  h(
    'div.body',
    {},
    Array.from({ length: Math.min(step.depth ?? 0, deepestIndent) }, () => h('span.indent', {})),
    h('div.text', {}, text, failure(step.failure)),
  ),
];

/** For media that have no room for the state at every step: the bindings that this step adds to a substitution. */
export function newLines(step: Step, before: Step | undefined): string[] {
  const bindings = (one: Step | undefined): string[] =>
    (one?.state ?? []).flatMap(({ lines }) => lines.filter((line) => /^\S+ := /.test(line)));
  const variableOf = (line: string): string => line.slice(0, line.indexOf(' '));
  const known = new Set(bindings(before).map(variableOf));
  return bindings(step).filter((line) => !known.has(variableOf(line)));
}
