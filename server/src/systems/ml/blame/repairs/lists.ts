/** Brackets and `::` in each other's place. */
import { precedence } from '../../../../language/syntax/tokens';
import { shapeOf } from '../shapes';
import { atom, changeTo, rewrite, type Place, type Repair } from './repair';

const changing = (place: Place, text: string, tightness: number): Pick<Repair, 'title' | 'edits'> => ({
  title: changeTo(text, 'Make it one list'),
  edits: [rewrite(place.site, text, tightness)],
});

/** `[reverse t; h]` and `[h; reverse t]`, where one of the two is a list already. */
export function* listAsElement(place: Place): Iterable<Repair> {
  const { node, site } = place;
  if (node.kind !== 'list' || site.children.length !== 2) return;
  const [first, last] = site.children;
  const [isFirstList, isLastList] = site.children.map((one) =>
    ['list', 'variable'].includes(shapeOf(place.typeOf(one))),
  );
  const why = (list: typeof first): string | undefined =>
    shapeOf(place.typeOf(list)) === 'list'
      ? `${place.quote(list.node)} is a list already, so between brackets it is one element, and is not joined to the other.`
      : undefined;
  if (isFirstList) {
    const text = `${place.code(first, precedence.append + 1)} @ [${place.code(last, precedence.or)}]`;
    yield { kind: 'splice', ...changing(place, text, precedence.append), why: why(first) };
  }
  if (isLastList) {
    const text = `${place.code(first, precedence.cons + 1)} :: ${place.code(last, precedence.cons)}`;
    yield { kind: 'splice', ...changing(place, text, precedence.cons), why: why(last) };
  }
}

/** `a :: b` for `[a; b]`. */
export function* elementAsTail(place: Place): Iterable<Repair> {
  if (place.node.kind !== 'cons' || !place.isMisfit(place.site.children[1])) return;
  const elements = place.site.children.map((one) => place.code(one, precedence.or));
  yield { kind: 'enlist', ...changing(place, `[${elements.join('; ')}]`, atom) };
}
