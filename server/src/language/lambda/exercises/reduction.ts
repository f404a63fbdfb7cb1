/** What `#steps` needs to know of λ-terms. */
import { error } from '../../../core/diagnostic';
import { TooLarge, withCommas } from '../../../core/limits';
import type { Definition } from '../../../core/scope';
import type { Span } from '../../../core/span';
import type { Budget } from '../../../core/work';
import { Unreadable } from '../../exercises/calculus';
import type { Reduction } from '../../exercises/steps';
import type { Expr, ItemSyntax } from '../../syntax/tree';
import { nextStep, reducts } from '../reduction/reducts';
import { strategies } from '../reduction/strategies';
import type { Elaborator } from '../resolution';
import { sameTerm } from '../terms/equality';
import { free, isHole, mapTerm, node, Refusal, someSubterm, type Global, type Term } from '../terms/term';
import { TopLevel } from '../top-level';

const redexOf = new Map([
  ['normal-order', 'the leftmost outermost redex'],
  ['applicative-order', 'the leftmost innermost redex'],
  ['call-by-name', 'the leftmost outermost redex, but none in a function or an argument'],
  ['call-by-value', 'a redex whose argument is a value, going from the right, and none in a function'],
]);

const largestTerm = 100_000;

const isVariable = ({ shape: { kind } }: Term): boolean => kind === 'bound' || kind === 'free';

const anything = free('_');

/** The node with its parts left out. */
const headOf = ({ shape, parts }: Term): Term =>
  node(
    shape,
    parts.map(() => anything),
  );

export class TermReduction implements Reduction<Term> {
  readonly strategies = redexOf;
  private read: Term[] | undefined;

  constructor(
    private readonly definition: Definition<ItemSyntax>,
    private readonly written: readonly Expr[],
    private readonly elaborator: Elaborator,
  ) {}

  /** A definition is read when it is first unfolded, so any of the work may find that reduction does not cover it. */
  private covered<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      const place: Span = thrown.source ?? this.definition.checked.query!.keyword;
      throw new Unreadable(error('unsupported', place, thrown.message));
    }
  }

  terms(): readonly Term[] {
    return (this.read ??= this.covered(() =>
      new TopLevel(this.elaborator, 'without store').termsOf(this.definition, this.written),
    ));
  }

  hasHole(term: Term): boolean {
    return someSubterm(term, isHole);
  }

  same(a: Term, b: Term): boolean {
    return sameTerm(a, b);
  }

  /** A pair that comes up again is taken to be equal, so that recursive definitions are not unfolded for ever. */
  sameUnfolded(first: Term, second: Term, budget: Budget, shapeOnly = false): boolean {
    const met = new Map<Term, Set<Term>>();
    const pending = [[first, second]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      budget.charge();
      if (next.some(({ shape }) => shape.kind === 'global')) {
        const [a, b] = next.map(({ shape }, side) =>
          shape.kind === 'global' ? this.termOf(shape.global) : next[side],
        );
        if (!met.get(a)?.has(b)) pending.push([a, b]);
        met.set(a, (met.get(a) ?? new Set<Term>()).add(b));
        continue;
      }
      const [a, b] = next;
      if (a === b || (shapeOnly && isVariable(a) && isVariable(b))) continue;
      if (!sameTerm(headOf(a), headOf(b))) return false;
      a.parts.forEach((part, index) => pending.push([part, b.parts[index]]));
    }
    return true;
  }

  private termOf(global: Global): Term {
    return this.covered(() => global.term());
  }

  /** With each name unfolded, but not a recursive one inside its own definition. */
  private unfolded(root: Term, budget: Budget): Term {
    for (let term = root, round = 0; ; round++) {
      let isDone = true;
      budget.charge(term.size);
      term = mapTerm(term, (one, parts) => {
        const global = one.shape.kind === 'global' && (round === 0 || !one.shape.global.recursive) && one.shape.global;
        isDone &&= !global;
        return global ? this.termOf(global) : node(one.shape, parts);
      });
      if (term.size > largestTerm)
        throw new TooLarge(
          `With its names unfolded, a term here has more than ${withCommas(largestTerm)} parts, which is Weft's limit.`,
        );
      if (isDone) return term;
    }
  }

  *successors(term: Term, name: string | undefined, budget: Budget): Iterable<Term> {
    const strategy = strategies.find(({ id }) => id === name);
    if (!strategy) {
      const all = reducts(this.unfolded(term, budget), false, budget);
      for (let next = this.covered(() => all.next()); !next.done; next = this.covered(() => all.next())) {
        const { rule, result } = next.value;
        if (rule !== 'unfold' || !this.sameUnfolded(term, result, budget)) yield result;
      }
      return budget.charge(0);
    }
    for (let before = term; ;) {
      budget.charge(before.size);
      const next = this.covered(() => nextStep(before, strategy));
      if (!next) return;
      const isName = next.rule === 'unfold' && this.sameUnfolded(before, next.result, budget);
      if (!isName) yield next.result;
      // The student may also leave out the unfolding of a local `let rec`.
      if (next.rule !== 'unfold') return;
      before = next.result;
    }
  }
}
