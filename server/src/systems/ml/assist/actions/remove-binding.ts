import { applyEdits, type Span } from '../../../../core/span';
import type { Binding, ExprOf } from '../../../../language/syntax/tree';
import { expressionsAround, type Site } from '../site';
import { rescuedComments } from './layout';
import { keptApart, splice } from './splice';

/**
 * The text without one binding of a local `let`. Its comments stay, but for those in `gone`. `text` may differ from
 * the item's within the body of the `let`.
 */
export function withoutBinding(
  site: Site,
  owner: ExprOf<'let'>,
  binding: Binding,
  gone: Span,
  text = site.item.text,
): string | undefined {
  const { bindings, body } = owner;
  const index = bindings.indexOf(binding);
  if (bindings.length > 1) {
    const removed =
      index === 0
        ? { start: binding.start, end: bindings[1].start }
        : { start: bindings[index - 1].end, end: binding.end };
    const comments = rescuedComments(site, removed, gone);
    const kept = index === 0 || comments === '' ? comments : ` ${comments.trimEnd()}`;
    return applyEdits(text, [keptApart(text, { ...removed, text: kept })]);
  }

  const head = { start: owner.start, end: body.start };
  const lead = rescuedComments(site, head, gone);
  const parent = expressionsAround(site, owner).at(1);
  // A sequence at the end of another simply joins it.
  if (parent?.kind === 'sequence' && body.kind === 'sequence') return applyEdits(text, [{ ...head, text: lead }]);
  const end = owner.end + text.length - site.item.text.length;
  return splice(site, [{ start: owner.start, end, lead, text: text.slice(body.start, end).trim() }], text);
}
