import { TooLarge } from '../../../../core/limits';
import { applyEdits, type Span } from '../../../../core/span';
import { coverage, type Row } from '../../check/coverage';
import { anything, printShape, tagged, type Shape } from '../../check/shapes';
import type { ExprOf } from '../../syntax/tree';
import { expressionsAround, sourceOf, type Site } from '../site';
import { formsOf, mostCases } from './forms';
import { caseSeparator, newCaseLead, swallowsCases } from './layout';
import type { Rewrite } from './rewrite';

const title = 'Add the missing cases';

/** There is no end to the numbers, strings and arrays that a match lacks, so `_` stands for them. */
function widened(shape: Shape): Shape {
  if (shape.kind !== 'tagged') return shape;
  const { family, tag, args } = shape;
  return typeof family === 'string' && family !== 'tuple' ? anything : tagged(family, tag, args.map(widened));
}

function missingFrom(rows: readonly Row[]): Shape[] {
  const added: Shape[] = [];
  try {
    while (added.length < mostCases) {
      const { missing } = coverage([...rows, ...added.map((shape) => ({ shape, guarded: false }))]);
      if (!missing) return added;
      added.push(widened(missing));
    }
  } catch (thrown) {
    if (thrown instanceof TooLarge) return [];
    throw thrown;
  }
  return [...added.slice(0, -1), anything];
}

/** Each new case has a hole for its body. */
export function addMissingCases(site: Site, match: ExprOf<'match' | 'function'>): Rewrite[] {
  const missing = missingFrom(site.recording.matches.get(match)?.rows ?? []);
  const { body } = match.cases[match.cases.length - 1];
  const last = swallowsCases(body) ? `(${sourceOf(site, body)})` : sourceOf(site, body);
  const separator = caseSeparator(site, match.cases);
  const cases = missing.map((shape) => `${separator}${printShape(shape)} -> _`).join('');
  // A comment at the end of the line is about the case that is there.
  const comment = separator === ' | ' ? undefined : site.item.syntax.comments.find(({ start }) => start >= body.end);
  const end = comment && /^[ \t]*$/.test(site.item.text.slice(body.end, comment.start)) ? comment.end : body.end;
  const edits = [
    { start: body.start, end: body.end, text: last },
    { start: end, end, text: cases },
  ];
  return missing.length > 0 ? [{ title, text: applyEdits(site.item.text, edits) }] : [];
}

/** An item with a syntax error has no warnings to hang the fix on, and `match x with` and no more is such an item. */
export function finishMatch(site: Site, selection: Span): Rewrite[] {
  const match = expressionsAround(site, selection).find((expr) => expr.kind === 'match' || expr.kind === 'function');
  if (!match || site.item.errors.length === 0) return [];
  const [{ pattern }] = match.cases;
  if (pattern.start < pattern.end) return addMissingCases(site, match);

  const subject = site.recording.matches.get(match)?.subject;
  const from = match.kind === 'match' ? match.subject.end : match.start;
  const opening = /^\s*(with|function)\b(\s*\|)?/.exec(site.item.text.slice(from));
  const forms = subject ? formsOf(subject) : [];
  if (!opening || match.cases.length > 1 || forms.length === 0) return [];
  const end = from + opening[0].length;
  const start = end - (opening.at(2)?.length ?? 0);
  const text = forms.map((form) => `${newCaseLead(site, match.start)}${form} -> _`).join('');
  return [{ title, text: applyEdits(site.item.text, [{ start, end, text }]), changesTypes: true }];
}
