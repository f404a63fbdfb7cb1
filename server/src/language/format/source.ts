import type { Doc } from 'prettier';
import type { Span } from '../../core/span';
import { Lexer } from '../syntax/lexer';
import { startsItem } from '../syntax/parse-unsupported';
import type { Token, TokenKind } from '../syntax/tokens';
import { TokenSource } from '../tokens/token-source';

const kinds = (list: string): Set<string> => new Set(list.split(' '));

const closers = kinds(') ] |] } end done');

const enders = new Set([...closers, ...kinds('in and then else with do to downto | : :> -> ;; end-of-file')]);

/** A `;` before one of these separates nothing, and is dropped. */
const endsStatements = ({ kind, text }: Token): boolean =>
  enders.has(kind) || (kind !== 'let' && startsItem(kind)) || (kind === 'binding-operator' && text.startsWith('and'));

const followers = new Set([...enders, ...kinds(', ; = . of when')]);

/** ML's tokens. A `;` that separates nothing is left out. */
export class Source extends TokenSource<Token> {
  constructor(text: string, from: number) {
    const lexer = new Lexer(text, 0);
    const tokens: Token[] = [];
    for (let token: Token | undefined; token?.kind !== 'end-of-file';) {
      token = lexer.next();
      if (endsStatements(token) && tokens.at(-1)?.kind === ';') tokens.pop();
      if (token.start >= from) tokens.push(token);
    }
    super(
      text,
      tokens,
      lexer.comments.filter(({ start }) => start >= from),
      { closers, followers },
    );
  }

  /** The tokens up to the end of a name or literal, with nothing between them; but `( * )` needs its spaces. */
  takeThrough({ end }: Span): Doc {
    const parts: Doc[] = [];
    while (this.next.start < end) {
      const isOperator = this.is('(') && ![')', 'capitalised'].includes(this.peek().kind);
      parts.push(isOperator ? this.operatorName() : this.take());
    }
    return parts;
  }

  /** An indexing operator, such as `( .%()<- )`, is several tokens. */
  private operatorName(): Doc {
    const parts = [this.take(), this.word()];
    for (let depth = 0; depth > 0 || !this.is(')'); parts.push(this.take())) {
      depth += Number(this.is('(')) - Number(this.is(')'));
    }
    return [parts, this.word(')')];
  }

  /** As `-` and `!x` would, or `1` and `.`. */
  protected override wouldMerge(): boolean {
    const { kind } = this.previous!;
    if (kind === 'int' || kind === 'float') return this.is('.') || this.is('..');
    const isSign = (sign: TokenKind): boolean => sign === 'prefix' || sign === '-' || sign === '+';
    return isSign(kind) && isSign(this.next.kind);
  }
}
