/**
 * Inference for Systems D and E. The principal typing of a term is that of its normal form (Leiß, 3.3.2), carried back
 * through each β-step (3.1.11). Both happen in one pass here. Head reduction runs on closures and not by substitution,
 * so every subterm that it passes is still one that the user wrote; on the way back, each gets its typing rule.
 * The arguments of the head normal form are then typed in the same way.
 */
import { partitionPoint } from '../../../core/sorted';
import type { Span } from '../../../core/span';
import { Budget, type Work } from '../../../core/work';
import { freeNames, isHole, type Term } from '../../../language/lambda/terms/term';
import type { Argument, Closure, Failure, Judgement, Meaning, Parameter, Typing, Verdict } from './derivation';
import { bind, lookUp } from './environment';
import { History, type Visit } from './repeats';
import * as rules from './rules';
import { freshVariable, type Type } from '../types/type';

export interface Options {
  /** System E, in which every term has the type `top`. */
  readonly top: boolean;
  /** Subterms visited. */
  readonly steps: number;
  /** The file's budget. Inference throws once that has run out. */
  readonly file?: Budget;
  /** For System E: how deep the approximant goes, and the steps for each of its arguments. */
  readonly cut?: { readonly depth: number; readonly steps: number };
}

/** An argument that is to be typed, where no further arguments follow it. */
interface Goal {
  readonly task: 'type' | 'type if unused';
  readonly argument: Argument;
  readonly depth: number;
  /** It is not part of the normal form. */
  readonly discarded: boolean;
}

/** A subterm that head reduction has passed. `meaning` is its variable's, or for an application its argument. */
interface Passed extends Closure {
  readonly meaning: Meaning | undefined;
}

/** Where head reduction ends: a variable that stands for no term, a literal or a tuple. */
interface Head {
  readonly kind: 'head';
  readonly passed: readonly Passed[];
  readonly at: Closure;
  /** The last is applied first. */
  readonly args: readonly Argument[];
  readonly place: Span;
  readonly call: Span;
}

interface Repeat {
  readonly kind: 'repeat';
  readonly earlier: Visit;
}

const stepsPerSlice = 1000;

/** In the file's steps. A visit is slower than one to a type, and its judgement stays in memory. */
const costOfVisit = 20;

const parameter = (name: string): Parameter => ({ kind: 'parameter', name, conjuncts: [], offsets: [] });

function argumentOf(term: Term, { environment, own }: Closure, near: Span): Argument {
  const place = (own && term.shape.source) || near;
  return { kind: 'argument', term, environment, own, place, derivations: [], conjuncts: [] };
}

/** The term has only variables, functions, applications, literals and tuples. `place` is where it is written. */
export class Inference {
  readonly budget: Budget;
  private readonly history: History;
  /** What is left to do, last first. A visit stays in the history until all that came of it has been typed. */
  private readonly agenda: (Goal | Visit)[] = [];
  private readonly assumptions = new Map<string, Parameter>();
  private readonly parameters: Parameter[] = [];
  private readonly judgements: Judgement[] = [];
  private readonly variables: Type[] = [];
  private precision: Typing['precision'] = 'principal';
  private guessed = false;
  private misapplied: Term | undefined;
  readonly root: Argument;

  constructor(
    term: Term,
    place: Span,
    private readonly options: Options,
  ) {
    this.budget = new Budget(options.steps);
    this.history = new History(2 * options.steps);
    this.root = argumentOf(term, { term, environment: undefined, own: true }, place);
    for (const name of freeNames(term)) this.assumptions.set(name, parameter(name));
  }

  *run(): Work<Verdict> {
    const { root, agenda, judgements, variables } = this;
    agenda.push({ task: 'type', argument: root, depth: 0, discarded: false });
    for (let next = agenda.pop(); next; next = agenda.pop()) {
      if (!('task' in next)) this.history.forget(next);
      else if (next.argument.derivations.length === 0) {
        const failure = yield* this.solve(next);
        if (failure) return failure;
      }
    }
    // In System D, a parameter that is never used may have any type.
    for (const { conjuncts } of this.options.top ? [] : this.parameters) {
      if (conjuncts.length === 0) conjuncts.push(this.fresh());
    }
    const assumptions = [...this.assumptions.values()].filter(({ conjuncts }) => conjuncts.length > 0);
    return {
      kind: 'typed',
      root,
      assumptions,
      judgements,
      variables,
      precision: this.precision,
      misapplied: this.misapplied,
      guessed: this.guessed,
    };
  }

  private *solve(goal: Goal): Work<Failure | undefined> {
    const { top, cut } = this.options;
    const { place } = this.root;
    const end = cut && goal.depth > cut.depth ? undefined : yield* this.reduceHead(goal);
    if (!end) {
      if (!cut || goal.depth === 0) return { kind: 'undecided', place, steps: this.options.steps };
      this.precision = 'unfinished';
    } else if (end.kind === 'repeat') {
      if (!top) return { kind: 'loops', place, term: end.earlier.term, part: false };
      if (goal.depth > 0 && this.precision === 'principal') this.precision = 'no normal form';
    } else {
      const { kind } = end.at.term.shape;
      if (kind !== 'bound' && kind !== 'free' && end.args.length > 0) {
        if (!top) return { kind: 'misused', place: end.place, term: end.at.term, call: end.call };
        this.misapplied ??= end.at.term;
      } else {
        this.carryBack(goal.argument, end.passed, this.typeHead(end, goal));
      }
    }
    return undefined;
  }

  /** A Krivine machine that goes under a function when it has no argument for it. None if the steps run out. */
  private *reduceHead(goal: Goal): Work<Head | Repeat | undefined> {
    const { top, cut } = this.options;
    const passed: Passed[] = [];
    const args: Argument[] = [];
    const calls: Span[] = [];
    let at: Closure = goal.argument;
    let { place } = goal.argument;
    while (this.budget.spend() && !(cut && goal.depth > 0 && passed.length > cut.steps)) {
      if (this.budget.spent % stepsPerSlice === 0) yield;
      this.options.file?.charge(costOfVisit);
      const { term, environment, own }: Closure = at;
      const { shape, parts } = term;
      place = (own && shape.source) || place;
      let meaning: Meaning | undefined;
      if (shape.kind === 'apply') {
        meaning = argumentOf(parts[1], at, place);
        args.push(meaning);
        calls.push(place);
        if (!top) this.agenda.push({ task: 'type if unused', argument: meaning, depth: goal.depth, discarded: true });
        at = { term: parts[0], environment, own };
      } else if (shape.kind === 'fun') {
        // Every endless reduction has β-steps that are not a `let`.
        if (args.length > 0 && shape.notation === 'fun') {
          const { earlier, added } = this.history.visit(at, args);
          if (earlier) return { kind: 'repeat', earlier };
          if (added) this.agenda.push(added);
        }
        calls.pop();
        meaning = args.pop() ?? this.parameters[this.parameters.push(parameter(shape.name)) - 1];
        this.history.note(meaning);
        at = { term: parts[0], environment: bind(shape.name, meaning, environment), own };
      } else if (shape.kind === 'global') {
        at = { term: shape.global.term(), environment: undefined, own: false };
      } else {
        meaning = shape.kind === 'bound' ? lookUp(environment, shape.index).meaning : undefined;
        if (meaning?.kind !== 'argument') return { kind: 'head', passed, at, args, place, call: calls.at(-1) ?? place };
        at = meaning;
      }
      passed.push({ term, environment, own, meaning });
    }
    return undefined;
  }

  /** The principal typing of a head normal form, whose arguments or components become goals. */
  private typeHead({ at, args, place }: Head, { depth, discarded }: Goal): Judgement {
    const { shape, parts } = at.term;
    const operands = shape.kind === 'tuple' ? parts.map((part) => argumentOf(part, at, place)) : args.toReversed();
    for (const argument of operands.toReversed())
      this.agenda.push({ task: 'type', argument, depth: depth + 1, discarded });
    if (shape.kind === 'tuple') return rules.tuple(at, operands);
    if (shape.kind !== 'bound' && shape.kind !== 'free') return rules.constant(at);

    // A hole that the user wrote is no error, and fits any type.
    this.guessed ||= shape.kind === 'free' && !at.own && !(isHole(at.term) && shape.source);
    const assumed = shape.kind === 'free' && at.own ? this.assumptions.get(shape.name) : undefined;
    const meaning = shape.kind === 'bound' ? lookUp(at.environment, shape.index).meaning : assumed;
    const variable = meaning?.kind === 'parameter' ? meaning : parameter('_');
    const judgement = rules.headVariable(at, variable, args, this.fresh());
    // Uses are in the order of the normal form. A discarded one is not in that, and goes by its place in the text.
    const index = discarded ? partitionPoint(variable.offsets, (offset) => offset <= place.start) : Infinity;
    variable.conjuncts.splice(index, 0, judgement.type);
    variable.offsets.splice(index, 0, place.start);
    return judgement;
  }

  /** Gives each subterm that head reduction passed its type, from the head back to where the reduction began. */
  private carryBack(start: Argument, passed: readonly Passed[], head: Judgement): void {
    const derived: (readonly [Argument, Judgement])[] = [];
    const made = [head];
    let judgement = head;
    for (const at of passed.toReversed()) {
      const { meaning } = at;
      const { kind } = at.term.shape;
      if (!meaning) judgement = rules.abbreviation(at, judgement);
      else if (kind === 'fun' || meaning.kind === 'parameter') judgement = rules.abstraction(at, meaning, judgement);
      else if (kind === 'apply') judgement = rules.application(at, meaning, judgement);
      else {
        derived.push([meaning, judgement]);
        judgement = rules.substitutedVariable(at, meaning, judgement);
      }
      made.push(judgement);
    }
    for (const one of made.reverse()) if (one.own) this.judgements.push(one);
    for (const [argument, derivation] of [...derived, [start, judgement] as const].reverse()) {
      argument.derivations.push(derivation);
      argument.conjuncts.push(derivation.type);
    }
  }

  private fresh(): Type {
    return this.variables[this.variables.push(freshVariable()) - 1];
  }
}
