import type { Budget, Work } from '../../../core/work';
import { replaceOuter } from '../terms/substitution';
import { bound, node, type Term } from '../terms/term';

/** `fun x -> f x` → `f`, if `x` is not free in `f` */
function eta(term: Term, work: Budget): Term {
  if (term.shape.kind !== 'fun' || term.parts[0].shape.kind !== 'apply') return term;
  const [callee, { shape: argument }] = term.parts[0].parts;
  if (argument.kind !== 'bound' || argument.index !== 0) return term;
  let occurs = false;
  const lower = (index: number, depth: number): Term => {
    occurs ||= index === 0;
    return bound(index + depth - 1);
  };
  const lowered = replaceOuter(callee, lower, work);
  return occurs ? term : lowered;
}

/** The βη-normal form of a β-normal form, where an η-step makes no new β-redex. None if the budget runs out. */
export function* etaNormalForm(root: Term, work: Budget): Work<Term | undefined> {
  const visits = [{ term: root, parts: [] as Term[] }];
  for (let pause = 0; work.spend();) {
    const { term, parts } = visits[visits.length - 1];
    if (parts.length < term.parts.length) {
      visits.push({ term: term.parts[parts.length], parts: [] });
      continue;
    }
    const reduced = eta(node(term.shape, parts), work);
    visits.pop();
    if (visits.length === 0) return reduced;
    visits[visits.length - 1].parts.push(reduced);
    if (work.spent > pause) {
      pause = work.spent + 5_000;
      yield;
    }
  }
  return undefined;
}
