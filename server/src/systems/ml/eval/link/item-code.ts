/** What runs for an item, and which item a name's value comes from. */
import { keyOf } from '../../../../core/facts';
import { isFromLibrary, type ItemIdentity, type NameSymbol } from '../../../../core/symbol';
import type { Checked } from '../../../../core/system';
import { bind, lambda, operate, use } from '../../../../language/typed/build';
import type { Binding, Reference, Term, TypedItem, Variable } from '../../../../language/typed/tree';
import { variablesOf } from '../../../../language/typed/walk';
import type { MlDefinition } from '../../item/checked-item';
import { elaborate, type Elaboration } from '../../item/elaborate';
import type { MlScope } from '../../names/exports';
import type { Failing } from '../compile/compiler';

interface Group {
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
}

export const keyOfItem = ({ file, item }: ItemIdentity): string => `${item} ${file.id}`;

const nowhere = { start: 0, end: 0 };

/** A failed match in a definition is reported at its pattern. */
const around = (group: Group, body: Term): Term => {
  const { start, end, outerStart }: Failing = group.bindings[0].pattern;
  return { kind: 'let', start, end, outerStart, recursive: group.recursive, bindings: group.bindings, body };
};

/** The term that runs a definition, and gives an array with the values of its variables. */
export function collecting(group: Group): { term: Term; variables: Variable[] } {
  const variables = group.bindings.flatMap(({ pattern }) => variablesOf(pattern));
  const values = variables.map((variable) => use(nowhere, variable));
  return { term: around(group, operate(nowhere, { name: 'array' }, values)), variables };
}

export function opensFunctor(opener: MlDefinition | undefined): boolean {
  const phrase = opener?.item.syntax.phrase;
  return phrase?.kind === 'module-start' && phrase.parameters.length + phrase.inner.length > 0;
}

/** Such an item runs at each application of the functor, and not where it stands. */
export function isInFunctor({ item, scope }: MlDefinition): boolean {
  let opener = scope.opening();
  if (item.syntax.phrase.kind === 'module-end') opener = opener?.scope.opening();
  while (opener && !opensFunctor(opener)) opener = opener.scope.opening();
  return opener !== undefined;
}

export interface ItemCode {
  /** None if nothing runs, as for a type, or the end of a structure that is no functor's body. */
  readonly group?: Group;
  /** For a functor: the items in its body, and the one that each definition comes from. */
  readonly parts: readonly MlDefinition[];
  /** Those of them that are left out. */
  readonly dropped?: readonly MlDefinition[];
  readonly sources?: ReadonlyMap<Binding, MlDefinition>;
  readonly elaboration: Elaboration;
  readonly broken: boolean;
}

const naming = (variable: Variable, value: Term): Group => ({
  recursive: false,
  bindings: [{ pattern: bind(nowhere, variable), value }],
});

/**
 * For the end of a submission's functor at the top level: its values that do not match the file's interface. They are
 * left out of its result, so that the others can still be tested.
 */
function refusedByInterface({ item, scope }: MlDefinition): string[] {
  const opener = item.syntax.phrase.kind === 'module-end' ? scope.opening() : undefined;
  const { file } = scope.identity;
  const phrase = opener?.item.syntax.phrase;
  if (!scope.testing?.submission?.holds(file) || phrase?.kind !== 'module-start') return [];
  const ending = opensFunctor(opener) && !opener!.scope.opening() ? scope.implementationOf(file) : undefined;
  const whole = ending && staticModuleOf(ending);
  const spoilt = (whole && 'spoilt' in whole && whole.spoilt) || [];
  return spoilt.flatMap(([module, ...rest]) =>
    module === keyOf('module', phrase.name.name) && rest.length === 1 ? rest : [],
  );
}

/** Puts the items of a functor's body together into one function. One with an error is left out, and so are its users. */
class Gatherer {
  readonly parts: MlDefinition[] = [];
  readonly sources = new Map<Binding, MlDefinition>();
  readonly dropped: MlDefinition[] = [];
  broken = false;

  /** The definitions that bind the module. Those in a plain structure stay in scope, since other items use them directly. */
  groupsOf(closer: MlDefinition, { item, broken, spoilt = [] }: Elaboration): Group[] {
    const { variable, structure: whole } = item as TypedItem & { kind: 'module-end' };
    const opener = closer.scope.opening()!;
    const { item: header, broken: isHeaderBroken } = this.take(opener);
    const onlyMismatches =
      closer.item.errors.length === 0 && closer.checked.diagnostics.every(({ code }) => code === 'signature');
    this.broken ||= isHeaderBroken || spoilt.length > 0 || (broken && !onlyMismatches);
    const members = closer.scope.members().map(({ scope }) => closer.scope.definitionOf(scope.identity)!);
    const groups = members.flatMap((member) => this.groupsOfMember(member));
    const structure = this.withoutDropped(whole, refusedByInterface(closer));
    if (header.kind !== 'module-start' || header.parameters.length === 0)
      return [...groups, naming(variable, structure)];
    const parameters = header.parameters.map((parameter) => bind(nowhere, parameter));
    return [
      naming(
        variable,
        lambda(
          nowhere,
          parameters,
          groups.reduceRight((body, group) => around(group, body), structure),
        ),
      ),
    ];
  }

  private groupsOfMember(member: MlDefinition): Group[] {
    if (member.checked.query) return [];
    const elaboration = this.take(member);
    const { item, broken, isDoubtful } = elaboration;
    if (item.kind === 'module-end') return this.groupsOf(member, elaboration);
    if (broken || isDoubtful) return (this.dropped.push(member), []);
    const group = groupOf(item);
    if (group) this.sources.set(group.bindings[0], member);
    return group ? [group] : [];
  }

  private withoutDropped(structure: Term, refused: readonly string[]): Term {
    if (structure.kind !== 'operation' || structure.operation.name !== 'structure') return structure;
    const dropped = new Set(this.dropped.map(({ scope }) => keyOfItem(scope.identity)));
    const written = structure.operation.keys;
    const isKept = structure.args.map((member, index) => {
      if (refused.includes(written[index])) return false;
      const symbol = member.kind === 'variable' ? member.variable.symbol : undefined;
      return member.kind !== 'broken' && !(symbol && dropped.has(keyOfItem(symbol)));
    });
    const keys = written.filter((_, index) => isKept[index]);
    return operate(
      structure,
      { name: 'structure', keys },
      structure.args.filter((_, index) => isKept[index]),
    );
  }

  private take(definition: MlDefinition): Elaboration {
    this.parts.push(definition);
    return elaborate(definition);
  }
}

/** The value of an expression goes to a variable without a name. */
function groupOf(item: TypedItem): Group | undefined {
  if (item.kind === 'terms') return item.terms.length === 1 ? naming({ name: '' }, item.terms[0]) : undefined;
  return item.kind === 'definition' && item.bindings.length > 0 ? item : undefined;
}

export function codeOf(definition: MlDefinition): ItemCode {
  const elaboration = elaborate(definition);
  const { item, broken } = elaboration;
  if (item.kind !== 'module-end') return { group: groupOf(item), parts: [], elaboration, broken };
  // The faults of a structure are those of its members, and spoil only their users.
  if (!opensFunctor(definition.scope.opening())) return { parts: [], elaboration, broken: false };
  const gatherer = new Gatherer();
  const [group] = gatherer.groupsOf(definition, elaboration);
  const { parts, dropped, sources } = gatherer;
  return { group, parts, dropped, sources, elaboration, broken: gatherer.broken };
}

/** What a module is without running anything: a structure whose members are items, or another name for a module. */
export type StaticModule =
  | { readonly members: ReadonlyMap<string, Term>; readonly spoilt: Elaboration['spoilt'] }
  | { readonly alias: Reference };

const staticModules = new WeakMap<Checked, StaticModule | undefined>();

export function staticModuleOf(definition: MlDefinition): StaticModule | undefined {
  const { checked, scope } = definition;
  if (definition.item.syntax.phrase.kind === 'module-end' && opensFunctor(scope.opening())) return undefined;
  if (!staticModules.has(checked)) staticModules.set(checked, readStaticModule(elaborate(definition)));
  return staticModules.get(checked);
}

function readStaticModule({ item, broken, spoilt }: Elaboration): StaticModule | undefined {
  if (
    item.kind === 'module-end' &&
    item.structure.kind === 'operation' &&
    item.structure.operation.name === 'structure'
  ) {
    const { args, operation } = item.structure;
    return { members: new Map(operation.keys.map((key, index) => [key, args[index]])), spoilt };
  }
  const value = item.kind === 'definition' && !broken ? item.bindings.at(0)?.value : undefined;
  return value?.kind === 'variable' ? { alias: value } : undefined;
}

export const definerOf = (scope: MlScope, symbol: NameSymbol): MlDefinition | undefined =>
  symbol.file.isInterface ? scope.implementationOf(symbol.file) : scope.definitionOf(symbol);

export type Resolved =
  /** `definer` is set for a module of the user's, and `module` if that is a structure of items. */
  | { readonly reference: Reference; readonly definer?: MlDefinition; readonly module?: ReadonlyMap<string, Term> }
  /** The member is not in the module, or not as its signature says. */
  | { readonly lacking: string; readonly definer: MlDefinition };

/** Whether the keys lead to a value that a functor among the members leaves out by itself. */
function isLeftOut(scope: MlScope, members: ReadonlyMap<string, Term>, [key, ...rest]: readonly string[]): boolean {
  const member = members.get(key);
  const symbol = member?.kind === 'variable' && member.members.length === 0 ? member.variable.symbol : undefined;
  const definer = symbol && !isFromLibrary(symbol) ? definerOf(scope, symbol) : undefined;
  return definer !== undefined && rest.length === 1 && refusedByInterface(definer).includes(rest[0]);
}

/** In words that follow "because". */
export const lacks = ({ lacking }: { readonly lacking: string }, { variable }: Reference): string =>
  `\`${lacking}\` is missing from \`${variable.name}\`, or does not match its signature`;

/** Follows `M.N.x` to the item that defines `x`, so that using one member needs no other. */
export function resolve(scope: MlScope, reference: Reference, passed?: (module: MlDefinition) => void): Resolved {
  for (;;) {
    const { variable, members } = reference;
    if (variable.symbol?.namespace !== 'module' || isFromLibrary(variable.symbol)) return { reference };
    const definer = definerOf(scope, variable.symbol);
    const module = definer && staticModuleOf(definer);
    if (!module) return { reference, definer };
    passed?.(definer);
    if ('members' in module && members.length === 0) return { reference, definer, module: module.members };
    // A module that is used as a whole counts as a use of each of its members.
    const isUsed = (keys: readonly string[]): boolean => keys.every((key, at) => key === (members[at] ?? key));
    const spoilt =
      'spoilt' in module && module.spoilt?.find((keys) => isUsed(keys) && !isLeftOut(scope, module.members, keys));
    if (spoilt) return { lacking: spoilt.at(-1)!, definer };
    const next = 'alias' in module ? module.alias : module.members.get(members[0]);
    if (!next || !('members' in next)) return { lacking: members[0].replace(/^\w+ /, ''), definer };
    reference = { variable: next.variable, members: [...next.members, ...members.slice('alias' in module ? 0 : 1)] };
  }
}
