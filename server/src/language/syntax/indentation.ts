/** Where a line belongs that starts with `|`, `else`, `done` or the like. It reads tokens, as the item is half typed. */
import type { Item } from '../../core/system';
import { tokensOf } from './classify';
import type { ItemSyntax } from './tree';

/** What each word lines up with. */
const partners = new Map([
  ['|', ['|']],
  ['else', ['then']],
  ['done', ['do']],
  ['end', ['begin']],
  ['in', ['let']],
  ['and', ['let', 'type', 'module']],
  ['with', ['match', 'try']],
]);

const openerOf = new Map(
  Object.entries({ ')': '(', ']': '[', '|]': '[|', '}': '{', done: 'do', end: 'begin', in: 'let', else: 'then' }),
);
const brackets = new Set(['(', '[', '[|', '{', 'do', 'begin']);

/** Words that line up as another does. */
function plainWord(word: string): string {
  if (word === 'struct' || word === 'sig' || word === 'object') return 'begin';
  return /^(let|and)(?=[$&*+\-/<=>@^|])/.exec(word)?.[0] ?? word;
}

/** The offset of the token that the one at `offset` lines up with, if there is one. */
export function partnerOf(item: Item<ItemSyntax>, offset: number): number | undefined {
  const { text } = item;
  const tokens = tokensOf(item).filter(({ start }) => start <= offset);
  const textOf = ({ start, end }: (typeof tokens)[number]): string => plainWord(text.slice(start, end));
  const own = tokens.pop();
  const wanted = own?.start === offset ? partners.get(textOf(own)) : undefined;
  if (!wanted) return undefined;

  const skipping: string[] = [];
  for (const token of tokens.reverse()) {
    const word = textOf(token);
    if (skipping.at(-1) === word) skipping.pop();
    else if (openerOf.has(word)) skipping.push(openerOf.get(word)!);
    else if (skipping.length > 0) continue;
    else if (wanted.includes(word)) return token.start;
    else if (brackets.has(word) || (wanted[0] === '|' && (word === 'with' || word === 'function'))) return undefined;
  }
  return undefined;
}
