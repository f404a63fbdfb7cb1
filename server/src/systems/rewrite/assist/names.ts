/** Which names may stand where: for completion, and for renaming. */
import type { Binder } from '../../../core/facts';
import { encloses, type Span } from '../../../core/span';
import { matchesPrefix } from '../../../core/spelling';
import type { Completion, ItemContext } from '../../../core/system';
import { resolve, type Type } from '../../../language/types/type';
import type { Unifier } from '../../../language/types/unify';
import { roleOf } from '../infer/declarations';
import { symbolNamed, type Export } from '../infer/exports';
import { fresh, instanceOfSymbol } from '../infer/infer';
import { Names } from '../infer/names';
import { typePhrase } from '../infer/typing';
import {
  hasTerms,
  itemKeywords,
  mustBeDeclared,
  queries,
  typesOf,
  wildcard,
  type PhraseWithTerms,
  type Syntax,
} from '../syntax/tree';
import type { RewriteBinder } from '../facts/facts';

type Context = ItemContext<Syntax, Export>;

export const keywords: readonly string[] = [...itemKeywords, ...queries];

function rankOf(type: Type, wanted: Type, unifier: Unifier): number {
  const fits = (part: Type): boolean => unifier.trial(() => !unifier.unify(wanted, part));
  if (fits(type)) return 0;
  for (type = resolve(type); type.kind === 'arrow'; type = resolve(type.parts[1])) if (fits(type.parts[1])) return 1;
  return 2;
}

const localsAt = (context: Context, word: Span, namespace: Binder['namespace']): Binder[] =>
  context.facts().binders.filter((one) => one.namespace === namespace && one.visible && one.end < word.start);

function* termNames(context: Context, phrase: PhraseWithTerms, word: Span, prefix: string): Iterable<Completion> {
  const { item, scope } = context;
  const { assumptions, types, unifier } = typePhrase(phrase, new Names(item, scope));
  const wanted = [...types].find(([node]) => node.kind === 'name' && encloses(node, word))?.[1] ?? fresh();
  const typeAt = new Map(assumptions.map(({ name, type }) => [name.start, type]));
  for (const { name, role, type, start } of localsAt(context, word, 'value')) {
    yield { label: name, role, type, rank: rankOf(typeAt.get(start)!, wanted, unifier) };
  }
  for (const label of scope.names('value').filter((name) => matchesPrefix(name, prefix))) {
    const symbol = symbolNamed(label, scope)!;
    const rank = rankOf(instanceOfSymbol(symbol), wanted, unifier);
    yield { label, role: roleOf(symbol.scheme), rank, type: () => symbol.printed };
  }
}

function typeNames(context: Context, word: Span): Completion[] {
  const variables = localsAt(context, word, 'type-variable').map(({ name }) => name);
  return [...variables, ...context.scope.names('type')].map((label) => ({ label, role: 'type', rank: 2 }));
}

export function complete(context: Context, word: Span, prefix: string): Iterable<Completion> {
  const { text, syntax } = context.item;
  const { phrase } = syntax;
  const before = syntax.tokens.findLast(({ kind, end }) => kind !== 'comment' && end <= word.start);
  const mayEndItem = before?.kind !== 'keyword' && before?.kind !== 'operator' && text[word.start - 1] === '\n';
  if (!phrase || word.start <= phrase.start || mayEndItem) {
    return keywords.map((label) => ({ label, role: 'keyword', rank: 3 }));
  }
  const isInType =
    phrase.kind !== 'type' &&
    before?.kind !== 'keyword' &&
    typesOf(phrase).some(
      (type) => type.start <= word.start && (type.end >= word.start || phrase.kind !== '#assert_has'),
    );
  if (phrase.kind === '#unify' || phrase.kind === '#subst type' || isInType) return typeNames(context, word);
  return hasTerms(phrase) ? termNames(context, phrase, word, prefix) : [];
}

export function refuseName(binder: Binder, name: string): string | undefined {
  const isSymbol = binder.namespace === 'value' && binder.key !== undefined;
  if (binder.namespace === 'type-variable') {
    if (!/^'[A-Za-z][\w']*$/.test(name)) return "A type variable is a quote and a name, such as `'a`.";
  } else if (!(isSymbol ? /^([A-Za-z_][\w']*|\d+)$/ : /^[A-Za-z_][\w']*$/).test(name) || name === wildcard) {
    return 'A name is a letter, followed by letters, digits, `_` and quotes.';
  } else if (itemKeywords.includes(name) || (binder.namespace === 'type' && name === 'and')) {
    return `\`${name}\` is a keyword.`;
  } else if (binder.key === undefined && mustBeDeclared(name)) {
    return 'A variable starts with a lowercase letter.';
  }
  return (binder as RewriteBinder).isTaken(name) ? `\`${name}\` is already taken.` : undefined;
}
