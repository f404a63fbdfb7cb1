import { error, type Diagnostic } from '../../../core/diagnostic';
import { tooDeep } from '../../../core/limits';
import type { Span } from '../../../core/span';
import { Cursor as SharedCursor, endAt } from '../../../language/tokens/cursor';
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

/** The lexemes from `index` to `stop`. In `#subst`, `with` and `and` are keywords. */
function sourceOf(lexer: Lexer, index: number, stop: number): { next(): Lexeme } {
  const reserved = lexer.at(index).text === '#subst' ? ['with', 'and'] : [];
  return {
    next() {
      if (index >= stop) return { ...endAt(lexer.at(stop - 1).end), comments: [] };
      const lexeme = lexer.at(index++);
      return reserved.includes(lexeme.text) ? { ...lexeme, kind: lexeme.text } : lexeme;
    },
  };
}

/** The parser's place in one item, and the names that are bound there. It halts at the first error. */
export class Cursor extends SharedCursor<Lexeme> {
  failure: Failure | undefined;
  /** Whether `'a` may be written. */
  allowsUnknowns = false;
  /** Whether `_` may stand for a type or a kind. */
  allowsHoles = false;
  readonly bindings: Binding[] = [];
  readonly unfinishedLets: number[] = [];

  private readonly inScope = new Map<string, Binding[]>();
  private readonly margin: number;

  constructor(
    readonly lexer: Lexer,
    /** That of the next lexeme. */
    public index: number,
    /** The item ends before this lexeme at the latest. */
    stop = Infinity,
  ) {
    super(sourceOf(lexer, index, stop));
    this.margin = this.token.indent ?? 0;
    if (index > 0) this.previous = lexer.at(index - 1);
  }

  override take(): Lexeme {
    if (!this.is('end-of-file')) this.index++;
    return super.take();
  }

  protected endAt(offset: number): Lexeme {
    return { ...endAt(offset), comments: [] };
  }

  protected refuseDepth(): void {
    this.fail(error('too-large', this.previous, tooDeep().message));
  }

  expect(kind: string): void {
    if (!this.accept(kind)) this.complain(`\`${kind}\``);
  }

  close(kind: string, opener: Lexeme): void {
    if (this.accept(kind)) return;
    if (this.atItemEnd()) this.fail(error('syntax', opener, `This \`${opener.text}\` has no matching \`${kind}\`.`));
    else this.complain(`\`${kind}\``);
  }

  /** A missing name is `_`. */
  name(wanted: string, ...kinds: string[]): Name {
    if (!kinds.includes(this.token.kind)) return { ...this.complain(wanted), name: '_' };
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
    this.halt();
  }

  /** Whether the lexeme starts a line no further right than the item does. */
  inMargin({ indent }: Lexeme): boolean {
    return indent !== undefined && indent <= this.margin;
  }

  /** Whether a broken item ends before this lexeme. */
  separatesItems(lexeme: Lexeme): boolean {
    if (lexeme.kind === 'let') return this.inMargin(lexeme);
    if (lexeme.kind === 'type') return lexeme.indent !== undefined;
    return lexeme.kind === 'end-of-file' || lexeme.kind === ';;' || lexeme.kind === '#name';
  }

  private atItemEnd(): boolean {
    return this.separatesItems(this.token);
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
