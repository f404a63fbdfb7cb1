/** Which constructor or field a name means. If the type is known by now, it decides; otherwise the latest does. */
import type { Code } from '../../../../core/diagnostic';
import { keyOf, type Namespace } from '../../../../core/facts';
import type { Span } from '../../../../core/span';
import type { Expr, Path, Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import { costs, effort } from '../../../../language/types/effort';
import { exn } from '../../../../language/types/predefined';
import { qualifiedName } from '../../../../language/types/print';
import { expand, substitute } from '../../../../language/types/scheme';
import { arrows, tuple, type Type } from '../../../../language/types/type';
import { memberOf, type Entry } from '../../names/exports';
import { exceptionKey, type FieldMember } from '../../signatures/signature';
import type { Checker } from '../state/checker';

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

/** An exception has a key of its own, so that the type `exn` finds it behind a later variant's constructor. */
function findConstructor({ environment }: Checker, path: Path, known: Declaration | undefined): Entry | undefined {
  const own = !path.module && known?.constructors?.get(path.name);
  if (own) return { kind: 'constructor', variant: own };
  const exception = known === exn.declaration ? environment.lookup(exceptionKey(path.name), path) : undefined;
  return exception ?? environment.lookup(keyOf('constructor', path.name), path);
}

/** In `Unix.openfile name [O_RDONLY]` the type chooses the constructor, so where that is unknown, the name may be right. */
function reportUnchosen(checker: Checker, namespace: Namespace, path: Path, known: Type | undefined): void {
  const isOpen = !path.module && (!known || expand(known).kind === 'variable');
  if (isOpen && (checker.isUnderUnknown || (known && checker.isUnreadable(known))))
    checker.environment.passOver(namespace, path);
  else checker.environment.reportUnbound(namespace, path);
}

export function useConstructor(checker: Checker, path: Path, known: Type | undefined): ConstructorUse | undefined {
  const entry = findConstructor(checker, path, known && expand(known).declaration);
  const member = entry && memberOf(entry);
  if (member?.kind !== 'constructor') return void reportUnchosen(checker, 'constructor', path, known);
  const { variant } = member;
  if (variant.owner.broken) checker.environment.usedDoubtful = true;
  if (variant.isUnknown) {
    checker.usedUnsupported = true;
    return void checker.resolved(path, { kind: 'constructor', variant });
  }

  const result = instanceLike(checker, variant.owner, known);
  const args =
    variant.owner.broken && checker.options.distrustful
      ? variant.args.map(() => checker.unknown())
      : substitute(variant.args, variant.owner, result.parts);
  const argument = args.length > 1 ? tuple(args) : args.at(0);
  checker.resolved(path, { kind: 'constructor', variant, entry }, arrows(argument ? [argument] : [], result));
  return { variant, result, argument };
}

/** `C (a, b)` has two arguments if `C` takes two, and one if it takes a pair. In a pattern, `_` stands for them all. */
export function hasRightArity(
  checker: Checker,
  node: Expr | Pattern,
  variant: Constructor,
  argument: Expr | Pattern | undefined,
  isPattern = false,
): boolean {
  const wanted = variant.args.length;
  let written = argument && ungrouped(argument);
  // A pattern, unlike an expression, may annotate all the arguments at once.
  if (isPattern && wanted > 1 && written?.kind === 'annotated') written = ungrouped(written.inner);
  if (written?.kind === 'wildcard' || (wanted > 0 && (written?.kind === 'hole' || written?.kind === 'broken')))
    return true;
  const given = !written ? 0 : written.kind === 'tuple' && wanted > 1 ? written.elements.length : 1;
  if (given !== wanted && !variant.owner.broken) checker.report({ kind: 'arity', node, variant, given });
  return given === wanted;
}

const latestField = ({ environment }: Checker, path: Path): FieldMember | undefined =>
  environment.fieldsCalled(keyOf('field', path.name), path);

/** The record type that the fields belong to. An expression that builds one is `complete`: it names them all. */
export function chooseRecord(
  checker: Checker,
  paths: readonly Path[],
  known: Type | undefined,
  complete: boolean,
): Declaration | undefined {
  const head = known && expand(known).declaration;
  if (head?.fields && paths.some(({ name }) => head.fields!.has(name))) return head;

  // One qualified field says where they all come from.
  const qualified = paths.filter(({ module }) => module).slice(0, 1);
  const chains = (qualified.length > 0 ? qualified : paths).map((path) => latestField(checker, path)).filter(Boolean);
  if (!chains[0]?.shadowed) return chains[0]?.field.owner;
  return searchChains(chains, paths, complete) ?? chains[0].field.owner;
}

/** What earlier searches found from a field on, for each list of names. Many uses then cost no more than one. */
const searched = new WeakMap<FieldMember, Map<string, Declaration | undefined>>();

/** The latest record with just these fields, or else the latest that has them all. */
function searchChains(
  starts: readonly (FieldMember | undefined)[],
  paths: readonly Path[],
  complete: boolean,
): Declaration | undefined {
  const question = [complete, ...paths.map(({ name }) => name)].join();
  const isExact = ({ fields }: Declaration): boolean => !complete || fields!.size === paths.length;
  let best: Declaration | undefined;
  const consider = (owner: Declaration | undefined): void => {
    if (owner && paths.every(({ name }) => owner.fields!.has(name)) && (!best || (isExact(owner) && !isExact(best))))
      best = owner;
  };
  // The record is in the chain of each of its fields, so going along them together takes no longer than the shortest.
  for (let chains = starts; chains.every(Boolean) && !(best && isExact(best));) {
    effort.steps += costs.newNode * chains.length;
    const answers = searched.get(chains[0]!);
    if (answers?.has(question)) {
      consider(answers.get(question));
      break;
    }
    for (const chain of chains) consider(chain!.field.owner);
    chains = chains.map((chain) => chain!.shadowed);
  }
  searched.set(
    starts[0]!,
    (searched.get(starts[0]!) ?? new Map<string, Declaration | undefined>()).set(question, best),
  );
  return best;
}

/** A private type's values can be taken apart, but only its own module can build or change them. */
export function refusePrivate(checker: Checker, owner: Declaration, site: Span, code: Code): void {
  if (!owner.isPrivate) return;
  const name = qualifiedName(owner, checker.environment.surroundings.nest);
  checker.error(
    code,
    site,
    `The type \`${name}\` is private, so its values cannot be built or changed here.\nUse the functions of its module.`,
  );
}

/** The field and its type in `record`, which is an instance of a record type, or if none was found, what is known of it. */
export function useField(checker: Checker, path: Path, record: Type | undefined): { field?: RecordField; type: Type } {
  const owner = record?.declaration?.fields && record.declaration;
  const field = owner?.fields?.get(path.name);
  if (path.module) latestField(checker, path);
  if (!record || !owner || !field) {
    const other = owner && latestField(checker, path)?.field;
    if (other) {
      checker.resolved(path, { kind: 'field', field: other });
      const message = `The field \`${path.name}\` belongs to the type \`${other.owner.name}\`, but this record is a \`${owner.name}\`.`;
      checker.error('bad-record', path, message);
    } else if (!owner?.broken) {
      reportUnchosen(checker, 'field', path, record);
    }
    return { type: checker.unknown() };
  }
  const [type] = substitute([field.type], owner, record.parts);
  checker.resolved(path, { kind: 'field', field }, type);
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
