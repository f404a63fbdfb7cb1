import { encloses, type Span } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Analysis } from '../check/analysis';
import type { MlExport } from '../check/exports';
import type { Expr, ItemSyntax, Phrase } from '../syntax/tree';
import { children, descendants, expressionsOf } from '../syntax/walk';

export type MlContext = ItemContext<ItemSyntax, MlExport>;

/** The item that the cursor is in, with all that inference learnt about it. */
export interface Site extends Analysis {
  readonly context: MlContext;
}

export const sourceOf = ({ item }: Analysis, { start, end }: Span): string => item.text.slice(start, end);

export const allExpressions = (phrase: Phrase): Expr[] => descendants(expressionsOf(phrase), children);

/** The expressions that enclose the span, innermost first. */
export function expressionsAround({ item }: Analysis, span: Span): Expr[] {
  const path: Expr[] = [];
  for (let candidates = expressionsOf(item.syntax.phrase); ;) {
    const next = candidates.find((candidate) => encloses(candidate, span));
    if (!next) return path.reverse();
    path.push(next);
    candidates = children(next);
  }
}
