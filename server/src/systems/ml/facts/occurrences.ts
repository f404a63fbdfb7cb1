/** The binders and uses of an item. */
import type { Binder, Namespace, Role, Target, Use } from '../../../core/facts';
import { inSourceOrder } from '../../../core/span';
import { isFromLibrary, symbolKey, type NameSymbol } from '../../../core/symbol';
import { docCommentBefore, docText } from '../../../core/trivia';
import type { Name, Phrase } from '../../../language/syntax/tree';
import { descendants } from '../../../language/syntax/walk';
import type { Constructor } from '../../../language/types/declaration';
import { hasRole, pathHas } from '../../../language/types/path';
import { exn } from '../../../language/types/predefined';
import { expand } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import type { Analysis } from '../analysis/analysis';
import { libraryTargetOf } from '../library/pages';
import { declaredNames, phrasesIn } from '../names/declared-names';
import type { Meaning } from '../names/meaning';
import { Renamers } from './renaming';

export function namespaceOf(meaning: Meaning): Namespace {
  if (meaning.kind === 'unbound') return meaning.namespace;
  return meaning.kind === 'local' || meaning.kind === 'assumption' ? 'value' : meaning.kind;
}

const roleOfValue = (type: Type): Role => (expand(type).kind === 'arrow' ? 'function' : 'variable');
const roleOfVariant = ({ owner }: Constructor): Role => (owner === exn.declaration ? 'exception' : 'constructor');

function declaredBy(meaning: Meaning): { readonly symbol: NameSymbol; readonly role: Role } | undefined {
  switch (meaning.kind) {
    case 'value':
      return { symbol: meaning.value.symbol, role: roleOfValue(meaning.value.type) };
    case 'type':
      return { symbol: meaning.declaration.symbol, role: 'type' };
    case 'constructor':
      return { symbol: meaning.variant.symbol, role: roleOfVariant(meaning.variant) };
    case 'field':
      return { symbol: meaning.field.symbol, role: 'field' };
    case 'module':
    case 'module-type':
      return { symbol: meaning.member.symbol, role: 'module' };
    case 'local':
    case 'assumption':
    case 'type-variable':
    case 'unbound':
      return undefined;
  }
}

function moduleOf(meaning: Meaning): NameSymbol | undefined {
  if (meaning.kind !== 'value' || meaning.entry.kind !== 'projection') return undefined;
  const { path } = meaning.entry.module;
  return path.kind === 'apply' || pathHas(path, (part) => hasRole(part, 'parameter')) ? undefined : path.symbol;
}

export class Occurrences {
  readonly binders: Binder[] = [];
  readonly uses: Use[] = [];
  readonly renamers: Renamers;
  private readonly byName = new Map<Name, Binder>();
  private readonly bySymbol = new Map<string, Binder>();
  private readonly hasDocs: boolean;

  constructor(private readonly analysis: Analysis) {
    const { item, recording, naming } = analysis;
    const { symbols } = analysis.inference.checker;
    this.hasDocs = item.syntax.comments.some(({ start }) => item.text.startsWith('(**', start));
    this.renamers = new Renamers(analysis);

    for (const [name, { local, visible }] of recording.locals) {
      const role = local.origin === 'parameter' ? 'parameter' : roleOfValue(local.type);
      const doc = local.origin === 'definition' ? this.docBefore(name) : undefined;
      this.addBinder(name, 'value', {
        role,
        visible,
        doc,
        symbol: symbols.get(name),
        type: () => naming.print(local.type, name),
      });
    }
    const docs = this.docsOfDeclarations();
    for (const [name, meaning] of recording.meanings) {
      const declared = symbols.has(name) && !this.byName.has(name) ? declaredBy(meaning) : undefined;
      const type = meaning.kind === 'value' ? () => naming.print(meaning.value.type, name) : undefined;
      if (declared) this.addBinder(name, namespaceOf(meaning), { ...declared, type, doc: docs.get(name) });
      if (meaning.kind === 'type-variable' && meaning.first === name)
        this.addBinder(name, 'type-variable', { role: 'type' });
    }
    for (const [name, meaning] of recording.meanings) if (!this.byName.has(name)) this.addUse(name, meaning);
    this.binders.sort(inSourceOrder);
    this.uses.sort(inSourceOrder);
  }

  /** As seen from this item, which may be the one that declares it. */
  targetOf(symbol: NameSymbol): Target {
    const binder = this.bySymbol.get(symbolKey(symbol));
    return binder ? { binder } : isFromLibrary(symbol) ? { library: libraryTargetOf(symbol) } : { symbol };
  }

  private addBinder(
    name: Name,
    namespace: Namespace,
    details: Pick<Binder, 'role' | 'symbol' | 'visible' | 'type' | 'doc'>,
  ): void {
    if (name.name === '') return;
    const binder = {
      start: name.start,
      end: name.end,
      name: name.name,
      namespace,
      rename: this.renamers.of(name, namespace),
      ...details,
    };
    this.binders.push(binder);
    this.byName.set(name, binder);
    if (details.symbol) this.bySymbol.set(symbolKey(details.symbol), binder);
  }

  private addUse(name: Name, meaning: Meaning): void {
    // `()`, `true` and the sign in `-x` are no names that one could look up or rename.
    if (name.name === '' || (meaning.kind === 'constructor' && !/^\p{Lu}/u.test(name.name))) return;
    const namespace = namespaceOf(meaning);
    const declared = declaredBy(meaning);
    let target: Target | undefined = declared && this.targetOf(declared.symbol);
    const role = declared?.role;
    if (meaning.kind === 'local' || meaning.kind === 'type-variable') {
      const binder = this.byName.get(meaning.kind === 'local' ? meaning.local.name : meaning.first);
      target = binder && { binder };
    }
    this.uses.push({
      start: name.start,
      end: name.end,
      name: name.name,
      namespace,
      target,
      role,
      module: moduleOf(meaning),
      rename: this.renamers.of(name, namespace),
    });
  }

  /** The doc comments of the names that the item declares, in the structures and signatures inside it too. */
  private docsOfDeclarations(): Map<Name, string | undefined> {
    const inside = (phrase: Phrase): readonly Phrase[] =>
      phrase.kind === 'module' || phrase.kind === 'module-type' ? phrasesIn(phrase) : [];
    const names = this.hasDocs ? descendants([this.analysis.item.syntax.phrase], inside).flatMap(declaredNames) : [];
    return new Map(
      names.map(({ name, extent, isPart }) => [name, isPart ? this.docAfter(extent.end) : this.docBefore(extent)]),
    );
  }

  private docBefore({ start }: { start: number }): string | undefined {
    if (!this.hasDocs) return undefined;
    const { text, syntax } = this.analysis.item;
    const keyword = /\b(?:let(?:\s+rec)?|and|type(?:\s+nonrec)?|exception)[\s(]*$/.exec(
      text.slice(Math.max(0, start - 40), start),
    );
    return docCommentBefore(text, syntax.comments, start - (keyword?.[0].length ?? 0));
  }

  private docAfter(end: number): string | undefined {
    const { text, syntax } = this.analysis.item;
    const comment = this.hasDocs ? syntax.comments.find(({ start }) => start >= end) : undefined;
    return comment && /^[\s;]*$/.test(text.slice(end, comment.start))
      ? docText(text.slice(comment.start, comment.end))
      : undefined;
  }
}
