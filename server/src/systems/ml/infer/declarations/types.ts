/** `type` items. */
import { keyOf } from '../../../../core/facts';
import { isFromLibrary } from '../../../../core/symbol';
import type {
  ConstructorSyntax,
  FieldSyntax,
  Name,
  PhraseOf,
  TypeDefinition,
  TypeExpr,
} from '../../../../language/syntax/tree';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { freeze } from '../../../../language/types/scheme';
import { genericLevel, named, unknownForAll, unknownName, variable, type Type } from '../../../../language/types/type';
import {
  atMost,
  contravariant,
  covariant,
  injective,
  inferVariances,
  invariant,
  unused,
} from '../../../../language/types/variance';
import { copy, leavesOf } from '../../../../language/types/walk';
import type { Exports } from '../../names/exports';
import type { Checker } from '../state/checker';
import { convertScheme, convertType, newDeclaration, type BoundVariables } from './annotations';
import { exportDeclarations } from './exporting';
import { breakCycles, checkRepetition, checkUnboxable, checkVariances } from './well-formed';

const writtenVariances = { '+': covariant, '-': contravariant };

/** Ready for other items to share. A broken part is unknown at each use, or unification could make it the type itself. */
export function settled(checker: Checker, type: Type): Type {
  if (!checker.isInExpression) return freeze([type], unknownForAll)[0];
  const isBroken = ({ kind, name }: Type): boolean => kind === 'variable' && name === unknownName;
  return leavesOf(type, isBroken).length === 0
    ? type
    : copy(
        [type],
        ({ frozen }) => !frozen,
        (leaf) => (isBroken(leaf) ? unknownForAll() : leaf),
      )[0];
}

const convertPart = (checker: Checker, node: TypeExpr, variables: BoundVariables): Type =>
  settled(checker, convertType(checker, node, variables));

function reportDuplicates(checker: Checker, names: readonly Name[], what: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.name) && name.name !== '_')
      checker.error('duplicate', name, `The ${what} \`${name.name}\` is declared twice.`);
    seen.add(name.name);
  }
}

const namesOf = (parts: readonly { readonly name: Name }[]): Name[] => parts.map(({ name }) => name);

export function declareTypes(checker: Checker, phrase: PhraseOf<'types'>, exports: Exports): void {
  const { definitions, removes } = phrase;
  const recursive = phrase.recursive && !removes;
  reportDuplicates(checker, namesOf(definitions), 'type');
  const declarations = definitions.map((definition) => declare(checker, definition));
  declarations.forEach((declaration, index) => {
    declaration.keyword = index > 0 ? 'and' : recursive ? 'type' : 'type nonrec';
    declaration.isRemoved = removes;
  });

  const own = recursive ? declarations : [];
  checker.environment.enter(
    new Map(own.map((declaration) => [keyOf('type', declaration.name), { kind: 'type', declaration }])),
  );
  definitions.forEach((definition, index) => define(checker, definition, declarations[index]));
  checker.environment.close();

  breakCycles(checker, definitions, declarations);
  inferVariances(declarations.flatMap((declaration) => [declaration, ...inlineRecordsOf(declaration)]));
  definitions.forEach((definition, index) => {
    checkVariances(checker, definition, declarations[index]);
    checkRepetition(checker, definition, declarations[index]);
  });
  exportDeclarations(checker, definitions, declarations, exports);
}

const inlineRecordsOf = ({ constructors }: Declaration): Declaration[] =>
  [...(constructors?.values() ?? [])].flatMap(({ inline }) => inline ?? []);

/** The name and the parameters, which the definitions of a recursive group need before they are read. */
export function declare(checker: Checker, definition: TypeDefinition): Declaration {
  const { name, parameters, manifest, constructors, fields, isPrivate } = definition;
  reportDuplicates(checker, parameters, 'type parameter');
  const variables = parameters.map((parameter) =>
    variable(genericLevel, parameter.name === '_' ? undefined : parameter.name),
  );
  const declaration = newDeclaration(checker, name, variables);
  if (!constructors && !fields && (!manifest || isPrivate)) {
    // The library's abstract types are all variants or records underneath.
    const isLibrarys = isFromLibrary(declaration.symbol);
    declaration.variances = parameters.map(
      ({ variance, isInjective }) =>
        atMost(variance ? writtenVariances[variance] : invariant) | (isInjective || isLibrarys ? injective : unused),
    );
    if (!manifest && declaration.broken) declaration.manifest = unknownForAll();
  }
  declaration.isPrivate = isPrivate;
  if (definition.isUnboxed) declaration.isUnboxed = checkUnboxable(checker, definition);
  checker.resolved(name, { kind: 'type', declaration });
  return declaration;
}

export function define(checker: Checker, definition: TypeDefinition, owner: Declaration): void {
  const { parameters, manifest, constructors, fields, isPrivate } = definition;
  const bound = new Map(parameters.map((first, index) => [first.name, { type: owner.parameters[index], first }]));
  for (const first of parameters) if (first.name !== '_') checker.resolved(first, { kind: 'type-variable', first });
  const variables = { bound, closed: true };

  if (manifest)
    owner[isPrivate && !constructors && !fields ? 'representation' : 'manifest'] = convertPart(
      checker,
      manifest,
      variables,
    );
  if (fields) owner.fields = fieldsOf(checker, fields, variables, owner);
  if (!constructors) return;
  reportDuplicates(checker, namesOf(constructors), 'constructor');
  const variants = constructors.map((syntax, index) => constructorOf(checker, syntax, variables, owner, index));
  for (const [index, variant] of variants.entries())
    checker.resolved(constructors[index].name, { kind: 'constructor', variant });
  owner.constructors = new Map(variants.map((variant) => [variant.name, variant]));
}

function fieldsOf(
  checker: Checker,
  written: readonly FieldSyntax[],
  variables: BoundVariables,
  owner: Declaration,
): Map<string, RecordField> {
  reportDuplicates(checker, namesOf(written), 'field');
  return new Map(
    written.map(({ name, mutable, type: node }, index) => {
      const type = settled(checker, convertScheme(checker, node, variables));
      const field = { name: name.name, owner, symbol: checker.symbolFor(name, 'field'), index, mutable, type };
      checker.resolved(name, { kind: 'field', field });
      return [field.name, field];
    }),
  );
}

export function constructorOf(
  checker: Checker,
  { name, args, fields, result }: ConstructorSyntax,
  variables: BoundVariables,
  owner: Declaration,
  index: number,
): Constructor {
  const home = checker.environment.surroundings.nest.path;
  const symbol = checker.symbolFor(name, 'constructor');
  const taking = (args: Type[]): Constructor => ({ name: name.name, owner, home, symbol, index, args });
  if (result) {
    for (const part of [...args, result]) convertScheme(checker, part);
    return { ...taking(args.map(unknownForAll)), isUnknown: true };
  }
  if (!fields) return taking(args.map((arg) => convertPart(checker, arg, variables)));

  const inline = newDeclaration(checker, { ...name, name: `${owner.name}.${name.name}` }, owner.parameters);
  Object.assign(inline, { isInline: true, isPrivate: owner.isPrivate, isUnboxed: owner.isUnboxed });
  inline.fields = fieldsOf(checker, fields, variables, inline);
  return { ...taking([settled(checker, named(inline, inline.parameters))]), inline };
}
