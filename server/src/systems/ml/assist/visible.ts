/** What is in scope at a place in an item. */
import { keyOf, type Namespace } from '../../../core/facts';
import { touches } from '../../../core/span';
import type { Analysis } from '../analysis/analysis';
import { library, namesIn } from '../library/library';
import { asEntry, memberOf, type MlExport } from '../names/exports';
import type { Local } from '../names/locals';
import { memberAt, type Member, type Module } from '../signatures/signature';
import { expressionsAround } from './site';

export interface Visible {
  readonly name: string;
  readonly member: Member | { readonly kind: 'local'; readonly local: Local };
}

/** Lets a caller skip names before their types are looked up. */
export type NameFilter = (name: string) => boolean;

/** Innermost first, hidden ones included. `from` is where the scope of each begins. */
export function localsAt({ recording }: Analysis, offset: number): { local: Local; from: number }[] {
  return [...recording.locals.values()]
    .flatMap(({ local, visible }) => (visible && touches(visible, offset) ? { local, from: visible.start } : []))
    .sort((a, b) => b.from - a.from);
}

/** The modules that `let open` and `M.(…)` have opened, innermost first. */
export function modulesOpenAt(analysis: Analysis, offset: number): { module: Module; from: number }[] {
  return expressionsAround(analysis, { start: offset, end: offset }).flatMap((expr) => {
    const meaning = expr.kind === 'open' ? analysis.recording.meanings.get(expr.module) : undefined;
    return meaning?.kind === 'module' ? { module: meaning.member.module, from: expr.start } : [];
  });
}

export function membersOfModule(module: Module, namespace: Namespace, wanted: NameFilter): Visible[] {
  return namesIn(module, namespace)
    .filter(wanted)
    .map((name) => ({ name, member: memberAt(module, keyOf(namespace, name))! }));
}

/** Nearest first, and each name once. `most` bounds those from the items above. */
export function visibleAt(
  analysis: Analysis,
  offset: number,
  namespace: Namespace,
  wanted: NameFilter,
  most?: number,
): Visible[] {
  const found = new Map<string, Visible>();
  const isNew = (name: string): boolean => name !== '' && wanted(name) && !found.has(name);
  const add = (visible: Visible): void => void found.set(visible.name, visible);
  const addExport = (name: string, exported: MlExport | undefined): void => {
    const entry = asEntry(exported);
    if (entry) add({ name, member: memberOf(entry) });
  };

  const inner = [...(namespace === 'value' ? localsAt(analysis, offset) : []), ...modulesOpenAt(analysis, offset)];
  for (const layer of inner.sort((a, b) => b.from - a.from)) {
    if ('module' in layer) membersOfModule(layer.module, namespace, isNew).forEach(add);
    else if (isNew(layer.local.name.name))
      add({ name: layer.local.name.name, member: { kind: 'local', local: layer.local } });
  }

  const { phrase } = analysis.item.syntax;
  const { exports, checker } = analysis.inference;
  for (const { name } of namespace === 'type' && phrase.kind === 'types' && phrase.recursive
    ? phrase.definitions
    : []) {
    if (isNew(name.name)) addExport(name.name, exports.get(keyOf('type', name.name)));
  }
  for (const name of checker.scope.names(namespace, most)) {
    if (isNew(name)) addExport(name, checker.scope.lookup(keyOf(namespace, name)));
  }
  membersOfModule(library.module, namespace, isNew).forEach(add);
  return [...found.values()];
}
