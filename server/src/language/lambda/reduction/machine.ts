/** Reduces a term one redex at a time. It keeps its place between steps, so a step does not search from the root. */
import { Budget, type Work } from '../../../core/work';
import { sameTerm } from '../terms/equality';
import { node, Refusal, type Global, type Term } from '../terms/term';
import { modes, type Contraction, type Mode, type Outcome, type Store } from './outcome';
import { contract, isPartial, isValue } from './rules';
import { partsAfter, partsBefore, startsFromTheRight, staysFolded, type Strategy } from './strategies';

export interface Limits {
  readonly steps: number;
  /** Nodes in the term. */
  readonly size: number;
  /** Nodes visited and copied, over all steps. */
  readonly work: number;
}

export type Ending =
  | { readonly kind: 'finished' }
  /** The term is one that it was `period` steps ago. */
  | { readonly kind: 'loops'; readonly period: number }
  /** Only under call by value. Elsewhere a term that would raise stays as it is. */
  | { readonly kind: 'raises'; readonly exception: Term }
  /** Only under call by value: the term is no value, and its next redex has no rule. */
  | { readonly kind: 'stuck'; readonly redex: Term; readonly isFaulty: boolean }
  | { readonly kind: 'stopped'; readonly limit: keyof Limits };

/** Sees each redex while it is in focus, and may end the run. */
export type Observer = (redex: Term, contraction: Contraction) => Ending | undefined;

/** A node above the focus. Without a mode, it is only on the way to a subterm that a rule asked for. */
interface Frame {
  readonly term: Term;
  readonly part: number;
  readonly mode: Mode | undefined;
}

const workPerSlice = 5_000;

const withPart = ({ term, part }: Frame, filling: Term): Term =>
  term.parts[part] === filling ? term : node(term.shape, term.parts.with(part, filling));

export class Machine {
  steps = 0;
  store: Store = [];
  /** For an observed run: whether an effect happened that going from left to right might have put later. */
  orderMattered = false;
  readonly work: Budget;
  private focus: Term;
  private mode: Mode | undefined;
  private readonly frames: Frame[] = [];
  private readonly laterModes: Mode[];
  /** What the innermost pass left for last is reduced from the inside too, before each part is searched in normal order. */
  private readonly staysInnermost: boolean;
  private size: number;
  /** Under call by value: the top-level name whose term is being run, and where in the whole term it stood. */
  private running: { readonly name: string; readonly depth: number } | undefined;
  /** An earlier redex to compare with, renewed at each power of two (Brent's method), and when its context changes. */
  private landmark: { readonly redex: Term; readonly depth: number; readonly steps: number } | undefined;

  constructor(
    term: Term,
    strategy: Strategy,
    private readonly limits: Limits,
  ) {
    [this.mode, ...this.laterModes] = strategy.modes;
    this.staysInnermost = this.mode === modes.innermost;
    this.focus = term;
    this.size = term.size;
    this.work = new Budget(limits.work);
  }

  /** The whole term, with `focus` in the place of the subterm in focus. */
  whole(focus = this.focus): Term {
    return this.frames.reduceRight((filling, frame) => withPart(frame, filling), focus);
  }

  /** Whether the focus is in a branch of an `if` or a `match` that no rule could decide. */
  get isInBranch(): boolean {
    return this.frames.some(
      ({ term: { shape }, part, mode }) =>
        mode === modes.normal && part > 0 && (shape.kind === 'if' || shape.kind === 'cases'),
    );
  }

  *run(observe?: Observer): Work<Ending> {
    const met = new Set<Global>();
    for (;;) {
      if (!this.work.spend()) return { kind: 'stopped', limit: 'work' };
      if (this.work.shouldPause(workPerSlice)) yield;
      const { steps, focus } = this;
      const ending = this.advance(observe);
      if (ending) return ending;
      // Showing a step costs far more than taking it, and the first reading of a name may infer its item again.
      const isNewName = focus.shape.kind === 'global' && met.size < met.add(focus.shape.global).size;
      if (isNewName || (observe && this.steps > steps)) yield;
    }
  }

  private advance(observe?: Observer): Ending | undefined {
    const { focus, mode } = this;
    if (mode === undefined || focus.settled & mode || staysFolded(focus, mode)) return this.ascend();
    if (this.descendToUnsettled(partsBefore(focus, mode), mode)) return undefined;

    const outcome: Outcome =
      focus.settled & modes.head && mode !== modes.value ? undefined : contract(focus, this.work, this.store);
    if (outcome?.kind === 'step') return this.take(outcome, observe);
    if (outcome?.kind === 'raises' && (this.frames[0]?.mode ?? mode) === modes.value) {
      this.noteEffect();
      return outcome;
    }
    if (outcome?.kind === 'needs') {
      for (const part of outcome.path) this.descend(part, undefined);
      this.mode = modes.head;
      return undefined;
    }
    const isCall = focus.shape.kind === 'if' || (focus.shape.kind === 'apply' && !isPartial(focus));
    if (mode === modes.value && isCall) return { kind: 'stuck', redex: focus, isFaulty: outcome?.kind === 'faulty' };
    focus.settled |= modes.head;
    return this.descendToUnsettled(partsAfter(focus, mode), mode) ? undefined : this.ascend();
  }

  private noteEffect(): void {
    this.orderMattered ||= this.frames.some(
      ({ term, part, mode }) => startsFromTheRight(term, mode) && !term.parts.slice(0, part).every(isValue),
    );
  }

  private take(contraction: Contraction, observe?: Observer): Ending | undefined {
    const { result, store } = contraction;
    const { focus: redex, landmark, steps } = this;
    const depth = this.frames.length;
    if (this.work.exhausted) return { kind: 'stopped', limit: 'work' };
    if (landmark?.depth === depth && landmark.redex.hash === redex.hash) {
      this.work.spend(redex.size >> 3);
      if (sameTerm(landmark.redex, redex)) return { kind: 'loops', period: steps - landmark.steps };
    }
    if (steps === this.limits.steps) return { kind: 'stopped', limit: 'steps' };
    this.size += result.size - redex.size;
    if (this.size > this.limits.size) return { kind: 'stopped', limit: 'size' };
    if (store && this.running) {
      const { name } = this.running;
      throw new Refusal(
        `The definition of \`${name}\` uses the store, and the view does not have the cells of earlier items.`,
      );
    }
    const ending = observe?.(redex, contraction);
    if (ending) return ending;
    if (redex.shape.kind === 'global' && this.mode === modes.value)
      this.running ??= { name: redex.shape.global.name, depth };
    if (!landmark || (steps & (steps - 1)) === 0) this.landmark = { redex, depth, steps };
    if (store && observe) this.noteEffect();
    if (store && store !== this.store) {
      this.work.spend(store.length >> 3);
      [this.store, this.landmark] = [store, undefined];
    }
    this.focus = result;
    this.steps++;
    if (this.staysInnermost && this.mode === modes.normal) {
      if (depth === 0) this.laterModes.unshift(modes.normal);
      this.mode = modes.innermost;
    }
    return undefined;
  }

  private descendToUnsettled(count: number, mode: Mode): boolean {
    const isBackwards = startsFromTheRight(this.focus, mode);
    for (let index = 0; index < count; index++) {
      const part = isBackwards ? count - 1 - index : index;
      if (this.focus.parts[part].settled & mode) continue;
      const isUntried = this.staysInnermost && !(this.focus.parts[part].settled & modes.innermost);
      this.descend(part, isUntried ? modes.innermost : mode);
      return true;
    }
    return false;
  }

  private descend(part: number, mode: Mode | undefined): void {
    this.work.spend(this.focus.parts.length >> 3);
    this.frames.push({ term: this.focus, part, mode: this.mode });
    this.focus = this.focus.parts[part];
    this.mode = mode;
  }

  private ascend(): Ending | undefined {
    this.focus.settled |= this.mode ?? 0;
    if (this.landmark && this.landmark.depth >= this.frames.length) this.landmark = undefined;
    if (this.running && this.running.depth >= this.frames.length) this.running = undefined;
    const frame = this.frames.pop();
    if (frame) this.focus = withPart(frame, this.focus);
    this.mode = frame ? frame.mode : this.laterModes.shift();
    return frame || this.mode ? undefined : { kind: 'finished' };
  }
}
