/** `#assert_avoids`: whether a definition, or one of its file that it uses, has a forbidden name or keyword. */
import { error } from '../../../core/diagnostic';
import { isFromLibrary, symbolKey, type NameSymbol, type SourceFile } from '../../../core/symbol';
import type { Finished } from '../../../core/system';
import type { Work } from '../../../core/work';
import { tokensOf } from '../../../language/syntax/classify';
import type { Named } from '../../../language/syntax/query-parts';
import type { QuerySyntax } from '../../../language/syntax/tree';
import { pathText } from '../../../language/syntax/walk';
import type { Operation, Reference } from '../../../language/typed/tree';
import { variablesOf } from '../../../language/typed/walk';
import { resolve } from '../eval/link/item-code';
import { placeInFile } from '../eval/link/places';
import type { nodesOf } from '../eval/link/walk';
import type { Node } from '../eval/queries/needs';
import { summaryOf } from '../eval/queries/summary';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { libraryDefinition } from '../library/implementations';
import { locationOf } from '../names/exports';
import { nameOrElse, newGraph } from './faults';
import { Reach, type Piece, type Visitor } from './reach';

type Query = Extract<QuerySyntax, { name: 'assert_avoids' }>;

/** `ListLabels.map` is `List.map` with labels. */
const plainModule = (name: string): string => name.replace(/Labels$/, '');

/** What is the same for all ways to name a thing: its own key, and those of the modules that it is in. */
function keysOf(symbol: NameSymbol, members: readonly string[]): string[] {
  const isLibrarys = isFromLibrary(symbol);
  const [first, ...rest] = [
    ...(isLibrarys ? [...symbol.path, symbol.name] : [symbolKey(symbol)]),
    ...members.flatMap((key) => (key === '*' ? [] : key.replace(/^\w+ /, ''))),
  ];
  const steps = [isLibrarys ? plainModule(first) : first, ...rest];
  const keys = steps.map((_, index) => steps.slice(0, index + 1).join('.'));
  const isValue =
    isLibrarys && steps.length === 2 && (symbol.namespace === 'value' || /^[^ *]+$/.test(members[0] ?? ''));
  return isValue
    ? keys.with(-1, originalOf({ ...symbol, path: [steps[0]], namespace: 'value', name: steps[1] }))
    : keys;
}

/** The library has some functions under two names, such as `@` and `List.append`. */
function originalOf(symbol: NameSymbol): string {
  const item = symbol.path[0].startsWith('Internal') ? undefined : libraryDefinition(symbol);
  const [{ value } = { value: undefined }] = item?.kind === 'definition' ? item.bindings : [];
  const other = value?.kind === 'variable' ? value.variable.symbol : undefined;
  return other && other.name !== '' && symbolKey(other) !== symbolKey(symbol)
    ? originalOf(other)
    : `${symbol.path[0]}.${symbol.name}`;
}

/** What an operation is short for, or another way to write. */
function keysOfOperation(operation: Operation): string[] {
  const isOfRef = (field: { symbol: NameSymbol }): boolean =>
    isFromLibrary(field.symbol) && field.symbol.name === 'contents';
  if (operation.name === 'array') return ['Array'];
  if (operation.name === 'array-get') return ['Array', 'Array.get'];
  if (operation.name === 'array-set') return ['Array', 'Array.set', '<-'];
  if (operation.name === 'string-get') return ['String', 'String.get'];
  if (operation.name === 'get-field') return isOfRef(operation.field) ? ['Stdlib.!'] : [];
  if (operation.name === 'set-field') return ['<-', isOfRef(operation.field) ? 'Stdlib.:=' : 'mutable'];
  if (operation.name !== 'record') return [];
  return operation.fields.flatMap((field) => (isOfRef(field) ? 'Stdlib.ref' : field.mutable ? 'mutable' : []));
}

class Search implements Visitor {
  /** The first that it has found. */
  offence: { readonly what: string; readonly where: Piece } | undefined;
  obstacle: string | undefined;
  /** The file of the first definition. */
  home: SourceFile | undefined;
  /** As the query writes them, by key. */
  private readonly forbidden = new Map<string, string>();

  constructor(private readonly query: MlDefinition) {}

  forbidKeyword(keyword: string): void {
    this.forbidden.set(keyword, keyword);
  }

  forbid(reference: Reference, written: string): void {
    const resolved = resolve(this.query.scope, reference);
    if ('lacking' in resolved) return;
    const { variable, members } = resolved.reference;
    if (variable.symbol) this.forbidden.set(keysOf(variable.symbol, members).at(-1)!, written);
    for (const key of resolved.module?.keys() ?? []) this.forbid({ variable, members: [key] }, written);
  }

  enter(piece: Piece, nodes: ReturnType<typeof nodesOf>): boolean {
    const { item, scope } = piece.source;
    if (scope.identity.file !== (this.home ??= scope.identity.file)) return false;
    const { binding, recursive } = piece.owner!;
    const [start, end] = [binding.pattern.start, Math.max(binding.value.end, binding.pattern.end)];
    const words = tokensOf({ ...item, text: item.text.slice(start, end) }).flatMap((token) =>
      token.kind === 'keyword' ? item.text.slice(start + token.start, start + token.end) : [],
    );
    this.notice(recursive ? ['rec', ...words] : words, piece);
    for (const node of nodes) {
      if (node.kind === 'operation') this.notice(keysOfOperation(node.operation), piece);
      const sugar = node.kind === 'apply' || node.kind === 'if' ? node.operator?.variable.symbol : undefined;
      if (sugar) this.mention(sugar, [], piece);
    }
    return true;
  }

  mention(symbol: NameSymbol, members: readonly string[], user: Piece): void {
    this.notice(keysOf(symbol, members), user);
  }

  fault(what: MlDefinition | string): void {
    this.obstacle ??=
      typeof what === 'string' ? `\`${what}\` is missing, or cannot be used` : `${nameOrElse(what)} has an error`;
  }

  private notice(keys: readonly string[], where: Piece): void {
    const key = keys.find((one) => this.forbidden.has(one));
    if (key !== undefined) this.offence ??= { what: this.forbidden.get(key)!, where };
  }
}

/**
 * The other items of the file that may fill mutable values which the code uses, as `let () = helper := List.rev` does.
 * One that gets at them only through that code, as a student's own test does, is not among them.
 */
function* fillersOf(query: MlDefinition, home: SourceFile, reach: Reach): Work<MlDefinition[]> {
  const { scope } = query;
  const holders = [...reach.items.values()].filter(({ definition }) => {
    const { runsCode, hasMutable } = summaryOf(definition);
    return runsCode && hasMutable && definition.scope.identity.file === home;
  });
  if (holders.length === 0) return [];
  scope.dependOnAll();
  const isHolder = new Set(holders.map(({ definition }) => definition.checked));
  const above = (home === scope.identity.file ? scope : (scope.implementationOf(home)?.scope ?? scope)).above();
  const graph = newGraph();
  const touching = new Set<Node>();
  for (const item of above.filter(({ checked }) => !checked.query && !reach.items.has(checked))) {
    const node = yield* graph.add(scope, item);
    const touches = (used: Node): boolean => touching.has(used) || isHolder.has(used.definition.checked);
    if (node.reachesWrite && node.uses.some(touches)) touching.add(node);
  }
  return [...touching].flatMap(({ summary, definition, fault }) => (summary.runsCode && !fault ? definition : []));
}

function describe(query: MlDefinition, subject: string, { what, where }: NonNullable<Search['offence']>): string {
  const { source, owner } = where;
  if (!owner) return `\`${subject}\` is \`${what}\``;
  query.scope.dependOnAll();
  const [variable] = variablesOf(owner.binding.pattern);
  const line = `on line ${placeInFile(source, owner.binding.value.start).line}`;
  if (!variable?.name) return `\`${subject}\` depends on the item ${line}, which uses \`${what}\``;
  return subject.split('.').at(-1) === variable.name
    ? `\`${subject}\`, ${line}, uses \`${what}\``
    : `\`${subject}\` uses \`${variable.name}\`, ${line}, which uses \`${what}\``;
}

function* complaintAbout(query: MlDefinition, { subjects, forbidden }: Query): Work<string | undefined> {
  const { scope } = query;
  const { meanings } = checkedItemOf(query)!.analyse(scope).recording;
  const referenceTo = ({ path }: Named): Reference | undefined => {
    const meaning = meanings.get(path);
    if (meaning?.kind !== 'value' && meaning?.kind !== 'module') return undefined;
    const { symbol, members } = locationOf(meaning.entry);
    return { variable: { name: path.name, symbol }, members };
  };
  for (const subject of subjects) {
    const search = new Search(query);
    for (const one of forbidden) {
      const reference = typeof one === 'string' ? void search.forbidKeyword(one) : referenceTo(one);
      if (reference) search.forbid(reference, pathText((one as Named).path));
    }
    const reach = new Reach(scope, search);
    const start = referenceTo(subject);
    if (start) reach.addName(query, start);
    else search.fault(subject.path.name);
    for (const added = new Set<unknown>(); ;) {
      yield* reach.explore();
      const fillers = search.home && !search.offence ? yield* fillersOf(query, search.home, reach) : [];
      const fresh = fillers.filter(({ checked }) => !added.has(checked));
      if (fresh.length === 0) break;
      for (const item of fresh) {
        added.add(item.checked);
        reach.addItem(item);
      }
    }
    if (search.offence) return `The assertion fails: ${describe(query, pathText(subject.path), search.offence)}.`;
    if (search.obstacle) return `The assertion could not be decided: ${search.obstacle}.`;
  }
  return undefined;
}

export function* assertAvoids(query: MlDefinition, phrase: Query): Work<Finished> {
  const complaint = yield* complaintAbout(query, phrase);
  const { diagnostics } = query.checked;
  return complaint
    ? { diagnostics: [...diagnostics, error('assertion', phrase, complaint)] }
    : { diagnostics, answer: { text: 'holds' } };
}
