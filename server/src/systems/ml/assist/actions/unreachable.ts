import { applyEdits, encloses, sameSpan, type Span } from '../../../../core/span';
import type { Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { expressionsAround, patternsAround, type Site } from '../site';
import { rescuedComments } from './layout';
import type { Rewrite } from './rewrite';

/** The text without one of several parts that `|` separates. Comments outside the part stay. */
function without(site: Site, parts: readonly Span[], part: Span): Pick<Rewrite, 'text' | 'released'> {
  const index = parts.indexOf(part);
  const removed =
    index > 0 ? { start: parts[index - 1].end, end: part.end } : { start: part.start, end: parts[1].start };
  const comments = rescuedComments(site, removed, part);
  const kept = index > 0 && comments ? ` ${comments.trimEnd()}` : comments;
  const { text } = site.item;
  return removed.end === text.length
    ? { text: text.slice(0, removed.start), released: kept }
    : { text: applyEdits(text, [{ ...removed, text: kept }]) };
}

/** Removes the case, or the alternative of an or-pattern, that the warning is on. */
export function removeUnreachable(site: Site, at: Span): Rewrite[] {
  const match = expressionsAround(site, at).find((expr) => 'cases' in expr);
  const own = match?.cases.find((one) => encloses(one, at));
  if (!match || !own) return [];
  const isMeant = (pattern: Pattern): boolean => sameSpan(pattern, at) || sameSpan(ungrouped(pattern), at);
  // The case may be all that said what type some name has.
  const changesTypes = true;
  if (isMeant(own.pattern) || sameSpan(own, at)) {
    if (match.cases.length === 1) return [];
    return [{ title: 'Remove the unreachable case', ...without(site, match.cases, own), changesTypes }];
  }
  return patternsAround([own.pattern], at).flatMap((pattern) => {
    const alternatives = pattern.kind === 'or' ? pattern.alternatives : [];
    const meant = alternatives.find(isMeant);
    return meant
      ? { title: 'Remove the unreachable pattern', ...without(site, alternatives, meant), changesTypes }
      : [];
  });
}
