import { keyOf } from '../../../core/facts';
import type { FileView } from '../../../core/scope';
import { partitionPoint } from '../../../core/sorted';
import type { Span } from '../../../core/span';
import type { OutlineEntry } from '../../../core/system';
import type { CheckedItem } from './checked-item';
import type { MlExport } from '../names/exports';
import { weakViewOf } from '../analysis/naming';
import { standalone } from '../../../language/syntax/tokens';
import type { Name, PhraseOf } from '../../../language/syntax/tree';
import { printConstructor, printDeclaration, printType, TypeNames } from '../../../language/types/print';
import { expand } from '../../../language/types/scheme';

function entry(
  { start, end }: Span,
  selection: Name,
  role: OutlineEntry['role'],
  detail: string,
  signature?: string,
  children?: OutlineEntry['children'],
): OutlineEntry {
  return { start, end, name: selection.name, selection, role, detail, signature, children };
}

/** The first of a group has the keyword too. */
export const extentsOf = (phrase: Span, members: readonly Span[]): Span[] =>
  members.map(({ start, end }, index) => ({ start: index === 0 ? phrase.start : start, end }));

function values(
  { names, exports, hiddenTypes }: CheckedItem,
  bindings: readonly Span[],
  file: FileView<MlExport>,
): OutlineEntry[] {
  const weak = weakViewOf(file);
  const entries: OutlineEntry[] = [];
  for (const name of names) {
    const value = exports.get(name.name);
    if (value?.kind !== 'value' || name.name === '') continue;
    const index = Math.max(partitionPoint(bindings, ({ start }) => start <= name.start) - 1, 0);
    const type = printType(value.type, { weak, hidden: hiddenTypes });
    const role = expand(value.type).kind === 'arrow' ? 'function' : 'variable';
    entries.push(entry(bindings[index], name, role, type, `val ${standalone(name.name)} : ${type}`));
  }
  return entries;
}

export interface Declared {
  readonly extent: Span;
  readonly name: Name;
  readonly keyword: string;
}

export const declaredIn = (phrase: PhraseOf<'types'>): Declared[] =>
  extentsOf(phrase, phrase.definitions).map((extent, index) => ({
    extent,
    name: phrase.definitions[index].name,
    keyword: index > 0 ? 'and' : phrase.recursive ? 'type' : 'type nonrec',
  }));

function types({ exports, item }: CheckedItem, declared: readonly Declared[]): OutlineEntry[] {
  return declared.flatMap(({ extent, name, keyword }, index) => {
    const exported = exports.get(keyOf('type', name.name));
    if (exported?.kind !== 'type' || name.name === '') return [];
    const { declaration } = exported;
    const children = (): OutlineEntry[] => {
      const { constructors = [], fields = [] } = (item.syntax.phrase as PhraseOf<'types'>).definitions[index];
      const names = new TypeNames(declaration.parameters);
      return [
        ...constructors.flatMap((own) => {
          const variant = declaration.constructors?.get(own.name.name);
          return variant?.name ? entry(own, own.name, 'constructor', printConstructor(variant, names)) : [];
        }),
        ...fields.flatMap((own) => {
          const field = declaration.fields?.get(own.name.name);
          return field?.name ? entry(own, own.name, 'field', printType(field.type, { names })) : [];
        }),
      ];
    };
    const text = printDeclaration(declaration);
    return entry(extent, name, 'type', text, `${keyword} ${text}`, children);
  });
}

export function outlineOf(checked: CheckedItem, file: FileView<MlExport>): OutlineEntry[] {
  if (checked.bindings) return values(checked, checked.bindings, file);
  if (checked.declared) return types(checked, checked.declared);
  const { phrase } = checked.item.syntax;
  const exported = phrase.kind === 'exception' && checked.exports.get(keyOf('constructor', phrase.declared.name.name));
  if (!exported || exported.kind !== 'constructor' || exported.variant.name === '') return [];
  const text = printConstructor(exported.variant);
  return [entry(phrase, phrase.declared.name, 'exception', text, `exception ${text}`)];
}
