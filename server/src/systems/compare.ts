/** `#compare`: each system checks the term by its own rules, as if the file were in that system. */
import { error, isError, withSuggestions, type Code, type Diagnostic } from '../core/diagnostic';
import { nameInKey, type Namespace } from '../core/facts';
import { TooLarge } from '../core/limits';
import { EmptyScope, type Definition, type Scope, type Unit } from '../core/scope';
import { loneFile, type ItemIdentity } from '../core/symbol';
import type { Finished, Item, System } from '../core/system';
import { closestNames } from '../core/spelling';
import { quote, shorten } from '../core/text';
import type { Work } from '../core/work';
import type { ItemSyntax, Name } from '../language/syntax/tree';
import { namesIn } from '../language/lambda/names';

/** What `#compare` takes without `with`. */
const usual = ['simple', 'ml', 'mycroft', 'intersection', 'intersection_top'];

const longestType = 400;

/** These do not show that the term has no type. */
const inconclusive: readonly Code[] = ['undecided', 'too-large', 'unsupported', 'syntax', 'unbound', 'internal'];

interface Row {
  readonly result: string;
  readonly why?: string;
}

function rowFor({ code, title, start, end }: Diagnostic, { text }: Item, definition?: string): Row {
  // The table has no underline for "this" to point at.
  const sentence = title.replace(/^This(?= has| is)/, () => quote(text.slice(start, end)));
  const why = definition === undefined ? sentence : `In \`${definition}\`: ${sentence}`;
  return { result: inconclusive.includes(code) ? 'undecided' : 'untypable', why };
}

interface Rechecked extends Definition {
  /** Why it has no type here: an error of its own, or of a definition that it uses. */
  readonly failure?: Row;
  /** The item that opens its structure; an opening item is in its own. */
  readonly structure: number | undefined;
  /** For an item that closes a structure: the items directly in it. */
  readonly members?: readonly Rechecked[];
}

const recheckedFile = { ...loneFile };

/** The first `count` of some items, as another system has checked them. */
class RecheckedScope extends EmptyScope {
  /** That of the first failed definition that has been read. */
  failure: Row | undefined;

  override readonly atEnd: Scope['atEnd'];

  constructor(
    private readonly items: readonly Rechecked[],
    private readonly definers: ReadonlyMap<string, readonly number[]>,
    /** The items that have opened the structures around this one, outermost first. */
    private readonly openers: readonly number[],
    /** That of the query, for what other files give. */
    private readonly original: Scope,
    closes = false,
    private readonly count = items.length,
  ) {
    super({ file: recheckedFile, item: count });
    this.atEnd = closes ? (openers.length > 0 ? 'structure' : 'nothing') : undefined;
  }

  override lookup(key: string, part?: string): unknown {
    const found = this.definition(key);
    if (part) this.failure ??= found?.members?.findLast(({ checked }) => checked.exports.has(part))?.failure;
    return found?.checked.exports.get(key);
  }

  override definition(key: string): Rechecked | undefined {
    const isVisible = ({ structure }: Rechecked): boolean =>
      structure === undefined || this.openers.includes(structure) || key.startsWith('##');
    const index = this.definers.get(key)?.findLast((at) => at < this.count && isVisible(this.items[at]));
    if (index === undefined) return undefined;
    if (!key.startsWith('#')) this.failure ??= this.items[index].failure;
    return this.items[index];
  }

  override definitionOf(identity: ItemIdentity): Definition | undefined {
    return identity.file === recheckedFile ? this.items[identity.item] : this.original.definitionOf(identity);
  }

  override opening(): Definition | undefined {
    return this.items[this.openers.at(-1) ?? -1];
  }

  override members(): readonly Rechecked[] {
    const opener = this.openers.at(-1) ?? this.count;
    return this.items.slice(opener + 1, this.count).filter(({ structure }) => structure === opener);
  }

  override unit(name: string, part?: string): Unit | undefined {
    return this.original.unit(name, part);
  }

  override names(namespace: Namespace): readonly string[] {
    const keys = this.above().flatMap(({ checked }) => [...checked.exports.keys()]);
    return [...new Set(keys.reverse())].flatMap((key) => nameInKey(namespace, key) ?? []);
  }

  override above(): readonly Definition[] {
    return this.items.slice(0, this.count);
  }
}

/** Only ML's systems export more than names from a definition or an expression, and that is about weak types. */
const isAboutWeakTypes = (key: string): boolean => key.startsWith('#');

/** The definitions that the query uses, directly or not, all declarations and closed structures, and whatever may settle a weak type. */
function* itemsFor({ item: query, scope }: Definition<ItemSyntax>): Work<Item<ItemSyntax>[]> {
  const wanted = new Set<string>();
  const want = (item: Item<ItemSyntax>): void =>
    namesIn(item).uses.forEach((use) => use.target ?? wanted.add(use.name));
  want(query);
  const needed: Item<ItemSyntax>[] = [];
  let closed = 0;
  for (const { item, checked } of scope.above().toReversed()) {
    const { kind } = item.syntax.phrase;
    closed = Math.max(0, closed + Number(kind === 'module-end') - Number(kind === 'module-start'));
    const reasons = [...checked.exports.keys()].filter(
      (key) => (closed === 0 && wanted.delete(key)) || isAboutWeakTypes(key),
    );
    const isMember = closed > 0 && kind === 'definition';
    if (!isMember && reasons.length === 0 && ['definition', 'expression', 'query', 'nothing'].includes(kind)) continue;
    needed.push(item);
    want(item);
    yield;
  }
  return needed.reverse();
}

function* typingIn(
  system: System,
  above: readonly Item<ItemSyntax>[],
  query: Item<ItemSyntax>,
  original: Scope,
): Work<Row> {
  const items: Rechecked[] = [];
  const definers = new Map<string, number[]>();
  let openers: readonly number[] = [];
  for (const item of above) {
    const { kind } = item.syntax.phrase;
    const scope = new RecheckedScope(items, definers, openers, original, kind === 'module-end');
    const members = kind === 'module-end' ? scope.members() : undefined;
    if (kind === 'module-start') openers = [...openers, items.length];
    if (kind === 'module-end') openers = openers.slice(0, -1);
    const checked = system.check(item, scope);
    const keys = [...checked.exports.keys()];
    const own = item.errors.find(isError) ?? checked.diagnostics.find(isError);
    const name = keys.find((key) => !key.startsWith('#'));
    for (const key of keys) definers.set(key, [...(definers.get(key) ?? []), items.length]);
    const failure = scope.failure ?? (own && rowFor(own, own.item ?? item, name));
    items.push({ item: checked.reread ?? item, checked, scope, failure, structure: openers.at(-1), members });
    yield;
  }

  const scope = new RecheckedScope(items, definers, openers, original);
  const checked = system.check(query, scope);
  if (scope.failure) return scope.failure;
  let finished: Finished = { diagnostics: checked.diagnostics, answer: checked.query?.answer };
  if (checked.finish && !finished.answer && !finished.diagnostics.some(isError))
    finished = yield* checked.finish(scope);
  const failure = finished.diagnostics.find(isError);
  return failure ? rowFor(failure, query) : { result: shorten(finished.answer?.text ?? 'undecided', longestType) };
}

function unknownSystem(written: Name, systems: readonly System[]): Diagnostic {
  const names = systems.map(({ name }) => name);
  const message = `\`#compare\` has no system called \`${written.name}\`.\nIt has ${names.map((name) => `\`${name}\``).join(', ')}.`;
  return withSuggestions(error('unbound', written, message), closestNames(written.name, names));
}

/** The systems must all use ML's syntax. The diagnostics are those of `definition.checked`. */
export function* answerCompare(definition: Definition<ItemSyntax>, systems: readonly System[]): Work<Finished> {
  const { item, checked } = definition;
  const { phrase } = item.syntax;
  const { diagnostics } = checked;
  if (phrase.kind !== 'query' || phrase.name !== 'compare' || item.errors.length > 0) return { diagnostics };

  const named = (wanted: string): System | undefined => systems.find(({ name }) => name === wanted);
  const unknown = phrase.systems?.filter(({ name }) => !named(name)) ?? [];
  if (unknown.length > 0)
    return { diagnostics: [...diagnostics, ...unknown.map((one) => unknownSystem(one, systems))] };

  const query: Item<ItemSyntax> = { ...item, syntax: { ...item.syntax, phrase: { ...phrase, name: 'check' } } };
  const above = yield* itemsFor(definition);
  const rows: (Row & { readonly name: string })[] = [];
  for (const name of new Set(phrase.systems?.map(({ name }) => name) ?? usual)) {
    try {
      rows.push({ name, ...(yield* typingIn(named(name)!, above, query, definition.scope)) });
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      rows.push({ name, result: 'undecided', why: thrown.message });
    }
    yield;
  }

  const table = [['System', 'Typing'], ...rows.map(({ name, result }) => [name, result])];
  const reasons = [...new Set(rows.flatMap(({ why }) => why ?? []))].map((why) => {
    const names = rows.filter((row) => row.why === why).map(({ name }) => `\`${name}\``);
    return `${names.join(', ')}: ${why}`;
  });
  const text = rows.map(({ name, result }) => `${name}: ${result}`).join('; ');
  return { diagnostics, answer: { text, notes: [{ table }, ...reasons] } };
}
