/** Turns what is in scope into entries, with their ranks, types and descriptions. */
import { sameSpan, type Span } from '../../../../core/span';
import { isFromLibrary, sameSymbol, type NameSymbol } from '../../../../core/symbol';
import type { Completion } from '../../../../core/system';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { printPath } from '../../../../language/types/path';
import { exn } from '../../../../language/types/predefined';
import { printDeclaration, printType, TypeNames } from '../../../../language/types/print';
import { expand, substitute } from '../../../../language/types/scheme';
import { resolve, unknownName, type Type } from '../../../../language/types/type';
import { describeLibrarySymbol } from '../../library/pages';
import { symbolOf, type ModuleMember } from '../../signatures/signature';
import { fitOf, isOpen, typeOfConstructor, typeOfVisible } from '../fit';
import type { Site } from '../site';
import type { Visible } from '../visible';

export const ranks = { fits: 0, fitsApplied: 1, fitsAnywhere: 1.5, other: 2 };

const mostMembersShown = 6;

/** A local whose type is still open is likely to be meant, however vague that type is. */
function rankOf(wanted: Type | undefined, type: Type, isLocal = false): number {
  const fit = wanted && !isOpen(wanted) && resolve(type).name !== unknownName ? fitOf(wanted, type) : undefined;
  if (!fit) return ranks.other;
  if (fit.isVague && !isLocal) return ranks.fitsAnywhere;
  return fit.argumentCount === 0 ? ranks.fits : ranks.fitsApplied;
}

/** The doc comment of a name that another item or the library defines. */
function docOf({ context }: Site, symbol: NameSymbol): string | undefined {
  if (isFromLibrary(symbol)) return describeLibrarySymbol(symbol);
  const definition = context.scope.definitionOf(symbol);
  if (!definition?.item.text.includes('(**')) return undefined;
  return definition.checked
    .facts(definition.scope, context.file)
    .binders.find((own) => own.symbol && sameSymbol(own.symbol, symbol))?.doc;
}

export function valueEntry(site: Site, visible: Visible, at: Span, wanted: Type | undefined): Completion | undefined {
  const { name: label, member } = visible;
  const type = typeOfVisible(site, visible);
  if (!type) return undefined;
  const rank = rankOf(wanted, type, member.kind === 'local');
  const role = expand(type).kind === 'arrow' ? 'function' : 'variable';
  if (member.kind === 'local') {
    const { name } = member.local;
    const description = (): string | undefined =>
      site.item.syntax.comments.length > 0
        ? site.context.facts().binders.find((binder) => sameSpan(binder, name))?.doc
        : undefined;
    return { label, role, rank, type: () => site.naming.print(type, at), description };
  }
  return {
    label,
    role,
    rank,
    type: () => site.naming.printForeign(type),
    description: () => docOf(site, symbolOf(member)),
  };
}

/** A constructor of the wanted type fits, whether or not its argument has been written yet. */
export function constructorEntry(site: Site, variant: Constructor, wanted: Type | undefined): Completion {
  const type = typeOfConstructor(variant);
  return {
    label: variant.name,
    role: variant.owner === exn.declaration ? 'exception' : 'constructor',
    rank: wanted && expand(wanted).declaration === variant.owner ? ranks.fits : rankOf(wanted, type),
    type: () => printType(type, { names: new TypeNames(variant.owner.parameters) }),
    description: () => docOf(site, variant.symbol),
  };
}

/** `record` is the type that the field is taken from, if that is known. */
export function fieldEntry(site: Site, field: RecordField, at: Span, record?: Type, wanted?: Type): Completion {
  const { name, owner, symbol, mutable } = field;
  const [type] = record ? substitute([field.type], owner, record.parts) : [field.type];
  return {
    label: name,
    role: 'field',
    rank: rankOf(wanted, type),
    type: () => (record ? site.naming.print(type, at) : printType(type, { names: new TypeNames(owner.parameters) })),
    description: () => docOf(site, symbol) ?? `A ${mutable ? 'mutable ' : ''}field of \`${owner.name}\`.`,
  };
}

export const typeEntry = (site: Site, declaration: Declaration): Completion => ({
  label: declaration.name,
  role: 'type',
  rank: ranks.other,
  type: () => `type ${printDeclaration(declaration, mostMembersShown)}`,
  description: () => docOf(site, declaration.symbol),
});

export const moduleEntry = (site: Site, label: string, { symbol, module }: ModuleMember): Completion => ({
  label,
  role: 'module',
  rank: ranks.other,
  type: () => `module ${printPath(module.path, site.inference.checker.environment.surroundings.nest)}`,
  description: () => docOf(site, symbol),
});
