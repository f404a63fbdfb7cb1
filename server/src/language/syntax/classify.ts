import { inSourceOrder } from '../../core/span';
import type { Item, Token } from '../../core/system';
import { Lexer } from './lexer';
import { isOperator } from './parse-names';
import { mendUnclosed } from './recovery/unclosed';
import type { Token as Lexeme } from './tokens';

function kindOf(token: Lexeme): Token['kind'] {
  const { kind } = token;
  if (kind === 'name' || kind === 'capitalised' || kind === 'type-variable') return 'name';
  if (kind === 'int' || kind === 'float') return 'number';
  if (kind === 'string' || kind === 'char') return 'string';
  if (isOperator(token) || kind === '::' || kind === 'label') return 'operator';
  return kind !== 'invalid' && /^[a-zλ\\]/.test(kind) ? 'keyword' : 'punctuation';
}

/** The item's tokens and comments, as the editor features see them. */
export function tokensOf({ text, errors }: Item): Token[] {
  const lexer = new Lexer(text, 0);
  const tokens: Token[] = [];
  const unclosed = new Set<number>();
  for (let token = lexer.next(); token.kind !== 'end-of-file'; token = lexer.next()) {
    const isBetweenItems = tokens.length === 0 || text.startsWith(';;', tokens[tokens.length - 1].start);
    const mended = errors.length > 0 ? mendUnclosed(lexer, token, isBetweenItems) : undefined;
    if (mended) unclosed.add(token.start);
    const read = mended ? mended.token : token;
    if (read) tokens.push({ kind: kindOf(read), start: read.start, end: read.end });
  }
  return tokens
    .concat(lexer.comments.map((comment) => ({ ...comment, kind: 'comment' })))
    .map((token) => (unclosed.has(token.start) ? { ...token, open: true } : token))
    .sort(inSourceOrder);
}
