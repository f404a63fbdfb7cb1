/**
 * The syntax of `#derive`, as far as it is the same in every system: lines, their indentation, `|-`, `by`, and contexts
 * with names. Each line is read by itself, so a half-typed one spoils no other.
 */
import { error, withSuggestions, type Diagnostic } from '../../core/diagnostic';
import { limits } from '../../core/limits';
import type { Span } from '../../core/span';
import { closestNames } from '../../core/spelling';

export interface Word extends Span {
  readonly name: string;
}

/** `context |- claim by rule`. A claim is a term and its type, or a type and its kind. */
export interface Line<Assumption, Claim> extends Span {
  /** The line that it is a premise of, as an index. */
  readonly parent: number | undefined;
  /** With the named contexts written out. */
  readonly context: readonly Assumption[];
  /** None if the line has a syntax error. */
  readonly claim: Claim | undefined;
  /** What stands before `|-`, and before `by`. A side condition, such as `( + ) : int -> int -> int`, has neither word. */
  readonly contextSpan: Span | undefined;
  readonly judgement: Span;
  readonly by: Span | undefined;
  /** `_` for an open goal. */
  readonly rule: Word | undefined;
}

export interface WrittenDerivation<Assumption, Claim> {
  /** A conclusion comes before its premises. */
  readonly lines: readonly Line<Assumption, Claim>[];
  /** Each `G = x : σ, …`. */
  readonly namedContexts: readonly Span[];
  /** All of them, in the order of the text. */
  readonly assumptions: readonly Assumption[];
}

/** What a system lends of its lexer and parser. A parse that fails adds to `errors`, and gives nothing. */
export interface Grammar<Token extends Span, Assumption, Claim> {
  /** The item starts at `base` in the text, and offsets count from there. */
  readonly text: string;
  readonly base: number;
  readonly errors: Diagnostic[];
  peek(): Token;
  take(): void;
  /** `always` for a query, `;;` and the end of the text; `in the margin` for a word such as `let`. */
  endsItem(token: Token): 'always' | 'in the margin' | undefined;
  assumption(tokens: readonly Token[]): Assumption | undefined;
  claim(tokens: readonly Token[]): Claim | undefined;
  /** For a lone name in a context that may be meant as an assumption. */
  adviceOn?(name: string): string | undefined;
}

interface Row<Token> {
  readonly indent: number;
  readonly tokens: Token[];
}

const words = (list: string): Set<string> => new Set(list.split(' '));

const turnstiles = words('|- ⊢');
const openers = words('( [ { < ⟨');
const closers = words(') ] } > ⟩');
/** A judgement goes on in the next row if it stops at one of these, or if that row starts with one of those. */
const unfinished = words(', |- ⊢ : :: -> → => & ∧ ≡ . = ( in then else of');
const continuing = words('by : :: -> → => & ∧ ≡ , ) | in then else');

const tabWidth = 8;

/** The indentation of the last line that starts in a gap between two tokens, if one does. */
function indentationIn(gap: string): number | undefined {
  const lineStart = Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1;
  if (lineStart === 0) return undefined;
  const blanks = [.../^[^\S\r]*/.exec(gap.slice(lineStart))![0]];
  return blanks.reduce((column, blank) => column + (blank === '\t' ? tabWidth - (column % tabWidth) : 1), 0);
}

const spanning = (tokens: readonly Span[]): Span => ({ start: tokens[0].start, end: tokens[tokens.length - 1].end });

class LineReader<Token extends Span, Assumption, Claim> {
  private readonly contexts = new Map<string, readonly Assumption[]>([
    ['∅', []],
    ['·', []],
  ]);
  private readonly assumptions: (Span & { readonly assumption: Assumption })[] = [];

  constructor(private readonly grammar: Grammar<Token, Assumption, Claim>) {}

  read(keyword: Span): WrittenDerivation<Assumption, Claim> {
    const namedContexts: Span[] = [];
    const rows = this.rows(keyword).filter(({ tokens }) => {
      const isContext = this.defineContext(tokens);
      if (isContext) namedContexts.push(spanning(tokens));
      return !isContext;
    });
    if (rows.length === 0)
      this.complain(keyword, 'Expected a judgement, such as `|- λx. x : _ by _`, after `#derive`.');

    const enclosing: number[] = [];
    const lines = rows.map(({ indent, tokens }, index) => {
      while (enclosing.length > 0 && rows[enclosing.at(-1)!].indent >= indent) enclosing.pop();
      const parent = enclosing.at(-1);
      enclosing.push(index);
      if (index > 0 && parent === undefined)
        this.complain(
          spanning(tokens),
          'A derivation has one conclusion. Indent a premise further than its conclusion.',
        );
      return this.line(tokens, parent);
    });
    const assumptions = this.assumptions.sort((a, b) => a.start - b.start).map(({ assumption }) => assumption);
    return { lines, namedContexts, assumptions };
  }

  private textOf({ start, end }: Span): string {
    return this.grammar.text.slice(this.grammar.base + start, this.grammar.base + end);
  }

  private complain(span: Span, message: string): undefined {
    this.grammar.errors.push(error('syntax', span, message));
    return undefined;
  }

  /** Takes the tokens of the item, a row for each judgement. */
  private rows(keyword: Span): Row<Token>[] {
    const { grammar } = this;
    const margin = indentationIn(`\n${this.textOf({ start: 0, end: keyword.start })}`)!;
    const rows: Row<Token>[] = [];
    let hasRule = false;
    for (let previous = keyword; ; grammar.take()) {
      const token = grammar.peek();
      const ends = grammar.endsItem(token);
      const indent = indentationIn(this.textOf({ start: previous.end, end: token.start }));
      const isInMargin = indent !== undefined && indent <= margin;
      if (ends === 'always' || (isInMargin && (ends || rows[0]?.indent > margin))) return rows;
      const goesOn = !hasRule && (unfinished.has(this.textOf(previous)) || continuing.has(this.textOf(token)));
      if (rows.length === 0 || (indent !== undefined && !goesOn)) {
        rows.push({ indent: indent ?? margin, tokens: [] });
        hasRule = false;
      }
      rows[rows.length - 1].tokens.push(token);
      hasRule ||= this.textOf(token) === 'by';
      previous = token;
    }
  }

  /** The lexer may cut a name such as `T-App` or `→I` into several tokens. */
  private wordOf(tokens: readonly Token[]): Word | undefined {
    const touch = tokens.every(({ start }, index) => index === 0 || tokens[index - 1].end === start);
    return tokens.length > 0 && touch ? { ...spanning(tokens), name: this.textOf(spanning(tokens)) } : undefined;
  }

  private defineContext(row: readonly Token[]): boolean {
    const tokens = this.textOf(row[0]) === 'where' ? row.slice(1) : row;
    const equals = tokens.findIndex((token) => this.textOf(token) === '=');
    const word = this.wordOf(tokens.slice(0, Math.max(equals, 0)));
    if (!word || row.some((token) => turnstiles.has(this.textOf(token)))) return false;
    if (this.contexts.has(word.name)) this.complain(word, `Two contexts are called \`${word.name}\`.`);
    else this.contexts.set(word.name, this.context(tokens.slice(equals + 1)) ?? []);
    return true;
  }

  private context(tokens: readonly Token[], mayHaveSets = true): Assumption[] | undefined {
    const pieces: Token[][] = [[]];
    let depth = 0;
    for (const token of tokens) {
      const text = this.textOf(token);
      depth += Number(openers.has(text)) - Number(closers.has(text));
      if (text !== ',' || depth > 0) pieces[pieces.length - 1].push(token);
      else if (pieces.at(-1)!.length === 0 || token === tokens.at(-1))
        return this.complain(token, 'A comma stands between two assumptions.');
      else pieces.push([]);
    }
    const context: Assumption[] = [];
    for (const piece of tokens.length > 0 ? pieces : []) {
      const isSet = mayHaveSets && this.textOf(piece[0]) === '{' && this.textOf(piece.at(-1)!) === '}';
      const more = isSet ? this.context(piece.slice(1, -1), false) : this.contextPiece(piece);
      if (!more) return undefined;
      if (context.push(...more) > limits.nesting) {
        const message = `A context has more than ${limits.nesting} assumptions, which is Weft's limit.`;
        this.grammar.errors.push(error('too-large', spanning(piece), message));
        return undefined;
      }
    }
    return context;
  }

  private contextPiece(tokens: readonly Token[]): readonly Assumption[] | undefined {
    const word = this.wordOf(tokens);
    if (!word || word.name.includes(':')) {
      const assumption = this.grammar.assumption(tokens);
      if (assumption) this.assumptions.push({ ...spanning(tokens), assumption });
      return assumption ? [assumption] : undefined;
    }
    if (!this.contexts.has(word.name)) {
      const advice =
        this.grammar.adviceOn?.(word.name) ?? `Give it a line of its own, such as \`${word.name} = x : …, y : …\`.`;
      const unknown = error('unbound', word, `No context is called \`${word.name}\`.\n${advice}`);
      this.grammar.errors.push(withSuggestions(unknown, closestNames(word.name, [...this.contexts.keys()].slice(-50))));
    }
    return this.contexts.get(word.name);
  }

  private line(tokens: readonly Token[], parent: number | undefined): Line<Assumption, Claim> {
    const whole = spanning(tokens);
    const byAt = tokens.findLastIndex((token) => this.textOf(token) === 'by');
    const [stated, named] = byAt > 0 ? [tokens.slice(0, byAt), tokens.slice(byAt + 1)] : [tokens, []];
    const rule = this.wordOf(named);
    if (named.length > 0 && !rule) this.complain(spanning(named), 'Expected the name of one rule after `by`.');

    const turnstile = stated.findIndex((token) => turnstiles.has(this.textOf(token)));
    const context = this.context(stated.slice(0, Math.max(turnstile, 0)));
    const claim =
      turnstile === stated.length - 1
        ? this.complain(stated[turnstile], 'Expected a term and its type after `|-`.')
        : context && this.grammar.claim(stated.slice(turnstile + 1));
    return {
      ...whole,
      parent,
      context: context ?? [],
      claim,
      contextSpan:
        turnstile < 0
          ? undefined
          : { start: whole.start, end: stated[Math.max(turnstile - 1, 0)][turnstile > 0 ? 'end' : 'start'] },
      judgement: spanning(stated),
      by: byAt > 0 ? spanning([tokens[byAt]]) : undefined,
      rule,
    };
  }
}

/** Reads what follows the keyword `#derive`. */
export const readLines = <Token extends Span, Assumption, Claim>(
  grammar: Grammar<Token, Assumption, Claim>,
  keyword: Span,
): WrittenDerivation<Assumption, Claim> => new LineReader(grammar).read(keyword);
