/** Terms and types as the formulas that a teacher would type: `$\lambda x.\, x : \alpha \to \alpha$`. */
import { code, inMath } from './latex-text';
import { tokensOf } from './notation';

const keywords = new Set(
  'let rec and in if then else match with function fun when as of try begin end while for do done to downto case type'.split(
    ' ',
  ),
);

const spellings = new Map(
  Object.entries({
    '.': '.',
    '{': '\\{',
    '}': '\\}',
    _: '\\_',
    '|': '\\mid',
    '::': '\\mathbin{::}',
    ':=': ':=',
    '<=': '\\leq',
    '>=': '\\geq',
    '<>': '\\neq',
    '&&': '\\mathbin{\\&\\&}',
  }),
);

const isWord = (token: string): boolean => /^['"\p{L}\d_…]/u.test(token);

function word(token: string): string {
  if (keywords.has(token)) return `\\mathbf{${token}}`;
  if (/^([a-zA-Z]'*|\d+)$/.test(token)) return token;
  if (/^[a-zA-Z]\w*'*$/.test(token)) return `\\mathit{${token.replaceAll('_', '\\_')}}`;
  const letters = [...token].map((letter) => (/[a-zA-Z\d]/.test(letter) ? letter : inMath.get(letter)));
  return letters.includes(undefined) ? code(token) : letters.join(' ');
}

function symbol(token: string): string {
  if (/^[-+*/=<>:;,()[\]!?@]$/.test(token)) return token;
  return inMath.get(token) ?? (/^[ -~]+$/.test(token) ? `\\mathbin{${code(token)}}` : code(token));
}

export function formula(text: string): string {
  let [written, last, lastEnd] = ['', '', 0];
  for (const { start, end, text: token } of tokensOf(text)) {
    const spelt = spellings.get(token) ?? (isWord(token) ? word(token) : symbol(token));
    if (/^[₀-₉]$/.test(token) && lastEnd === start && last !== '') {
      const digit = token.charCodeAt(0) - 0x2080;
      written = /^[₀-₉]$/.test(last) ? `${written.slice(0, -1)}${digit}}` : `${written}_{${digit}}`;
    } else if (start > lastEnd && last !== '') {
      // TeX ignores spaces, and application is nothing else.
      const isApplied = (isWord(last) || /[)\]}₀-₉]/.test(last)) && (isWord(token) || '([{!'.includes(token));
      written += (last === '.' ? '\\, ' : isApplied ? '\\; ' : ' ') + spelt;
    } else written += /\\[a-zA-Z]+$/.test(written.slice(-20)) && /^[a-zA-Z]/.test(spelt) ? ` ${spelt}` : spelt;
    [last, lastEnd] = [token, end];
  }
  return written && `$${written}$`;
}
