/** New code follows the indentation and the line endings around it. */
import { encloses, type Span } from '../../../../core/span';
import type { Expr } from '../../../../language/syntax/tree';
import { children, descendants } from '../../../../language/syntax/walk';
import { sourceOf, type Site } from '../site';

export const lineEnding = ({ item, context }: Site): string =>
  /\r\n?|\n/.exec(context.restOfLine() + item.text)?.[0] ?? '\n';

/** The text between the start of the line and the offset. */
function lineBefore({ item: { text } }: Site, offset: number): string {
  const before = text.slice(0, offset);
  return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
}

export const indentationAt = (site: Site, offset: number): string => /^[ \t]*/.exec(lineBefore(site, offset))![0];

export const startsLine = (site: Site, offset: number): boolean => lineBefore(site, offset).trim() === '';

/** What goes between something new and the code at `offset` that follows it. */
export const gapBefore = (site: Site, offset: number): string =>
  startsLine(site, offset) ? lineEnding(site) + indentationAt(site, offset) : ' ';

/** The comments in `removed` but outside `except`, each ready to stand before the code at `removed.start`. */
export function rescuedComments(site: Site, removed: Span, except?: Span): string {
  return site.item.syntax.comments
    .filter((comment) => encloses(removed, comment) && !(except && encloses(except, comment)))
    .map((comment) => sourceOf(site, comment) + gapBefore(site, removed.start))
    .join('');
}

/** Whether a `|` after the expression would go on with a `match` inside it. */
export function swallowsCases(expr: Expr): boolean {
  for (let last: Expr | undefined = expr; last?.end === expr.end; last = children(last).at(-1)) {
    if ('cases' in last) return true;
  }
  return false;
}

/** What stands between two cases of this match, the `|` included. */
export function caseSeparator(site: Site, cases: readonly Span[]): string {
  const lead = lineBefore(site, cases[cases.length - 1].start);
  if (/^[ \t]*\|\s*$/.test(lead)) return lineEnding(site) + lead;
  return lead.trim() === '' ? `${lineEnding(site)}${lead.replace(/ {1,2}$/, '')}| ` : ' | ';
}

/** What stands before each case of a new match that begins at `offset`. */
export const newCaseLead = (site: Site, offset: number): string =>
  `${lineEnding(site)}${indentationAt(site, offset)}${startsLine(site, offset) ? '' : '  '}| `;

/** The expression on lines of its own, the first at `margin`. None if that would change a string that spans lines. */
export function movedTo(site: Site, expr: Expr, text: string, margin: string): string | undefined {
  const isLong = (part: Expr): boolean => part.kind === 'constant' && /[\r\n]/.test(sourceOf(site, part));
  if (descendants([expr], children).some(isLong)) return undefined;
  const depth = indentationAt(site, expr.start).length;
  const rest = text.replace(
    /([\r\n])([ \t]*)(?=\S)/g,
    (_, end: string, blanks: string) => end + margin + blanks.slice(depth),
  );
  return lineEnding(site) + margin + rest;
}

/** A name that the item does not mention, so it can capture nothing. */
export function freshNames({ item }: Site, stems: readonly string[]): string[] {
  const taken = new Set(item.text.match(/[\w']+/g));
  return stems.map((stem) => {
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
    taken.add(name);
    return name;
  });
}
