/** A type is a nonterminal of a context-free grammar, and its values are the words that it derives. */

export interface Nonterminal {
  readonly name: string;
  readonly productions: Production[];
}

export interface Production {
  readonly of: Nonterminal;
  /** Characters and nonterminals. */
  readonly symbols: readonly (string | Nonterminal)[];
}

/** Two variables are the same if they are the same object. */
export interface Variable {
  readonly name: string;
  readonly type: Nonterminal;
  /** 0 if the user declared it. A search numbers those that it makes up in order. */
  readonly birth: number;
}

/** A sentential form: characters, and variables that stand for their types. */
export type Word = readonly (string | Variable)[];

export const isVariable = (symbol: string | Variable | undefined): symbol is Variable => typeof symbol === 'object';

export const variablesOf = (word: Word): Variable[] => [...new Set(word.filter(isVariable))];

/** The types declared so far. Each section of types adds a link. */
export interface Grammar {
  readonly main: Nonterminal;
  readonly types: readonly Nonterminal[];
  readonly earlier: Grammar | undefined;
  /** A declaration has an error, so a word that has no type may be no mistake. */
  readonly broken: boolean;
}

export function typesOf(grammar: Grammar): Nonterminal[] {
  const sections: (readonly Nonterminal[])[] = [];
  for (let link: Grammar | undefined = grammar; link; link = link.earlier) sections.push(link.types);
  return sections.reverse().flat();
}

export function printWord<Named extends { readonly name: string }>(
  word: readonly (string | Named)[],
  nameOf: (named: Named) => string = ({ name }) => name,
): string {
  // A `<` is escaped where it would be read as the start of a name.
  const escaped = word.map((symbol) =>
    typeof symbol === 'string' ? symbol.replace(/["\\]/, '\\$&') : `\0${nameOf(symbol)}>`,
  );
  return `"${escaped
    .join('')
    .replace(/<(?=[\p{L}_][\p{L}\d_'-]*>)/gu, '\\<')
    .replaceAll('\0', '<')}"`;
}

export const printType = ({ productions }: Nonterminal): string =>
  productions.map(({ symbols }) => printWord(symbols)).join(' | ');
