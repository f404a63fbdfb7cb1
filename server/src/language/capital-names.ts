/**
 * Lecture notes call terms `K` and `Ω`, where ML has only constructors. Outside `ml`, such a word is a name unless it
 * is a constructor in scope. The parser knows no scope, so it guesses that the word is a name, and checking parses the
 * item again if the guess was wrong.
 */
import { error } from '../core/diagnostic';
import type { Scope } from '../core/scope';
import type { Enclosure, Item, Parsed, System } from '../core/system';
import { namesIn } from './lambda/names';
import { formatter } from './ml-syntax';
import { refuseName } from './syntax/naming';
import { parseItem } from './syntax/parse-item';
import type { Expr, IsCapitalName, ItemSyntax, Phrase } from './syntax/tree';
import { children, descendants, expressionsOf } from './syntax/walk';
import { isCapitalised } from './syntax/words';

const predefined = ['None', 'Some', 'Ok', 'Error'];

export const mayBeName = (word: string): boolean => !predefined.includes(word);

function parseGuessing(text: string, start: number, first: boolean, enclosure?: Enclosure): Parsed<ItemSyntax> {
  const guess = parseItem(text, start, first, enclosure, mayBeName);
  if (guess.errors.length === 0) return guess;
  const asMl = parseItem(text, start, first, enclosure);
  return { ...(asMl.errors.length === 0 ? asMl : guess), reach: Math.max(guess.reach, asMl.reach) };
}

const formsOfTerms: readonly Expr['kind'][] = [
  'variable',
  'constant',
  'construct',
  'hole',
  'group',
  'apply',
  'fun',
  'rec',
  'let',
  'tuple',
];

/** In a query about a plain λ-term, as in `#check M N`, a word that nothing defines is a free variable. */
const hasFreeVariables = (phrase: Phrase): boolean =>
  phrase.kind === 'query' &&
  descendants(expressionsOf(phrase), children).every(({ kind }) => formsOfTerms.includes(kind));

function parseAgain({ text, first, enclosure }: Item, isCapitalName: IsCapitalName): Parsed<ItemSyntax> {
  const parsed = parseItem(text, 0, first, enclosure, isCapitalName);
  const rest = text.slice(parsed.length).trimStart();
  if (parsed.errors.length > 0 || rest === '') return parsed;
  const unread = { start: text.length - rest.length, end: text.length };
  return { ...parsed, errors: [error('syntax', unread, 'The constructor before this takes no further argument.')] };
}

function reread(item: Item<ItemSyntax>, scope: Scope, isConstructor: (word: string) => boolean): Item<ItemSyntax> {
  const { binders, uses, constructors } = namesIn(item);
  const capitals = (named: readonly { readonly name: string }[]): Set<string> =>
    new Set(named.flatMap(({ name }) => (isCapitalised(name) && !name.includes('.') ? name : [])));
  const [bound, all] = [capitals(binders), capitals([...binders, ...uses])];
  if (all.size === 0) return item;

  const readWith = (words: readonly string[]): Item<ItemSyntax> => {
    const names = new Set(words);
    const isCapitalName = (word: string): boolean => names.has(word);
    const { syntax, errors } = names.size === all.size ? item : parseAgain(item, isCapitalName);
    return { ...item, syntax: { ...syntax, isCapitalName }, errors: item.errors.length > 0 ? item.errors : errors };
  };
  const candidates = [...all].filter((word) => !constructors.has(word) && !isConstructor(word));
  if (hasFreeVariables(item.syntax.phrase)) return readWith(candidates);
  // Any other word is more likely a misspelt constructor, unless it is used as no constructor can be.
  const cautious = readWith(candidates.filter((word) => bound.has(word) || scope.lookup(word) !== undefined));
  return cautious.errors.length === 0 ? cautious : readWith(candidates);
}

export function withCapitalNames<Export>(
  system: System<ItemSyntax, Export>,
  isConstructor: (word: string, scope: Scope<ItemSyntax, Export>) => boolean,
): System<ItemSyntax, Export> {
  return {
    ...system,
    parseItem: parseGuessing,
    format: (item, options) => formatter().formatItem(item, options, parseGuessing),
    refuseName: (binder, newName) => refuseName(binder, newName, mayBeName(newName)),
    check(item, scope, errorsOnly) {
      // `#compare` hands on items that their own system has read.
      const read = item.syntax.isCapitalName ? item : reread(item, scope, (word) => isConstructor(word, scope));
      const checked = system.check(read, scope, errorsOnly);
      if (read === item) return checked;
      const newErrors = item.errors.length === 0 ? read.errors : [];
      return Object.assign(checked, { reread: read, diagnostics: [...newErrors, ...checked.diagnostics] });
    },
  };
}
