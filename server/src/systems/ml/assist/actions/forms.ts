import type { Span } from '../../../../core/span';
import { list } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import { isOptional, type Type } from '../../../../language/types/type';
import { spellingAt } from '../../facts/visible';
import type { Site } from '../site';

export const mostCases = 100;

const blanks = (count: number): string => (count === 1 ? '_' : `(${Array<string>(count).fill('_').join(', ')})`);

/**
 * The outermost forms that a value of the type can have, with `_` for the parts. Each reads as a pattern and as an
 * expression with holes. A type such as `int` has none.
 */
export function formsOf(site: Site, type: Type, at: Span): string[] {
  const { kind, parts, declaration } = expand(type);
  if (kind === 'tuple') return [blanks(parts.length)];
  if (declaration === list) return ['[]', '_ :: _'];
  const spell = spellingAt(site, at.start);
  if (declaration?.fields) {
    const names = [...declaration.fields.keys()].map((name, index) => (index === 0 ? spell(name, declaration) : name));
    return [`{ ${names.map((name) => `${name} = _`).join('; ')} }`];
  }
  if (!declaration?.constructors || declaration.broken || declaration.constructors.size > mostCases) return [];
  return [...declaration.constructors.values()].map(
    ({ name, args }) => spell(name, declaration) + (args.length === 0 ? '' : ` ${blanks(args.length)}`),
  );
}

/** `~x` or `?x`. */
export const writeLabel = (label: string | undefined): string | undefined =>
  label && (isOptional(label) ? label : `~${label}`);

export const isAtomicForm = (form: string): boolean => /^[({]|^\S+$/.test(form);
