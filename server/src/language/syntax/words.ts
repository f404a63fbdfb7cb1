/** Names and keywords. */
import { foreignKeywords, keywords, wordOperators, type TokenKind } from './tokens';

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
/** Names may have the letters of Latin-9, and Greek ones other than `λ`. */
const isUpper = (code: number): boolean =>
  (code >= 65 && code <= 90) || (code >= 0xc0 && /[À-ÖØ-ÞŠŽŒŸẞΑ-Ω]/.test(String.fromCharCode(code)));
export const isLower = (code: number): boolean =>
  (code >= 97 && code <= 122) || code === 95 || (code >= 0xdf && /[ß-öø-ÿšžœα-κμ-ωϱ]/.test(String.fromCharCode(code)));
const isSubscript = (code: number): boolean => code >= 0x2080 && code <= 0x2089;
export const startsWord = (code: number): boolean => isLower(code) || isUpper(code);
export const isWordPart = (code: number): boolean =>
  startsWord(code) || isDigit(code) || code === 39 || isSubscript(code);

export const isCapitalised = (word: string): boolean => isUpper(word.charCodeAt(0));

export function wordEnd(text: string, from: number): number {
  while (from < text.length && isWordPart(text.charCodeAt(from))) from++;
  return from;
}

export interface Word {
  readonly text: string;
  readonly kind: TokenKind;
}

const wordKinds = new Map<string, TokenKind>([
  ...[...keywords, ...foreignKeywords, '_' as const].map((word) => [word, word] as const),
  ...wordOperators.map((word) => [word, 'infix'] as const),
]);

const wordOf = (text: string): Word => ({
  text,
  kind: isUpper(text.charCodeAt(0)) ? 'capitalised' : (wordKinds.get(text) ?? 'name'),
});

/** Words have 64 ASCII characters to choose from, so each is a digit of six bits. Any other has -1. */
const digitOf = new Int8Array(128).fill(-1);
for (let code = 0, digit = 0; code < 128; code++) if (isWordPart(code)) digitOf[code] = digit++;

/** So a word this long is spelt exactly by two numbers of 30 bits. */
const longestKept = 10;

/** Programs repeat a few words. When they are the very same strings, every later lookup and comparison is quicker. */
const recent = Array<Word>(4096).fill(wordOf(''));
const recentSpellings = new Int32Array(2 * recent.length);

export function wordAt(text: string, start: number): Word {
  let end = start;
  let high = 0;
  let low = 0;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code > 127) return wordOf(text.slice(start, wordEnd(text, end)));
    const digit = digitOf[code];
    if (digit < 0) break;
    high = (high << 6) | (low >> 24);
    low = ((low & 0xffffff) << 6) | digit;
  }
  if (end - start > longestKept) return wordOf(text.slice(start, end));
  const place = Math.imul(high ^ low, 0x9e3779b1) >>> 20;
  const known = recent[place];
  if (
    recentSpellings[2 * place] === high &&
    recentSpellings[2 * place + 1] === low &&
    known.text.length === end - start
  )
    return known;
  recentSpellings[2 * place] = high;
  recentSpellings[2 * place + 1] = low;
  return (recent[place] = wordOf(text.slice(start, end)));
}
