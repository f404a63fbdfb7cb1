/** Which names may stand where: for completion, and for renaming. */
import type { Binder } from '../../../core/facts';
import { encloses, type Span } from '../../../core/span';
import type { Completion, ItemContext } from '../../../core/system';
import { variableNamed, type Export } from '../infer/exports';
import { namePattern } from '../syntax/lexer';
import { itemKeywords, queries, type Syntax } from '../syntax/tree';

export const keywords: readonly string[] = [...itemKeywords, ...queries];

export function complete({ item, scope }: ItemContext<Syntax, Export>, word: Span): Completion[] {
  const { phrase, tokens } = item.syntax;
  const typeNames = (own: readonly string[]): Completion[] =>
    [...own, ...scope.names('type')].map((label) => ({ label, role: 'type', rank: 2 }));
  if (tokens.some((token) => token.kind === 'string' && encloses(token, word))) {
    if (item.text[word.start - 1] !== '<') return [];
    if (phrase?.kind === 'types') return typeNames(phrase.declarations.flatMap(({ name }) => name?.name ?? []));
    const typeOf = (name: string): string => variableNamed(name, scope)?.variable?.type.name ?? '?';
    return scope.names('value').map((label) => ({ label, role: 'variable', rank: 2, type: () => typeOf(label) }));
  }
  if (phrase?.kind === 'var' && phrase.type && encloses(phrase.type, word)) return typeNames([]);
  return phrase && word.start > phrase.start ? [] : keywords.map((label) => ({ label, role: 'keyword', rank: 3 }));
}

const wholeName = new RegExp(`^${namePattern.source}$`, 'u');

export function refuseName(_binder: Binder, name: string): string | undefined {
  if (itemKeywords.includes(name)) return `\`${name}\` is a keyword.`;
  return wholeName.test(name) ? undefined : 'A name is a letter, followed by letters, digits, `_`, `-` and quotes.';
}
