/** An item's entries in the outline, and its lines in the output of `weft check`. */
import { keyOf } from '../../../core/facts';
import type { OutlineEntry } from '../../../core/system';
import { standalone } from '../../../language/syntax/tokens';
import type { Phrase } from '../../../language/syntax/tree';
import { subphrases } from '../../../language/syntax/walk';
import type { Declaration } from '../../../language/types/declaration';
import {
  printConstructor,
  printDeclaration,
  printType,
  TypeNames,
  type Viewpoint,
  type WeakView,
} from '../../../language/types/print';
import { expand } from '../../../language/types/scheme';
import { declaredNames, phrasesIn, type DeclaredName } from '../names/declared-names';
import { asEntry, memberOf, type MlExport } from '../names/exports';
import { printMember } from '../signatures/print';
import {
  definitionOf,
  exceptionKey,
  isItemKey,
  repeated,
  symbolOf,
  type Member,
  type ModuleType,
} from '../signatures/signature';

/** A name that an item declares. It holds no node of the tree, so the tree can be dropped. */
export interface Listed extends DeclaredName {
  /** For a module whose structure is written in the item: the names in that. */
  readonly inside?: readonly Listed[];
}

export function listNames(phrase: Phrase): Listed[] {
  const names = declaredNames(phrase);
  return phrase.kind === 'module' || phrase.kind === 'module-type'
    ? [{ ...names[0], inside: phrasesIn(phrase).flatMap(listNames) }]
    : names;
}

/** A signature can be far larger than its text. `weft check` shows one member for each character, and this many more. */
const extraItemsShown = 1000;

export class Outline {
  constructor(
    private readonly viewpoint: Viewpoint,
    private readonly weak: WeakView,
    /** Of the text that declares the entries. With 0, a module gets no signature. */
    private readonly length: number,
  ) {}

  entries(names: readonly Listed[], find: (key: string) => MlExport | undefined): OutlineEntry[] {
    const entries: OutlineEntry[] = [];
    names.forEach((listed, index) => {
      const { namespace, name, isPart } = listed;
      const found =
        isPart || name.name === ''
          ? undefined
          : asEntry(find(namespace === 'constructor' ? exceptionKey(name.name) : keyOf(namespace, name.name)));
      if (found) entries.push(this.entry(listed, memberOf(found), () => partsAfter(names, index)));
    });
    return entries;
  }

  /** The members that an `include` adds. Those that are not written in it stand at its keyword. */
  included(phrase: Phrase, exports: ReadonlyMap<string, MlExport>): OutlineEntry[] {
    const names = subphrases(phrase).flatMap(listNames);
    const written = new Map(names.map(({ namespace, name }, index) => [keyOf(namespace, name.name), index]));
    return [...exports].flatMap(([key, exported]) => {
      const entry = isItemKey(key) && key[0] !== '#' ? asEntry(exported) : undefined;
      if (!entry) return [];
      const member = memberOf(entry);
      const { namespace, name } = symbolOf(member);
      const index = written.get(keyOf(namespace, name));
      const keyword = { start: phrase.start, end: phrase.start + 'include'.length, name };
      const own =
        member.kind === 'type'
          ? { ...member, declaration: repeated(member.declaration, this.viewpoint.nest.path) }
          : member;
      return index === undefined
        ? this.entry({ namespace, name: keyword, extent: phrase }, own)
        : this.entry(names[index], own, () => partsAfter(names, index));
    });
  }

  entry(listed: Listed, member: Member, parts: () => readonly Listed[] = () => []): OutlineEntry {
    const options = { viewpoint: this.viewpoint, weak: this.weak };
    switch (member.kind) {
      case 'value': {
        const type = printType(member.type, options);
        const role = expand(member.type).kind === 'arrow' ? 'function' : 'variable';
        return entryOf(listed, role, type, `val ${standalone(listed.name.name)} : ${type}`);
      }
      case 'type': {
        const { declaration } = member;
        const text = printDeclaration(declaration, undefined, options);
        return entryOf(listed, 'type', text, `${declaration.keyword} ${text}`, () => this.parts(declaration, parts()));
      }
      case 'constructor': {
        const text = printConstructor(member.variant, options);
        return entryOf(listed, 'exception', text, `exception ${text}`);
      }
      case 'field':
        return entryOf(listed, 'field', printType(member.field.type, options));
      case 'module':
      case 'module-type': {
        const written = member.kind === 'module' ? member.module.written : undefined;
        const signature =
          this.length === 0 ? undefined : printMember(member, this.viewpoint, options, extraItemsShown + this.length);
        const children = (): OutlineEntry[] =>
          this.inside(listed.inside ?? [], member.kind === 'module' ? member.module.type : member);
        return entryOf(listed, member.kind, written?.symbol.name ?? '', signature, listed.inside && children);
      }
    }
  }

  private inside(names: readonly Listed[], outer: ModuleType): OutlineEntry[] {
    let type = definitionOf(outer);
    while (type.kind === 'functor') type = definitionOf(type.result);
    if (type.kind !== 'signature') return [];
    const { self } = type;
    const outline = new Outline({ ...this.viewpoint, nest: { path: self, outer: this.viewpoint.nest } }, this.weak, 0);
    // The signature knows only the last definition of each name.
    const last = new Map(names.map((listed) => [keyOf(listed.namespace, listed.name.name), listed]));
    const current = names.filter(
      (listed) => listed.isPart || last.get(keyOf(listed.namespace, listed.name.name)) === listed,
    );
    return outline.entries(current, (key) => type.get(key)).map((entry) => ({ ...entry, signature: undefined }));
  }

  private parts(declaration: Declaration, parts: readonly Listed[]): OutlineEntry[] {
    const options = { viewpoint: this.viewpoint, names: new TypeNames(declaration.parameters) };
    return parts.flatMap((listed) => {
      const { name } = listed.name;
      const variant = listed.namespace === 'constructor' && declaration.constructors?.get(name);
      const field = listed.namespace === 'field' && declaration.fields?.get(name);
      if (name === '') return [];
      return variant
        ? entryOf(listed, 'constructor', printConstructor(variant, options))
        : field
          ? entryOf(listed, 'field', printType(field.type, options))
          : [];
    });
  }
}

function partsAfter(names: readonly Listed[], index: number): readonly Listed[] {
  let end = index + 1;
  while (names[end]?.isPart) end++;
  return names.slice(index + 1, end);
}

export function entryOf(
  { extent: { start, end }, name }: Listed,
  role: OutlineEntry['role'],
  detail: string,
  signature?: string,
  children?: OutlineEntry['children'],
): OutlineEntry {
  return { start, end, name: name.name, selection: name, role, detail, signature, children };
}
