import { list } from '../../../../language/types/predefined';
import { qualifiedName } from '../../../../language/types/print';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';

export const mostCases = 100;

const blanks = (count: number): string => (count === 1 ? '_' : `(${Array<string>(count).fill('_').join(', ')})`);

/**
 * The outermost forms that a value of the type can have, with `_` for the parts. Each reads as a pattern and as an
 * expression with holes. A type such as `int` has none.
 */
export function formsOf(type: Type): string[] {
  const { kind, parts, declaration } = expand(type);
  if (kind === 'tuple') return [blanks(parts.length)];
  if (declaration === list) return ['[]', '_ :: _'];
  if (declaration?.fields) return [`{ ${[...declaration.fields.keys()].map((name) => `${name} = _`).join('; ')} }`];
  if (!declaration?.constructors || declaration.broken || declaration.constructors.size > mostCases) return [];
  return [...declaration.constructors.values()].map((variant) =>
    variant.args.length === 0 ? qualifiedName(variant) : `${qualifiedName(variant)} ${blanks(variant.args.length)}`,
  );
}

export const isAtomicForm = (form: string): boolean => /^[({]|^\S+$/.test(form);
