import { limits } from '../../core/limits';
import { noteAllocation } from '../../core/memory';
import type { Span } from '../../core/span';

/** A token as a grammar sees it. A keyword or a symbol is its own kind. The last one is an `end-of-file`. */
export interface Lexeme extends Span {
  readonly kind: string;
  readonly text: string;
}

export const endAt = (offset: number): Lexeme & { readonly kind: 'end-of-file' } => ({
  kind: 'end-of-file',
  text: '',
  start: offset,
  end: offset,
});

const tokensAtOnce = 16;

/**
 * A parser's place in its tokens, for every system. After `halt` it finds only the end of the text, so each open
 * construct closes by itself, and a half-typed item still has a tree. Each system words its own errors.
 */
export abstract class Cursor<Token extends Lexeme> {
  token: Token;
  /** The last token that was taken. Before the first, it is empty. */
  previous: Token;
  protected isHalted = false;
  private readonly ahead: Token[] = [];
  private depth = 0;
  private taken = 0;

  constructor(private readonly source: { next(): Token }) {
    this.previous = this.endAt(0);
    this.token = source.next();
  }

  protected abstract endAt(offset: number): Token;

  /** Reports that the text is nested past the limit, and halts or throws. */
  protected abstract refuseDepth(): void;

  /** Where the last token that was taken ends. */
  get end(): number {
    return this.previous.end;
  }

  /** A method and not a comparison, since TypeScript would assume that `token` never changes. */
  is(kind: Token['kind']): boolean {
    return this.token.kind === kind;
  }

  peek(distance = 1): Token {
    if (this.isHalted || distance === 0) return this.token;
    while (this.ahead.length < distance) this.ahead.push(this.source.next());
    return this.ahead[distance - 1];
  }

  take(): Token {
    const taken = this.token;
    if (taken.kind === 'end-of-file') return taken;
    if (++this.taken % tokensAtOnce === 0) noteAllocation(tokensAtOnce);
    this.previous = taken;
    this.token = this.ahead.length > 0 ? this.ahead.shift()! : this.source.next();
    return taken;
  }

  accept(kind: Token['kind']): boolean {
    if (this.token.kind !== kind) return false;
    this.take();
    return true;
  }

  /** One element or more. */
  separated<Element>(separator: Token['kind'], element: () => Element): Element[] {
    const elements = [element()];
    while (this.accept(separator)) elements.push(element());
    return elements;
  }

  /** Counts levels of nesting until `leave`. */
  enter(levels = 1): void {
    if ((this.depth += levels) > limits.nesting) this.refuseDepth();
  }

  leave<Result>(result: Result, levels = 1): Result {
    this.depth -= levels;
    return result;
  }

  nested<Result>(parse: () => Result): Result {
    this.enter();
    return this.leave(parse());
  }

  protected halt(): void {
    this.isHalted = true;
    this.token = this.endAt(this.end);
  }
}
