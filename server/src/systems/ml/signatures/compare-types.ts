/** Whether a type's declaration is one that a signature allows. The same test holds `type t = M.t = A | B` to `M.t`. */
import { isAbstract, type Constructor, type Declaration, type RecordField } from '../../../language/types/declaration';
import { mayBeSame } from '../../../language/types/equal';
import { expand, substitute } from '../../../language/types/scheme';
import { named, tuple, type Type } from '../../../language/types/type';
import { givesOut, injective, takesIn } from '../../../language/types/variance';
import type { Substitution } from './substitution';

export type Part = Constructor | RecordField;

export type Difference =
  | { readonly kind: 'arity' | 'definition' | 'private' | 'sort' | 'unboxed' }
  | { readonly kind: 'variance' | 'injectivity'; readonly index: number }
  /** Only one side has this constructor or field. */
  | { readonly kind: 'lacks' | 'extra'; readonly part: Part }
  | { readonly kind: 'order' | 'contents' | 'mutable'; readonly part: Part; readonly wanted: Part };

/** Types that mention each side's parameters. */
type Compare = (actual: readonly Type[], wanted: readonly Type[]) => boolean;

function comparing(actual: readonly Type[], wanted: readonly Type[], substitution: Substitution): Compare {
  return (own, theirs) =>
    mayBeSame(tuple([...actual, ...own]), tuple([...wanted, ...theirs.map((type) => substitution.type(type))]));
}

function differenceOfParts<Own extends Part>(
  actual: ReadonlyMap<string, Own>,
  wanted: ReadonlyMap<string, Own>,
  differenceOf: (part: Own, wanted: Own) => Difference | undefined,
): Difference | undefined {
  for (const part of wanted.values()) if (!actual.has(part.name)) return { kind: 'lacks', part };
  for (const part of actual.values()) if (!wanted.has(part.name)) return { kind: 'extra', part };
  const inOrder = [...wanted.values()];
  for (const [index, part] of [...actual.values()].entries()) {
    const difference: Difference | undefined =
      part.name === inOrder[index].name
        ? differenceOf(part, inOrder[index])
        : { kind: 'order', part, wanted: inOrder[index] };
    if (difference) return difference;
  }
  return undefined;
}

function differenceOfFields(actual: Declaration, wanted: Declaration, same: Compare): Difference | undefined {
  return differenceOfParts(actual.fields!, wanted.fields!, (part, other) => {
    if (part.mutable !== other.mutable) return { kind: 'mutable', part, wanted: other };
    return same([part.type], [other.type]) ? undefined : { kind: 'contents', part, wanted: other };
  });
}

function differenceOfConstructors(part: Constructor, wanted: Constructor, same: Compare): Difference | undefined {
  const agree =
    part.inline && wanted.inline
      ? !differenceOfFields(part.inline, wanted.inline, same)
      : !part.inline && !wanted.inline && same(part.args, wanted.args);
  return agree ? undefined : { kind: 'contents', part, wanted };
}

export const isSameException = (actual: Constructor, wanted: Constructor, substitution: Substitution): boolean =>
  actual.isUnknown || wanted.isUnknown || !differenceOfConstructors(actual, wanted, comparing([], [], substitution));

/** Compares the constructors or fields, if `wanted` has any. */
export function differenceOfSort(
  actual: Declaration,
  wanted: Declaration,
  substitution: Substitution,
): Difference | undefined {
  const same = comparing(actual.parameters, wanted.parameters, substitution);
  if (!wanted.constructors && !wanted.fields) return undefined;
  if (wanted.constructors ? !actual.constructors : !actual.fields) return { kind: 'sort' };
  if (actual.isPrivate && !wanted.isPrivate) return { kind: 'private' };
  if (!actual.isUnboxed !== !wanted.isUnboxed) return { kind: 'unboxed' };
  return wanted.constructors
    ? differenceOfParts(actual.constructors!, wanted.constructors, (part, other) =>
        differenceOfConstructors(part, other, same),
      )
    : differenceOfFields(actual, wanted, same);
}

export function differenceOf(
  actual: Declaration,
  wanted: Declaration,
  substitution: Substitution,
): Difference | undefined {
  if (actual.broken || wanted.broken) return undefined;
  if (actual.parameters.length !== wanted.parameters.length) return { kind: 'arity' };
  const same = comparing(actual.parameters, wanted.parameters, substitution);
  const itself = named(actual, actual.parameters);
  if (wanted.manifest && !same([itself], [wanted.manifest])) {
    const isOnlyPrivate = actual.representation && same([actual.representation], [wanted.manifest]);
    return { kind: isOnlyPrivate ? 'private' : 'definition' };
  }
  if (wanted.representation) {
    let type: Type | undefined = itself;
    while (type && !same([type], [wanted.representation])) type = representationOf(type);
    if (!type) return { kind: 'definition' };
  }
  const difference = differenceOfSort(actual, wanted, substitution);
  if (difference || wanted.manifest || wanted.constructors || wanted.fields) return difference;
  const index = actual.variances.findIndex(
    (own, at) => (takesIn(own) && !takesIn(wanted.variances[at])) || (givesOut(own) && !givesOut(wanted.variances[at])),
  );
  if (index >= 0) return { kind: 'variance', index };
  if (!isAbstract(wanted)) return undefined;
  const vague = actual.variances.findIndex((own, at) => wanted.variances[at] & ~own & injective);
  return vague < 0 ? undefined : { kind: 'injectivity', index: vague };
}

/** What a private abbreviation can be coerced to. */
export function representationOf(type: Type): Type | undefined {
  const { declaration, parts } = expand(type);
  return declaration?.representation && substitute([declaration.representation], declaration, parts)[0];
}
