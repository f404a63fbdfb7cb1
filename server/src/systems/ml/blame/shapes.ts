/** Coarse views of types, for the rules of thumb and the ranker. */
import { stdlibPath } from '../../../language/types/path';
import { expand } from '../../../language/types/scheme';
import { isOptional, type Type } from '../../../language/types/type';

const namedShapes = [
  'int',
  'float',
  'string',
  'char',
  'bool',
  'unit',
  'list',
  'array',
  'option',
  'ref',
  'format6',
  'lazy_t',
] as const;

export const shapes = ['none', 'variable', 'arrow', 'tuple', 'declared', ...namedShapes] as const;

export type Shape = (typeof shapes)[number];

export function shapeOf(type: Type | undefined): Shape {
  if (!type) return 'none';
  const { kind, declaration } = expand(type);
  if (kind === 'arrow' || kind === 'tuple') return kind;
  if (!declaration) return 'variable';
  return (declaration.home === stdlibPath && namedShapes.find((name) => name === declaration.name)) || 'declared';
}

export const partsOf = (type: Type | undefined): readonly Type[] => (type ? expand(type).parts : []);

const mostParameters = 16;

/** The parameters that a curried function must be given, and what it returns in the end. */
export function signatureOf(type: Type | undefined): { parameters: Type[]; result: Type | undefined } {
  const parameters: Type[] = [];
  let result = type;
  for (let count = 0; shapeOf(result) === 'arrow' && count < mostParameters; count++) {
    if (!isOptional(expand(result!).label)) parameters.push(partsOf(result)[0]);
    result = partsOf(result)[1];
  }
  return { parameters, result };
}

export const arityOf = (type: Type | undefined): number => signatureOf(type).parameters.length;

/** Whether the types might unify, as far as their top few levels show. */
export function mayFit(a: Type | undefined, b: Type | undefined, depth = 3): boolean {
  if (!a || !b || depth === 0 || shapeOf(a) === 'variable' || shapeOf(b) === 'variable') return true;
  const [left, right] = [expand(a), expand(b)];
  return sameHead(left, right) && left.parts.every((part, index) => mayFit(part, right.parts[index], depth - 1));
}

export const sameHead = (a: Type, b: Type): boolean =>
  a.kind === b.kind && a.declaration === b.declaration && a.parts.length === b.parts.length;
