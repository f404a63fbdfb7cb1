import { error, type Diagnostic } from '../../../core/diagnostic';
import { limits, tooDeep } from '../../../core/limits';
import type { Span } from '../../../core/span';
import { unexpected } from './complaints';
import type { Lexeme, Lexer } from './lexer';
import type { Binding, Name, Reference } from './tree';

export interface Failure {
  readonly diagnostic: Diagnostic;
  /** The lexeme at which parsing stopped. */
  readonly index: number;
  /** The first `let` in the margin that had not found its `in`. It is probably the next item. */
  readonly unfinishedLet?: number;
}

/**
 * The parser's place in one item. After the first error it finds only the end of the text, so every rule
 * returns at once with what it has, and a half-typed item still has a tree.
 */
export class Cursor {
  failure: Failure | undefined;
  /** Whether `'a` may be written. */
  allowsUnknowns = false;
  /** Names that end a term in this item, such as the `with` of `#subst`. Each is then a sort of its own. */
  reserved: readonly string[] = [];
  /** Whether `_` may stand for a type or a kind. */
  allowsHoles = false;
  readonly bindings: Binding[] = [];
  readonly unfinishedLets: number[] = [];

  private depth = 0;
  private readonly inScope = new Map<string, Binding[]>();
  private readonly margin: number;

  constructor(
    readonly lexer: Lexer,
    public index: number,
    /** The item ends before this lexeme at the latest. */
    private stop = Infinity,
  ) {
    this.margin = lexer.at(index).indent ?? 0;
  }

  sort(ahead = 0): string {
    if (this.index + ahead >= this.stop) return 'end';
    const { sort, text } = this.lexer.at(this.index + ahead);
    return this.reserved.includes(text) ? text : sort;
  }

  get next(): Lexeme {
    return this.lexer.at(this.index);
  }

  get previous(): Lexeme {
    return this.lexer.at(this.index - 1);
  }

  take(): Lexeme {
    return this.lexer.at(this.index++);
  }

  accept(sort: string): boolean {
    if (this.sort() !== sort) return false;
    this.index++;
    return true;
  }

  expect(sort: string): void {
    if (!this.accept(sort)) this.complain(`\`${sort}\``);
  }

  close(sort: string, opener: Lexeme): void {
    if (this.accept(sort)) return;
    if (this.atItemEnd()) this.fail(error('syntax', opener, `This \`${opener.text}\` has no matching \`${sort}\`.`));
    else this.complain(`\`${sort}\``);
  }

  /** A missing name is `_`. */
  name(wanted: string, ...sorts: string[]): Name {
    if (!sorts.includes(this.sort())) return { ...this.complain(wanted), name: '_' };
    const { start, end, text } = this.take();
    return { start, end, name: text };
  }

  /** From `start` to the end of what has been read. */
  span(start: number): Span {
    const { end } = this.previous;
    return { start: Math.min(start, end), end };
  }

  /** Fails at the next lexeme, and gives the empty place where what is wanted should have been. */
  complain(wanted: string): Span {
    if (!this.failure) this.fail(unexpected(this.lexer, this.index, wanted, this.atItemEnd()));
    return this.span(Infinity);
  }

  fail(diagnostic: Diagnostic): void {
    this.failure ??= { diagnostic, index: this.index, unfinishedLet: this.unfinishedLets[0] };
    this.stop = this.index;
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.depth > limits.nesting) this.fail(error('too-large', this.previous, tooDeep().message));
    const result = parse();
    this.depth--;
    return result;
  }

  /** Whether the lexeme starts a line no further right than the item does. */
  inMargin({ indent }: Lexeme): boolean {
    return indent !== undefined && indent <= this.margin;
  }

  /** Whether a broken item ends before this lexeme. */
  separatesItems(lexeme: Lexeme): boolean {
    if (lexeme.sort === 'let') return this.inMargin(lexeme);
    if (lexeme.sort === 'type') return lexeme.indent !== undefined;
    return lexeme.sort === 'end' || lexeme.sort === ';;' || lexeme.sort === '#name';
  }

  private atItemEnd(): boolean {
    return this.sort() === 'end' || this.separatesItems(this.next);
  }

  bind(binding: Binding): void {
    binding.visible.start = this.previous.end;
    this.bindings.push(binding);
    if (!this.inScope.get(binding.name)?.push(binding)) this.inScope.set(binding.name, [binding]);
  }

  /** A scope that an error cut short stays open. */
  unbind(binding: Binding): void {
    binding.visible.end = this.failure ? Number.MAX_SAFE_INTEGER : this.previous.end;
    this.inScope.get(binding.name)!.pop();
  }

  scoped<Result>(binding: Binding, parse: () => Result): Result {
    this.bind(binding);
    const result = parse();
    this.unbind(binding);
    return result;
  }

  reference(): Reference {
    const { start, end, text } = this.take();
    return { start, end, name: text, binding: this.inScope.get(text)?.at(-1) };
  }

  valueBinding(origin: Binding['origin']): Binding {
    return bindingOf(this.name('a name that starts with a small letter', 'name', '_'), origin);
  }

  typeBinding(origin: Binding['origin']): Binding {
    return bindingOf(this.name('a name that starts with a capital letter', 'Name'), origin);
  }
}

const bindingOf = (name: Name, origin: Binding['origin']): Binding => ({
  ...name,
  origin,
  visible: { start: name.end, end: name.end },
});
