import type { Span } from './span';

/** A recording of how a result came about. It is plain data: it goes to the panel as JSON. */
export type ReasoningView = TreeView | StepsView;

interface View {
  /** What `weft trace --view` calls it: `derivation`, `w`, `normal-order`, `search`, … */
  readonly id: string;
  readonly title: string;
  /** How it ended, in a sentence: the result, the failure, or the budget that ran out. */
  readonly outcome?: string;
  /** What the rules mean, by the names in `rule`. It may hold rules that this view does not use. */
  readonly rules?: Readonly<Record<string, RuleNote | undefined>>;
  /**
   * How mathematical notation writes this system's own tokens, such as `{ top: 'ω' }`, beyond the usual `λ`, `α`, `→`,
   * `×` and `∧`. With `false`, the texts are not terms and types, and stay as they are.
   */
  readonly symbols?: Readonly<Record<string, string | undefined>> | false;
}

export interface RuleNote {
  /** A sentence or two for a student, with code in backticks. */
  readonly text: string;
  /** The rule in general, as a textbook has it: `Γ, x : σ ⊢ e : τ` above `Γ ⊢ fun x -> e : σ -> τ`. */
  readonly premises?: readonly string[];
  readonly conclusion?: string;
}

export interface TreeView extends View {
  /** A `derivation` is drawn with premises above a bar; a `search` as branches below their root. */
  readonly kind: 'derivation' | 'search';
  readonly root: Derivation;
}

export interface Derivation {
  readonly rule: string;
  /** One line, such as `x : 'a ⊢ x : 'a`. */
  readonly judgement: string;
  readonly premises: readonly Derivation[];
  readonly source?: Span;
  /** Why this step fails, if it does. */
  readonly failure?: string;
  /** It is not proved: a student has yet to derive it, or it rests on a step that fails. */
  readonly open?: boolean;
}

export interface StepsView extends View {
  readonly kind: 'steps';
  readonly steps: readonly Step[];
}

export interface Step {
  /** The rule or action: `β`, `unify`, `generalise`, … */
  readonly rule: string;
  readonly text: string;
  /** The part of `text` to mark, such as the redex. */
  readonly marked?: Span;
  /** In a reduction: every redex in `text`, the marked one too. The reader may choose one; see `Choice`. */
  readonly redexes?: readonly Redex[];
  /** How far to indent the step. */
  readonly depth?: number;
  /** What holds after the step, such as the substitution so far. */
  readonly state?: readonly { readonly label: string; readonly lines: readonly string[] }[];
  readonly source?: Span;
  readonly failure?: string;
}

export interface Redex extends Span {
  readonly rule: string;
}

/** The steps that the reader chose in one view. Everywhere else, the view's strategy chooses. */
export interface Choice {
  /** The `id` of the view. Only that view is wanted, so the others may be left out. */
  readonly view: string;
  /** For each step from the first, an index in its `redexes`. Null, or an index that is not there, chooses nothing. */
  readonly redexes: readonly (number | null)[];
}

export interface ReasoningOptions {
  /** For paper and export: no term, type or context is cut short to suit a screen. Budgets of steps still hold. */
  readonly whole?: boolean;
  readonly choice?: Choice;
}

/** What is selected, and what is wanted of it. */
export type ReasoningRequest = Span & ReasoningOptions;

export interface Reasoning {
  /** The definition, query or expression that the views are about. */
  readonly subject: Span;
  readonly views: readonly ReasoningView[];
}
