/** Writes a view as a textbook would: `λx. x : α → α`. Only the spelling of tokens changes, so it serves every system. */
import type { Derivation, ReasoningView, RuleNote, Step } from '../core/reasoning';
import { partitionPoint } from '../core/sorted';
import { applyEdits, type Span, type TextEdit } from '../core/span';
import { nodesOf, subscript } from './drawing/contexts';

export const notations = ['code', 'math'] as const;

export type Notation = (typeof notations)[number];

/** For `'a` to `'t`. There is no λ, and nothing that looks like a Latin letter. */
const greek = 'αβγδεζηθικμνξπρσφχψτ';

const operators = new Map(Object.entries({ '->': '→', '=>': '⇒', '|-': '⊢', '&': '∧', '\\': 'λ' }));

/** A string, a comment, a character, a name or type variable, an operator, or any other one character. */
const token =
  /"(?:[^"\\]|\\.)*"?|\(\* (?![-=]>).*?\*\)|'(?:[^'\\]|\\.[^']{0,3})'(?!\w)|λ|'?[\p{L}\d_][\p{L}\d_']*|[-!$%&*+./:<=>?@^|~]+|\S/gu;

export const tokensOf = (text: string): TextEdit[] =>
  Array.from(text.matchAll(token), ({ 0: found, index }) => ({ start: index, end: index + found.length, text: found }));

/** `fun x y -> e` becomes `λx y. e`. */
function lambdas(text: string, tokens: readonly TextEdit[]): TextEdit[] {
  const edits: TextEdit[] = [];
  /** For each open bracket, whether a `fun` in it still lacks its arrow. */
  const waiting = [false];
  for (const { start, end, text: word } of tokens) {
    if ('([{'.includes(word)) waiting.push(false);
    else if (')]}'.includes(word) && waiting.length > 1) waiting.pop();
    else if (word === 'fun' && text[end] === ' ') {
      edits.push({ start, end: end + 1, text: 'λ' });
      waiting[waiting.length - 1] = true;
    } else if ((word === '->' || word === '→') && waiting.at(-1)) {
      edits.push({ start: text[start - 1] === ' ' ? start - 1 : start, end, text: '.' });
      waiting[waiting.length - 1] = false;
    }
  }
  return edits;
}

type Symbols = Exclude<ReasoningView['symbols'], false>;

function symbolFor(text: string, { start, end, text: word }: TextEdit, own: Symbols): TextEdit | undefined {
  const spelt = (symbol: string | undefined): TextEdit | undefined =>
    symbol ? { start, end, text: symbol } : undefined;
  if (own && Object.hasOwn(own, word)) return spelt(own[word]);
  const [, letter, digits] = /^'([a-t])(\d*)$/.exec(word) ?? [];
  if (letter) return spelt(greek[letter.charCodeAt(0) - 97] + subscript(digits));
  if (/^'\p{Script=Greek}/u.test(word) && !word.endsWith("'")) return spelt(word.slice(1));
  const [before, after] = [text.slice(Math.max(start - 2, 0), start), text.slice(end, end + 40)];
  // Elsewhere a star is a kind, or an operator in brackets.
  if (word === '*') return /[\p{L}\d')\]}…] $/u.test(before) && /^ [^)]/.test(after) ? spelt('×') : undefined;
  if ((word === 'forall' || word === 'exists') && /^ [A-Z][\w']*(\. | ?::)/.test(after))
    return { start, end: end + 1, text: word === 'forall' ? '∀' : '∃' };
  return spelt(operators.get(word));
}

function mathEdits(text: string, own: Symbols): TextEdit[] {
  const tokens = tokensOf(text);
  const binders = lambdas(text, tokens);
  const taken = new Set(binders.map(({ end }) => end));
  const symbols = tokens.flatMap((one) => (taken.has(one.end) ? [] : (symbolFor(text, one, own) ?? [])));
  return [...binders, ...symbols].sort((a, b) => a.start - b.start);
}

/** Moves spans along with the edits, which are in order. */
function follower(edits: readonly TextEdit[]): <Kind extends Span>(span: Kind) => Kind {
  const growth = [0];
  for (const { start, end, text } of edits) growth.push(growth.at(-1)! + text.length - (end - start));
  const moved = (offset: number): number => offset + growth[partitionPoint(edits, ({ end }) => end <= offset)];
  return (span) => ({ ...span, start: moved(span.start), end: moved(span.end) });
}

function respelt(view: ReasoningView, editsOf: (text: string) => TextEdit[]): ReasoningView {
  const line = (text: string): string => applyEdits(text, editsOf(text));
  const prose = (text: string | undefined): string | undefined =>
    text?.replace(/`([^`]*)`/g, (_, code: string) => `\`${line(code)}\``);
  const note = (rule: RuleNote): RuleNote => ({
    text: prose(rule.text)!,
    premises: rule.premises?.map(line),
    conclusion: rule.conclusion && line(rule.conclusion),
  });
  const node = (old: Derivation): Derivation => ({
    ...old,
    judgement: line(old.judgement),
    failure: prose(old.failure),
    premises: old.premises.map(node),
  });
  function step(old: Step): Step {
    const edits = editsOf(old.text);
    const follow = follower(edits);
    return {
      ...old,
      text: applyEdits(old.text, edits),
      marked: old.marked && follow(old.marked),
      redexes: old.redexes?.map(follow),
      state: old.state?.map(({ label, lines }) => ({ label, lines: lines.map(line) })),
      failure: prose(old.failure),
    };
  }
  const rules = Object.entries(view.rules ?? {}).map(([name, rule]) => [name, rule && note(rule)] as const);
  const common = { outcome: prose(view.outcome), rules: Object.fromEntries(rules) };
  return view.kind === 'steps'
    ? { ...view, ...common, steps: view.steps.map(step) }
    : { ...view, ...common, root: node(view.root) };
}

const isMathematical = (word: string): boolean => word === '→' || word === '×' || [...greek].includes(word);

const isCode = (word: string): boolean => word === '->' || /^'[a-t]\d*$/.test(word);

/** A view quotes the user's text beside what Weft prints. As code, it follows the user's `λ`, or `α → β`. */
export function inNotation(view: ReasoningView, notation: Notation): ReasoningView {
  const { symbols } = view;
  if (symbols === false) return view;
  const inMath = (): ReasoningView => respelt(view, (text) => mathEdits(text, symbols));
  if (notation === 'math') return inMath();
  const texts =
    view.kind === 'steps' ? view.steps.map(({ text }) => text) : nodesOf(view.root).map((node) => node.judgement);
  const has = (isWanted: (word: string) => boolean): boolean =>
    texts.some((text) => tokensOf(text).some((one) => isWanted(one.text)));
  if (has(isMathematical) && has(isCode)) return inMath();
  return has((word) => word === 'λ') ? respelt(view, (text) => lambdas(text, tokensOf(text))) : view;
}
