import type { Span } from '../../server/src/core/span';
import type { Content } from '../../server/src/trace/drawing/markup';

/** What the reader chose in one view of one definition. It outlasts edits. */
export interface Choices {
  step?: number;
  zoom: number;
  asBranches: boolean;
  /** Whether a large tree is drawn from its root. */
  isWhole?: boolean;
  /** Whether a subtree is folded, by its path from the root. */
  readonly folds: Map<string, boolean>;
}

/** An entry of the View menu. */
export interface Tool {
  readonly label: string;
  /** As `KeyboardEvent.key` names them. The menu shows the first. */
  readonly keys: readonly string[];
  act(): void;
}

export interface Selected {
  readonly rule: string;
  readonly source: Span | undefined;
  /** What stands below the pane at this step. */
  readonly note: Content;
}

/** Shows one view, at one of its steps. */
export interface Pane {
  readonly body: Element;
  /** The part of the body that the keys pan. */
  readonly scroller: Element;
  readonly tools: readonly Tool[];
  readonly count: number;
  /** Where to start, if the reader has not chosen: at a failure, or else at the cursor. */
  readonly start: number;
  /** Draws the pane at the step. The body is in the document by then. */
  select(step: number): Selected;
  /** Scrolls to the selected step, once the notes have taken their room. */
  reveal(): void;
}
