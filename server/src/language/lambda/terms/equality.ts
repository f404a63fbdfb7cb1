import { patternKey } from './print-pattern';
import type { Shape, Term } from './term';

/** What tells two nodes of one kind apart. */
function labelOf(shape: Shape): unknown {
  switch (shape.kind) {
    case 'bound':
      return shape.index;
    case 'free':
    case 'primitive':
    case 'construct':
      return shape.name;
    case 'global':
      return shape.global;
    case 'literal':
      return `${shape.literal.type} ${shape.literal.value}`;
    case 'cases':
      return shape.cases.map(patternKey).join('\n');
    default:
      return undefined;
  }
}

function same(first: Term, second: Term, namesMatter: boolean): boolean {
  const pending = [first, second];
  while (pending.length > 0) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (a === b) continue;
    if (a.hash !== b.hash || a.size !== b.size || a.shape.kind !== b.shape.kind) return false;
    if (a.parts.length !== b.parts.length) return false;
    if ((namesMatter || a.shape.kind !== 'free') && labelOf(a.shape) !== labelOf(b.shape)) return false;
    for (let index = 0; index < a.parts.length; index++) pending.push(a.parts[index], b.parts[index]);
  }
  return true;
}

/** α-equivalence. */
export const sameTerm = (a: Term, b: Term): boolean => same(a, b, true);

/** Equal but for which free variable stands where. β-reduction cannot tell such terms apart. */
export const reduceAlike = (a: Term, b: Term): boolean => same(a, b, false);
