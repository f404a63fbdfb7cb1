/** A name that is used above its definition. */
import type { Diagnostic, Edit, Fix } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import { spanOf } from '../../../core/span';
import type { Item } from '../../../core/system';
import type { ItemSyntax, Phrase } from '../../../language/syntax/tree';
import type { MlDefinition } from '../item/checked-item';
import { listNames } from '../item/outline';
import type { Unbound } from '../names/environment';
import { insert, replace } from './edits';
import type { Trials } from './trials';

const firstPartOf = (phrase: Phrase): { start: number } | undefined =>
  phrase.kind === 'definition' ? phrase.bindings[0] : phrase.kind === 'types' ? phrase.definitions[0] : undefined;

const takenOut = (item: Item): Edit => ({ ...replace({ start: 0, end: item.text.length }, ''), item });

/** Makes the two one group, which is what they must be if each uses the other. */
function joining(own: Item<ItemSyntax>, later: Item<ItemSyntax>, name: string): Fix[] {
  const [first, second] = [own.syntax.phrase, later.syntax.phrase];
  const [head, next] = [firstPartOf(first), firstPartOf(second)];
  if (!head || !next || first.kind !== second.kind) return [];
  const comments = later.text.slice(0, second.start).replaceAll(';;', '');
  const edits = [
    ...(first.kind === 'definition' && !first.recursive ? [insert(head.start, 'rec ')] : []),
    insert(first.end, `${comments}and ${later.text.slice(next.start)}`),
    takenOut(later),
  ];
  return [{ title: `Define \`${name}\` together with this, using \`and\``, edits }];
}

function moving(own: Item<ItemSyntax>, later: Item<ItemSyntax>, name: string): Fix[] {
  if (later.syntax.phrase.kind === 'module-end') return [];
  const text = /^(\s*;;)*\s*\n/.test(own.text) ? later.text : `${later.text.replace(/^[\s;]+/, '')}\n`;
  return [{ title: `Move \`${name}\` above this`, edits: [insert(0, text), takenOut(later)] }];
}

/** The item with the name of what `definition` defines: for a structure, that is the one that opens it. */
const headerOf = (definition: MlDefinition): MlDefinition =>
  (definition.item.syntax.phrase.kind === 'module-end' && definition.scope.opening()) || definition;

export function explainDefinedBelow(
  diagnostic: Diagnostic,
  { namespace, name: { name }, module }: Unbound,
  { item, scope }: Trials,
): Diagnostic | undefined {
  const later = module ? undefined : scope.definitionBelow(keyOf(namespace, name));
  if (!later) return undefined;
  const header = headerOf(later).item;
  const { phrase } = header.syntax;
  const declared = listNames(phrase).find((one) => one.namespace === namespace && one.name.name === name)?.name;
  const words = new Set(later.item.text.match(/[\w']+/g));
  const isMutual = listNames(item.syntax.phrase).some((own) => words.has(own.name.name));
  const joins = joining(item, later.item, name);
  return {
    ...diagnostic,
    title: `\`${name}\` is only defined further down, and a name cannot be used above its definition.`,
    details: isMutual && joins.length > 0 ? ['Definitions that use each other are joined with `and`.'] : [],
    related: [
      { ...spanOf(declared ?? phrase), item: header, message: `\`${name}\` is defined here.` },
      ...(diagnostic.related ?? []),
    ],
    fixes: [...moving(item, later.item, name), ...(isMutual ? joins : [])],
  };
}
