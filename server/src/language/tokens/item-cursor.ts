import { error, replacement, type Diagnostic, type Fix } from '../../core/diagnostic';
import { tooDeep } from '../../core/limits';
import type { Span } from '../../core/span';
import type { Token } from '../../core/system';
import { quote } from '../../core/text';
import { Cursor, endAt, type Lexeme } from './cursor';

const described = ({ text }: Lexeme): string => (text === '`' ? 'a backquote' : quote(text));

/** An editor's token with its spelling. A name, a number and a string keep their kind, and any other is its own. */
export const asLexeme = ({ kind, start, end, text }: Token & { readonly text: string }): Lexeme => ({
  kind: kind === 'name' || kind === 'number' || kind === 'string' ? `a ${kind}` : text,
  text,
  start,
  end,
});

/** For a language in which a keyword only ever starts an item, so that the item's tokens are known before it is parsed. */
export class ItemCursor extends Cursor<Lexeme> {
  failure: Diagnostic | undefined;

  /** `advice` says more about a token that belongs to another notation. There is at least one lexeme. */
  constructor(
    readonly lexemes: readonly Lexeme[],
    private readonly advice: ReadonlyMap<string, string> = new Map(),
  ) {
    let taken = 0;
    super({ next: () => lexemes.at(taken++) ?? endAt(lexemes[lexemes.length - 1].end) });
  }

  /** All of the item. */
  get span(): Span {
    return { start: this.lexemes[0].start, end: this.lexemes[this.lexemes.length - 1].end };
  }

  /** One of the `lookalikes` is an error with a fix, and reading goes on as if it were right. */
  expect(kind: string, lookalikes: readonly string[] = []): void {
    if (this.accept(kind)) return;
    if (!lookalikes.includes(this.token.kind)) return void this.missing(`\`${kind}\``);
    const found = this.take();
    const fixes = [replacement(`Change to \`${kind}\``, found, kind)];
    this.failure ??= { ...error('syntax', found, `Expected \`${kind}\` here, not ${described(found)}.`), fixes };
  }

  /** Fails, and gives the empty place where what is wanted should have been. */
  missing(wanted: string): Span {
    const { token, previous, end } = this;
    if (this.is('end-of-file'))
      this.fail(error('syntax', previous, `Expected ${wanted} after ${described(previous)}.`));
    else this.unexpected(`Expected ${wanted} here, not ${described(token)}.`);
    return { start: end, end };
  }

  expectEnd(): void {
    if (this.is(')')) this.unexpected('This `)` closes nothing.', [replacement('Remove `)`', this.token, '')]);
    else if (!this.is('end-of-file')) this.unexpected(`The item should end before this ${described(this.token)}.`);
  }

  fail(failure: Diagnostic): void {
    this.failure ??= failure;
    this.halt();
  }

  protected endAt(offset: number): Lexeme {
    return endAt(offset);
  }

  protected refuseDepth(): void {
    this.fail(error('too-large', this.previous, tooDeep().message));
  }

  private unexpected(sentence: string, fixes?: readonly Fix[]): void {
    const advice = this.advice.get(this.token.text);
    this.fail({ ...error('syntax', this.token, advice ? `${sentence}\n${advice}` : sentence), fixes });
  }
}
