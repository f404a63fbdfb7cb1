/** A string or comment without its end would swallow the rest of the file. These guess where it was meant to end. */
import { error, replacement, type Diagnostic } from '../../../core/diagnostic';
import type { Lexer } from '../lexer';
import type { Token } from '../tokens';

export interface Mended {
  readonly error: Diagnostic;
  /** None for a comment. */
  readonly token?: Token;
}

/** Each unclosed opener is searched to the end of the file. Past this many, the first one takes the rest. */
const mostOpeners = 200;
const longestLine = 2000;

/** If the token is such a string or comment, moves the lexer to its likely end. */
export function mendUnclosed(lexer: Lexer, token: Token, betweenItems: boolean): Mended | undefined {
  if (token.kind !== 'invalid' && token.kind !== 'string') return undefined;
  const { text, base } = lexer;
  const written = text.slice(base + token.start, base + token.end);
  if (token.kind === 'string' ? !isRunaway(lexer, token, written) : !/^(["{]|\(\*)/.test(written)) return undefined;

  const rest = text.slice(base + token.start);
  const takesAll = lexer.reach > text.length - base && token.kind === 'invalid' && hasManyOpeners(rest);
  const line = restOfLine(lexer, token.start).trimEnd();
  if (written === '(*') return comment(lexer, token.start, takesAll ? rest : line, betweenItems);
  return string(lexer, token.start, takesAll ? rest : line, written[0] === '"' ? '"' : written);
}

function restOfLine(lexer: Lexer, offset: number): string {
  const [line] = lexer.text.slice(lexer.base + offset, lexer.base + offset + longestLine).split('\n', 1);
  lexer.lookedAt(offset + line.length);
  return line;
}

/** A string on several lines whose closing quote looks like the opening one of the next string. */
function isRunaway(lexer: Lexer, token: Token, written: string): boolean {
  if (written[0] !== '"' || !/[^\\\r]\r?\n/.test(written)) return false;
  const after = restOfLine(lexer, token.end).replace(/\\./g, '');
  return /^[\w%']/.test(after) || after.split('"').length % 2 === 0;
}

function hasManyOpeners(rest: string): boolean {
  const opener = /\\"|\{[a-z_]{0,40}\|/g;
  for (let count = 0; count < mostOpeners; count++) if (!opener.test(rest)) return false;
  return true;
}

/** Leaves out what ends the line but belongs to the code around: `;;`, `in`, or a bracket that opened before. */
function likelyContents(line: string): string {
  const surplus = (open: string, close: string): boolean =>
    line.endsWith(close) && line.split(close).length > line.split(open).length;
  for (let count = 0; count < 8; count++) {
    const ending = /(;;?| in| then| with| do)$/.exec(line.slice(-8))?.[0].length;
    const cut = ending ?? Number(surplus('(', ')') || surplus('[', ']'));
    if (cut > 0) line = line.slice(0, -cut).trimEnd();
  }
  return line;
}

function string(lexer: Lexer, start: number, line: string, opening: string): Mended {
  const closing = opening === '"' ? '"' : `|${opening.slice(1, -1)}}`;
  const contents = likelyContents(line.slice(opening.length));
  const end = start + opening.length + contents.length;
  lexer.resumeAt(end);
  const fixes = [
    replacement(`Insert \`${closing}\``, { start: end, end }, closing),
    replacement(`Remove \`${opening}\``, { start, end: start + opening.length }, ''),
  ];
  const message = `This string is never closed: it needs a \`${closing}\` at its end.`;
  return {
    error: { ...error('syntax', { start, end }, message), fixes },
    token: { kind: 'string', text: contents, start, end },
  };
}

function comment(lexer: Lexer, start: number, line: string, betweenItems: boolean): Mended {
  const opening = { start, end: start + 2 };
  if (line.startsWith('(*)')) {
    const span = { start, end: start + 3 };
    lexer.resumeAt(span.end);
    const message = '`(*` opens a comment, so the multiplication function needs spaces: `( * )`.';
    return {
      error: { ...error('syntax', span, message), fixes: [replacement('Change to `( * )`', span, '( * )')] },
      token: { kind: '_', text: '', ...span },
    };
  }

  const words = likelyComment(lexer, start, line, betweenItems);
  const end = start + words.length;
  lexer.resumeAt(end);
  lexer.comments.push({ start, end });
  if (words.length > 3 && words.endsWith('*)') && words.includes('"')) {
    const quote = { start: start + words.lastIndexOf('"'), end: start + words.lastIndexOf('"') + 1 };
    const message = 'This `"` opens a string that hides the end of the comment: quotes must pair up in comments too.';
    return { error: { ...error('syntax', quote, message), fixes: [replacement('Remove `"`', quote, '')] } };
  }
  const after = /^\(\*+$/.test(words) ? start + line.length : end;
  const fixes = [
    replacement('Insert `*)`', { start: after, end: after }, ' *)'),
    replacement('Remove `(*`', opening, ''),
  ];
  return { error: { ...error('syntax', opening, 'This comment is never closed: it needs a `*)` at its end.'), fixes } };
}

/** Inside an item, a comment ends with its line. Between items, it may go on until the next one. */
function likelyComment(lexer: Lexer, start: number, line: string, betweenItems: boolean): string {
  if (line.includes('\n')) return line;
  if (betweenItems && /^\(\*+\s*(let|type|exception|open|module|val)\b/.test(line)) return /^\(\*+/.exec(line)![0];
  const rest = lexer.text.slice(lexer.base + start + 2);
  const stop =
    /\*\)|\(\*|\n[ \t]*(?:(?:let|type|exception|open|module|include|val)\b|end[ \t;\r]*(?:\n|$)|#[a-z]|;;)|$/.exec(
      rest,
    )!;
  lexer.lookedAt(start + 2 + stop.index + stop[0].length);
  if (stop[0] === '*)') return `(*${rest.slice(0, stop.index)}*)`;
  return betweenItems ? `(*${rest.slice(0, stop.index).trimEnd()}` : line;
}
