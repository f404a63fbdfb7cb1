import { applyEdits, type Span } from '../../../../core/span';
import { commentEnd } from '../../../../core/trivia';
import type { ExprOf } from '../../../../language/syntax/tree';
import { spellingAt } from '../../facts/visible';
import { anything, printShape, tagged, type Row, type Shape } from '../../infer/state/shapes';
import { expressionsAround, sourceOf, type Site } from '../site';
import { coverageIfKnown } from './covered';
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

function missingFrom(site: Site, rows: readonly Row[]): Shape[] {
  const added: Shape[] = [];
  while (added.length < mostCases) {
    const found = coverageIfKnown(site, [...rows, ...added.map((shape) => ({ shape, guarded: false }))]);
    if (!found?.missing) return found ? added : [];
    added.push(widened(found.missing));
  }
  return [...added.slice(0, -1), anything];
}

/** A comment on the line of the last case is about that case, so the new ones come after it. */
function trailingComment(following: string): string {
  const start = /^[ \t]*(?=\(\*)/.exec(following)?.[0].length;
  const comment = start === undefined ? undefined : commentEnd(following, start, following.length);
  return comment?.closed ? following.slice(0, comment.end) : '';
}

/** Each new case has a hole for its body. */
export function addMissingCases(site: Site, match: ExprOf<'match' | 'function'>): Rewrite[] {
  const missing = missingFrom(site, site.recording.matches.get(match)?.rows ?? []);
  const { body } = match.cases[match.cases.length - 1];
  const last = swallowsCases(body) ? `(${sourceOf(site, body)})` : sourceOf(site, body);
  const separator = caseSeparator(site, match.cases);
  const cases = missing.map((shape) => `${separator}${printShape(shape, spellingAt(site, match.start))} -> _`).join('');
  const { text } = site.item;
  const following = text.slice(body.end) + site.context.restOfLine();
  const comment = separator === ' | ' ? '' : trailingComment(following);
  const absorbed = body.end === text.length ? comment : '';
  const edit = { start: body.start, end: body.end + comment.length, text: last + comment + cases };
  return missing.length > 0 ? [{ title, text: applyEdits(text + absorbed, [edit]), absorbed }] : [];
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
  const forms = subject ? formsOf(site, subject, match) : [];
  if (!opening || match.cases.length > 1 || forms.length === 0) return [];
  const end = from + opening[0].length;
  const start = end - (opening.at(2)?.length ?? 0);
  const text = forms.map((form) => `${newCaseLead(site, match.start)}${form} -> _`).join('');
  return [{ title, text: applyEdits(site.item.text, [{ start, end, text }]), changesTypes: true }];
}
