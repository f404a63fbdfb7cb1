/** Names and keywords. */
import { foreignKeywords, keywords, wordOperators, type TokenKind } from './tokens';

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
/** Names may have the letters of Latin-9. */
export const isUpper = (code: number): boolean =>
  (code >= 65 && code <= 90) || (code >= 0xc0 && /[À-ÖØ-ÞŠŽŒŸẞ]/.test(String.fromCharCode(code)));
export const isLower = (code: number): boolean =>
  (code >= 97 && code <= 122) || code === 95 || (code >= 0xdf && /[ß-öø-ÿšžœ]/.test(String.fromCharCode(code)));
export const isWordPart = (code: number): boolean => isLower(code) || isUpper(code) || isDigit(code) || code === 39;

const isAsciiWordPart = Uint8Array.from({ length: 128 }, (_, code) => Number(isWordPart(code)));

export function wordEnd(text: string, from: number): number {
  for (; from < text.length; from++) {
    const code = text.charCodeAt(from);
    if (code < 128 ? isAsciiWordPart[code] === 0 : !isWordPart(code)) break;
  }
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

/** Programs repeat a few words. When they are the very same strings, every later lookup and comparison is quicker. */
const recent = Array<Word>(4096).fill(wordOf('_'));

/** A longer slice may be a view of the whole text, which `recent` would then keep alive. */
const longestKept = 12;

export function wordAt(text: string, start: number, end: number): Word {
  const length = end - start;
  if (length > longestKept) return wordOf(text.slice(start, end));
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 37 + text.charCodeAt(at)) & 4095;
  const known = recent[hash];
  let same = 0;
  if (known.text.length === length)
    while (same < length && known.text.charCodeAt(same) === text.charCodeAt(start + same)) same++;
  return same === length ? known : (recent[hash] = wordOf(text.slice(start, end)));
}
