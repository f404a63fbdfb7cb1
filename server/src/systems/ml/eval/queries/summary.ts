/** What can be told of an item without running it. Where it cannot be sure, it errs towards running more. */
import { isFromLibrary, symbolKey, type NameSymbol } from '../../../../core/symbol';
import type { Checked } from '../../../../core/system';
import type { Binding, Reference, Term } from '../../../../language/typed/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { exn } from '../../../../language/types/predefined';
import { resolve, type Type } from '../../../../language/types/type';
import type { MlDefinition } from '../../item/checked-item';
import { libraryDefinition } from '../../library/implementations';
import { codeOf, staticModuleOf } from '../link/item-code';
import { nodesOf, referenceIn, variablesBoundIn } from '../link/walk';

/** What code may do, besides what the other items that it uses do. */
interface Effects {
  /** It mentions an assignment, or a library function that makes one. */
  writes: boolean;
  /** It may make something mutable. */
  allocates: boolean;
  /** The library's own states that it mentions. */
  readonly states: Set<string>;
}

/** What types allow their values to contain. */
interface Contents {
  hasMutable: boolean;
  hasFunction: boolean;
  /** A module, an exception or an abstract type of the user's, which may contain anything. */
  hasHidden: boolean;
}

export interface Summary extends Readonly<Effects>, Readonly<Contents> {
  /** What it uses of other items. */
  readonly references: readonly Reference[];
  /** The items of a functor's body. */
  readonly parts: readonly MlDefinition[];
  /** It does more than define functions. */
  readonly runsCode: boolean;
  /** It has an error, or uses a type that has one. */
  readonly broken: boolean;
}

function contentsOf(roots: readonly Type[]): Contents {
  const found = { hasMutable: false, hasFunction: false, hasHidden: false };
  const types = new Set(roots.map(resolve));
  const declarations = new Set<Declaration>();
  for (const { kind, parts, declaration } of types) {
    const inside = [...parts];
    found.hasFunction ||= kind === 'arrow' || kind === 'weak';
    found.hasMutable ||= kind === 'weak';
    if (declaration && !declarations.has(declaration)) {
      declarations.add(declaration);
      const { manifest, representation, constructors, fields, symbol, immutable } = declaration;
      const members = [...(fields?.values() ?? [])];
      if (!manifest && !representation && !constructors && !fields && !immutable) {
        if (isFromLibrary(symbol) && declaration !== exn.declaration) found.hasMutable = true;
        else found.hasHidden = true;
      }
      found.hasMutable ||= members.some(({ mutable }) => mutable);
      for (const type of [manifest, representation]) if (type) inside.push(type);
      for (const { type } of members) inside.push(type);
      for (const { args } of constructors?.values() ?? []) for (const arg of args) inside.push(arg);
    }
    for (const part of inside) types.add(resolve(part));
  }
  return found;
}

const libraryModules = new Map<string, Effects>();

/** The members of a module such as `Map.Make` have no traits of their own, so its code is read. */
function effectsOfLibraryModule(symbol: NameSymbol): Effects {
  const key = [...symbol.path, symbol.name].join('.');
  if (!libraryModules.has(key)) {
    libraryModules.set(key, {
      writes: symbol.path.length === 0,
      allocates: symbol.path.length === 0,
      states: new Set(),
    });
    const item = symbol.path.length === 0 ? undefined : libraryDefinition(symbol);
    if (item?.kind === 'definition') libraryModules.set(key, scan(item.bindings));
  }
  return libraryModules.get(key)!;
}

const isLibraryModule = (term: Term): boolean =>
  term.kind === 'variable' && term.variable.symbol?.namespace === 'module' && isFromLibrary(term.variable.symbol);

function scan(bindings: readonly Binding[]): Effects & { references: Reference[] } {
  const nodes = nodesOf(bindings.flatMap(({ pattern, value }) => [pattern, value]));
  const variables = variablesBoundIn(nodes);
  const bound = new Set<unknown>([...variables, ...variables.map(({ symbol }) => symbol && symbolKey(symbol))]);
  const found = { writes: false, allocates: false, states: new Set<string>() };
  const references = new Map<string, Reference>();
  const libraryTypes: Type[] = [];
  // The library's functors only compare and hash with their arguments, as in `Map.Make (String)`.
  const harmless = new Set<unknown>();
  for (const node of nodes) {
    if (node.kind === 'apply' && isLibraryModule(node.callee)) node.args.forEach((arg) => harmless.add(arg));
    if (node.kind === 'operation') {
      const { operation } = node;
      found.writes ||= operation.name === 'set-field' || operation.name === 'array-set';
      found.allocates ||= operation.name === 'array' || operation.name === 'lazy';
      found.allocates ||= operation.name === 'record' && operation.fields.some(({ mutable }) => mutable);
    }
    const reference = referenceIn(node);
    const { symbol, traits } = reference?.variable ?? {};
    if (!reference || !symbol || bound.has(reference.variable)) continue;
    if (!isFromLibrary(symbol)) {
      const key = symbolKey(symbol);
      if (!bound.has(key))
        references.set([key, ...reference.members].join('\n'), {
          variable: reference.variable,
          members: reference.members,
        });
    } else if (symbol.namespace === 'module') {
      if (harmless.has(node) && symbol.path.length === 0) continue;
      const { writes, allocates, states } = effectsOfLibraryModule(symbol);
      found.writes ||= writes;
      found.allocates ||= allocates;
      states.forEach((state) => found.states.add(state));
    } else if (traits && node.kind === 'variable') {
      found.writes ||= traits.writes || traits.states.length > 0;
      traits.states.forEach((state) => found.states.add(state));
      if (node.type) libraryTypes.push(node.type);
      else found.allocates = true;
    }
  }
  found.allocates ||= contentsOf(libraryTypes).hasMutable;
  return { ...found, references: [...references.values()] };
}

function summarise(definition: MlDefinition): Summary {
  const { group, parts, elaboration, broken } = codeOf(definition);
  const { declared } = elaboration;
  const bindings = group?.bindings ?? [];
  const found = scan(bindings);
  const module = group ? undefined : staticModuleOf(definition);
  const members = module && 'members' in module ? [...module.members.values()] : [];
  const contents = contentsOf(declared.flatMap((member) => (member.kind === 'value' ? member.type : [])));
  const bindsModule = bindings.some(
    ({ pattern }) => pattern.kind === 'bind' && pattern.variable.symbol?.namespace === 'module',
  );
  return {
    ...found,
    ...contents,
    hasHidden: contents.hasHidden || bindsModule,
    references: [...found.references, ...members.filter((member) => member.kind === 'variable')],
    parts,
    runsCode: bindings.some(({ value }) => value.kind !== 'function'),
    broken,
  };
}

/** An item is checked anew whenever a name in it changes its meaning, so its summary lasts as long as its result. */
const summaries = new WeakMap<Checked, Summary>();

export function summaryOf(definition: MlDefinition): Summary {
  const summary = summaries.get(definition.checked) ?? summarise(definition);
  // The end of a functor is not checked again for an edit in its body.
  if (summary.parts.length === 0) summaries.set(definition.checked, summary);
  return summary;
}
