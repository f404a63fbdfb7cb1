import type { Store } from '../../../language/lambda/reduction/outcome';
import type { Term } from '../../../language/lambda/terms/term';
import { exn } from '../../../language/types/predefined';
import { expand, substitute } from '../../../language/types/scheme';
import { tuple, type Type } from '../../../language/types/type';

export type Typed = readonly [value: Term, type: Type];

/** What the parts of the value must be; none if the value's head is not one of the type's. */
function partsToFit({ shape, parts }: Term, type: Type, store: Store): Typed[] | undefined {
  const { kind, declaration } = type;
  const paired = (types: readonly Type[]): Typed[] | undefined =>
    types.length === parts.length ? parts.map((part, index) => [part, types[index]]) : undefined;
  const isData = ['literal', 'construct', 'tuple', 'location'].includes(shape.kind);
  if (kind === 'arrow') return isData ? undefined : [];
  if (kind === 'tuple') return shape.kind === 'tuple' ? paired(type.parts) : undefined;
  if (!declaration) return [];
  if (declaration === exn.declaration) return shape.kind === 'construct' && shape.rank === undefined ? [] : undefined;
  if (declaration.fields) return shape.kind === 'location' ? [[store[shape.index], type.parts[0]]] : undefined;
  if (declaration.constructors) {
    const constructor = shape.kind === 'construct' ? declaration.constructors.get(shape.name) : undefined;
    const args = constructor && substitute(constructor.args, declaration, type.parts);
    return args && paired(args.length > 1 && parts.length === 1 ? [tuple(args)] : args);
  }
  // A value of an abstract type is never shown, so it may be anything.
  const isLiteralType = ['int', 'float', 'char', 'string'].includes(declaration.name);
  return !isLiteralType || (shape.kind === 'literal' && shape.literal.type === declaration.name) ? [] : undefined;
}

/** The first part of these values that is not of the type that it should have. */
export function misfit(values: readonly Typed[], store: Store): Typed | undefined {
  const pending = values.toReversed();
  const seen = new Set<Term>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, type] = next;
    const parts = partsToFit(value, expand(type), store);
    if (!parts) return next;
    // Values share their parts, and a cell may hold itself.
    if (seen.size < seen.add(value).size) pending.push(...parts.reverse());
  }
  return undefined;
}
