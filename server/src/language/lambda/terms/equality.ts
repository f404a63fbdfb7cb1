import { patternKey } from './print-pattern';
import { mix, type Shape, type Term } from './term';

/** What tells two nodes of one kind apart. */
function labelOf(shape: Shape): unknown {
  switch (shape.kind) {
    case 'bound':
    case 'location':
      return shape.index;
    case 'free':
    case 'primitive':
      return shape.name;
    case 'construct':
      return shape.identity ?? shape.name;
    case 'global':
      return shape.global;
    case 'literal':
      return `${shape.literal.type} ${shape.literal.value}`;
    case 'cases':
      return shape.cases.map(patternKey).join('\n');
    case 'fun':
    case 'let rec':
    case 'apply':
    case 'tuple':
    case 'if':
    case 'sequence':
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

/** A term's own hash leaves out its names, so the reducts of `f1 (f2 …)` would all share one. */
function hashWithNames(root: Term): number {
  let { hash } = root;
  for (const pending = [root]; pending.length > 0;) {
    const { shape, parts } = pending.pop()!;
    const name =
      shape.kind === 'global'
        ? shape.global.name
        : shape.kind === 'free'
          ? shape.name
          : shape.kind === 'literal'
            ? String(shape.literal.value)
            : '';
    for (let index = Math.max(name.length - 8, 0); index < name.length; index++)
      hash = mix(hash, name.charCodeAt(index));
    for (const part of parts) pending.push(part);
  }
  return hash;
}

/** A set of terms, up to the names of their binders. */
export class TermSet {
  private readonly byHash = new Map<number, Term[]>();

  has(term: Term, hash = hashWithNames(term)): boolean {
    return this.byHash.get(hash)?.some((other) => sameTerm(other, term)) ?? false;
  }

  /** False if it was there already. */
  add(term: Term): boolean {
    const hash = hashWithNames(term);
    if (this.has(term, hash)) return false;
    if (!this.byHash.get(hash)?.push(term)) this.byHash.set(hash, [term]);
    return true;
  }
}
