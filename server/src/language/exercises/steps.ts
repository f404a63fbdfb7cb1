/** `#steps`: a reduction that the student has written out. */
import { error, isError, messageOf, warning, withSuggestions, type Diagnostic } from '../../core/diagnostic';
import type { Facts } from '../../core/facts';
import { TooLarge } from '../../core/limits';
import type { ReasoningOptions, Step, StepsView } from '../../core/reasoning';
import type { Definition } from '../../core/scope';
import { spanOf, type Span } from '../../core/span';
import { closestNames } from '../../core/spelling';
import type { Finished } from '../../core/system';
import { plural } from '../../core/text';
import type { Budget, Work } from '../../core/work';
import { excerpt, roomFor } from '../derivation/cut';
import { Unreadable } from './calculus';
import { budgetFor } from './derivation';
import type { Word } from './lines';
import type { Exercise } from './system';

const stepNotes = {
  start: { text: 'The term that your steps start from.' },
  step: { text: 'This term must come from the one before by contracting one redex.' },
  open: { text: 'A term is still to be written here.' },
};

export interface WrittenSteps {
  readonly strategy: Word | undefined;
  readonly terms: readonly Span[];
}

/** What a system tells `#steps`. Its methods may throw `Unreadable` or `TooLarge`. */
export interface Reduction<Term> {
  /** For each strategy, the redex that it contracts: "the leftmost outermost redex". */
  readonly strategies: ReadonlyMap<string, string>;
  /** The written terms. */
  terms(): readonly Term[];
  hasHole(term: Term): boolean;
  /** Up to the names of bound variables. */
  same(a: Term, b: Term): boolean;
  /** The same once top-level names are unfolded. With `shapeOnly`, any variable matches any other. */
  sameUnfolded(a: Term, b: Term, budget: Budget, shapeOnly?: boolean): boolean;
  /** The term after one step by the strategy, or with none, by each redex. Unfolding a name counts as no step. */
  successors(term: Term, strategy: string | undefined, budget: Budget): Iterable<Term>;
}

/** How far to look for a term that is more than one step away. */
const mostSkipped = 6;

function diagnosticFor(thrown: unknown, span: Span): Diagnostic {
  if (thrown instanceof TooLarge) return error('too-large', span, thrown.message);
  if (thrown instanceof Unreadable) return thrown.diagnostic;
  throw thrown;
}

export class StepsExercise<Term> implements Exercise {
  private readonly budget: Budget;

  constructor(
    readonly definition: Definition,
    readonly written: WrittenSteps,
    readonly reduction: Reduction<Term>,
  ) {
    this.budget = budgetFor(definition);
  }

  facts(own: Facts): Facts {
    return { ...own, hints: [] };
  }

  /** A diagnostic for what the work throws. */
  guarded(span: Span, work: () => Diagnostic | undefined): Diagnostic | undefined {
    try {
      return work();
    } catch (thrown) {
      return diagnosticFor(thrown, span);
    }
  }

  /** Why the item cannot be marked at all. */
  refusal(): Diagnostic | undefined {
    const { strategy, terms } = this.written;
    const known = [...this.reduction.strategies.keys()];
    if (!strategy || known.includes(strategy.name)) return this.guarded(terms[0], () => void this.reduction.terms());
    const message = `There is no strategy called \`${strategy.name}\`.\nThere are ${known.map((name) => `\`${name}\``).join(', ')}.`;
    return withSuggestions(error('unbound', strategy, message), closestNames(strategy.name, known));
  }

  /** For each term, what is wrong with it or with the step to it. */
  private *verdicts(): Work<(Diagnostic | undefined)[]> {
    const { reduction, budget } = this;
    const terms = reduction.terms();
    const verdicts: (Diagnostic | undefined)[] = [];
    for (const [index, span] of this.written.terms.entries()) {
      const [before, term] = [terms[index - 1], terms[index]];
      if (reduction.hasHole(term)) verdicts.push(warning('hole', span, 'A term is still to be written here.'));
      else if (index === 0 || reduction.hasHole(before)) verdicts.push(undefined);
      else {
        try {
          verdicts.push(yield* this.verdictOn(before, term, span));
        } catch (thrown) {
          verdicts.push(diagnosticFor(thrown, span));
        }
      }
      if (budget.exhausted) break;
      if (budget.shouldPause(2_000)) yield;
    }
    return verdicts;
  }

  private *verdictOn(before: Term, term: Term, span: Span): Work<Diagnostic | undefined> {
    const { reduction, budget } = this;
    const name = this.written.strategy?.name;
    function* reaches(strategy: string | undefined, shapeOnly = false): Work<boolean> {
      for (const next of reduction.successors(before, strategy, budget)) {
        if (reduction.sameUnfolded(next, term, budget, shapeOnly)) return true;
        if (budget.shouldPause(2_000)) yield;
      }
      return false;
    }
    const isSame = reduction.same(before, term);
    if ((!isSame && reduction.sameUnfolded(before, term, budget)) || (yield* reaches(name))) return undefined;

    const wrong = (message: string): Diagnostic => error('bad-step', span, message);
    const rule = name ? `\`${name}\` contracts ${reduction.strategies.get(name)}.` : 'A step contracts one redex.';
    if (!this.hasStep(before))
      return wrong(`The term before this one has no step${name ? ` by \`${name}\`` : ''}.\n${rule}`);
    if (isSame)
      return wrong(`This is the term before it, up to the names of bound variables, which needs no step.\n${rule}`);
    if (this.isFurtherOn(before, term)) return wrong(`This takes more than one step from the term before it.\n${rule}`);
    if (name && (yield* reaches(undefined)))
      return wrong(`This step contracts another redex than \`${name}\` does.\n${rule}`);
    if (!(yield* reaches(name, true))) return wrong(`The term before this one does not step to it.\n${rule}`);
    return wrong(
      'This has the shape of a step, but one of its variables is wrong.\nSubstitution replaces only free occurrences, and renames a binder that would capture a variable.',
    );
  }

  hasStep(term: Term): boolean {
    const [next] = this.reduction.successors(term, this.written.strategy?.name, this.budget);
    return next !== undefined;
  }

  private isFurtherOn(from: Term, to: Term): boolean {
    const { reduction } = this;
    const budget = this.budget.part(100_000);
    try {
      for (let count = 0, term: Term | undefined = from; term && count <= mostSkipped; count++) {
        if (count > 1 && reduction.sameUnfolded(term, to, budget)) return true;
        [term] = reduction.successors(term, this.written.strategy?.name, budget);
      }
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
    }
    return false;
  }

  *mark(): Work<Finished> {
    if (this.definition.item.errors.length > 0) return { diagnostics: [] };
    const refusal = this.refusal();
    const diagnostics = refusal ? [refusal] : (yield* this.verdicts()).filter((verdict) => verdict !== undefined);
    if (diagnostics.some(isError)) return { diagnostics };
    return {
      diagnostics,
      answer: { text: diagnostics.length > 0 ? plural(diagnostics.length, 'open step') : 'holds' },
    };
  }

  *view(options: ReasoningOptions): Work<StepsView | undefined> {
    const { item } = this.definition;
    if (item.errors.length > 0 || this.refusal()) return undefined;
    const verdicts = yield* this.verdicts();
    const steps = verdicts.map((verdict, index): Step => {
      const source = spanOf(this.written.terms[index]);
      const failure = verdict && isError(verdict) ? messageOf(verdict) : undefined;
      const rule = index === 0 ? 'start' : verdict?.code === 'hole' ? 'open' : 'step';
      return { rule, text: excerpt(item.text, source, roomFor(600, options)), source, failure };
    });
    const wrong = steps.filter(({ failure }) => failure).length;
    const outcome =
      wrong > 0
        ? `It has ${plural(wrong, 'wrong step')}.`
        : verdicts.some(Boolean)
          ? 'No step is wrong, and a term is still to be written.'
          : 'Each term steps to the next.';
    return { kind: 'steps', id: 'steps', title: 'Your steps', steps, outcome, rules: stepNotes };
  }
}
