/** `#compare`: each system checks the term by its own rules, as if the file were in that system. */
import { error, isError, withSuggestions, type Code, type Diagnostic } from '../core/diagnostic';
import { TooLarge } from '../core/limits';
import type { Definition, Scope } from '../core/scope';
import type { Finished, Item, System } from '../core/system';
import { closestNames } from '../core/spelling';
import { quote, shorten } from '../core/text';
import type { Work } from '../core/work';
import type { ItemSyntax, Name } from '../language/syntax/tree';
import { namesIn } from '../language/lambda/names';
import { Recheck, type Failure } from '../language/recheck';

/** What `#compare` takes without `with`. */
const usual = ['simple', 'ml', 'mycroft', 'intersection', 'intersection_top'];

const longestType = 400;

/** These do not show that the term has no type. */
const inconclusive: readonly Code[] = ['undecided', 'too-large', 'unsupported', 'syntax', 'unbound', 'internal'];

interface Row {
  readonly result: string;
  readonly why?: string;
}

function rowFor({ error: { code, title, start, end }, item, name }: Failure): Row {
  // The table has no underline for "this" to point at.
  const sentence = title.replace(/^This(?= has| is)/, () => quote(item.text.slice(start, end)));
  const why = name === undefined ? sentence : `In \`${name}\`: ${sentence}`;
  return { result: inconclusive.includes(code) ? 'undecided' : 'untypable', why };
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
  const recheck = new Recheck(system, original);
  for (const item of above) {
    recheck.add(item);
    yield;
  }
  const { checked, scope, failure: cause } = recheck.add(query);
  if (cause) return rowFor(cause);
  let finished: Finished = { diagnostics: checked.diagnostics, answer: checked.query?.answer };
  if (checked.finish && !finished.answer) finished = yield* checked.finish(scope);
  const failure = finished.diagnostics.find(isError);
  return failure
    ? rowFor({ error: failure, item: query, name: undefined })
    : { result: shorten(finished.answer?.text ?? 'undecided', longestType) };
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
