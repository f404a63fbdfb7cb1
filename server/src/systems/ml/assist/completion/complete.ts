import { keyOf, type Namespace } from '../../../../core/facts';
import { applyEdits, type Span } from '../../../../core/span';
import { matchesPrefix } from '../../../../core/spelling';
import { isFromLibrary } from '../../../../core/symbol';
import type { Completion } from '../../../../core/system';
import { isOperatorName } from '../../../../language/syntax/tokens';
import type { Expr, Path } from '../../../../language/syntax/tree';
import { pathText } from '../../../../language/syntax/walk';
import type { Constructor, RecordField } from '../../../../language/types/declaration';
import { stdlibPath } from '../../../../language/types/path';
import { expand } from '../../../../language/types/scheme';
import { isOptional, labelName, type Type } from '../../../../language/types/type';
import { arrowsOf } from '../../facts/calls';
import { moduleOfPath, Vicinity } from '../../facts/vicinity';
import { definitionOf, memberAt, submodule, type FieldMember, type Module } from '../../signatures/signature';
import { indentationAt, startsLine } from '../actions/layout';
import { expressionsAround, sourceOf, type Site } from '../site';
import { reanalyse } from '../trial';
import { lookUpAt, membersOfModule, unitNamed, visibleAt, type Visible } from '../../facts/visible';
import { constructorEntry, fieldEntry, labelEntry, moduleEntry, ranks, typeEntry, valueEntry } from './entries';
import { inExpressions, itemStarts, keywordEntries, specificationStarts } from './keywords';
import { missingMembers } from './members';
import { isInSignature, positionOf, qualifierAtEnd } from './position';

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
  private readonly before: string;
  /** The word in the tree, if it is there. */
  private readonly path: Path | undefined;
  private readonly vicinity: Vicinity;
  /** The `List` of `List.ma`, as written. */
  private readonly qualifier: string | undefined;
  /** Names such as `__LINE__` would be among the first that fit an `int`, so they wait to be asked for. */
  private readonly matches = (name: string): boolean =>
    matchesPrefix(name, this.prefix) && !isOperatorName(name) && (!name.startsWith('__') || this.prefix[0] === '_');

  constructor(
    private readonly site: Site,
    private readonly word: Span,
    private readonly prefix: string,
  ) {
    this.before = site.item.text.slice(Math.max(0, word.start - 200), word.start);
    this.path = [...site.recording.meanings.keys()].find(({ start }) => start === word.start);
    this.qualifier = this.path?.module
      ? pathText(this.path.module)
      : qualifierAtEnd.exec(this.before)?.[0].slice(0, -1);
    this.vicinity = new Vicinity(site, word.start);
  }

  entries(): Completion[] {
    const { site, word } = this;
    const position = positionOf(site, word);
    const starts = this.itemStarts();
    switch (position.kind) {
      case 'expression':
        if (isInSignature(site, word)) return starts;
        return [...starts, ...this.unqualified(this.labels()), ...this.expressions(position.scopeAt, position.wanted)];
      case 'argument-label':
        return this.labels(this.before.at(-1));
      case 'pattern':
        return this.patterns(position.wanted);
      case 'access':
        return this.fields(position.record, [], position.wanted);
      case 'field': {
        const fields = this.fields(position.record, position.given).map((entry) => ({ ...entry, rank: ranks.fits }));
        return position.mayBeBase ? [...fields, ...this.records(position.record)] : fields;
      }
      case 'type':
        return [...starts, ...this.types(), ...this.modules(), ...this.unqualified(keywordEntries(['of', 'and']))];
      case 'type-variable':
        return this.typeVariables();
      case 'module':
        return [...this.modules(), ...this.unqualified(keywordEntries(['struct', 'functor']))];
      case 'qualifier':
        return this.modules();
      case 'module-type':
        return [
          ...this.modules('module-type'),
          ...this.modules(),
          ...this.unqualified(keywordEntries(['sig', 'functor'])),
        ];
      case 'constraint':
        return this.constrainable(position.signature, position.namespace);
      case 'new-name': {
        const keyword = /\b(module\s+type|module|let|type|exception)(?:\s+rec)?\s+$/.exec(this.before);
        const begins = keyword && this.beginsItem(word.start - keyword[0].length);
        const asked = begins ? missingMembers(site, this.vicinity, word, keyword[1].replace(/\s+/, ' ')) : [];
        return [...asked, ...keywordEntries(position.keywords)];
      }
    }
  }

  /** Whether a word at the offset stands where the next phrase of its file, structure or signature would. */
  private beginsItem(offset: number): boolean {
    const { site } = this;
    const { phrase } = site.item.syntax;
    const before = site.item.text.slice(0, offset);
    if (before.trim() === '' ? site.item.first : /(?:;;|\bstruct|\bsig)$/.test(before.trimEnd().slice(-7))) return true;
    const phrases = this.vicinity.block?.phrases ?? [phrase];
    if (phrases.some((own) => own.start === offset && own.kind !== 'expression')) return true;
    const margin = indentationAt(site, Math.min(phrases.at(0)?.start ?? offset, offset));
    return offset > 0 && startsLine(site, offset) && indentationAt(site, offset).length <= margin.length;
  }

  private itemStarts(): Completion[] {
    const { site, word } = this;
    if (!this.beginsItem(word.start)) return [];
    return isInSignature(site, word)
      ? specificationStarts
      : [...missingMembers(site, this.vicinity, word), ...itemStarts];
  }

  /** The labels that the call at the cursor has not been given. `sign` is the `~` or `?` before the word. */
  private labels(sign?: string): Completion[] {
    const { site, word } = this;
    const isWord = (argument: Expr): boolean =>
      (argument.kind === 'labelled' ? argument.label : argument).start === word.start;
    const call = expressionsAround(site, word).find((expr) => expr.kind === 'apply');
    const type = call?.args.some(isWord) ? site.recording.types.get(call.callee) : undefined;
    if (!call || !type) return [];
    const given = call.args.flatMap((own) => (own.kind === 'labelled' && !isWord(own) ? own.label.name : []));
    // Unless the function is known to take the half-typed label, the call itself has added that to its type.
    const own = call.args.find(isWord);
    const typed = own?.kind === 'labelled' ? own.label.name : undefined;
    const meaning = call.callee.kind === 'variable' ? site.recording.meanings.get(call.callee.path) : undefined;
    const local = meaning?.kind === 'local' && meaning.local.origin === 'definition' ? meaning.local : undefined;
    const known = meaning?.kind === 'value' ? meaning.value : local;
    const isTyped = ({ label }: Type): boolean => labelName(label) === typed;
    const isKnown = known !== undefined && arrowsOf(known.type).some(isTyped);
    return arrowsOf(type)
      .filter((arrow) => isKnown || !isTyped(arrow))
      .filter(({ label }) => label && !given.includes(labelName(label)!) && (sign !== '?' || isOptional(label)))
      .map((arrow) => labelEntry(site, arrow, word, sign));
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
      constructorEntry(variant, wanted),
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
    return this.visible('type').flatMap(({ member }) => (member.kind === 'type' ? typeEntry(member.declaration) : []));
  }

  /** The members of the named signature that a `with` can be about. */
  private constrainable(signature: string, namespace: 'type' | 'module'): Completion[] {
    const path = signature.split('.');
    const name = path.pop()!;
    const home = path.length > 0 ? this.moduleCalled(path) : undefined;
    const found = home
      ? memberAt(home, keyOf('module-type', name))
      : lookUpAt(this.site, this.word.start, 'module-type', name);
    const type = found?.kind === 'module-type' ? definitionOf(found) : undefined;
    if (type?.kind !== 'signature') return [];
    return membersOfModule({ path: type.self, type }, namespace, this.matches).flatMap(({ name, member }) =>
      member.kind === 'type'
        ? typeEntry(member.declaration)
        : member.kind === 'module'
          ? moduleEntry(this.site, name, member)
          : [],
    );
  }

  private typeVariables(): Completion[] {
    return [...this.site.recording.meanings]
      .filter(([{ start }, { kind }]) => kind === 'type-variable' && start !== this.word.start)
      .map(([{ name }]) => ({ label: `'${name}`, role: 'type', rank: ranks.other }));
  }

  private modules(namespace: 'module' | 'module-type' = 'module'): Completion[] {
    const known = this.visible(namespace).flatMap(({ name, member }) =>
      member.kind === 'module' || member.kind === 'module-type' ? moduleEntry(this.site, name, member) : [],
    );
    return namespace === 'module' ? [...known, ...this.files()] : known;
  }

  /** The other files of the project, or those of a dune library. They are not read until one is chosen. */
  private files(): Completion[] {
    const { scope } = this.site.inference.checker;
    const unit = this.qualifier === undefined ? undefined : scope.unit(this.qualifier);
    const names = unit?.kind === 'library' ? unit.modules : this.unqualified(scope.unitNames());
    return names
      .filter((name) => name !== scope.identity.file.moduleName)
      .map((label) => ({ label, role: 'module', rank: ranks.other, type: () => `module ${label}` }));
  }

  private visible(namespace: Namespace, offset = this.word.start): Visible[] {
    const most = this.prefix === '' ? mostNamesUnprompted : undefined;
    if (this.qualifier === undefined) return visibleAt(this.site, offset, namespace, this.matches, most);
    const module = this.qualifiedModule();
    return module === undefined ? [] : membersOfModule(module, namespace, this.matches);
  }

  /** The module that the qualifier means. */
  private qualifiedModule(): Module | undefined {
    const { site, path } = this;
    return (path?.module && moduleOfPath(site, path.module)) ?? this.moduleCalled(this.qualifier!.split('.'));
  }

  private moduleCalled([first, ...rest]: readonly string[]): Module | undefined {
    const { site, word } = this;
    const root =
      lookUpAt(site, word.start, 'module', first) ??
      (rest.length > 0 ? unitNamed(site, `${first}.${rest.shift()}`) : undefined);
    return rest.reduce(
      (module, name) => module && submodule(module, name),
      root?.kind === 'module' ? root.module : undefined,
    );
  }

  private unqualified<Entry>(entries: readonly Entry[]): readonly Entry[] {
    return this.qualifier === undefined ? entries : [];
  }
}
