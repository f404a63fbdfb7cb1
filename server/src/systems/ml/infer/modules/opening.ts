/** `open` and `include` put each member of a module into scope under its own key, as a projection from the module. */
import type { Span } from '../../../../core/span';
import type { Declaration } from '../../../../language/types/declaration';
import { hasRole, printPath } from '../../../../language/types/path';
import { costs, effort } from '../../../../language/types/effort';
import {
  mark,
  openedLibraryKey,
  projection,
  unknownMembersKey,
  unknownNamesKey,
  type Entry,
  type Exports,
} from '../../names/exports';
import type { Structure } from '../../names/structure';
import { memberNeeding } from '../../signatures/needs';
import { isOpenEnded, memberAt, type Module } from '../../signatures/signature';
import { noteHiders, reportRedeclared, uniqueSortOf } from '../declarations/exporting';
import type { Checker } from '../state/checker';

export function exportMembers(
  checker: Checker,
  from: Entry,
  module: Module,
  how: 'open' | 'include',
  site: Span,
  exports: Exports,
): void {
  const { environment } = checker;
  const isIncluded = how === 'include';
  if (isOpenEnded(module)) exportUnknown(how, exports);
  if (!isIncluded) for (const [name, missing] of environment.namesOwedBy(module)) exports.set(name, missing);
  const declarations: Declaration[] = [];
  for (const key of environment.keysBroughtBy(module)) {
    effort.steps += isIncluded ? costs.includedName : costs.openedName;
    checker.ensureWithinLimit();
    const shadowed = key.startsWith('field ') ? environment.fieldsCalled(key, {}) : undefined;
    exports.set(key, projection(from, module, key, isIncluded, shadowed));
    if (!isIncluded || !uniqueSortOf(key)) continue;
    reportRedeclared(checker, key, site);
    const member = key.startsWith('type ') ? memberAt(module, key) : undefined;
    if (member?.kind === 'type') declarations.push(member.declaration);
  }
  noteHiders(checker, declarations, exports);
  if (!hasRole(module.path, 'library')) return;
  const open = environment.find(openedLibraryKey);
  exports.set(openedLibraryKey, {
    kind: 'list',
    names: [...new Set([printPath(module.path), ...(open?.kind === 'list' ? open.names : [])])],
  });
}

export function exportUnknown(how: 'open' | 'include', exports: Exports): void {
  exports.set(unknownNamesKey, mark);
  if (how === 'include') exports.set(unknownMembersKey, mark);
}

/** A type may lose its name, but not if a member's type would then be impossible to write. */
export function reportShadowing(checker: Checker, structure: Structure, site: Span): void {
  if (structure.shadowed.size === 0 || (checker.scope.isToplevel && checker.scope.atEnd === 'file')) return;
  const need = memberNeeding(structure, (declaration) => structure.shadowed.has(declaration));
  if (!need) return;
  if (need.declaration.home !== structure.self) {
    const message = `The type of \`${need.member}\` needs the type \`${need.type}\`, which has no name outside its \`open\`.`;
    return checker.error('escape', site, `${message}\nDefine the module first, and then open it by its name.`);
  }
  const message = `An included type \`${need.type}\` is hidden by a later one, but \`${need.member}\` still needs it.`;
  checker.error(
    'duplicate',
    site,
    `${message}\nTo make them one type, include with \`with type ${need.type} := ${need.type}\`.`,
  );
}
