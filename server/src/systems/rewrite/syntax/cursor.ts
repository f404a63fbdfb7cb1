import { error, replacement, type Diagnostic, type Fix } from '../../../core/diagnostic';
import { limits, tooDeep } from '../../../core/limits';
import type { Span } from '../../../core/span';
import type { Lexeme } from './lexer';
import type { Missing, Name } from './tree';

const noFunctions = 'Rewrite rules have no anonymous functions: declare a symbol with `val`, and give it a `rule`.';

/** What to say about a token that belongs to another notation. */
const advice: ReadonlyMap<string, string> = new Map([
  [',', 'Arguments stand side by side, as in `F x y`.'],
  ['\\', noFunctions],
  ['λ', noFunctions],
  [';', 'Items need no separator, though `;;` is allowed.'],
]);

export const asName = ({ start, end, text }: Lexeme): Name => ({ kind: 'name', start, end, text });

/** A place in an item's tokens. After the first error it shows no more tokens, so the parser winds down by itself. */
export class Cursor {
  index = 0;
  /** Names that end a term or a type in this item, such as the `with` of `#subst`. */
  reserved: readonly string[] = [];
  failure: Diagnostic | undefined;
  private stopped = false;
  private depth = 0;

  constructor(readonly lexemes: readonly Lexeme[]) {}

  get next(): Lexeme | undefined {
    return this.stopped ? undefined : this.lexemes[this.index];
  }

  get previous(): Lexeme {
    return this.lexemes[this.index - 1];
  }

  take(): Name {
    return asName(this.lexemes[this.index++]);
  }

  accept(text: string): boolean {
    if (this.next?.text !== text) return false;
    this.index++;
    return true;
  }

  /** One of the `lookalikes` is an error, but reading goes on as if it were right. */
  expect(text: string, lookalikes: readonly string[] = []): void {
    if (this.accept(text)) return;
    const { next } = this;
    if (!next || !lookalikes.includes(next.text)) return void this.missing(`\`${text}\``);
    const fixes = [replacement(`Change to \`${text}\``, next, text)];
    this.failure ??= { ...error('syntax', next, `Expected \`${text}\` here, not \`${next.text}\`.`), fixes };
    this.index++;
  }

  missing(wanted: string): Missing {
    const { next, previous } = this;
    if (next) this.unexpected(`Expected ${wanted} here, not ${quote(next)}.`);
    else this.stop(error('syntax', previous, `Expected ${wanted} after ${quote(previous)}.`));
    return { kind: 'missing', start: previous.end, end: previous.end };
  }

  expectEnd(): void {
    const { next } = this;
    if (next?.text === ')') this.unexpected('This `)` closes nothing.', [replacement('Remove `)`', next, '')]);
    else if (next) this.unexpected(`The item should end before this ${quote(next)}.`);
  }

  /** Reads what follows the `(` that was just accepted, and its `)`. */
  parenthesised<Inner>(read: () => Inner): Span & { readonly inner: Inner } {
    const opening = this.previous;
    this.descend();
    const inner = read();
    this.depth--;
    if (!this.next) {
      const { end } = this.previous;
      const fixes = [replacement('Add `)`', { start: end, end }, ')')];
      this.stop({ ...error('syntax', opening, 'This `(` is never closed.'), fixes });
    }
    this.expect(')');
    return { inner, start: opening.start, end: this.previous.end };
  }

  /** Stops at the nesting limit, which `more` levels below this one count towards. */
  checkDepth(more: number): void {
    if (this.depth + more > limits.nesting) this.stop(error('too-large', this.previous, tooDeep().message));
  }

  stop(failure: Diagnostic): void {
    this.failure ??= failure;
    this.stopped = true;
  }

  private descend(): void {
    this.depth++;
    this.checkDepth(0);
  }

  private unexpected(sentence: string, fixes?: readonly Fix[]): void {
    const next = this.next!;
    const message = advice.has(next.text) ? `${sentence}\n${advice.get(next.text)}` : sentence;
    this.stop({ ...error('syntax', next, message), fixes });
  }
}

const quote = ({ text }: Lexeme): string => (text === '`' ? 'a backquote' : `\`${text}\``);
