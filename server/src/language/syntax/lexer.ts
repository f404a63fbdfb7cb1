import { error, replacement, type Diagnostic } from '../../core/diagnostic';
import { inSourceOrder, type Span } from '../../core/span';
import {
  codeAt,
  commentEnd,
  describeCharacter,
  isBlank,
  quotedStringEnd,
  stringEnd,
  type Extent,
} from '../../core/trivia';
import { rawValue, unescaped } from './literals';
import { queryForms } from './queries';
import type { Token, TokenKind } from './tokens';
import { isDigit, isLower, isWordPart, startsWord, wordAt, wordEnd } from './words';

const symbolKinds = new Map<string, TokenKind>([
  ...(['=', '*', '-', '+', '|', '->', '<-'] as const).map((symbol) => [symbol, symbol] as const),
  ['-.', '-'],
  ['+.', '+'],
  ['!=', 'infix'],
  ['~', 'label'],
  ['?', 'label'],
]);

const numberPattern =
  /0[xX][\da-fA-F][\da-fA-F_]*(\.[\da-fA-F_]*)?([pP][-+]?\d[\d_]*)?|0[oO][0-7][0-7_]*|0[bB][01][01_]*|\d[\d_]*(\.[\d_]*)?([eE][-+]?\d[\d_]*)?/y;
const characterPattern = /'(\r?\n|[^\\'\r\n\x80-\uffff]|\\(?:[\\"'ntbr ]|\d{3}|x[\da-fA-F]{2}|o[0-7]{3}))'/y;
const curlyQuoted =
  /[\u201c\u201d\u201e]([^\u201c\u201d"\n]{0,400})[\u201c\u201d"]|[\u2018\u2019]([^\n])[\u2018\u2019']/y;

const space = 32;

const isDirective = (word: string): boolean =>
  Object.hasOwn(queryForms, word) || ['use', 'system', 'test'].includes(word);

const symbolCodes = Array.from({ length: 128 }, (_, code) => '!$%&*+-./:<=>?@^|~'.includes(String.fromCharCode(code)));

const isSymbol = (code: number): boolean => code > space && code < 128 && symbolCodes[code];

const usePlain = 'Use plain characters';
const isPasted = ({ fixes }: Diagnostic): boolean => fixes?.[0].title === usePlain;

/** `×` is a product of types. Between numbers, it was pasted from a document. */
export const misplacedTimes = (token: Token): Diagnostic => ({
  ...error('syntax', token, describeCharacter(token.text).message),
  fixes: [replacement(usePlain, token, '*')],
});

/** Reads tokens on demand. Their offsets count from `base`, where the item starts. */
export class Lexer {
  readonly comments: Span[] = [];
  /** Mistakes in tokens that can be read all the same. */
  readonly problems: Diagnostic[] = [];
  private at: number;
  private furthest = 0;
  private isInTypes = false;

  constructor(
    readonly text: string,
    readonly base: number,
  ) {
    this.at = base;
  }

  /** How far the text has been looked at. Telling where a token ends takes a few characters more. */
  get reach(): number {
    return Math.max(this.furthest, this.at) + 8 - this.base;
  }

  /** Pasted text has odd characters on every line. They count as one mistake, with one fix for them all. */
  errorsBefore(end: number, ofParser: readonly Diagnostic[] = []): Diagnostic[] {
    if (this.problems.length + ofParser.length === 0) return [];
    const found = [...this.problems.filter(({ start }) => start < end), ...ofParser].sort(inSourceOrder);
    const pasted = found.filter(isPasted);
    if (pasted.length <= 1) return found;
    const fix = { title: usePlain, edits: pasted.flatMap(({ fixes }) => fixes![0].edits) };
    return [{ ...pasted[0], fixes: [fix] }, ...found.filter((problem) => !isPasted(problem))].sort(inSourceOrder);
  }

  lookedAt(offset: number): void {
    this.furthest = Math.max(this.furthest, this.at, this.base + offset);
  }

  /** Reads on from inside the last token, or from past it. */
  resumeAt(offset: number): void {
    this.lookedAt(offset);
    while (this.problems.length > 0 && this.problems.at(-1)!.end > offset) this.problems.pop();
    this.at = this.base + offset;
  }

  next(): Token {
    const { text } = this;
    for (;;) {
      let start = this.at;
      let code = -1;
      for (; start < text.length; start++) {
        code = text.charCodeAt(start);
        if (code !== space && ((code > space && code < 128) || !isBlank(code))) break;
      }
      this.at = start;
      if (start >= text.length) return this.token('end-of-file', start, start, '');
      if (startsWord(code)) return this.word(start);
      const token = isDigit(code) ? this.number(start) : this.other(start);
      if (token) return token;
    }
  }

  private token(kind: TokenKind, start: number, end: number, text = this.text.slice(start, end)): Token {
    this.at = end;
    return { kind, text, start: start - this.base, end: end - this.base };
  }

  private mark(kind: TokenKind, start: number): Token {
    return this.token(kind, start, start + kind.length, kind);
  }

  private span(start: number, end: number): Span {
    return { start: start - this.base, end: end - this.base };
  }

  private symbolEnd(from: number): number {
    while (isSymbol(codeAt(this.text, from))) from++;
    return from;
  }

  private word(start: number): Token {
    const { kind, text } = wordAt(this.text, start);
    const end = start + text.length;
    if (kind === 'type') this.isInTypes = true;
    else if (kind === 'let' || kind === 'val' || kind === 'external') this.isInTypes = false;
    const isLetOperator =
      (kind === 'let' || kind === 'and') && codeAt(this.text, end) > space && '$&*+-/<=>@^|'.includes(this.text[end]);
    return isLetOperator
      ? this.token('binding-operator', start, this.symbolEnd(end))
      : this.token(kind, start, end, text);
  }

  private number(start: number): Token {
    let plainEnd = start + 1;
    while (isDigit(codeAt(this.text, plainEnd))) plainEnd++;
    if (this.text[plainEnd] !== '.' && !isWordPart(codeAt(this.text, plainEnd)))
      return this.token('int', start, plainEnd);

    numberPattern.lastIndex = start;
    const [digits, ...fraction] = numberPattern.exec(this.text)!;
    const end = wordEnd(this.text, start + digits.length);
    const suffix = this.text.slice(start + digits.length, end);
    const isFloat = fraction.some(Boolean);
    if (/^[lL]$/.test(suffix) && !isFloat) return this.token('int', start, end, digits.replaceAll('_', '') + suffix);
    if (suffix === 'n' && !isFloat) {
      this.problems.push(error('unsupported', this.span(start, end), 'Weft has no `nativeint` literals.'));
    } else if (suffix !== '') {
      const message = 'This is neither a number nor a name: a name cannot start with a digit.';
      const code = /^[g-zG-Z]$/.test(suffix) ? 'bad-literal' : 'syntax';
      const gap = this.span(start + digits.length, start + digits.length);
      const fixes = [replacement('Insert `*`', gap, ' * '), replacement('Insert a space', gap, ' ')];
      this.problems.push({
        ...error(code, this.span(start, end), message),
        fixes: suffix.length > 1 ? fixes.reverse() : fixes,
      });
    }
    return this.token(isFloat ? 'float' : 'int', start, end, digits.replaceAll('_', ''));
  }

  /** Gives nothing after skipping a comment or a stray blank. */
  private other(start: number): Token | undefined {
    const char = this.text[start];
    const next = this.text[start + 1];
    switch (char) {
      case '(':
        return next === '*'
          ? this.skip(start, commentEnd(this.text, start, this.text.length), 'comment')
          : this.mark(char, start);
      case '[':
        if (next === '@') return this.attribute(start);
        if (this.text.startsWith('%%', start + 1)) return this.mark('[%%', start);
        return this.mark(next === '|' ? '[|' : char, start);
      case ')':
      case ']':
      case '}':
      case ',':
      case '`':
      case 'λ':
      case '\\':
      case '∀':
        return this.mark(char, start);
      case ';':
        return this.mark(next === ';' ? ';;' : char, start);
      case '.':
        return this.mark(next === '.' ? '..' : char, start);
      case ':':
        if (next === '=') return this.token('infix', start, start + 2);
        return this.mark(next === ':' ? '::' : next === '>' ? ':>' : char, start);
      case '→':
      case '⟶':
        return this.token('->', start, start + 1, '->');
      case '∧':
      case '∩':
        return this.token('infix', start, start + 1, '&');
      case '⊢':
        return this.token('infix', start, start + 1, '|-');
      case '×':
        return this.token('*', start, start + 1);
      case '#':
        return this.hash(start);
      case '{':
        return this.quotedString(start) ?? this.mark(char, start);
      case '"':
        return this.string(start);
      case "'":
        return this.afterQuote(start);
    }
    if (char === '|' && next === ']') return this.mark('|]', start);
    return isSymbol(char.charCodeAt(0)) ? this.symbol(start) : this.strange(start);
  }

  /** `#name` starts a query, unless it follows an operand on its line and is no query's name: that is a class or a method. */
  private hash(start: number): Token | undefined {
    const { text } = this;
    let before = start - 1;
    while (before >= this.base && (text[before] === ' ' || text[before] === '\t')) before--;
    const startsLine = before < this.base || text[before] === '\n' || text[before] === '\r';
    if (isLower(codeAt(text, start + 1))) {
      const end = wordEnd(text, start + 1);
      const isAfterPhrase = startsLine || text[before] === ';' || text.startsWith('*)', before - 1);
      const isQuery = isAfterPhrase || isDirective(text.slice(start + 1, end));
      return isQuery ? this.token('query', start, end) : this.mark('#', start);
    }
    if (startsLine && before === start - 1) {
      // A generated file says where each part came from: `# 12 "lexer.mll"`.
      this.furthest = Math.max(this.furthest, start + 300);
      const directive = /^#[ \t]*\d+[ \t]*"[^"\n]*"/.exec(text.slice(start, start + 300));
      if (directive) return this.skip(start, { end: start + directive[0].length, closed: true }, 'directive');
    }
    let end = start + 1;
    while (isSymbol(codeAt(text, end)) || text[end] === '#') end++;
    if (end === start + 1 || startsLine) return this.mark('#', start);
    this.problems.push(
      error('unsupported', this.span(start, end), 'Operators that start with `#` are not part of Weft.'),
    );
    return this.token('infix', start, end);
  }

  private symbol(start: number): Token {
    const end = this.symbolEnd(start + 1);
    const symbol = this.text.slice(start, end);
    return this.token(symbolKinds.get(symbol) ?? ('!~?'.includes(symbol[0]) ? 'prefix' : 'infix'), start, end, symbol);
  }

  private skip(start: number, extent: Extent, what: string): Token | undefined {
    if (!extent.closed) return this.unclosed(start, 2, extent, `This ${what} is never closed.`);
    this.comments.push(this.span(start, extent.end));
    this.at = extent.end;
    return undefined;
  }

  private unclosed(start: number, length: number, { end }: Extent, message: string): Token {
    this.furthest = Math.max(this.furthest, end);
    return this.token('invalid', start, start + length, message);
  }

  /** Attributes are skipped, but for the one that changes which programs OCaml accepts. */
  private attribute(start: number): Token | undefined {
    const extent = this.attributeEnd(start);
    const isUnboxed = this.isInTypes && /^\[@@\s*(ocaml\.)?unboxed\s*\]$/.test(this.text.slice(start, extent.end));
    return isUnboxed ? this.token('[@@unboxed]', start, extent.end) : this.skip(start, extent, 'attribute');
  }

  private attributeEnd(start: number): Extent {
    const limit = Math.min(this.text.length, start + 2000);
    let depth = 0;
    for (let at = start; at < limit; at++) {
      if (this.text[at] === '"') at = stringEnd(this.text, at, limit).end - 1;
      else if (this.text[at] === '[') depth++;
      else if (this.text[at] === ']' && --depth === 0) return { end: at + 1, closed: true };
    }
    return { end: limit, closed: false };
  }

  private string(start: number): Token {
    const extent = stringEnd(this.text, start, this.text.length);
    if (!extent.closed) return this.unclosed(start, 1, extent, 'This string is never closed.');
    return this.token('string', start, extent.end, this.unescape(start, extent.end));
  }

  private unescape(start: number, end: number): string {
    return unescaped(this.text.slice(start + 1, end - 1), (escape) => {
      this.problems.push(error('syntax', this.span(start, end), `The escape \`${escape}\` names no character.`));
    });
  }

  private quotedString(start: number): Token | undefined {
    this.furthest = Math.max(this.furthest, start + 48);
    const extent = quotedStringEnd(this.text, start, this.text.length);
    if (!extent) return undefined;
    const delimiter = this.text.indexOf('|', start) + 1 - start;
    if (!extent.closed) return this.unclosed(start, delimiter, extent, 'This quoted string is never closed.');
    return this.token(
      'string',
      start,
      extent.end,
      rawValue(this.text.slice(start + delimiter, extent.end - delimiter)),
    );
  }

  private afterQuote(start: number): Token {
    characterPattern.lastIndex = start;
    if (characterPattern.test(this.text)) {
      const end = characterPattern.lastIndex;
      return this.token('char', start, end, this.unescape(start, end));
    }
    const code = codeAt(this.text, start + 1);
    if (code < 0x80 && startsWord(code)) return this.token('type-variable', start, wordEnd(this.text, start + 1));
    const length = /^'(?:\\?[^'\n]{0,4}')?/.exec(this.text.slice(start, start + 8))![0].length;
    const message = "Single quotes hold exactly one ASCII character, as in `'a'`. Text goes in double quotes.";
    return this.token('invalid', start, start + length, message);
  }

  /** What was pasted from slides is reported, and read as what it was meant to be. */
  private strange(start: number): Token | undefined {
    const char = String.fromCodePoint(this.text.codePointAt(start)!);
    const colour = char === '\x1b' && /^\[[\d;]*m/.exec(this.text.slice(start + 1, start + 24));
    this.furthest = Math.max(this.furthest, start + 24);
    if (colour) {
      const code = this.span(start, (this.at = start + 1 + colour[0].length));
      const message = "This is a terminal's colour code, perhaps copied with the text.";
      return void this.problems.push({ ...error('syntax', code, message), fixes: [replacement(usePlain, code, '')] });
    }
    const joined = /\p{M}/u.test(char) && start > this.base ? (this.text[start - 1] + char).normalize() : '';
    if (joined.length === 1) {
      const letter = this.span(start - 1, (this.at = wordEnd(this.text, start + char.length)));
      const whole = joined + this.text.slice(start + char.length, this.at);
      const message = `This \`${joined}\` is stored as a letter and a separate accent, and a name needs it as one character.`;
      return void this.problems.push({
        ...error('syntax', letter, message),
        fixes: [replacement(usePlain, letter, whole)],
      });
    }
    const { message, meant } = describeCharacter(char);
    if (meant === undefined) return this.token('invalid', start, start + char.length, message);

    this.furthest = Math.max(this.furthest, start + 410);
    curlyQuoted.lastIndex = start;
    const quoted = curlyQuoted.exec(this.text);
    const end = start + (quoted?.[0] ?? char).length;
    const inside = quoted?.[1] ?? quoted?.[2];
    const fix = replacement(usePlain, this.span(start, end), quoted ? meant + inside + meant : meant);
    this.problems.push({ ...error('syntax', this.span(start, start + 1), message), fixes: [fix] });

    if (inside !== undefined) return this.token(meant === '"' ? 'string' : 'char', start, end, rawValue(inside));
    this.at = end;
    if (meant.trim() === '' || meant === '"') return undefined;
    if (meant === "'")
      return this.token(
        'type-variable',
        start,
        wordEnd(this.text, end),
        meant + this.text.slice(end, wordEnd(this.text, end)),
      );
    const operator = meant + (meant === '-' && /[>.]/.test(this.text[end] ?? '') ? this.text[end] : '');
    return this.token(symbolKinds.get(operator) ?? 'infix', start, end + operator.length - meant.length, operator);
  }
}
