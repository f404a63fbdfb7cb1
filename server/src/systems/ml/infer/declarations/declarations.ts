/** `type` and `exception` items. */
import { keyOf } from '../../../../core/facts';
import { libraryMember } from '../../library/library';
import type { ConstructorSyntax, Name, PhraseOf, TypeDefinition, TypeExpr } from '../../../../language/syntax/tree';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { exn } from '../../../../language/types/predefined';
import { freeze } from '../../../../language/types/scheme';
import { genericLevel, unknownName, variable, type Type } from '../../../../language/types/type';
import {
  atMost,
  contravariant,
  covariant,
  distinguishing,
  inferVariances,
  invariant,
  unused,
} from '../../../../language/types/variance';
import { visit } from '../../../../language/types/walk';
import { convertType, type TypeVariables } from './annotations';
import type { Checker } from '../state/checker';
import { hiddenTypesKey, type MlExport } from '../../names/exports';

interface Origin {
  readonly module?: string;
  readonly broken?: boolean;
}

type Exports = Map<string, MlExport>;

const writtenVariances = { '+': covariant, '-': contravariant };

const unknownForAll = (): Type => variable(genericLevel, unknownName);

const convertPart = (checker: Checker, node: TypeExpr, variables: TypeVariables): Type =>
  freeze([convertType(checker, node, variables)], unknownForAll)[0];

function reportDuplicates(checker: Checker, names: readonly Name[], what: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.name) && name.name !== '_')
      checker.error('duplicate', name, `The ${what} \`${name.name}\` is declared twice.`);
    seen.add(name.name);
  }
}

function reportRedeclared(checker: Checker, name: Name, what: string): void {
  const message = `This file already declares the ${what} \`${name.name}\`.`;
  checker.error('duplicate', name, `${message}\nUnlike values, two ${what}s in one file cannot share a name.`);
}

export function declareTypes(checker: Checker, phrase: PhraseOf<'types'>, exports: Exports, origin: Origin): void {
  const { definitions, recursive } = phrase;
  reportDuplicates(
    checker,
    definitions.map(({ name }) => name),
    'type',
  );
  const declarations = definitions.map((definition) => declare(checker, definition, origin));
  if (recursive)
    for (const declaration of declarations) checker.environment.ownTypes.set(declaration.name, declaration);
  definitions.forEach((definition, index) => define(checker, definition, declarations[index]));
  for (const cyclic of cyclicAbbreviations(declarations)) {
    const message = `The abbreviation \`${cyclic.name}\` contains itself, so it would be infinite.`;
    const { name } = definitions[declarations.indexOf(cyclic)];
    checker.error('infinite-type', name, `${message}\nA recursive type needs a constructor or a record in between.`);
    cyclic.manifest = unknownForAll();
  }
  inferVariances(declarations);
  for (const declaration of declarations) exportDeclaration(checker, declaration, exports);
  if (origin.module === undefined) exportHidden(checker, declarations, exports);
}

function exportHidden(
  { hiddenTypes = new Set() }: Checker,
  declarations: readonly Declaration[],
  exports: Exports,
): void {
  const names = declarations.map(({ name }) => name).filter((name) => libraryMember('Stdlib', keyOf('type', name)));
  if (names.length > 0) exports.set(hiddenTypesKey, { kind: 'hidden', names: new Set([...hiddenTypes, ...names]) });
}

function declare(
  checker: Checker,
  { name, parameters, manifest, constructors, fields }: TypeDefinition,
  origin: Origin,
): Declaration {
  const earlier = checker.scope.lookup(keyOf('type', name.name));
  if (earlier?.kind === 'type' && earlier.declaration.module === undefined) reportRedeclared(checker, name, 'type');
  reportDuplicates(checker, parameters, 'type parameter');
  const isAbstract = !manifest && !constructors && !fields;
  // The library's abstract types are all variants or records underneath.
  const known = origin.module ? distinguishing : unused;
  const declaration: Declaration = {
    name: name.name,
    module: origin.module,
    key: checker.newKey('type'),
    parameters: parameters.map((parameter) =>
      variable(genericLevel, parameter.name === '_' ? undefined : parameter.name),
    ),
    variances: parameters.map(({ variance }) =>
      !isAbstract ? unused : atMost(variance ? writtenVariances[variance] : invariant) | known,
    ),
    risky: parameters.map(() => false),
    manifest: isAbstract && origin.broken ? unknownForAll() : undefined,
    constructors: undefined,
    fields: undefined,
    broken: origin.broken ?? false,
  };
  checker.observer?.meaning?.(name, { kind: 'type', declaration });
  return declaration;
}

function define(
  checker: Checker,
  { parameters, manifest, constructors, fields }: TypeDefinition,
  owner: Declaration,
): void {
  const bound = new Map(parameters.map((first, index) => [first.name, { type: owner.parameters[index], first }]));
  for (const first of parameters)
    if (first.name !== '_') checker.observer?.meaning?.(first, { kind: 'type-variable', first });
  const variables = { bound, closed: true };

  if (manifest) owner.manifest = convertPart(checker, manifest, variables);
  if (constructors) {
    reportDuplicates(
      checker,
      constructors.map(({ name }) => name),
      'constructor',
    );
    const variants = constructors.map((syntax, index) =>
      constructorOf(checker, syntax, variables, { owner, module: owner.module, index }),
    );
    owner.constructors = new Map(variants.map((variant) => [variant.name, variant]));
  }
  if (fields) {
    reportDuplicates(
      checker,
      fields.map(({ name }) => name),
      'field',
    );
    const members = fields.map(({ name, mutable, type }, index): RecordField => {
      const field = {
        name: name.name,
        owner,
        key: checker.newKey('field'),
        index,
        mutable,
        type: convertPart(checker, type, variables),
      };
      checker.observer?.meaning?.(name, { kind: 'field', field });
      return field;
    });
    owner.fields = new Map(members.map((field) => [field.name, field]));
  }
}

function constructorOf(
  checker: Checker,
  { name, args }: ConstructorSyntax,
  variables: TypeVariables,
  { owner, module, index }: Pick<Constructor, 'owner' | 'module' | 'index'>,
): Constructor {
  const key = checker.newKey('constructor');
  const variant = {
    name: name.name,
    owner,
    module,
    key,
    index,
    args: args.map((arg) => convertPart(checker, arg, variables)),
  };
  checker.observer?.meaning?.(name, { kind: 'constructor', variant });
  return variant;
}

/** Enough abbreviations to break every cycle among them. */
function cyclicAbbreviations(declarations: readonly Declaration[]): Set<Declaration> {
  const state = new Map<Declaration, 'new' | 'open' | 'done'>(declarations.map((declaration) => [declaration, 'new']));
  const cyclic = new Set<Declaration>();
  const follow = (declaration: Declaration): void => {
    if (state.get(declaration) === 'open') cyclic.add(declaration);
    if (state.get(declaration) !== 'new' || !declaration.manifest) return;
    const mentioned: Declaration[] = [];
    visit(declaration.manifest, (type) => (type.declaration && mentioned.push(type.declaration), true));
    state.set(declaration, 'open');
    mentioned.forEach(follow);
    state.set(declaration, 'done');
  };
  declarations.forEach(follow);
  return cyclic;
}

/** Each name is exported twice: as itself, and under its own key, which later declarations cannot hide. */
function exportDeclaration({ scope }: Checker, declaration: Declaration, exports: Exports): void {
  const add = (key: string, ownKey: string, exported: MlExport): void =>
    void exports.set(key, exported).set(ownKey, exported);
  add(keyOf('type', declaration.name), declaration.key, { kind: 'type', declaration });
  // Among types that are declared together, OCaml prefers the first one's constructors and fields.
  for (const variant of declaration.constructors?.values() ?? []) {
    const key = keyOf('constructor', variant.name);
    add(exports.has(key) ? variant.key : key, variant.key, { kind: 'constructor', variant });
  }
  for (const field of declaration.fields?.values() ?? []) {
    const key = keyOf('field', field.name);
    const [sibling, earlier] = [exports.get(key), scope.lookup(key)];
    if (sibling?.kind === 'field') {
      exports.set(key, { ...sibling, shadowed: { kind: 'field', field, shadowed: sibling.shadowed } });
      exports.set(field.key, { kind: 'field', field });
    } else {
      add(key, field.key, { kind: 'field', field, shadowed: earlier?.kind === 'field' ? earlier : undefined });
    }
  }
}

export function declareException(
  checker: Checker,
  syntax: ConstructorSyntax,
  exports: Exports,
  { module }: Origin,
): void {
  const ownName = `#exception ${syntax.name.name}`;
  if (checker.scope.lookup(ownName)) reportRedeclared(checker, syntax.name, 'exception');
  const variant = constructorOf(
    checker,
    syntax,
    { bound: new Map(), closed: true },
    { owner: exn.declaration!, module, index: 0 },
  );
  const exported: MlExport = { kind: 'constructor', variant };
  exports.set(keyOf('constructor', variant.name), exported).set(variant.key, exported).set(ownName, exported);
}
