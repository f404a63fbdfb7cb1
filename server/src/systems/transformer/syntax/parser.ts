import { error, replacement, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { Parsed } from '../../../core/system';
import { quote } from '../../../core/text';
import { Lexer, templateOf, type Lexeme } from './lexer';
import { itemKeywords, queries } from './tree';
import type { Name, Phrase, Syntax, Template, TypeDeclaration } from './tree';

const isCode = ({ kind, text }: Lexeme): boolean => kind !== 'comment' && text !== ';;';

/** Reads the lexemes of one declaration or query. After the first error it finds nothing more. */
class Cursor {
  failure: Diagnostic | undefined;
  private index = 1;

  constructor(private readonly lexemes: readonly Lexeme[]) {}

  get span(): Span {
    return { start: this.lexemes[0].start, end: this.lexemes.at(-1)!.end };
  }

  private get next(): Lexeme | undefined {
    return this.failure ? undefined : this.lexemes[this.index];
  }

  accept(text: string): boolean {
    return this.next?.text === text && ++this.index > 0;
  }

  /** One of the `lookalikes` gets a fix. */
  expect(text: string, lookalikes: readonly string[]): void {
    const { next } = this;
    if (this.accept(text) || this.failure) return;
    const fixes = next && lookalikes.includes(next.text) ? [replacement(`Change to \`${text}\``, next, text)] : [];
    this.failure = { ...this.expected(`\`${text}\``), fixes };
  }

  name(wanted: string): Name | undefined {
    const found = this.take('name', wanted);
    return found && { start: found.start, end: found.end, name: found.text };
  }

  template(): Template | undefined {
    const found = this.take('string', 'a word in double quotes');
    return found && templateOf(found);
  }

  separated<Part>(separator: string, read: () => Part | undefined): Part[] {
    const parts = [read()];
    while (this.accept(separator)) parts.push(read());
    return parts.filter((part) => part !== undefined);
  }

  expectEnd(): void {
    if (this.next) this.failure = error('syntax', this.next, `The item should end before ${quote(this.next.text)}.`);
  }

  private take(kind: Lexeme['kind'], wanted: string): Lexeme | undefined {
    if (this.next?.kind === kind) return this.lexemes[this.index++];
    this.failure ??= this.expected(wanted);
    return undefined;
  }

  private expected(wanted: string): Diagnostic {
    const [previous, next] = [this.lexemes[this.index - 1], this.next];
    return next
      ? error('syntax', next, `Expected ${wanted} here, not ${quote(next.text)}.`)
      : error('syntax', previous, `Expected ${wanted} after ${quote(previous.text)}.`);
  }
}

function typeDeclaration(cursor: Cursor): TypeDeclaration {
  const name = cursor.name('the name of a type');
  cursor.expect('=', ['::=', ':']);
  cursor.accept('|');
  return { ...cursor.span, name, alternatives: cursor.separated('|', () => cursor.template()) };
}

function badStart(first: Lexeme): Diagnostic {
  const { text } = first;
  if (text === '#system') return error('syntax', first, '`#system` must be the first item of the file.');
  const meant = closestNames(text, [...itemKeywords, ...queries]);
  if (text[0] === '#' && meant.length === 0) {
    return error(
      'unsupported',
      first,
      `${quote(text)} is not a query of \`#system transformer\`, which has \`#solve\` and \`#check\`.`,
    );
  }
  return withSuggestions(
    error('syntax', first, 'An item starts with `type`, `var`, `rule`, `#solve` or `#check`.'),
    meant,
  );
}

function phraseOf(first: Lexeme, cursors: readonly Cursor[]): Phrase | undefined {
  const [cursor] = cursors;
  if (first.text === 'type') {
    return {
      kind: 'types',
      start: first.start,
      end: cursors.at(-1)!.span.end,
      declarations: cursors.map(typeDeclaration),
    };
  }
  if (first.text === 'var') {
    const names = cursor.separated(',', () => cursor.name('the name of a variable'));
    cursor.expect(':', ['=']);
    return { kind: 'var', ...cursor.span, names, type: cursor.name('the name of a type') };
  }
  if (first.text === 'rule') {
    const left = cursor.template();
    cursor.expect('=>', ['=']);
    return { kind: 'rule', ...cursor.span, left, right: cursor.template() };
  }
  const kind = queries.find((query) => query === first.text);
  if (!kind) cursor.failure = badStart(first);
  return kind && { kind, ...cursor.span, expression: cursor.template() };
}

/** A name in column 0 is taken for the next item's keyword, misspelt or half typed. */
const startsItem = (lexeme: Lexeme): boolean =>
  lexeme.kind === 'keyword' || (lexeme.kind === 'name' && lexeme.startsLine);

const mostErrors = 20;

export function parseItem(text: string, start: number): Parsed<Syntax> {
  const lexer = new Lexer(text, start);
  const lexemes: Lexeme[] = [];
  const groups: Lexeme[][] = [];
  for (let next = lexer.next(); next; next = lexer.next()) {
    if (isCode(next) && (groups.length === 0 || startsItem(next) || lexemes.at(-1)!.text === ';;')) {
      if (groups.length > 0 && (next.text !== 'type' || groups[0][0].text !== 'type')) break;
      groups.push([]);
    }
    lexemes.push(next);
    if (isCode(next)) groups.at(-1)!.push(next);
  }
  const length = groups.at(-1)?.at(-1)!.end ?? text.length - start;
  const tokens = lexemes.filter(({ end }) => end <= length);
  const cursors = groups.map((group) => new Cursor(group));
  const phrase = groups.length > 0 ? phraseOf(groups[0][0], cursors) : undefined;
  // What cannot be read is usually why the grammar fails too, so each declaration has one error.
  const failures = cursors.flatMap((cursor, index) => {
    cursor.expectEnd();
    return groups[index].find(({ fault }) => fault)?.fault ?? cursor.failure ?? [];
  });
  const openComments = tokens.flatMap(({ kind, fault }) => (kind === 'comment' && fault) || []);
  return {
    syntax: { phrase, tokens },
    length,
    reach: lexer.reach,
    errors: [...openComments, ...failures].slice(0, mostErrors),
  };
}
