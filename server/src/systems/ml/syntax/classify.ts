import { inSourceOrder } from '../../../core/span';
import type { Item, Token } from '../../../core/system';
import { Lexer } from './lexer';
import { isOperator } from './parse-names';
import type { Token as Lexeme } from './tokens';

function kindOf(token: Lexeme): Token['kind'] {
  const { kind } = token;
  if (kind === 'name' || kind === 'capitalised' || kind === 'type-variable') return 'name';
  if (kind === 'int' || kind === 'float') return 'number';
  if (kind === 'string' || kind === 'char') return 'string';
  if (isOperator(token) || kind === '::') return 'operator';
  return kind !== 'invalid' && /^[a-zλ\\]/.test(kind) ? 'keyword' : 'punctuation';
}

/** The item's tokens and comments, as the editor features see them. */
export function tokensOf({ text }: Item): Token[] {
  const lexer = new Lexer(text, 0);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.kind !== 'end-of-file'; token = lexer.next()) {
    const { start, end } = token;
    if (token.kind === 'invalid' && /^["({]/.test(text[start])) {
      tokens.push({ kind: text[start] === '(' ? 'comment' : 'string', start, end: text.length, open: true });
      break;
    }
    tokens.push({ kind: kindOf(token), start, end });
  }
  return tokens.concat(lexer.comments.map((comment) => ({ ...comment, kind: 'comment' }))).sort(inSourceOrder);
}
