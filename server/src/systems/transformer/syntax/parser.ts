import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import { closestNames } from '../../../core/spelling';
import type { Parsed } from '../../../core/system';
import { quote } from '../../../core/text';
import { asLexeme, ItemCursor } from '../../../language/tokens/item-cursor';
import { Lexer, templateOf, type Lexeme } from './lexer';
import { itemKeywords, queries } from './tree';
import type { Name, Phrase, Syntax, Template, TypeDeclaration } from './tree';

const isCode = ({ kind, text }: Lexeme): boolean => kind !== 'comment' && text !== ';;';

function name(cursor: ItemCursor, wanted: string): Name | undefined {
  if (!cursor.is('a name')) return void cursor.missing(wanted);
  const { start, end, text } = cursor.take();
  return { start, end, name: text };
}

function template(cursor: ItemCursor): Template | undefined {
  return cursor.is('a string') ? templateOf(cursor.take()) : void cursor.missing('a word in double quotes');
}

const present = <Part>(parts: readonly (Part | undefined)[]): Part[] => parts.filter((part) => part !== undefined);

function typeDeclaration(cursor: ItemCursor): TypeDeclaration {
  const declared = name(cursor, 'the name of a type');
  cursor.expect('=', ['::=', ':']);
  cursor.accept('|');
  return { ...cursor.span, name: declared, alternatives: present(cursor.separated('|', () => template(cursor))) };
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

function phraseOf(first: Lexeme, cursors: readonly ItemCursor[]): Phrase | undefined {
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
    const names = present(cursor.separated(',', () => name(cursor, 'the name of a variable')));
    cursor.expect(':', ['=']);
    return { kind: 'var', ...cursor.span, names, type: name(cursor, 'the name of a type') };
  }
  if (first.text === 'rule') {
    const left = template(cursor);
    cursor.expect('=>', ['=']);
    return { kind: 'rule', ...cursor.span, left, right: template(cursor) };
  }
  const kind = queries.find((query) => query === first.text);
  if (!kind) cursor.fail(badStart(first));
  return kind && { kind, ...cursor.span, expression: template(cursor) };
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
  const cursors = groups.map((group) => new ItemCursor(group.map(asLexeme)));
  for (const cursor of cursors) cursor.take();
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
