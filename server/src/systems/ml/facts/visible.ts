/** What is in scope at a place in an item. */
import { keyOf, nameInKey, type Namespace } from '../../../core/facts';
import { touches } from '../../../core/span';
import { sameSymbol } from '../../../core/symbol';
import type { Declaration } from '../../../language/types/declaration';
import { needsNoPath, qualified, type ResolvedPath } from '../../../language/types/path';
import type { Analysis } from '../analysis/analysis';
import { library } from '../library/library';
import { asEntry, memberOf } from '../names/exports';
import type { Local } from '../names/locals';
import { memberAt, symbolOf, type Member, type Module } from '../signatures/signature';
import { layerOfModule, layerOfNames, Vicinity, type Bound, type Layer } from './vicinity';

export interface Visible {
  readonly name: string;
  readonly member: Bound;
}

/** Lets a caller skip names before their types are looked up. */
export type NameFilter = (name: string) => boolean;

/** Innermost first, hidden ones included. `from` is where the scope of each begins. */
export function localsAt({ recording }: Analysis, offset: number): { local: Local; from: number }[] {
  return [...recording.locals.values()]
    .flatMap(({ local, visible }) => (visible && touches(visible, offset) ? { local, from: visible.start } : []))
    .sort((a, b) => b.from - a.from);
}

/** All that the item itself has brought into scope, innermost first. */
export function layersAt(analysis: Analysis, offset: number): Layer[] {
  const locals = localsAt(analysis, offset).map(({ local, from }) =>
    layerOfNames(new Map([[local.name.name, { kind: 'local', local }]]), from),
  );
  return [...locals, ...new Vicinity(analysis, offset).layers.reverse()].sort((a, b) => b.from - a.from);
}

/** Another file, as a module. */
export function unitNamed({ inference }: Analysis, name: string): Member | undefined {
  const unit = inference.checker.scope.unit(name);
  const entry = unit?.kind === 'file' ? asEntry(unit.export) : undefined;
  return entry && memberOf(entry);
}

/** What a name means in the items above, the library or the project. */
function lookUpOutside(analysis: Analysis, namespace: Namespace, name: string): Member | undefined {
  const { scope } = analysis.inference.checker;
  const key = keyOf(namespace, name);
  const exported = scope.lookup(key);
  if (exported?.kind === 'unit') return unitNamed(analysis, exported.name);
  const entry = asEntry(exported);
  if (entry) return memberOf(entry);
  if (namespace !== 'module') return memberAt(library.module, key);
  const standard = name === 'Stdlib' ? library : memberAt(library.module, key);
  const unit = scope.unit(name);
  return unit?.kind === 'file' && (unit.hidesLibrary || !standard) ? unitNamed(analysis, name) : standard;
}

export function lookUpAt(analysis: Analysis, offset: number, namespace: Namespace, name: string): Bound | undefined {
  const key = keyOf(namespace, name);
  const layers = namespace === 'value' ? layersAt(analysis, offset) : new Vicinity(analysis, offset).layers.reverse();
  return layers.find((layer) => layer.get(key))?.get(key) ?? lookUpOutside(analysis, namespace, name);
}

function namesOf(layer: Layer, namespace: Namespace, wanted: NameFilter): Visible[] {
  return [...layer.keys()].flatMap((key) => {
    const name = nameInKey(namespace, key);
    return name !== undefined && wanted(name) ? { name, member: layer.get(key)! } : [];
  });
}

export const membersOfModule = (module: Module, namespace: Namespace, wanted: NameFilter): Visible[] =>
  namesOf(layerOfModule(module, 0), namespace, wanted);

/** Nearest first, and each name once. `most` bounds those from the items above. */
export function visibleAt(
  analysis: Analysis,
  offset: number,
  namespace: Namespace,
  wanted: NameFilter,
  most?: number,
): Visible[] {
  const { scope } = analysis.inference.checker;
  const found = new Map<string, Visible>();
  const isNew = (name: string): boolean => name !== '' && wanted(name) && !found.has(name);
  const add = (visible: Visible): void => void found.set(visible.name, visible);

  for (const layer of layersAt(analysis, offset)) namesOf(layer, namespace, isNew).forEach(add);
  for (const name of scope.names(namespace, most)) {
    const member = isNew(name) ? lookUpOutside(analysis, namespace, name) : undefined;
    if (member) add({ name, member });
  }
  membersOfModule(library.module, namespace, isNew).forEach(add);
  return [...found.values()];
}

/** A constructor or a field as it must be written at the offset: with its module's path, unless it is in scope. */
export function spellingAt(analysis: Analysis, offset: number): (name: string, owner: Declaration) => string {
  const { nest } = analysis.inference.checker.environment.surroundings;
  return (name, owner) => {
    const meant = owner.fields?.get(name) ?? owner.constructors?.get(name);
    const found = lookUpAt(analysis, offset, owner.fields ? 'field' : 'constructor', name);
    const isInScope = meant && found && found.kind !== 'local' && sameSymbol(symbolOf(found), meant.symbol);
    return isInScope ? name : qualified(owner.home, name, nest);
  };
}

/** Whether the path, as it is printed, leads to this module at the offset. A later module may have taken its first name. */
export function canWritePath(analysis: Analysis, offset: number, path: ResolvedPath): boolean {
  const { nest } = analysis.inference.checker.environment.surroundings;
  if (needsNoPath(path, nest)) return true;
  if (path.kind === 'apply') return [path.functor, path.argument].every((part) => canWritePath(analysis, offset, part));
  if (path.kind === 'dot' && !needsNoPath(path.parent, nest)) return canWritePath(analysis, offset, path.parent);
  const found = lookUpAt(analysis, offset, 'module', path.name);
  return found?.kind === 'module' && found.module.path === path;
}
