import type { Code, Fix, Related } from '../../../../core/diagnostic';
import type { Span, TextEdit } from '../../../../core/span';
import type { Expr } from '../../../../language/syntax/tree';
import type { Analysis } from '../../analysis/analysis';

/** A small mistake after which the text still parses, as something else. Its errors may be many, and of any kind. */
export interface Slip {
  readonly at: Span;
  /** A title, with any details on the lines below. */
  readonly message: string;
  readonly fix: Fix;
  readonly related?: readonly Related[];
  /** By default, that of the first error that it causes. */
  readonly code?: Code;
  /** It is believed even if its fix brings other errors to light. */
  readonly isEvident?: boolean;
  /** What to check in place of the fix's edits. */
  readonly trial?: readonly TextEdit[];
}

/** A failing item, with all its expressions. */
export interface Subject extends Analysis {
  readonly exprs: readonly Expr[];
}

/** Proposes slips. Each is believed only if its fix removes an error. */
export type SlipFinder = (subject: Subject) => Iterable<Slip>;
