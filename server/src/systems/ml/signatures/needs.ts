/** Finds the member that keeps a type from going out of scope. */
import { typesIn, type Declaration } from '../../../language/types/declaration';
import { findDeclaration } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import { isOwnModule, symbolOf, type Member, type ModuleType } from './signature';

interface Need {
  readonly member: string;
  readonly type: string;
  readonly declaration: Declaration;
}

/** The first member, at any depth, whose type or definition mentions such a declaration. */
export function memberNeeding(type: ModuleType, test: (declaration: Declaration) => boolean): Need | undefined {
  if (type.kind === 'functor')
    return (type.parameter && memberNeeding(type.parameter.type, test)) ?? memberNeeding(type.result, test);
  if (type.kind !== 'signature') return undefined;
  for (const key of type.keys()) {
    const member = type.get(key)!;
    const found = findDeclaration(typesOf(member), test);
    if (found) return { member: symbolOf(member).name, type: found.name, declaration: found };
    const isOwn = member.kind === 'module' && isOwnModule(member, type.self);
    const inner = isOwn ? member.module.type : member.kind === 'module-type' ? member.definition : undefined;
    const need = inner && memberNeeding(inner, test);
    if (need) return need;
  }
  return undefined;
}

function typesOf(member: Member): readonly Type[] {
  switch (member.kind) {
    case 'value':
      return [member.type];
    case 'type':
      return typesIn(member.declaration);
    case 'constructor':
      return member.variant.args;
    case 'field':
    case 'module':
    case 'module-type':
      return [];
  }
}
