/** An action proposes a new text for its item. Only those that pass a trial become edits. */
import type { TextEdit } from '../../../../core/span';
import type { Refactoring } from '../../../../core/system';
import { specialOrders } from '../effects/order';
import { programOf } from '../effects/program';
import type { Site } from '../site';
import { addsNoError, keepsMembers, keepsTypes, reanalyse } from '../trial';

export interface Rewrite {
  readonly title: string;
  /** None if it turned out that it cannot be written. */
  readonly text: string | undefined;
  /** What follows the item in the file, and is now part of `text`. */
  readonly absorbed?: string;
  /** Comments that the item no longer holds, since they now come after its last token. */
  readonly released?: string;
  readonly kind?: Refactoring['kind'];
  /** Set if it narrows the item's types by design, as filling a hole does. */
  readonly changesTypes?: boolean;
  /** Set if it gives each case a copy of the same code. */
  readonly copies?: boolean;
}

/** Each rewrite costs a check of its item, at every move of the cursor. */
export const longestItem = 50_000;

export function verified(site: Site, rewrites: readonly Rewrite[]): Refactoring[] {
  return rewrites.flatMap(({ title, text, absorbed = '', released = '', kind = 'rewrite', changesTypes, copies }) => {
    const after = text === undefined || text === site.item.text ? undefined : reanalyse(site, text);
    if (!after || !addsNoError(site, after)) return [];
    if (!changesTypes && !(keepsTypes(site, after) && keepsMembers(site, after))) return [];
    if (!changesTypes && !copies && specialOrders(programOf(site)) !== specialOrders(programOf(after))) return [];
    return { title, kind, edits: [editBetween(site.item.text + absorbed, after.item.text + released)] };
  });
}

/** The shortest edit that cuts no line ending and no surrogate pair in two. */
function editBetween(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  if (/[\r\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (/[\n\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
