/** `#derive` as the editor sees it: its marks, its tree, what hover says, and the rules on offer. */
import { messageOf, isError } from '../../core/diagnostic';
import type { Facts, Note, Typed, Use } from '../../core/facts';
import { TooLarge } from '../../core/limits';
import type { ReasoningOptions, RuleNote, TreeView } from '../../core/reasoning';
import type { Definition } from '../../core/scope';
import { spanOf, touches, type Span } from '../../core/span';
import type { Completion, Finished } from '../../core/system';
import { plural, shorten } from '../../core/text';
import type { Budget, Work } from '../../core/work';
import { cutDerivation, roomFor, type Goal } from '../derivation/cut';
import type { Tree } from '../derivation/tree';
import { Unreadable, type Judgement, type Reading } from './calculus';
import type { Line, WrittenDerivation } from './lines';
import { isOpen, markLines, needsNoRule, resultOf, ruleNamed, type MarkedLine } from './marking';
import { rulesOnOffer } from './offers';
import type { Exercise } from './system';

export const budgetFor = ({ scope }: Pick<Definition, 'scope'>): Budget =>
  scope.budget.part(5_000_000, 'steps to check one exercise');

/** The rule as a textbook draws it. */
function drawn({ premises = [], conclusion = '' }: RuleNote, name: string): string {
  const above = premises.join('    ');
  const bar = `${'─'.repeat(Math.max(above.length, conclusion.length))} ${name}`;
  return [above, bar, conclusion].filter(Boolean).join('\n');
}

/** Only the names are kept: a type on hover, or as a hint, would be the answer. */
export const withoutTypes = (facts: Facts): Facts => ({
  ...facts,
  types: [],
  hints: [],
  calls: [],
  binders: facts.binders.map((binder) => ({ ...binder, type: undefined })),
});

export class DerivationExercise<Assumption, Claim, T extends Tree> implements Exercise {
  constructor(
    readonly definition: Definition,
    private readonly written: WrittenDerivation<Assumption, Claim>,
    private readonly reading: Reading<Assumption, Claim, T>,
    private readonly nameOf: (assumption: Assumption) => string,
  ) {}

  private marked(): Work<MarkedLine<T>[]> {
    return markLines(this.written, this.reading, budgetFor(this.definition));
  }

  *mark(): Work<Finished> {
    const all = yield* this.marked();
    const text = this.definition.item.errors.length === 0 ? resultOf(all) : undefined;
    // A mistake in a named context is found on each line that uses it.
    const diagnostics = new Map(
      all.flatMap(({ diagnostic }) => (diagnostic ? [[diagnostic.start, diagnostic] as const] : [])),
    );
    return { diagnostics: [...diagnostics.values()], answer: text ? { text } : undefined };
  }

  conclusion(): Judgement<T> | undefined {
    return this.judgementOn(this.written.lines.at(0));
  }

  /** None if the line cannot be read. */
  private judgementOn(line: Line<Assumption, Claim> | undefined): Judgement<T> | undefined {
    try {
      return line?.claim && this.reading.judgement(line.context, line.claim);
    } catch (thrown) {
      if (thrown instanceof Unreadable || thrown instanceof TooLarge) return undefined;
      throw thrown;
    }
  }

  facts(own: Facts): Facts {
    const { lines } = this.written;
    const types = lines.flatMap((line): Typed[] => {
      const [name, rule] = (line.rule && ruleNamed(this.reading.calculus, line.rule.name)) ?? [];
      if (!line.by) return [];
      const span = { start: line.by.start, end: line.end };
      const notes = (): Note[] => [rule?.note.text ?? 'Completion after `by` offers the rules that fit this term.'];
      return [{ ...span, type: () => (rule ? drawn(rule.note, name!) : 'an open goal'), notes }];
    });
    // A name that its line assumes is not the top-level name of that spelling.
    let at = 0;
    const isAssumed = ({ start, name }: Use): boolean => {
      while (at + 1 < lines.length && lines[at + 1].start <= start) at++;
      return lines[at]?.context.some((assumption) => this.nameOf(assumption) === name) ?? false;
    };
    const uses = own.uses
      .toSorted((a, b) => a.start - b.start)
      .filter((use) => (use.target && 'binder' in use.target) || !isAssumed(use));
    return { ...withoutTypes(own), types, uses, nodes: [...own.nodes, ...this.subtrees()] };
  }

  /** Each line with all that is above it in the tree, for folding. */
  private subtrees(): Span[] {
    const { lines } = this.written;
    const ends = lines.map(({ end }) => end);
    for (let index = lines.length - 1; index > 0; index--) {
      const { parent } = lines[index];
      if (parent !== undefined) ends[parent] = Math.max(ends[parent], ends[index]);
    }
    return lines.map(({ start }, index) => ({ start, end: ends[index] }));
  }

  *view(options: ReasoningOptions): Work<TreeView | undefined> {
    const all = yield* this.marked();
    if (all.length === 0) return undefined;
    const { calculus } = this.reading;
    const wrong = all.filter(({ judgement, diagnostic }) => !judgement || (diagnostic && isError(diagnostic)));
    const goalOf = ({ line, premises, judgement, diagnostic }: MarkedLine<T>): Goal => ({
      rule:
        isOpen(line) && !needsNoRule(calculus, { line, premises, judgement })
          ? '?'
          : line.rule
            ? (ruleNamed(calculus, line.rule.name)?.[0] ?? line.rule.name)
            : '',
      source: spanOf(line),
      failure:
        diagnostic && isError(diagnostic) ? messageOf(diagnostic) : judgement ? undefined : 'This line cannot be read.',
      open: diagnostic?.code === 'hole',
      judgement: () => shorten(this.asWritten(line.judgement).replace('|-', '⊢'), roomFor(400, options)),
      premises: () => premises.map(goalOf),
    });
    const { root, outcome } = yield* cutDerivation(goalOf(all[0]));
    const result = resultOf(all);
    const verdict =
      result === 'holds'
        ? 'Every line follows by its rule.'
        : result
          ? `No line is wrong, and it has ${result}.`
          : `It has ${plural(wrong.length, 'wrong line')}.`;
    const contexts = this.written.namedContexts
      .slice(0, 20)
      .map((span) => `\n\`${shorten(this.asWritten(span), 400)}\``);
    return {
      kind: 'derivation',
      id: 'derivation',
      title: 'Your derivation',
      root,
      outcome: outcome(verdict) + contexts.join(''),
      rules: {
        ...Object.fromEntries([...calculus.rules].map(([name, { note }]) => [name, note])),
        '?': { text: 'This goal is still open: name its rule after `by`.' },
      },
      symbols: calculus.symbols,
    };
  }

  private asWritten({ start, end }: Span): string {
    return this.definition.item.text.slice(start, end).replace(/\s+/g, ' ');
  }

  complete(word: Span, prefix: string): Completion[] | undefined {
    const { lines } = this.written;
    const index = lines.findIndex(({ rule }) => rule && touches(rule, word.end));
    if (index < 0) return undefined;
    const goal = this.judgementOn(lines[index]);
    const place = {
      text: this.definition.item.text,
      line: lines[index],
      hasPremises: lines[index + 1]?.parent === index,
    };
    const typed = place.text.slice(place.line.rule!.start, word.start) + prefix;
    return goal ? rulesOnOffer(this.reading.calculus, goal, place, typed, budgetFor(this.definition)) : [];
  }
}
