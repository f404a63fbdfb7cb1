import type { Span } from './span';

/** A recording of how a result came about. It is plain data: it goes to the panel as JSON. */
export type ReasoningView = TreeView | StepsView;

interface View {
  /** What `weft trace --view` calls it: `derivation`, `w`, `normal-order`, `search`, … */
  readonly id: string;
  readonly title: string;
  /** How it ended, in a sentence: the result, the failure, or the budget that ran out. */
  readonly outcome?: string;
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
  /** How far to indent the step. */
  readonly depth?: number;
  /** What holds after the step, such as the substitution so far. */
  readonly state?: readonly { readonly label: string; readonly lines: readonly string[] }[];
  readonly source?: Span;
  readonly failure?: string;
}

export interface Reasoning {
  /** The definition, query or expression that the views are about. */
  readonly subject: Span;
  readonly views: readonly ReasoningView[];
}
