import type { Item } from '../../core/system';
import type { ItemSyntax } from '../syntax/tree';

type Written = Pick<Item<ItemSyntax>, 'text' | 'syntax'>;

/** Whether two items have the same tree and the same comments, wherever in the text these stand. */
export function sameSyntax(a: Written, b: Written): boolean {
  const essence = ({ text, syntax }: Written): unknown => ({
    ...syntax,
    comments: syntax.comments.map(({ start, end }) => text.slice(start, end)),
  });
  const pending = [[essence(a), essence(b)]];
  while (pending.length > 0) {
    const [left, right] = pending.pop()!;
    if (isObject(left) && isObject(right)) {
      const keys = Object.keys(left);
      if (keys.length !== Object.keys(right).length) return false;
      for (const key of keys) if (key !== 'start' && key !== 'end') pending.push([left[key], right[key]]);
    } else if (left !== right) {
      return false;
    }
  }
  return true;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
