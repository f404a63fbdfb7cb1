import { keyOf, type Namespace } from '../../../core/facts';
import type { FileView } from '../../../core/scope';
import type { ModulePath } from '../../../language/syntax/tree';
import { exn } from '../../../language/types/predefined';
import { weakViewOf } from '../analysis/naming';
import { library } from '../library/library';
import { Environment } from '../names/environment';
import { memberOf, type MlExport, type MlScope } from '../names/exports';
import { layOutItem, Outliner, printMember } from '../signatures/print';
import { definitionOf, type Member } from '../signatures/signature';

const mostItemsShown = 1000;

const nothing = (): undefined => undefined;

const pathOf = (names: readonly string[]): ModulePath | undefined =>
  names.reduce<ModulePath | undefined>((module, name) => ({ start: 0, end: 0, name, module }), undefined);

/** It reports nothing, since what it is asked for stands in no item. */
const environmentAt = (scope: MlScope): Environment =>
  new Environment({ scope, library, resolved: nothing, report: nothing, error: nothing, applyInPath: nothing });

export function memberNamed(scope: MlScope, namespace: Namespace, name: string, modules: string[]): Member | undefined {
  const entry = environmentAt(scope).lookup(keyOf(namespace, name), { module: pathOf(modules) });
  return entry && memberOf(entry);
}

/** What `#show` prints: the value and the type of this name, or its constructor, its module and its module type. */
export function show(written: string, scope: MlScope, file: FileView<MlExport>): string[] {
  const [, qualifier, name] = /^((?:\p{Lu}[\w']*\.)*)\(?\s*(.*?)\s*\)?$/su.exec(written)!;
  const modules = qualifier.split('.').slice(0, -1);
  const environment = environmentAt(scope);
  const print = (member: Member): string =>
    printMember(member, environment.surroundings, { weak: weakViewOf(file) }, mostItemsShown);

  const named = environment.module(pathOf([...modules, name])!);
  const members = (['value', 'type', 'constructor', 'module-type'] as const).flatMap((namespace): Member[] => {
    const member = memberNamed(scope, namespace, name, modules);
    if (member?.kind !== 'constructor' || member.variant.owner === exn.declaration) return member ? [member] : [];
    return [{ kind: 'type', declaration: member.variant.owner }];
  });
  if (!named || 'library' in named) {
    const wrapped = named?.modules.map((one) => `  module ${one} = ${name}.${one}\n`);
    return [...members.map(print), ...(wrapped ? [`module ${name} : sig\n${wrapped.join('')}end`] : [])];
  }
  // Its members are wanted, and not the other name that the module or its signature may have.
  const type = new Outliner(mostItemsShown).type(definitionOf(named.module.type), environment.surroundings);
  const head = `module ${name} :`;
  const item = { kind: 'module', head, type, viewpoint: environment.surroundings } as const;
  return [layOutItem(item, { weak: weakViewOf(file) }), ...members.map(print)];
}
