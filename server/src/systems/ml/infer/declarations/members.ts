/** Which constructor or field a name means. If the type is known by now, it decides; otherwise the latest does. */
import type { Expr, Path, Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { expand, substitute } from '../../../../language/types/scheme';
import { arrows, tuple, type Type } from '../../../../language/types/type';
import type { Checker } from '../state/checker';
import type { FieldExport } from '../../names/exports';
import { asConstructed } from '../redeclared';

/** The known type if it is of this declaration, and otherwise a fresh one. */
export function instanceLike(checker: Checker, declaration: Declaration, known: Type | undefined): Type {
  const head = known && expand(known);
  return head?.declaration === declaration ? head : checker.freshInstanceOf(declaration);
}

export interface ConstructorUse {
  readonly variant: Constructor;
  readonly result: Type;
  /** Several arguments are written as a tuple. */
  readonly argument: Type | undefined;
}

export function useConstructor(checker: Checker, path: Path, known: Type | undefined): ConstructorUse | undefined {
  let variant = known && !path.module ? expand(known).declaration?.constructors?.get(path.name) : undefined;
  if (!variant) {
    const found = checker.environment.lookup('constructor', path);
    if (found?.kind !== 'constructor') return void checker.environment.reportUnbound('constructor', path);
    variant = found.variant;
  }
  if (variant.module === undefined) checker.scope.dependOn?.(variant.key);
  if (variant.owner.broken) checker.environment.usedDoubtful = true;

  const result = asConstructed(checker, instanceLike(checker, variant.owner, known), path);
  const args =
    variant.owner.broken && checker.options.distrustful
      ? variant.args.map(() => checker.unknown())
      : substitute(variant.args, variant.owner, result.parts);
  const argument = args.length > 1 ? tuple(args) : args.at(0);
  checker.observer?.meaning?.(path, { kind: 'constructor', variant }, arrows(argument ? [argument] : [], result));
  return { variant, result, argument };
}

/** `C (a, b)` has two arguments if `C` takes two, and one if it takes a pair. In a pattern, `_` stands for them all. */
export function hasRightArity(
  checker: Checker,
  node: Expr | Pattern,
  variant: Constructor,
  argument: Expr | Pattern | undefined,
): boolean {
  const wanted = variant.args.length;
  const written = argument && ungrouped(argument);
  if (written?.kind === 'wildcard' || (wanted > 0 && (written?.kind === 'hole' || written?.kind === 'broken')))
    return true;
  const given = !written ? 0 : written.kind === 'tuple' && wanted > 1 ? written.elements.length : 1;
  if (given !== wanted && !variant.owner.broken) checker.report({ kind: 'arity', node, variant, given });
  return given === wanted;
}

function candidatesFor(checker: Checker, path: Path): RecordField[] {
  const found = checker.environment.lookup('field', path);
  const fields: RecordField[] = [];
  for (let at: FieldExport | undefined = found?.kind === 'field' ? found : undefined; at; at = at.shadowed)
    fields.push(at.field);
  return fields;
}

/** The record type that the fields belong to. An expression that builds one is `complete`: it names them all. */
export function chooseRecord(
  checker: Checker,
  paths: readonly Path[],
  known: Type | undefined,
  complete: boolean,
): Declaration | undefined {
  const head = known && expand(known).declaration;
  if (head?.fields && paths.some(({ name }) => head.fields!.has(name))) return head;

  for (const path of paths) {
    const owners = candidatesFor(checker, path).map(({ owner }) => owner);
    const havingAll = owners.filter(({ fields }) => paths.every(({ name }) => fields!.has(name)));
    const exact = complete ? havingAll.find(({ fields }) => fields!.size === paths.length) : undefined;
    if (owners.length > 0) return exact ?? havingAll[0] ?? owners[0];
  }
  return undefined;
}

/** The field and its type in `record`, which is an instance of a record type unless none was found. */
export function useField(checker: Checker, path: Path, record: Type | undefined): { field?: RecordField; type: Type } {
  const owner = record?.declaration;
  const field = owner?.fields?.get(path.name);
  if (!record || !owner || !field) {
    const other = owner && candidatesFor(checker, path).at(0);
    if (other) {
      checker.observer?.meaning?.(path, { kind: 'field', field: other });
      const message = `The field \`${path.name}\` belongs to the type \`${other.owner.name}\`, but this record is a \`${owner.name}\`.`;
      checker.error('bad-record', path, message);
    } else if (!owner?.broken) {
      checker.environment.reportUnbound('field', path);
    }
    return { type: checker.unknown() };
  }
  if (owner.module === undefined) checker.scope.dependOn?.(field.key);
  const [type] = substitute([field.type], owner, record.parts);
  checker.observer?.meaning?.(path, { kind: 'field', field }, type);
  return { field, type };
}

export function reportRepeatedFields(checker: Checker, paths: readonly Path[]): void {
  const seen = new Set<string>();
  for (const path of paths) {
    if (seen.has(path.name))
      checker.error('duplicate', path, `The field \`${path.name}\` appears twice in this record.`);
    seen.add(path.name);
  }
}
