/** `(e :> τ)`. Without objects, all that a coercion can do is to forget that an abbreviation is private. */
import type { Span } from '../../../../core/span';
import type { ExprOf } from '../../../../language/syntax/tree';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { contravariant, covariant, givesOut, takesIn } from '../../../../language/types/variance';
import { representationOf } from '../../signatures/compare-types';
import { convertType } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import { Premise } from '../state/premise';
import { expecting } from '../state/problems';

export function inferCoerced(checker: Checker, expr: ExprOf<'coerced'>): Premise {
  const { inner, annotation, target } = expr;
  const source = annotation && expecting(convertType(checker, annotation), 'annotation', annotation);
  const wanted = convertType(checker, target);
  return new Premise(inner, source, (found) => {
    if (!isSubtype(checker, found, wanted, expr))
      checker.require(inner, expecting(wanted, 'annotation', target), found);
    return wanted;
  });
}

function isSubtype(checker: Checker, smaller: Type, larger: Type, site: Span): boolean {
  checker.ensureWithinLimit();
  if (!checker.unifier.unify(larger, smaller, site)) return true;
  const [a, b] = [expand(smaller), expand(larger)];
  if (
    a.kind !== b.kind ||
    a.declaration !== b.declaration ||
    a.label !== b.label ||
    a.parts.length !== b.parts.length ||
    a.parts.length === 0
  ) {
    const representation = representationOf(a);
    return representation !== undefined && isSubtype(checker, representation, b, site);
  }
  return a.parts.every((part, index) => {
    const variance = a.kind === 'arrow' && index === 0 ? contravariant : (a.declaration?.variances[index] ?? covariant);
    const other = b.parts[index];
    return (
      (!givesOut(variance) || isSubtype(checker, part, other, site)) &&
      (!takesIn(variance) || isSubtype(checker, other, part, site))
    );
  });
}
