/** Tokens that people write in place of others, often by a habit from another language or from mathematics. */
import { editDistance } from '../../../core/spelling';
import { quote } from '../../../core/text';
import { Lexer } from '../lexer';
import type { ParseFailure } from '../parser';
import { foreignKeywords, keywords, laterKeywords, wordOperators } from '../tokens';
import { placeholder, word, type Change, type Move, type Word } from './changes';
import { closingBrackets } from './grammar';
import type { Placed } from './token-stream';

/**
 * What is written, what is meant, the cost, and why. With `instead`, it counts only where the parser wanted the token
 * that is meant; with `upon`, only if the parser stumbled on that token; with `after`, only if it did so in what that token began.
 */
const table: readonly (readonly [written: string, meant: string, cost: number, when?: string, reason?: string])[] = [
  ['=', '->', 7, 'instead', 'A `fun` or a case has `->` before its result'],
  ['=> --> > - . :', '->', 7, 'instead'],
  ['== := <-', '=', 6, 'instead', 'A definition is written with a plain `=`'],
  ['-> : ::', '=', 8, 'instead'],
  ['= ::', ':', 7, 'instead', "A field's type comes after `:`"],
  ['= ::', ':', 6.5, 'after val', "A value's type comes after `:`"],
  ['-> : do', 'then', 7.5, 'instead'],
  ['else', 'then', 10, 'instead'],
  ['then', 'do', 7, 'instead'],
  ['of :', 'with', 7, 'instead'],
  ['catch except', 'with', 5, 'instead', 'The handlers of a `try` come after `with`'],
  ['; ;; ,', 'in', 7, 'instead', 'A `let` inside a definition ends with `in`'],
  [') }', ']', 8, 'instead'],
  ['] } end', ')', 8, 'instead'],
  [') ]', '}', 8, 'instead'],
  [']', '|]', 7, 'instead'],
  ['|]', ']', 7, 'instead'],
  ['end', 'done', 7, 'instead'],
  ['done )', 'end', 8, 'instead'],
  [':', '::', 5, '', 'An element is put before a list with `::`'],
  [':', '=', 10],
  [':', ';', 12],
  ['and', 'let', 9, 'upon and'],
  [';', ';;', 6, '', 'A definition ends with `;;`'],
  [';;', ';', 8, '', 'Statements are separated by a single `;`'],
  [',', ';', 8, 'upon :', 'Fields are separated by `;`'],
  [',', ';', 10, 'upon ,'],
  ['<-', ':=', 10],
  ['|', '||', 13, '', '"Or" is written `||`'],
  ['||', '|', 8, 'upon ||', 'Patterns are joined by a single `|`'],
  ['and', '&&', 8, '', 'Conditions are joined with `&&`'],
  ['@', '::', 8, 'upon @', 'A pattern takes a list apart with `::`'],
  ['-', '_', 7, 'upon ->', 'The pattern that matches anything is `_`'],
  ['\\', '/', 7],
  ['~', '-', 7, '', 'A negative number is written with `-`'],
  ['[ {', '(', 10, 'upon )'],
  ['(', '[', 10, 'upon ]'],
  ['[', '[|', 8, 'upon |]'],
  ['then', 'else', 9],
  ['if', 'when', 8, 'upon if', 'The condition of a case starts with `when`'],
  ['fun', 'function', 9, 'upon |', 'Cases with `|` need `function`'],
  ['function', 'fun', 6, 'upon name', 'A function of several parameters starts with `fun`'],
  ['def var', 'let', 6, '', 'A definition starts with `let`'],
  ['elif elseif elsif', 'else if', 5, '', 'A further condition starts with `else if`'],
  ['val', 'let', 6, 'upon =', 'A definition starts with `let`'],
  ['val', 'let', 7, 'upon name', 'A definition starts with `let`'],
  ['structure let', 'module', 6, 'upon struct', 'A module starts with `module`'],
  ['signature', 'module type', 5, 'upon sig', 'A signature is named with `module type`'],
  ['begin sig', 'struct', 9, 'upon itself', "A module's definitions stand between `struct` and `end`"],
  ['begin struct', 'sig', 9, 'upon itself', "A signature's declarations stand between `sig` and `end`"],
  [':>', ':', 6, 'upon :>', "A module's signature comes after `:`"],
  ['lambda fn', 'fun', 6],
  ['case switch', 'match', 6],
];

let byWritten: Map<string, (typeof table)[number][]> | undefined;

function confusionsOf(text: string): typeof table {
  if (!byWritten) {
    byWritten = new Map();
    for (const row of table) {
      for (const written of row[0].split(' ')) byWritten.set(written, [...(byWritten.get(written) ?? []), row]);
    }
  }
  return byWritten.get(text) ?? [];
}

const wordsOf = (text: string): Word[] =>
  text.split(' ').map((part) => (part === '_' ? placeholder : word(new Lexer(part, 0).next().kind, part)));

const reserved = new Set<string>([...keywords, ...foreignKeywords, ...wordOperators]);

/** Keywords that make good names, and that a beginner may not have met. */
const tempting = new Set<string>([
  ...foreignKeywords,
  ...laterKeywords,
  'type',
  'end',
  'to',
  'done',
  'open',
  'begin',
  'of',
  'as',
  'mod',
]);

const twoCharacterSymbols = ['<=', '>=', '<>', '!=', '->', '<-', '::', ':=', '&&', '||', '==', ';;'];

type Replace = (cost: number, words: Word[], more?: Partial<Change>) => void;

/** Other things that the token at `index` may have been meant to be. */
export function replacementsAt(
  tokens: readonly Placed[],
  index: number,
  { found, wanted, opener }: ParseFailure,
): Move[] {
  const [at, next] = [tokens[index], tokens[index + 1]];
  const { kind, text } = at;
  const isHead = index === 0 || tokens[index - 1].kind === ';;';
  const moves: Move[] = [];
  const replace: Replace = (cost, words, more) =>
    moves.push({ cost, changes: [{ at, removed: [at], words, ...more }] });
  if (kind === 'string' || kind === 'char' || kind === 'int' || kind === 'float') return moves;

  for (const [, meant, cost, when = '', reason] of confusionsOf(text)) {
    const isStop = at === found && (when === 'upon itself' || when === `after ${opener?.kind}`);
    const holds =
      when === 'instead' ? meant === wanted : ['', `upon ${found.kind}`, `upon ${found.text}`].includes(when);
    if (holds || isStop) replace(cost, wordsOf(meant), { reason: reason && `${reason}, not \`${text}\`.` });
  }
  if (kind === 'name' || kind === 'capitalised') {
    otherWords(at, tokens[0].kind === 'type' || tokens[1].kind === 'type', replace);
  } else if (kind === 'type-variable' || kind === 'invalid') {
    otherQuotes(tokens.slice(index, index + 20), replace);
  } else if (
    reserved.has(text) &&
    !(isHead && ['let', 'type', 'open', 'exception', 'module', 'include'].includes(kind))
  ) {
    const reason = `\`${text}\` is a keyword, so it cannot be used as a name.`;
    const isParameter = next.kind === '=' && at.previous?.kind !== 'let';
    const isLikely = tempting.has(text) && !(closingBrackets.has(kind) && (next.startsLine || next.kind === ';;'));
    replace(isLikely ? 7 : isParameter ? 11 : 15, [word('name', text)], {
      rewrite: (old) => `${old}_`,
      reason,
    });
  } else if (!next.startsLine && !next.supplied) {
    const joined = text + next.text;
    const removed = [at, next];
    if (joined === '*)' && at.end === next.start)
      replace(6, [], { removed, reason: 'This `*)` has no comment to close.' });
    if (kind === '.' && next.kind === 'int' && at.end === next.start) {
      const reason = 'A float has a digit before its point, as in `0.5`.';
      replace(5, [word('float', `0${joined}`)], { removed, reason });
    }
    if (twoCharacterSymbols.includes(joined) && at.end < next.start) {
      replace(5, wordsOf(joined), { removed, reason: `\`${joined}\` is written without a space.` });
    }
  }
  return moves;
}

/** A misspelt keyword, or a name in the wrong case. */
function otherWords({ kind, text, previous }: Placed, inType: boolean, replace: Replace): void {
  const lower = text.toLowerCase();
  for (const keyword of text.length > 1 && text.length < 11 ? [...keywords, 'mod'] : []) {
    if (editDistance(lower, keyword, Number(text.length > 2)) > 1) continue;
    const reason = `${quote(text)} is not a keyword. Did you mean \`${keyword}\`?`;
    replace(keyword === lower ? 5 : keyword.length > 3 ? 6 : 9, wordsOf(keyword), { reason });
  }
  const isDeclared = previous !== undefined && ['let', 'rec', 'and', 'type', '{', ';'].includes(previous.kind);
  if (kind === 'capitalised' && !reserved.has(lower)) {
    const reason = `Only constructors and modules start with a capital letter, so ${quote(text)} cannot be a name here.`;
    replace(isDeclared ? 5 : 10, [word('name', lower[0] + text.slice(1))], { reason });
  } else if (
    /^[a-z]/.test(text) &&
    previous &&
    ['|', '=', '(', 'exception', 'open', 'module', 'include'].includes(previous.kind)
  ) {
    const reason = `A constructor or a module starts with a capital letter, which ${quote(text)} does not.`;
    replace(
      inType ? 2.5 : previous.kind === '|' || previous.kind === '(' ? 13 : 9,
      [word('capitalised', text[0].toUpperCase() + text.slice(1))],
      { reason },
    );
  }
}

/** What starts with a single quote may be text, a character, or a type variable out of place. */
function otherQuotes(tokens: readonly Placed[], replace: Replace): void {
  const [{ kind, text }] = tokens;
  const rewrite = (old: string): string => (/^'.*'$/.test(old) ? `"${old.slice(1, -1)}"` : '_');
  if (kind === 'invalid') return replace(8, [placeholder], { rewrite });
  const removed = tokens.slice(0, tokens.findIndex((token) => token.text.endsWith("'")) + 1);
  if (removed.length > 0 && !removed.slice(1).some(({ startsLine, supplied }) => startsLine || supplied)) {
    const reason = 'Text goes in double quotes: single quotes hold just one character.';
    replace(5, [word('string', text.slice(1))], { removed, rewrite, reason });
  }
  replace(8, [placeholder], { reason: `${quote(text)} is a type variable, so it can only be used in a type.` });
  if (text.length === 2) replace(9, [word('char', text[1])], { rewrite: (old) => `${old}'` });
}
