import type { Span } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Analysis } from '../analysis/analysis';
import { nodesAround } from '../facts/vicinity';
import type { MlExport } from '../names/exports';
import type { Expr, ItemSyntax, Pattern, Phrase } from '../../../language/syntax/tree';
import { children, descendants, expressionsOf, subpatterns } from '../../../language/syntax/walk';

export type MlContext = ItemContext<ItemSyntax, MlExport>;

/** The item that the cursor is in, with all that inference learnt about it. */
export interface Site extends Analysis {
  readonly context: MlContext;
}

export const sourceOf = ({ item }: Analysis, { start, end }: Span): string => item.text.slice(start, end);

export const allExpressions = (phrase: Phrase): Expr[] => descendants(expressionsOf(phrase), children);

/** The expressions that enclose the span, innermost first. */
export const expressionsAround = ({ item }: Analysis, span: Span): Expr[] =>
  nodesAround(expressionsOf(item.syntax.phrase), children, span);

/** The patterns that enclose the span, innermost first. */
export const patternsAround = (roots: readonly Pattern[], span: Span): Pattern[] =>
  nodesAround(roots, subpatterns, span);
