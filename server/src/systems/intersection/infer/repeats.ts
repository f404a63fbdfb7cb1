/**
 * Proofs that a reduction never ends. If a term reduces to one that holds it again, perhaps with other variables,
 * then it can do so for ever.
 */
import { Budget } from '../../../core/work';
import { reduceAlike } from '../../../language/lambda/terms/equality';
import { replaceOuter } from '../../../language/lambda/terms/substitution';
import { apply, free, type Term } from '../../../language/lambda/terms/term';
import type { Argument, Closure, Meaning } from './derivation';
import { lookUp } from './environment';

/** A redex with its further arguments, as a closed term. */
export interface Visit {
  readonly term: Term;
  /** An earlier visit with the same hash. */
  readonly hidden: Visit | undefined;
}

const largestCompared = 2_000;

/** The redexes that have led to the subterm in hand. Once its budget is spent, it notices no more repeats. */
export class History {
  private readonly visits = new Map<number, Visit>();
  private readonly terms = new Map<Meaning, Term>();
  private readonly work: Budget;

  constructor(work: number) {
    this.work = new Budget(work);
  }

  /** Call this when a variable gets its meaning, so that reading a term never has to read another first. */
  note(meaning: Meaning): void {
    if (!this.work.exhausted) this.termOf(meaning);
  }

  /** Records the redex, unless it repeats an `earlier` one. The last of the arguments is applied first. */
  visit(callee: Closure, args: readonly Argument[]): { earlier?: Visit; added?: Visit } {
    if (!this.work.spend(args.length)) return {};
    const term = args.reduceRight((applied, argument) => apply(applied, this.termOf(argument)), this.read(callee));
    if (term.size > largestCompared) return {};
    const hidden = this.visits.get(term.hash);
    for (let earlier = hidden; earlier && this.work.spend(term.size); earlier = earlier.hidden) {
      if (reduceAlike(term, earlier.term)) return { earlier };
    }
    const added = { term, hidden };
    this.visits.set(term.hash, added);
    return { added };
  }

  forget({ term, hidden }: Visit): void {
    if (hidden) this.visits.set(term.hash, hidden);
    else this.visits.delete(term.hash);
  }

  private termOf(meaning: Meaning): Term {
    let term = this.terms.get(meaning);
    term ??= meaning.kind === 'parameter' ? free(meaning.name) : this.read(meaning);
    this.terms.set(meaning, term);
    return term;
  }

  private read({ term, environment }: Closure): Term {
    return replaceOuter(term, (index) => this.termOf(lookUp(environment, index).meaning), this.work);
  }
}
