/** Completion after `by`: the rules whose shape fits, whether or not they lead to a proof. */
import { TooLarge } from '../../core/limits';
import { matchesPrefix } from '../../core/spelling';
import type { Completion } from '../../core/system';
import type { Budget } from '../../core/work';
import type { Tree } from '../derivation/tree';
import { BadStep, Unreadable, type Calculus, type Judgement, type Rule } from './calculus';
import type { Line } from './lines';
import { plainly } from './marking';
import { Step, type Wanted } from './step';

/** Where the goal stands in its item's text. */
export interface Place {
  readonly text: string;
  readonly line: Line<unknown, unknown>;
  readonly hasPremises: boolean;
}

/** None if the type does not have the rule's shape. Whether an axiom holds is left for the student to see. */
function premisesOf<T extends Tree>(rule: Rule<T>, step: Step<T>): readonly Wanted<T>[] | undefined {
  try {
    rule.apply(step);
  } catch (thrown) {
    if (!(thrown instanceof BadStep || thrown instanceof TooLarge || thrown instanceof Unreadable)) throw thrown;
    if (rule.note.premises?.length) return undefined;
  }
  return step.wanted;
}

/** Each premise is an open goal, in the conclusion's context as the student wrote it. */
function lineFor<T extends Tree>(
  calculus: Calculus<T>,
  { added, subject, relation, type }: Wanted<T>,
  { text, line }: Place,
): string {
  const inherited = text.slice(line.contextSpan?.start ?? 0, line.contextSpan?.end ?? 0).replace(/\s+/g, ' ');
  const context = [inherited, ...added.map((entry) => calculus.printEntry(entry))].filter(Boolean).join(', ');
  return `${context} |- ${calculus.print(subject)} ${relation} ${calculus.print(type)}   by _`.trimStart();
}

/** Tab goes to each `_`. An editor indents the lines of a snippet as far as the one that it starts on. */
function asSnippet(lines: readonly string[]): string {
  let holes = 0;
  return lines
    .join('\n  ')
    .replace(/[$}\\]/g, '\\$&')
    .replace(/(?<![\p{L}\d_'\\])_(?![\w'.])/gu, () => `\${${++holes}:_}`);
}

export function rulesOnOffer<T extends Tree>(
  calculus: Calculus<T>,
  goal: Judgement<T>,
  place: Place,
  typed: string,
  budget: Budget,
): Completion[] {
  const { text, line, hasPremises } = place;
  const lineStart = Math.max(text.lastIndexOf('\n', line.start), text.lastIndexOf('\r', line.start)) + 1;
  const indentation = /^[ \t]*/.exec(text.slice(lineStart, line.start))![0];
  return [...calculus.rules].flatMap(([name, rule]): Completion[] => {
    const isTyped = typed === '_' || matchesPrefix(plainly(name), plainly(typed));
    const isOffered = isTyped && rule.fits(goal) && rule.isOffered?.(goal) !== false;
    const premises = isOffered ? premisesOf(rule, new Step(calculus, goal, name, budget)) : undefined;
    if (!premises) return [];
    const lines = [name, ...(hasPremises ? [] : premises).map((premise) => lineFor(calculus, premise, place))];
    const written = lines.length > 1 ? { snippet: asSnippet(lines), text: lines.join(`\n${indentation}  `) } : {};
    return [
      { label: name, role: 'keyword', rank: 0, replaces: line.rule, description: () => rule.note.text, ...written },
    ];
  });
}
