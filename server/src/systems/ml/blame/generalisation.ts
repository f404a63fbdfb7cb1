/** Anti-unification: the most exact type of which several types are all instances. */
import { describeType, printType, TypeNames } from '../../../language/types/print';
import { expand } from '../../../language/types/scheme';
import { compound, genericLevel, variable, type Type } from '../../../language/types/type';
import { sameHead } from './shapes';

const deepest = 6;

/**
 * A use that leaves a part open says nothing about it. With `reusing`, such a part is guessed to be like the
 * part before it, as in `'a -> 'a`; without, it is one type for all uses.
 */
function commonScheme(types: readonly Type[], reusing: boolean): string | undefined {
  const differences: { readonly column: readonly Type[]; readonly variable: Type }[] = [];
  let latest: Type | undefined;
  const isSame = (a: Type, b: Type): boolean => a === b || (a.kind !== 'variable' && printType(a) === printType(b));
  const common = (written: readonly Type[], depth: number): Type => {
    const column = written.map(expand);
    const known = column.filter(({ kind }) => kind !== 'variable');
    const agrees = (other: readonly Type[]): boolean =>
      column.every((type, index) => isSame(type, other[index]) || (reusing && type.kind === 'variable'));
    if (reusing && known.length === 0 && latest) return latest;
    if (known.length > 0 && depth < deepest && known.every((type) => sameHead(type, known[0]))) {
      const parts = known[0].parts.map((_, at) =>
        common(
          column.map((type) => type.parts[at] ?? type),
          depth + 1,
        ),
      );
      return (latest = compound(known[0].kind, parts, known[0].declaration, known[0].label));
    }
    const earlier = differences.find((difference) => agrees(difference.column));
    if (earlier || known.length === 0) return earlier?.variable ?? variable(genericLevel);
    differences.push({ column, variable: variable(genericLevel) });
    return (latest = differences[differences.length - 1].variable);
  };
  const type = common(types, 0);
  const names = new TypeNames([type]);
  const { text, isWhole } = describeType(type, { names });
  const scheme = `${differences.map((difference) => names.of(difference.variable)).join(' ')}. ${text}`;
  return differences.length > 0 && isWhole ? scheme : undefined;
}

/** Annotations that may let a name have all these types, likeliest first. The last suits `x x`. */
export const commonSchemes = (types: readonly Type[]): string[] => [
  ...new Set([commonScheme(types, true) ?? [], commonScheme(types, false) ?? [], "'a. 'a -> 'a"].flat()),
];
