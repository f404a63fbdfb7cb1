import type { Namespace } from '../../../../core/facts';
import { applyEdits, type Span } from '../../../../core/span';
import { matchesPrefix } from '../../../../core/spelling';
import { isFromLibrary } from '../../../../core/symbol';
import type { Completion } from '../../../../core/system';
import { isOperatorName } from '../../../../language/syntax/tokens';
import type { Constructor, RecordField } from '../../../../language/types/declaration';
import { stdlibPath } from '../../../../language/types/path';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { library } from '../../library/library';
import { submodule, type FieldMember, type Module } from '../../signatures/signature';
import { sourceOf, type Site } from '../site';
import { reanalyse } from '../trial';
import { membersOfModule, visibleAt, type Visible } from '../visible';
import { constructorEntry, fieldEntry, moduleEntry, ranks, typeEntry, valueEntry } from './entries';
import { inExpressions, itemStarts, keywordEntries } from './keywords';
import { positionOf } from './position';

/** Ranking every name of a huge file takes too long. The first letter brings up the rest. */
const mostNamesUnprompted = 500;

export function complete(site: Site, word: Span, prefix: string): Completion[] {
  const { site: own, word: at } = withWordUnbound(site, word);
  return new Completer(own, at, prefix).entries();
}

/** A half-typed word may happen to be a name, whose type would then hide the one that its place calls for. */
function withWordUnbound(site: Site, word: Span): { site: Site; word: Span } {
  const isBound = [...site.recording.meanings].some(
    ([{ start }, { kind }]) => start === word.start && ['local', 'value', 'constructor', 'field'].includes(kind),
  );
  const text = `${sourceOf(site, word)}_unfinished`;
  const changed = isBound ? reanalyse(site, applyEdits(site.item.text, [{ ...word, text }])) : undefined;
  return changed ? { site: changed, word: { start: word.start, end: word.start + text.length } } : { site, word };
}

class Completer {
  /** The `List` of `List.ma`, as written. */
  private readonly qualifier: string | undefined;
  private readonly matches = (name: string): boolean => matchesPrefix(name, this.prefix) && !isOperatorName(name);

  constructor(
    private readonly site: Site,
    private readonly word: Span,
    private readonly prefix: string,
  ) {
    const before = site.item.text.slice(Math.max(0, word.start - 80), word.start);
    this.qualifier = /(?<![\w'])(?:[A-Z][\w']*\.)+$/.exec(before)?.[0].slice(0, -1);
  }

  entries(): Completion[] {
    const { site, word } = this;
    const position = positionOf(site, word);
    const startsLine = word.start === 0 ? site.item.first : site.item.text[word.start - 1] === '\n';
    const followsSeparator = /;;\s*$/.test(site.item.text.slice(Math.max(0, word.start - 80), word.start));
    const starts = startsLine || followsSeparator ? itemStarts : [];
    switch (position.kind) {
      case 'expression':
        return [...starts, ...this.expressions(position.scopeAt, position.wanted)];
      case 'pattern':
        return this.patterns(position.wanted);
      case 'access':
        return this.fields(position.record, [], position.wanted);
      case 'label': {
        const fields = this.fields(position.record, position.given).map((entry) => ({ ...entry, rank: ranks.fits }));
        return position.mayBeBase ? [...fields, ...this.records(position.record)] : fields;
      }
      case 'type':
        return [...starts, ...this.types(), ...this.modules(), ...this.unqualified(keywordEntries(['of', 'and']))];
      case 'type-variable':
        return this.typeVariables();
      case 'module':
        return this.modules();
      case 'new-name':
        return keywordEntries(position.keywords);
    }
  }

  private expressions(scopeAt: number, wanted: Type | undefined): Completion[] {
    // Of the library's names, the shorter is the commoner: `fold_left` before `fold_left_map`.
    const lateness = ({ name, member }: Visible): number =>
      this.prefix !== '' && member.kind === 'value' && isFromLibrary(member.symbol) ? name.length : 0;
    const values = this.visible('value', scopeAt)
      .sort((a, b) => lateness(a) - lateness(b))
      .flatMap((own) => valueEntry(this.site, own, this.word, wanted) ?? []);
    return [...values, ...this.constructors(wanted), ...this.modules(), ...this.unqualified(inExpressions)];
  }

  /** A small first letter mostly begins a new variable, so then only what is sure to fit may interrupt. */
  private patterns(wanted: Type | undefined): Completion[] {
    const constructors = this.constructors(wanted);
    if (this.qualifier !== undefined || !/^[a-z_]/.test(this.prefix)) return [...constructors, ...this.modules()];
    return [...constructors.filter(({ rank }) => rank === ranks.fits), ...keywordEntries(['as', 'when', 'exception'])];
  }

  /** A known type offers its constructors even where later ones hide them, since it also chooses among them. */
  private constructors(wanted: Type | undefined): Completion[] {
    const declaration = wanted && expand(wanted).declaration;
    const isPlain = !declaration || !isFromLibrary(declaration.symbol) || declaration.home === stdlibPath;
    const own: Constructor[] = isPlain ? [...(declaration?.constructors?.values() ?? [])] : [];
    const inScope = this.visible('constructor').flatMap(({ member }) => ('variant' in member ? member.variant : []));
    return [...this.unqualified(own).filter(({ name }) => this.matches(name)), ...inScope].map((variant) =>
      constructorEntry(this.site, variant, wanted),
    );
  }

  private fields(record: Type | undefined, given: readonly string[], wanted?: Type): Completion[] {
    const head = record && expand(record);
    const known = head?.declaration?.fields;
    const belongs = ({ owner }: RecordField): boolean => given.every((name) => owner.fields!.has(name));
    return (known ? [...known.values()] : this.fieldsInScope().filter(belongs))
      .filter(({ name }) => !given.includes(name))
      .map((field) => fieldEntry(this.site, field, this.word, known && head, wanted));
  }

  private fieldsInScope(): RecordField[] {
    const fields: RecordField[] = [];
    for (const { member } of this.visible('field')) {
      let next: FieldMember | undefined = member.kind === 'field' ? member : undefined;
      for (; next; next = next.shadowed) fields.push(next.field);
    }
    return fields;
  }

  /** The values that may stand before the `with` of a record. */
  private records(wanted: Type | undefined): Completion[] {
    return this.visible('value').flatMap((visible) => {
      const entry = valueEntry(this.site, visible, this.word, wanted);
      return entry?.role === 'variable' ? { ...entry, rank: Math.max(entry.rank, ranks.fitsApplied) } : [];
    });
  }

  private types(): Completion[] {
    return this.visible('type').flatMap(({ member }) =>
      member.kind === 'type' ? typeEntry(this.site, member.declaration) : [],
    );
  }

  private typeVariables(): Completion[] {
    return [...this.site.recording.meanings]
      .filter(([{ start }, { kind }]) => kind === 'type-variable' && start !== this.word.start)
      .map(([{ name }]) => ({ label: `'${name}`, role: 'type', rank: ranks.other }));
  }

  private modules(): Completion[] {
    return this.visible('module').flatMap(({ name, member }) =>
      member.kind === 'module' ? moduleEntry(this.site, name, member) : [],
    );
  }

  private visible(namespace: Namespace, offset = this.word.start): Visible[] {
    const most = this.prefix === '' ? mostNamesUnprompted : undefined;
    if (this.qualifier === undefined) return visibleAt(this.site, offset, namespace, this.matches, most);
    const module = this.qualifiedModule();
    return module === undefined ? [] : membersOfModule(module, namespace, this.matches);
  }

  /** The module that the qualifier means. */
  private qualifiedModule(): Module | undefined {
    const [first, ...rest] = this.qualifier!.split('.');
    const root =
      first === 'Stdlib'
        ? library
        : visibleAt(this.site, this.word.start, 'module', (name) => name === first).at(0)?.member;
    return rest.reduce(
      (module, name) => module && submodule(module, name),
      root?.kind === 'module' ? root.module : undefined,
    );
  }

  private unqualified<Entry>(entries: readonly Entry[]): readonly Entry[] {
    return this.qualifier === undefined ? entries : [];
  }
}
