/** `#compare`: each system checks the term by its own rules, as if the file were in that system. */
import { isError, type Code, type Diagnostic } from '../core/diagnostic';
import { nameInKey, type Namespace } from '../core/facts';
import { TooLarge } from '../core/limits';
import { EmptyScope, type Definition } from '../core/scope';
import { loneFile, type ItemIdentity } from '../core/symbol';
import type { Finished, Item, System } from '../core/system';
import { quote, shorten } from '../core/text';
import type { Work } from '../core/work';
import type { ItemSyntax } from '../language/syntax/tree';
import { namesIn } from '../language/lambda/names';

const order = ['simple', 'ml', 'mycroft', 'intersection', 'intersection_top'];

const longestType = 400;

/** These do not show that the term has no type. */
const inconclusive: readonly Code[] = ['undecided', 'too-large', 'unsupported', 'syntax', 'unbound', 'internal'];

interface Row {
  readonly result: string;
  readonly why?: string;
}

function rowFor({ code, title, start, end }: Diagnostic, { text }: Item<ItemSyntax>, definition?: string): Row {
  // The table has no underline for "this" to point at.
  const sentence = title.replace(/^This(?= has| is)/, () => quote(text.slice(start, end)));
  const why = definition === undefined ? sentence : `In \`${definition}\`: ${sentence}`;
  return { result: inconclusive.includes(code) ? 'undecided' : 'untypable', why };
}

interface Rechecked extends Definition {
  /** Why it has no type here: an error of its own, or of a definition that it uses. */
  readonly failure?: Row;
}

/** The first `count` of some items, as another system has checked them. */
class RecheckedScope extends EmptyScope {
  /** That of the first failed definition that has been read. */
  failure: Row | undefined;

  constructor(
    private readonly items: readonly Rechecked[],
    private readonly definers: ReadonlyMap<string, readonly number[]>,
    private readonly count = items.length,
  ) {
    super({ file: loneFile, item: count });
  }

  override lookup(key: string): unknown {
    return this.definition(key)?.checked.exports.get(key);
  }

  override definition(key: string): Definition | undefined {
    const index = this.definers.get(key)?.findLast((candidate) => candidate < this.count);
    if (index === undefined) return undefined;
    if (!key.startsWith('#')) this.failure ??= this.items[index].failure;
    return this.items[index];
  }

  override definitionOf({ item }: ItemIdentity): Definition | undefined {
    return this.items[item];
  }

  override names(namespace: Namespace): readonly string[] {
    const keys = this.above().flatMap(({ checked }) => [...checked.exports.keys()]);
    return [...new Set(keys.reverse())].flatMap((key) => nameInKey(namespace, key) ?? []);
  }

  override above(): readonly Definition[] {
    return this.items.slice(0, this.count);
  }
}

/** Only the core's systems export more than names from a definition or an expression, and that is about weak types. */
const isAboutWeakTypes = (key: string): boolean => key.startsWith('#');

/** The definitions that the query uses, directly or not, all declarations, and whatever may settle a weak type. */
function* itemsFor({ item: query, scope }: Definition<ItemSyntax>): Work<Item<ItemSyntax>[]> {
  const wanted = new Set<string>();
  const want = (item: Item<ItemSyntax>): void =>
    namesIn(item).uses.forEach((use) => use.target ?? wanted.add(use.name));
  want(query);
  const needed: Item<ItemSyntax>[] = [];
  for (const { item, checked } of scope.above().toReversed()) {
    const { kind } = item.syntax.phrase;
    const reasons = [...checked.exports.keys()].filter((key) => wanted.delete(key) || isAboutWeakTypes(key));
    if (reasons.length === 0 && ['definition', 'expression', 'query', 'nothing'].includes(kind)) continue;
    needed.push(item);
    want(item);
    yield;
  }
  return needed.reverse();
}

function* typingIn(system: System, above: readonly Item<ItemSyntax>[], query: Item<ItemSyntax>): Work<Row> {
  const items: Rechecked[] = [];
  const definers = new Map<string, number[]>();
  for (const item of above) {
    const scope = new RecheckedScope(items, definers);
    const checked = system.check(item, scope);
    const keys = [...checked.exports.keys()];
    const own = item.errors.find(isError) ?? checked.diagnostics.find(isError);
    const name = keys.find((key) => !key.startsWith('#'));
    for (const key of keys) definers.set(key, [...(definers.get(key) ?? []), items.length]);
    items.push({ item, checked, scope, failure: scope.failure ?? (own && rowFor(own, item, name)) });
    yield;
  }

  const scope = new RecheckedScope(items, definers);
  const checked = system.check(query, scope);
  if (scope.failure) return scope.failure;
  let finished: Finished = { diagnostics: checked.diagnostics, answer: checked.query?.answer };
  if (checked.finish && !finished.answer && !finished.diagnostics.some(isError))
    finished = yield* checked.finish(scope);
  const failure = finished.diagnostics.find(isError);
  return failure ? rowFor(failure, query) : { result: shorten(finished.answer?.text ?? 'undecided', longestType) };
}

/** The systems must all use the core's syntax. The diagnostics are those of `definition.checked`. */
export function* answerCompare(definition: Definition<ItemSyntax>, systems: readonly System[]): Work<Finished> {
  const { item, checked } = definition;
  const { phrase } = item.syntax;
  const { diagnostics } = checked;
  if (phrase.kind !== 'query' || phrase.name !== 'compare' || item.errors.length > 0) return { diagnostics };

  const query: Item<ItemSyntax> = { ...item, syntax: { ...item.syntax, phrase: { ...phrase, name: 'check' } } };
  const above = yield* itemsFor(definition);
  const rows: (Row & { readonly name: string })[] = [];
  for (const system of systems.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))) {
    try {
      rows.push({ name: system.name, ...(yield* typingIn(system, above, query)) });
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      rows.push({ name: system.name, result: 'undecided', why: thrown.message });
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
