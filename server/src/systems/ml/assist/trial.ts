/** Tries another text for an item. If its exports stay the same, nothing below can change, so the item is enough. */
import { TooLarge } from '../../../core/limits';
import { symbolKey, type NameSymbol } from '../../../core/symbol';
import type { Item } from '../../../core/system';
import { parseItem } from '../../../language/syntax/parse-item';
import type { ItemSyntax } from '../../../language/syntax/tree';
import { sameScheme } from '../../../language/types/equal';
import { printType } from '../../../language/types/print';
import { analyse, type Analysis } from '../analysis/analysis';
import { layOutType, Outliner } from '../signatures/print';
import type { ModuleMember } from '../signatures/signature';
import type { Site } from './site';

/** None if the text is more than one item, or has more syntax errors than the item had. */
export function reparse({ item }: Analysis, text: string): Item<ItemSyntax> | undefined {
  const { syntax, length, errors } = parseItem(text, 0, item.first, item.enclosure, item.syntax.isCapitalName);
  const isSound = length === text.length && errors.length <= item.errors.length;
  return isSound ? { text, syntax, errors, first: item.first, enclosure: item.enclosure } : undefined;
}

export function reanalyse(site: Site, text: string): Site | undefined {
  const { context, inference } = site;
  const item = reparse(site, text);
  const options = { ...inference.checker.options, patient: true, quiet: true };
  try {
    return item && { ...analyse(item, context.scope, options, context.file), context };
  } catch (thrown) {
    if (thrown instanceof TooLarge) return undefined;
    throw thrown;
  }
}

export const addsNoError = (before: Analysis, after: Analysis): boolean =>
  after.inference.checker.failures <= before.inference.checker.failures;

const mostMembersCompared = 1000;

export function keepsTypes({ inference: before }: Analysis, { inference: after }: Analysis): boolean {
  const { surroundings } = before.checker.environment;
  const printModule = ({ module }: ModuleMember): string =>
    layOutType(new Outliner(mostMembersCompared).type(module.type, surroundings));
  return (
    before.exports.size === after.exports.size &&
    before.types.every((type, index) => printType(type) === printType(after.types[index])) &&
    [...before.exports].every(([key, old]) => {
      const fresh = after.exports.get(key);
      if (old.kind === 'module' && fresh?.kind === 'module') return printModule(old) === printModule(fresh);
      return fresh !== undefined && (!('type' in old && 'type' in fresh) || sameScheme(old.type, fresh.type));
    })
  );
}

/** Types choose among constructors and fields of one name, so moving code can make it mean another of them. */
export function keepsMembers(before: Analysis, after: Analysis): boolean {
  const membersOf = ({ recording }: Analysis): { name: string; symbol: NameSymbol }[] =>
    [...recording.meanings.values()].flatMap((meaning) =>
      meaning.kind === 'constructor' ? meaning.variant : meaning.kind === 'field' ? meaning.field : [],
    );
  const old = membersOf(before);
  const [names, keys] = [new Set(old.map(({ name }) => name)), new Set(old.map(({ symbol }) => symbolKey(symbol)))];
  return membersOf(after).every(({ name, symbol }) => keys.has(symbolKey(symbol)) || !names.has(name));
}
