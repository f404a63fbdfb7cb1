import type { Span } from '../../server/src/core/span';

/** What the reader chose in one view. It outlasts edits. */
export interface Choices {
  step?: number;
  zoom: number;
  asBranches: boolean;
  /** Whether a subtree is folded, by its path from the root. */
  readonly folds: Map<string, boolean>;
}

/** Shows one view, at one of its steps. */
export interface Pane {
  readonly body: Element;
  readonly tools: readonly Element[];
  readonly count: number;
  /** Where to start, if the reader has not chosen. */
  readonly start: number;
  /** Draws the pane at the step, and gives the step's source. The body is in the document by then. */
  select(step: number): Span | undefined;
}
