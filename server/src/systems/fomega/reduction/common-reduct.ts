import { TooLarge } from '../../../core/limits';
import { Budget, type Work } from '../../../core/work';
import { redexesIn, rewrite } from './strategies';
import { sameTerm, type Tree } from './tree';

/** The same for two terms that `sameTerm` finds equal. Annotations do not count, since one that is left out matches any. */
function outline({ form, text, parts, loose }: Tree): string {
  if (form === 'bound') return String(loose);
  const counted =
    form === 'labelled'
      ? []
      : form === 'tagged' || form === 'pack'
        ? parts.slice(0, 1)
        : text[0] === ':'
          ? parts.slice(1)
          : parts;
  return `${form === 'scope' ? '' : text}(${counted.map(outline).join()})`;
}

/** Follows every redex of both terms, breadth first. `disjoint` means that both have finitely many reducts. */
export function* meet(
  left: Tree,
  right: Tree,
  visits: number,
  withEta: boolean,
): Work<'common' | 'disjoint' | 'unknown'> {
  const budget = new Budget(visits);
  const seen = new Map<string, { readonly term: Tree; readonly side: number }[]>();
  const queue: { readonly term: Tree; readonly side: number }[] = [];

  function isMet(term: Tree, side: number): boolean {
    budget.charge(term.size);
    const key = outline(term);
    const alike = seen.get(key) ?? seen.set(key, []).get(key)!;
    budget.charge(alike.length * term.size);
    const same = alike.filter((other) => sameTerm(other.term, term));
    if (same.length === 0) alike.push(queue[queue.push({ term, side }) - 1]);
    return same.some((other) => other.side !== side);
  }

  try {
    if (isMet(left, 0) || isMet(right, 1)) return 'common';
    for (const { term, side } of queue) {
      for (const redex of redexesIn(term, budget, withEta)) if (isMet(rewrite(term, redex), side)) return 'common';
      if (budget.shouldPause(5_000)) yield;
    }
    return 'disjoint';
  } catch (thrown) {
    if (thrown instanceof TooLarge) return 'unknown';
    throw thrown;
  }
}
