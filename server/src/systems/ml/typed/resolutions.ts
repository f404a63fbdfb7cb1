/** What inference has learnt about an item's names, in the form that lowering needs. */
import type { Span } from '../../../core/span';
import { symbolKey, type NameSymbol } from '../../../core/symbol';
import type { Binding, Expr, ModulePath, Name, Path, Phrase } from '../../../language/syntax/tree';
import { lowerPhrase } from '../../../language/typed/lower';
import { structureOf } from '../../../language/typed/lower-modules';
import type { Argument, Resolution } from '../../../language/typed/resolution';
import type { ConstructorUse, Reference, Traits, TypedItem, Variable } from '../../../language/typed/tree';
import type { RecordField } from '../../../language/types/declaration';
import { exn } from '../../../language/types/predefined';
import type { Type } from '../../../language/types/type';
import type { Checker } from '../infer/state/checker';
import type { Observer } from '../infer/state/observer';
import { locationOf, memberOf, runTimeKey, type Entry } from '../names/exports';
import type { Meaning } from '../names/meaning';
import type { Structure } from '../names/structure';

/** Watches a run of the engine, and keeps what lowering needs of it. */
export class Resolutions implements Observer {
  readonly meanings = new Map<Name, Meaning>();
  readonly types = new Map<Expr | Binding, Type>();
  readonly arrangements = new Map<Expr, readonly Argument[]>();
  readonly defaults = new Map<Expr, number>();
  /** By the `struct … end`, or by the phrase that closes a structure of items. */
  readonly structures = new Map<Span, Structure>();

  meaning(name: Name, meaning: Meaning, _instance?: Type): void {
    this.meanings.set(name, meaning);
  }

  leave(node: Expr | Binding, found: Type): void {
    this.types.set(node, found);
  }

  arranged(call: Expr, args: readonly Argument[]): void {
    this.arrangements.set(call, args);
  }

  defaulted(expr: Expr, count: number, _whole: Type): void {
    this.defaults.set(expr, count);
  }

  structure(node: Span, structure: Structure): void {
    this.structures.set(node, structure);
  }
}

/** Gives each symbol and each local one `Variable`. */
export class InferredResolution implements Resolution {
  private readonly bySymbol = new Map<string, Variable>();
  private readonly byBinder = new Map<Span | string, Variable>();
  readonly within: readonly string[];

  constructor(
    private readonly checker: Checker,
    private readonly seen: Resolutions,
    readonly lowered?: Resolution['lowered'],
  ) {
    const [first] = checker.symbols.values();
    this.within = first?.namespace === 'value' ? [...first.path, first.name] : checker.environment.surroundings.modules;
  }

  binder(site: Span): Variable {
    const meaning = this.seen.meanings.get(site as Name);
    // The later alternatives of an or-pattern bind the first one's variables.
    const first = meaning?.kind === 'local' ? meaning.local.name : site;
    const symbol = this.checker.symbols.get(first);
    if (symbol) return this.variableOf(symbol, meaning?.kind === 'value' ? meaning.value.traits : undefined);
    return this.local(first, (first as Partial<Name>).name ?? '');
  }

  value(path: Path): Reference | undefined {
    const meaning = this.seen.meanings.get(path);
    if (meaning?.kind === 'local') return { variable: this.binder(meaning.local.name), members: [] };
    if (meaning?.kind === 'assumption') return { variable: this.local(path.name, path.name), members: [] };
    return meaning?.kind === 'value' ? this.referenceTo(meaning.entry) : undefined;
  }

  variant(path: Path): ConstructorUse | undefined {
    const meaning = this.seen.meanings.get(path);
    if (meaning?.kind !== 'constructor') return undefined;
    const { variant, entry } = meaning;
    return {
      name: variant.name,
      variant,
      exception: entry && variant.owner === exn.declaration ? this.referenceTo(entry) : undefined,
    };
  }

  field(path: Path): RecordField | undefined {
    const meaning = this.seen.meanings.get(path);
    return meaning?.kind === 'field' ? meaning.field : undefined;
  }

  module(path: ModulePath): Reference | undefined {
    const meaning = this.seen.meanings.get(path);
    return meaning?.kind === 'module' ? this.referenceTo(meaning.entry) : undefined;
  }

  members(node: Span): ReadonlyMap<string, Reference> | undefined {
    const running = this.seen.structures.get(node)?.running();
    return running && new Map(running.map(([key, entry]) => [runTimeKey(key), this.referenceTo(entry)]));
  }

  arguments(call: Expr): readonly Argument[] | undefined {
    return this.seen.arrangements.get(call);
  }

  defaults(expr: Expr): number | undefined {
    return this.seen.defaults.get(expr);
  }

  typeOf(expr: Expr): Type | undefined {
    return this.seen.types.get(expr);
  }

  private referenceTo(entry: Entry): Reference {
    const { symbol, members } = locationOf(entry);
    const member = memberOf(entry);
    return {
      variable: this.variableOf(symbol, member.kind === 'value' && members.length === 0 ? member.traits : undefined),
      members,
    };
  }

  private variableOf(symbol: NameSymbol, traits: Traits | undefined): Variable {
    const key = symbolKey(symbol);
    if (!this.bySymbol.has(key)) this.bySymbol.set(key, { name: symbol.name, symbol, traits });
    return this.bySymbol.get(key)!;
  }

  private local(binder: Span | string, name: string): Variable {
    if (!this.byBinder.has(binder)) this.byBinder.set(binder, { name });
    return this.byBinder.get(binder)!;
  }
}

/** The typed tree of a phrase that `checker` has checked, with `seen` watching. */
export function typedItemOf(
  phrase: Phrase,
  checker: Checker,
  seen: Resolutions,
  lowered?: Resolution['lowered'],
): TypedItem {
  const names = new InferredResolution(checker, seen, lowered);
  const members = phrase.kind === 'module-end' ? names.members(phrase) : undefined;
  if (!members) return lowerPhrase(names, phrase);
  return { kind: 'module-end', variable: names.binder(phrase), structure: structureOf(phrase, members) };
}
