/** A view shows where inference stops, and the editor marks the cause. This ties the two together. */
import { isError } from '../../../core/diagnostic';
import type { ReasoningView } from '../../../core/reasoning';
import { encloses, inSourceOrder, sameSpan, type Span } from '../../../core/span';
import { quote } from '../../../core/text';
import type { Work } from '../../../core/work';
import type { CheckedItem } from '../item/checked-item';
import type { MlScope } from '../names/exports';

/** The views of `subject`, with the cause of its first error added to their outcomes, if that lies elsewhere. */
export function* withCause(
  views: ReasoningView[],
  subject: Span,
  checked: CheckedItem,
  scope: MlScope,
): Work<ReasoningView[]> {
  const noticed = checked.diagnostics.filter((one) => isError(one) && encloses(subject, one));
  if (noticed.length === 0 || !checked.finish) return views;
  const { diagnostics } = yield* checked.finish(scope);
  const cause = diagnostics
    .filter(isError)
    .sort(inSourceOrder)
    .find((one) => one.item ?? encloses(subject, one));
  if (!cause || (!cause.item && noticed.some((one) => sameSpan(one, cause)))) return views;
  const code = quote((cause.item ?? checked.item).text.slice(cause.start, cause.end), 30);
  const line = `The editor marks the likeliest cause, ${code}. ${cause.title}`;
  return views.map((view) => (view.outcome ? { ...view, outcome: `${view.outcome}\n${line}` } : view));
}
