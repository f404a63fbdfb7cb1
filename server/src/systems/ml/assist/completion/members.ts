/** The members that a signature asks of the structure at the cursor, and that it does not have yet. */
import { Hiders } from '../../../../language/types/hiders';
import { keyOf } from '../../../../core/facts';
import type { Span } from '../../../../core/span';
import type { Completion } from '../../../../core/system';
import { standalone } from '../../../../language/syntax/tokens';
import type { Vicinity } from '../../facts/vicinity';
import { stubOf } from '../../messages/signatures';
import { declaredNames } from '../../names/declared-names';
import { asEntry, headerKey, memberOf } from '../../names/exports';
import { printMember } from '../../signatures/print';
import { definitionOf, isItemKey, symbolOf, type Member, type ModuleType } from '../../signatures/signature';
import type { Site } from '../site';
import { describedBy, ranks } from './entries';

const sorts = {
  value: { keyword: 'let', role: 'function' },
  type: { keyword: 'type', role: 'type' },
  constructor: { keyword: 'exception', role: 'exception' },
  field: { keyword: '', role: 'field' },
  module: { keyword: 'module', role: 'module' },
  'module-type': { keyword: 'module type', role: 'module' },
} as const satisfies Record<Member['kind'], { keyword: string; role: Completion['role'] }>;

/** What the header of the structure that the item is in asks, or the interface of its file. */
function askedOfItems({ inference, item }: Site): ModuleType | undefined {
  const { scope } = inference.checker;
  if (item.enclosure === 'signature') return undefined;
  const header = scope.lookup(headerKey);
  if (header?.kind !== 'header') {
    const own = scope.ownInterface();
    return own?.kind === 'module' ? own.module.type : undefined;
  }
  let asked = header.annotation && definitionOf(header.annotation);
  while (asked?.kind === 'functor') asked = definitionOf(asked.result);
  return asked;
}

function isAmongItems({ inference, context }: Site, key: string): boolean {
  const { scope, environment } = inference.checker;
  const above = scope.lookup(key);
  if (above?.kind === 'projection' && above.isIncluded) return true;
  return context.file.exportsOf(key).some((exported) => {
    const entry = asEntry(exported);
    const symbol = entry && entry.kind !== 'projection' ? symbolOf(memberOf(entry)) : undefined;
    return symbol && symbol.path.join() === environment.surroundings.modules.join();
  });
}

/**
 * Given the keyword that has been typed, their names. Otherwise each is a whole definition, with a hole for its body.
 */
export function missingMembers(site: Site, { block }: Vicinity, word: Span, typed?: string): Completion[] {
  const asked = block ? block.asked : askedOfItems(site);
  if (asked?.kind !== 'signature') return [];
  const declared = (block?.phrases ?? []).flatMap(declaredNames).filter(({ name }) => name.start !== word.start);
  const inBlock = new Set(declared.map(({ namespace, name }) => keyOf(namespace, name.name)));
  const { nest } = site.inference.checker.environment.surroundings;
  const viewpoint = { hiders: Hiders.none, nest: { path: asked.self, outer: nest } };

  return [...asked.keys()].filter(isItemKey).flatMap((key) => {
    const member = asked.get(key)!;
    const { name, namespace } = symbolOf(member);
    const { keyword, role } = sorts[member.kind];
    const isThere = block ? inBlock.has(keyOf(namespace, name)) : isAmongItems(site, key);
    if (isThere || (typed !== undefined && typed !== keyword)) return [];
    return {
      label: standalone(name),
      role,
      rank: ranks.asked,
      type: () => printMember(member, viewpoint, {}, 6, Infinity),
      ...describedBy(symbolOf(member)),
      text: typed ? undefined : stubOf(member, viewpoint),
    };
  });
}
