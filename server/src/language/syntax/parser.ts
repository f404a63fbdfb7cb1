import { error, type Diagnostic } from '../../core/diagnostic';
import { tooDeep } from '../../core/limits';
import type { Span } from '../../core/span';
import { Cursor, endAt } from '../tokens/cursor';
import type { Token, TokenKind } from './tokens';
import type { IsCapitalName, Name } from './tree';

/** Where a strict parse stopped. It is thrown, but is no `Error`, since nothing needs its stack. */
export class ParseFailure {
  constructor(
    readonly found: Token,
    /** What could have stood there, in words: "`then`", "an expression". */
    readonly expected: string,
    /** The token that would let the parse go on; `_` for an expression, a pattern or a type. */
    readonly wanted?: TokenKind,
    /** The token that began the unfinished construct. */
    readonly opener?: Token,
    /** It stopped at the limit for nesting. */
    readonly tooDeep = false,
  ) {}
}

/** A strict parser throws at the first error. A lenient one notes it and halts. */
export class Parser extends Cursor<Token> {
  failure: ParseFailure | undefined;
  /** Errors that do not stop the parse: features that Weft lacks, and a missing `;;`. */
  readonly errors: Diagnostic[] = [];
  /** An operator that ends the expression being read, since it belongs to the query around it. */
  endingOperator: string | undefined;
  /** The library may declare what is written in TypeScript, with `external`. */
  isLibrary = false;
  inObject = false;
  isCapitalName: IsCapitalName | undefined;

  constructor(
    source: { next(): Token },
    private readonly lenient = false,
    private readonly repeats?: Span[],
  ) {
    super(source);
  }

  expect(kind: TokenKind, opener?: Token): void {
    if (!this.accept(kind)) this.fail(`\`${kind}\``, kind, opener);
  }

  /** The name is empty if it is missing. */
  expectName(kind: 'name' | 'capitalised', expected: string): Name {
    if (this.token.kind !== kind) return { ...this.fail(expected, kind), name: '' };
    const { text, start, end } = this.take();
    return { name: text, start, end };
  }

  /** Whether the token can name a value. */
  isName({ kind, text }: Token): boolean {
    return kind === 'name' || (kind === 'capitalised' && this.isCapitalName?.(text) === true);
  }

  /** At a value's name such as `K`. With a dot after it, it is a module's. */
  atCapitalName(): boolean {
    return this.is('capitalised') && this.isName(this.token) && this.peek().kind !== '.';
  }

  expectValueName(): Name {
    return this.expectName(this.is('capitalised') && this.isName(this.token) ? 'capitalised' : 'name', 'a name');
  }

  /** Gives the empty span of what is missing, if it returns. */
  fail(expected: string, wanted?: TokenKind, opener?: Token): Span {
    return this.stop(new ParseFailure(this.token, expected, wanted, opener));
  }

  /** Notes that the tokens from `start` were one more round of a loop: without them, the rest would read the same. */
  repeated(start: number): void {
    if (this.repeats && !this.failure) this.repeats.push({ start, end: this.end });
  }

  /** A feature is reported once in an item, where it is first used. */
  unsupported(start: number, feature: string): void {
    const message = `${feature} are not part of Weft.`;
    if (this.errors.some((earlier) => earlier.title === message)) return;
    this.errors.push(error('unsupported', { start, end: this.end }, message));
  }

  /** Elements with `;` between them and perhaps after the last, and then the closing bracket. */
  elementsUntil<Element>(closing: TokenKind, opener: Token, element: (parser: Parser) => Element): Element[] {
    const elements: Element[] = [];
    while (!this.is(closing) && !this.is('end-of-file')) {
      const { start } = this.token;
      elements.push(element(this));
      if (!this.accept(';')) break;
      this.repeated(start);
    }
    this.expect(closing, opener);
    return elements;
  }

  protected endAt(offset: number): Token {
    return endAt(offset);
  }

  protected refuseDepth(): void {
    this.stop(new ParseFailure(this.token, tooDeep().message, undefined, undefined, true));
  }

  private stop(failure: ParseFailure): Span {
    if (!this.lenient) throw failure;
    this.failure ??= failure;
    this.halt();
    return { start: this.end, end: this.end };
  }
}
