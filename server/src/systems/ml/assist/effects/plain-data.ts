import { isAbstract, typesIn, type Declaration } from '../../../../language/types/declaration';
import { bool, char, int, literalTypes, unit } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { visit } from '../../../../language/types/walk';

const literals = new Set(Object.values(literalTypes).map(({ declaration }) => declaration));

const mostDeclarations = 20;

/** Whether values of the type are data through and through: no function, nothing mutable. */
export function isPlainData(type: Type, allowsVariables: boolean, seen = new Set<Declaration>()): boolean {
  const declared: Declaration[] = [];
  let isPlain = true;
  visit(type, ({ kind, declaration }) => {
    if (declaration) declared.push(declaration);
    else isPlain &&= kind === 'tuple' || (allowsVariables && kind === 'variable');
    return isPlain;
  });
  return isPlain && declared.every((declaration) => isPlainDeclaration(declaration, seen));
}

function isPlainDeclaration(declaration: Declaration, seen: Set<Declaration>): boolean {
  if (literals.has(declaration) || seen.has(declaration)) return true;
  seen.add(declaration);
  const records = [
    declaration,
    ...[...(declaration.constructors?.values() ?? [])].flatMap(({ inline }) => inline ?? []),
  ];
  const isMutable = records.some(({ fields }) => [...(fields?.values() ?? [])].some(({ mutable }) => mutable));
  if (isAbstract(declaration) || isMutable || seen.size > mostDeclarations) return false;
  return typesIn(declaration).every((part) => isPlainData(part, true, seen));
}

/** Whether `==` means `=` for the type's values. */
export const isImmediate = (type: Type): boolean =>
  [int, char, bool, unit].some(({ declaration }) => declaration === expand(type).declaration);
