/** How hover and completion show a module. */
import { keyOf } from '../../../core/facts';
import { sameSymbol } from '../../../core/symbol';
import { hasRole, printPath } from '../../../language/types/path';
import type { Analysis } from '../analysis/analysis';
import { headerKey } from '../names/exports';
import { layOutType, Outliner, printMember } from '../signatures/print';
import { definitionOf, type ModuleMember, type ModuleTypeMember } from '../signatures/signature';

export const mostMembersShown = 30;

/** The module that the item opens with `struct`. Only its `end` knows the members, and that is an item further down. */
export function closedModule({ inference, naming }: Analysis): ModuleMember | undefined {
  const header = inference.exports.get(headerKey);
  if (header?.kind !== 'header') return undefined;
  return naming.file
    ?.exportsOf(keyOf('module', header.symbol.name))
    .find((own): own is ModuleMember => own?.kind === 'module' && sameSymbol(own.symbol, header.symbol));
}

/** `module M : sig … end`, or for another name of a module, `module M = N`. */
export function describeModule({ inference, naming }: Analysis, member: ModuleMember | ModuleTypeMember): string {
  const { surroundings } = inference.checker.environment;
  if (member.kind === 'module-type') return printMember(member, surroundings, naming.surroundings, mostMembersShown);
  const { symbol, module } = member;
  const path = printPath(module.path, surroundings.nest);
  const isAlias = module.path.kind !== 'apply' && module.path.name !== symbol.name && path !== '';
  const head = `module ${isAlias ? `${symbol.name} = ${path}` : module.path.kind === 'apply' ? symbol.name : path || symbol.name}`;
  // A module of the library is too long to list, and has its description in place of that.
  if (hasRole(module.path, 'library') || module.type.kind === 'unknown') return head;
  const outline = new Outliner(mostMembersShown).type(definitionOf(module.type), surroundings);
  return `${head} : ${layOutType(outline, naming.surroundings, 60 - head.length)}`;
}
