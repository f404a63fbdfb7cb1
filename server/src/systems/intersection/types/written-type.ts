/** Compares a principal type with one that the user wrote: up to renaming, and to the order of conjuncts. */
import { limits, tooDeep } from '../../../core/limits';
import { spanOf, type Span } from '../../../core/span';
import type { Budget } from '../../../core/work';
import type { Conjunct } from '../../../language/lambda/has-type';
import type { TypeExpr } from '../../../language/syntax/tree';
import { ungrouped } from '../../../language/syntax/walk';
import type { Identities, Intersection, Type } from './type';

/** Lecture notes write `ω`, which without `top` is a type variable like any other Greek letter. */
const isTop = (written: TypeExpr, hasTop: boolean): boolean =>
  written.kind === 'named'
    ? written.path.name === 'top'
    : hasTop && written.kind === 'variable' && written.greek === 'ω';

function conjunctsOf(written: TypeExpr, hasTop: boolean): TypeExpr[] {
  const bare = ungrouped(written);
  if (bare.kind === 'intersection') return bare.elements.flatMap((element) => conjunctsOf(element, hasTop));
  return isTop(bare, hasTop) ? [] : [bare];
}

/** The same for types that differ only in parentheses. Under an arrow, even the order of conjuncts counts (Leiß, 3.2.1). */
function literally(written: TypeExpr, hasTop: boolean, depth: number): string {
  const bare = ungrouped(written);
  if (depth > limits.nesting) throw tooDeep();
  const inside = (part: TypeExpr): string => literally(part, hasTop, depth + 1);
  if (bare.kind === 'intersection') return bare.elements.map(inside).reduce((left, right) => `(${left} & ${right})`);
  if (bare.kind === 'arrow') return `(${inside(bare.parameter)} -> ${inside(bare.result)})`;
  if (bare.kind === 'tuple') return `(${bare.elements.map(inside).join(' * ')})`;
  if (isTop(bare, hasTop)) return 'top';
  return bare.kind === 'variable' ? `'${bare.name}` : bare.kind === 'named' ? bare.path.name : '_';
}

/** The top-level conjuncts of a written type, with its variables rigid. */
export function rigidConjuncts(written: TypeExpr, hasTop: boolean): (Conjunct & Span)[] {
  return conjunctsOf(written, hasTop).map((one) => ({
    ...spanOf(one),
    key: literally(one, hasTop, 0),
    arrow:
      one.kind === 'arrow'
        ? { parameter: rigidConjuncts(one.parameter, hasTop), result: rigidConjuncts(one.result, hasTop) }
        : undefined,
    elements: one.kind === 'tuple' ? one.elements.map((element) => rigidConjuncts(element, hasTop)) : undefined,
  }));
}

/** The rest of the comparison. A choice of conjunct is undone if the rest fails. */
type Rest = () => boolean;

/** The answer means nothing if the budget is exhausted. */
export function isWrittenAs(
  whole: Intersection,
  expected: TypeExpr,
  hasTop: boolean,
  identities: Identities,
  budget: Budget,
): boolean {
  const typeOfName = new Map<string, Type>();
  const named = new Set<Type>();

  function variable(type: Type, name: string, rest: Rest): boolean {
    if (typeOfName.has(name) || named.has(type)) return typeOfName.get(name) === type && rest();
    typeOfName.set(name, type);
    named.add(type);
    if (rest()) return true;
    typeOfName.delete(name);
    named.delete(type);
    return false;
  }

  function single(type: Type, written: TypeExpr, rest: Rest): boolean {
    if (!budget.spend()) return false;
    if (type.kind === 'variable') return written.kind === 'variable' && variable(type, written.name, rest);
    if (type.kind === 'constant') return written.kind === 'named' && written.path.name === type.name && rest();
    if (type.kind === 'arrow') {
      // The result first: it has no choices of its own, and narrows those of the parameter.
      return (
        written.kind === 'arrow' &&
        intersection([type.result], written.result, () => intersection(type.parameter, written.parameter, rest))
      );
    }
    if (written.kind !== 'tuple' || written.elements.length !== type.elements.length) return false;
    const from = (index: number): boolean =>
      index === type.elements.length
        ? rest()
        : intersection(type.elements[index], written.elements[index], () => from(index + 1));
    return from(0);
  }

  /** Each written conjunct is one of the type's, and each of the type's is written. */
  function intersection(conjuncts: Intersection, written: TypeExpr, rest: Rest): boolean {
    const [types, parts] = [identities.distinct(conjuncts), conjunctsOf(written, hasTop)];
    const from = (index: number, missing: Intersection): boolean => {
      if (missing.length > parts.length - index) return false;
      if (index === parts.length) return rest();
      const choices = missing.length === parts.length - index ? missing : types;
      return choices.some((type) =>
        single(type, parts[index], () =>
          from(
            index + 1,
            missing.filter((other) => other !== type),
          ),
        ),
      );
    };
    return from(0, types);
  }

  return intersection(whole, expected, () => true);
}
