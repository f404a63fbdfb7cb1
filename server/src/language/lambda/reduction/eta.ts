import type { Budget, Work } from '../../../core/work';
import { usesInnermost, withoutInnermost } from '../terms/substitution';
import { node, type Term } from '../terms/term';

/** `fun x -> f x` → `f`, if `x` is not free in `f` */
export function eta({ shape, parts: [body] }: Term, work: Budget): Term | undefined {
  if (shape.kind !== 'fun' || shape.notation !== 'fun' || body.shape.kind !== 'apply') return undefined;
  const [callee, { shape: argument }] = body.parts;
  if (argument.kind !== 'bound' || argument.index !== 0) return undefined;
  if (callee.reach > 0) work.spend(callee.size);
  return usesInnermost(callee) ? undefined : withoutInnermost(callee, work);
}

/** The βη-normal form of a β-normal form, where an η-step makes no new β-redex. None if the budget runs out. */
export function* etaNormalForm(root: Term, work: Budget): Work<Term | undefined> {
  const visits = [{ term: root, parts: [] as Term[] }];
  while (work.spend()) {
    const { term, parts } = visits[visits.length - 1];
    if (parts.length < term.parts.length) {
      visits.push({ term: term.parts[parts.length], parts: [] });
      continue;
    }
    const rebuilt = node(term.shape, parts);
    const reduced = eta(rebuilt, work) ?? rebuilt;
    visits.pop();
    if (visits.length === 0) return reduced;
    visits[visits.length - 1].parts.push(reduced);
    if (work.shouldPause()) yield;
  }
  return undefined;
}
