/** `#assert_beta` and `#assert_beta_eta`. By Church and Rosser, two terms are equal when they have a common reduct. */
import { error } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import { Budget, type Work } from '../../../core/work';
import { etaNormalForm } from '../reduction/eta';
import type { Limits } from '../reduction/machine';
import { normalise, reductionLimits, type Reduction } from '../reduction/normalise';
import { reducts } from '../reduction/reducts';
import { sameTerm, TermSet } from '../terms/equality';
import { quoteTerm } from '../terms/print';
import { isHole, someSubterm, type Term } from '../terms/term';
import { withoutNormalForm } from './reduce';

/** Most sides have a normal form close by. The search for a common reduct comes before a long look for one. */
const shortLook: Limits = { steps: 2_000, size: 50_000, work: 200_000 };
const search = { work: 1_000_000, size: 5_000, leftmostSteps: 100 } as const;

const sideNames = ['left', 'right'];

/** The reducts of a term that have been found so far. */
class Reducts {
  readonly found = new TermSet();
  /** Those whose own reducts are still to be listed, by size. */
  private readonly waiting: Term[][] = [];
  private smallest = 0;
  /** None has been left out for its size. */
  isComplete = true;

  /** False if it is not new. */
  add(term: Term): boolean {
    this.isComplete &&= term.size <= search.size;
    if (term.size > search.size || !this.found.add(term)) return false;
    (this.waiting[term.size] ??= []).push(term);
    this.smallest = Math.min(this.smallest, term.size);
    return true;
  }

  takeSmallest(): Term | undefined {
    while (this.smallest < this.waiting.length && !this.waiting[this.smallest]?.length) this.smallest++;
    return this.waiting[this.smallest]?.shift();
  }
}

/** Tries the leftmost reduction of each side, and then every other, the smallest terms first. */
function* commonReduct(sides: readonly Term[], withEta: boolean): Work<Term | 'none' | 'unknown'> {
  const work = new Budget(search.work);
  const sets = sides.map(() => new Reducts());
  const meets = (side: number, term: Term): boolean => {
    work.spend(1 + (term.size >> 2));
    return sets[side].add(term) && sets[1 - side].found.has(term);
  };
  if (sameTerm(sides[0], sides[1])) return sides[0];
  for (const [side, first] of sides.entries()) {
    let term: Term | undefined = first;
    for (let steps = 0; term && term.size <= search.size && steps < search.leftmostSteps; steps++) {
      if (meets(side, term)) return term;
      term = reducts(term, withEta, work).next().value?.result;
    }
    sets[side].add(first);
  }
  while (!work.exhausted) {
    const next = sets.map((set) => set.takeSmallest());
    if (!next[0] && !next[1]) return sets.every(({ isComplete }) => isComplete) ? 'none' : 'unknown';
    for (const [side, term] of next.entries()) {
      for (const { result } of term ? reducts(term, withEta, work) : []) if (meets(side, result)) return result;
    }
    if (work.shouldPause(5_000)) yield;
  }
  return 'unknown';
}

function* normalForms(sides: readonly Term[], withEta: boolean, limits: Limits): Work<Reduction[]> {
  const reductions: Reduction[] = [];
  for (const side of sides) {
    const reduction = yield* normalise(side, limits);
    const { normalForm: beta } = reduction;
    const normalForm = beta && withEta ? yield* etaNormalForm(beta, new Budget(limits.work)) : beta;
    reductions.push({ ...reduction, normalForm });
  }
  return reductions;
}

export function* assertConvertible(query: Span, sides: readonly Term[], withEta: boolean): Work<Finished> {
  const fails = (why: string): Finished => ({ diagnostics: [error('assertion', query, `The assertion ${why}`)] });
  const holed = (side: number): Finished => fails(`could not be decided: the ${sideNames[side]} side has a hole.`);
  const holds = (common: Term): Finished =>
    someSubterm(common, isHole)
      ? holed(0)
      : { diagnostics: [], answer: { text: 'holds', notes: [`Both sides reduce to ${quoteTerm(common)}.`] } };

  let reductions = yield* normalForms(sides, withEta, shortLook);
  if (reductions.some(({ normalForm }) => !normalForm)) {
    const common = yield* commonReduct(sides, withEta);
    if (common === 'none') return fails('fails: each side has finitely many reducts, and none is a reduct of both.');
    if (common !== 'unknown') return holds(common);
    reductions = yield* normalForms(sides, withEta, reductionLimits);
  }

  const [left, right] = reductions.map(({ normalForm }) => normalForm);
  const withHole = [left, right].findIndex((side) => side && someSubterm(side, isHole));
  if (withHole >= 0) return holed(withHole);
  if (left && right) {
    if (sameTerm(left, right)) return holds(left);
    return fails(
      `fails: the two sides have different normal forms.\nLeft: ${quoteTerm(left)}\nRight: ${quoteTerm(right)}`,
    );
  }
  const at = left ? 1 : 0;
  const { text, notes = [] } = withoutNormalForm(reductions[at]);
  const loops = reductions[at].ending.kind === 'loops';
  if (loops && (left || right)) return fails(`fails: the ${sideNames[at]} side has ${text}, and the other has one.`);
  const why = loops ? [`The ${sideNames[at]} side has ${text}.`] : [`The ${sideNames[at]} side ${text}.`, ...notes];
  const title = 'The assertion is undecided: no common reduct was found, and there are too many to try them all.';
  return { diagnostics: [error('undecided', query, [title, ...why].join('\n'))] };
}
