/** The part that earlier definitions play in an error. The item that failed still owns the diagnostic. */
import type { Fix, Place } from '../../../core/diagnostic';
import { spanOf } from '../../../core/span';
import { isFromLibrary, type ItemIdentity } from '../../../core/symbol';
import type { Item } from '../../../core/system';
import type { Binding } from '../../../language/syntax/tree';
import { boundNames } from '../../../language/syntax/walk';
import { printType } from '../../../language/types/print';
import { instantiate } from '../../../language/types/scheme';
import { genericLevel, variable } from '../../../language/types/type';
import { Unifier } from '../../../language/types/unify';
import type { MlDefinition } from '../item/checked-item';
import type { ValueMember } from '../signatures/signature';
import { etaExpansion, restrictionOf, type Limitation } from './beyond-ml';
import type { Evidence } from './evidence';
import { shapeOf } from './shapes';
import type { Site } from './sites';
import { problemsOf } from './survey';

/** A use of a name that another item defines: above, in a module, or in another file. */
export interface Import {
  readonly site: Site;
  readonly name: string;
  readonly value: ValueMember;
  readonly definition: MlDefinition;
  readonly binding: Binding;
}

const isSameItem = (a: ItemIdentity, b: ItemIdentity): boolean => a.item === b.item && a.file === b.file;

export function importAt({ trials: { base, scope } }: Evidence, site: Site): Import | undefined {
  const path = site.node.kind === 'variable' ? site.node.path : undefined;
  const meaning = path && base.recording.meanings.get(path);
  if (
    !path ||
    meaning?.kind !== 'value' ||
    isFromLibrary(meaning.value.symbol) ||
    isSameItem(meaning.value.symbol, scope.identity)
  )
    return undefined;
  const definition = scope.definitionOf(meaning.value.symbol);
  const phrase = definition?.item.syntax.phrase;
  const defines = ({ pattern }: Binding): boolean => boundNames(pattern).some(({ name }) => name === path.name);
  const binding = phrase?.kind === 'definition' ? phrase.bindings.find(defines) : undefined;
  return definition && binding && { site, name: path.name, value: meaning.value, definition, binding };
}

export const definedAt = ({ name, value, definition: { item }, binding }: Import): Place & { message: string } => ({
  ...spanOf(binding.pattern),
  item,
  message: `\`${name}\` is defined here, with type \`${printType(value.type)}\`.`,
});

/** The value restriction at the top level: the use would be right if nothing else had settled the weak type. */
export function weakImport(evidence: Evidence, site: Site): Limitation | undefined {
  const { recording } = evidence.trials.base;
  const meaning = site.node.kind === 'variable' ? recording.meanings.get(site.node.path) : undefined;
  const effect = evidence.probes.get(site)?.hole;
  if (meaning?.kind !== 'value' || meaning.value.weakKeys.length === 0 || !effect || effect.gain <= 0) return undefined;
  const used = importAt(evidence, site);
  const instance = instantiate(meaning.value.type, () => variable(genericLevel));
  const unifier = new Unifier();
  if (!used || unifier.trial(() => unifier.unify(instance, effect.wanted))) return undefined;

  const { item } = used.definition;
  const settler = evidence.trials.scope.definition(used.value.weakKeys[0])?.item;
  const settled = settler && { ...spanOf(settler.syntax.phrase), item: settler, message: 'This settles its type.' };
  const expansions = shapeOf(used.value.type) === 'arrow' ? etaExpansion(used.binding, item.text) : [];
  return {
    ...restrictionOf(used.name, used.value.type),
    problems: problemsOf(evidence, site),
    related: [definedAt(used), ...(settled ? [settled] : [])],
    fixes: expansions.map((fix) => inItem(fix, item)),
  };
}

export const inItem = ({ title, edits }: Fix, item: Item): Fix => ({
  title,
  edits: edits.map((edit) => ({ ...edit, item })),
});
