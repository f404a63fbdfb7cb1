/** Turns what is in scope into entries, with their ranks, types and descriptions. */
import { sameSpan, type Span } from '../../../../core/span';
import { isFromLibrary, type NameSymbol } from '../../../../core/symbol';
import type { Completion } from '../../../../core/system';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { printPath } from '../../../../language/types/path';
import { exn } from '../../../../language/types/predefined';
import { parameterOf, printDeclaration, printType, TypeNames } from '../../../../language/types/print';
import { expand, substitute } from '../../../../language/types/scheme';
import { isOptional, labelName, resolve, unknownName, type Type } from '../../../../language/types/type';
import { describeLibrarySymbol } from '../../library/pages';
import { symbolOf, type ModuleMember, type ModuleTypeMember } from '../../signatures/signature';
import { fitOf, isOpen, printTypeOfConstructor, typeOfConstructor, typeOfVisible } from '../../facts/fit';
import type { Site } from '../site';
import { lookUpAt, type Visible } from '../../facts/visible';

export const ranks = { asked: -0.5, fits: 0, fitsApplied: 1, fitsAnywhere: 1.5, other: 2 };

const mostMembersShown = 6;

/** A local whose type is still open is likely to be meant, however vague that type is. */
function rankOf(wanted: Type | undefined, type: Type, isLocal = false): number {
  const fit = wanted && !isOpen(wanted) && resolve(type).name !== unknownName ? fitOf(wanted, type) : undefined;
  if (!fit) return ranks.other;
  if (fit.isVague && !isLocal) return ranks.fitsAnywhere;
  return fit.argumentCount === 0 ? ranks.fits : ranks.fitsApplied;
}

export const describedBy = (symbol: NameSymbol): Pick<Completion, 'target' | 'description'> =>
  isFromLibrary(symbol) ? { description: () => describeLibrarySymbol(symbol) } : { target: { symbol } };

export function valueEntry(site: Site, visible: Visible, at: Span, wanted: Type | undefined): Completion | undefined {
  const { name: label, member } = visible;
  const type = typeOfVisible(site, visible);
  if (!type) return undefined;
  const rank = rankOf(wanted, type, member.kind === 'local');
  const role = expand(type).kind === 'arrow' ? 'function' : 'variable';
  if (member.kind === 'local') {
    const { name } = member.local;
    const binder = site.context.facts().binders.find((own) => sameSpan(own, name));
    return { label, role, rank, type: () => site.naming.print(type, at), target: binder && { binder } };
  }
  return {
    label,
    role,
    rank,
    type: () => site.naming.printForeign(type),
    ...describedBy(symbolOf(member)),
  };
}

/** A constructor of the wanted type fits, whether or not its argument has been written yet. */
export function constructorEntry(variant: Constructor, wanted: Type | undefined): Completion {
  const type = typeOfConstructor(variant);
  return {
    label: variant.name,
    role: variant.owner === exn.declaration ? 'exception' : 'constructor',
    rank: wanted && expand(wanted).declaration === variant.owner ? ranks.fits : rankOf(wanted, type),
    type: () => printTypeOfConstructor(variant),
    ...describedBy(variant.symbol),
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
    description: () => `A ${mutable ? 'mutable ' : ''}field of \`${owner.name}\`.`,
    target: isFromLibrary(symbol) ? undefined : { symbol },
  };
}

export const typeEntry = (declaration: Declaration): Completion => ({
  label: declaration.name,
  role: 'type',
  rank: ranks.other,
  type: () => `type ${printDeclaration(declaration, mostMembersShown)}`,
  ...describedBy(declaration.symbol),
});

export const moduleEntry = (site: Site, label: string, member: ModuleMember | ModuleTypeMember): Completion => ({
  label,
  role: 'module',
  rank: ranks.other,
  type: () =>
    member.kind === 'module'
      ? `module ${printPath(member.module.path, site.inference.checker.environment.surroundings.nest)}`
      : `module type ${label}`,
  ...describedBy(member.symbol),
});

/** For the parameter of an arrow that has a label. A local of that name is likely to be the argument, so it is punned. */
export function labelEntry(site: Site, arrow: Type, at: Span, sign: string | undefined): Completion {
  const name = labelName(arrow.label)!;
  const isPunned = lookUpAt(site, at.start, 'value', name)?.kind === 'local';
  const label = `${sign ?? '~'}${name}`;
  return {
    label,
    role: 'parameter',
    rank: sign || !isOptional(arrow.label) ? ranks.fits : ranks.fitsApplied,
    type: () => site.naming.print(sign === '?' ? arrow.parts[0] : parameterOf(arrow), at),
    description: () => (isOptional(arrow.label) ? 'An optional argument.' : undefined),
    text: isPunned ? label : `${label}:`,
  };
}
