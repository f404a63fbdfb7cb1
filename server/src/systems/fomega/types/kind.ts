import type { Budget } from '../../../core/work';
import { descend } from './budget';

export interface KindUnknown {
  readonly tag: 'unknown';
  /** The number of `let`s and `tlet`s around the outermost place that mentions it. */
  level: number;
  solution?: Kind;
}

export type Kind =
  { readonly tag: 'star' } | { readonly tag: 'arrow'; readonly from: Kind; readonly to: Kind } | KindUnknown;

export const star: Kind = { tag: 'star' };

export const kindArrow = (from: Kind, to: Kind): Kind => ({ tag: 'arrow', from, to });

export const kindUnknown = (level: number): KindUnknown => ({ tag: 'unknown', level });

export function resolveKind(kind: Kind): Kind {
  while (kind.tag === 'unknown' && kind.solution) kind = kind.solution;
  return kind;
}

/** A copy in which no unknown is solved, and `replace` has had its say on the others. */
export function mapKind(kind: Kind, budget: Budget, replace: (unknown: KindUnknown) => Kind = (same) => same): Kind {
  const known = resolveKind(kind);
  if (known.tag === 'arrow') {
    return descend(budget, () => kindArrow(mapKind(known.from, budget, replace), mapKind(known.to, budget, replace)));
  }
  return known.tag === 'unknown' ? replace(known) : known;
}

export function unknownsOfKind(kind: Kind, budget: Budget): KindUnknown[] {
  const found: KindUnknown[] = [];
  mapKind(kind, budget, (unknown) => {
    found.push(unknown);
    return unknown;
  });
  return found;
}

export function lowerKind(kind: Kind, level: number, budget: Budget): void {
  for (const unknown of unknownsOfKind(kind, budget)) unknown.level = Math.min(unknown.level, level);
}
