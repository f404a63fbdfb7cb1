/** Spaces and comments, which all systems write as OCaml does. */

const byteOrderMark = 0xfeff;

/** -1 past the end. Once optimised, a lexer that let `charCodeAt` read there was seen to loop for ever on Node 20. */
export const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : -1);

export const isBlank = (code: number): boolean =>
  code === 32 || code === 10 || code === 9 || code === 13 || code === 12 || code === byteOrderMark;

/** Without this bound, each of n unclosed comments would be searched to the end of the file. */
const deepestComment = 100;

export interface Extent {
  /** If it is not closed: how far the search went. */
  readonly end: number;
  readonly closed: boolean;
}

/** The string literal whose quote is at `start`. Nothing from `limit` on is read. */
export function stringEnd(text: string, start: number, limit: number): Extent {
  for (let at = start + 1; at < limit; at++) {
    const char = text[at];
    if (char === '"') return { end: at + 1, closed: true };
    if (char === '\\') at++;
  }
  return { end: limit, closed: false };
}

const quotedOpening = /\{([a-z_]{0,40})\|/y;

/** The `{id|quoted string|id}` at `start`, if one opens there. */
export function quotedStringEnd(text: string, start: number, limit: number): Extent | undefined {
  quotedOpening.lastIndex = start;
  const opening = quotedOpening.exec(text);
  if (!opening || quotedOpening.lastIndex > limit) return undefined;
  const closing = `|${opening[1]}}`;
  const found = text.slice(0, limit).indexOf(closing, quotedOpening.lastIndex);
  return found < 0 ? { end: limit, closed: false } : { end: found + closing.length, closed: true };
}

const characterLiteral = /'(?:[^\\'\r\n]|\\[\\"'ntbr ])'/y;

/** The comment that opens at `start`. Comments nest, and a `*)` in a string inside one does not close it. */
export function commentEnd(text: string, start: number, limit: number): Extent {
  let depth = 1;
  let at = start + 2;
  while (at < limit && depth <= deepestComment) {
    const char = text[at];
    if (char === '*' && text[at + 1] === ')' && at + 1 < limit) {
      at += 2;
      if (--depth === 0) return { end: at, closed: true };
    } else if (char === '(' && text[at + 1] === '*') {
      at += 2;
      depth++;
    } else if (char === '"') {
      at = stringEnd(text, at, limit).end;
    } else if (char === '{') {
      at = quotedStringEnd(text, at, limit)?.end ?? at + 1;
    } else if (char === "'" && !/\w/.test(text[at - 1])) {
      characterLiteral.lastIndex = at;
      at = characterLiteral.test(text) ? characterLiteral.lastIndex : at + 1;
    } else {
      at++;
    }
  }
  return { end: Math.min(at, limit), closed: false };
}

/** Where the code starts, after the blanks, comments and `;;` from `start` on. An unclosed comment counts as code. */
export function codeStart(text: string, start = 0): number {
  for (let at = start; ;) {
    while (isBlank(codeAt(text, at))) at++;
    if (text.startsWith(';;', at)) at += 2;
    else if (!text.startsWith('(*', at)) return at;
    else {
      const { end, closed } = commentEnd(text, at, text.length);
      if (!closed) return at;
      at = end;
    }
  }
}

/** The text of the doc comment that stands directly before `offset`, given the comments of the item. */
export function docCommentBefore(
  text: string,
  comments: readonly { start: number; end: number }[],
  offset: number,
): string | undefined {
  const comment = comments.findLast(({ end }) => end <= offset);
  if (!comment || !/^[ \t\r]*\n?[ \t]*$/.test(text.slice(comment.end, offset))) return undefined;
  return docText(text.slice(comment.start, comment.end));
}

/** The words of a `(** doc comment *)`; none for any other comment. */
export function docText(comment: string): string | undefined {
  if (!/^\(\*\*[^*)]/.test(comment)) return undefined;
  return comment.slice(3, -2).replace(/\r\n?/g, '\n').trim();
}

const strangeCharacters: Record<string, readonly [description: string, meant: string]> = {
  '\u2018': ['a curly quote', "'"],
  '\u2019': ['a curly quote', "'"],
  '\u201c': ['a curly quote', '"'],
  '\u201d': ['a curly quote', '"'],
  '\u201e': ['a curly quote', '"'],
  '\u00b4': ['an accent', "'"],
  '\u2032': ['a prime', "'"],
  '\u00a0': ['a no-break space', ' '],
  '\u202f': ['a narrow no-break space', ' '],
  '\u2002': ['an en space', ' '],
  '\u2003': ['an em space', ' '],
  '\u2009': ['a thin space', ' '],
  '\u3000': ['a full-width space', ' '],
  '\u200b': ['a zero-width space', ''],
  '\u00ad': ['a soft hyphen', ''],
  '\u2013': ['an en dash', '-'],
  '\u2014': ['an em dash', '-'],
  '\u2212': ['a typeset minus sign', '-'],
  '\u2217': ['a typeset asterisk', '*'],
  '\u00d7': ['a multiplication sign', '*'],
  '\u2264': ['a less-or-equal sign', '<='],
  '\u2265': ['a greater-or-equal sign', '>='],
  '\u2260': ['a not-equal sign', '<>'],
  '\u2190': ['a typeset arrow', '<-'],
};

/** Names a character that no token starts with, and what was meant if it came from slides or a word processor. */
export function describeCharacter(char: string): { readonly message: string; readonly meant?: string } {
  const number = `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  if (!Object.hasOwn(strangeCharacters, char)) {
    const shown = /[\p{L}\p{N}\p{P}\p{S}]/u.test(char) && char !== '`' ? `\`${char}\` (${number})` : number;
    return { message: `The character ${shown} cannot be used outside a string or a comment.` };
  }
  const [description, meant] = strangeCharacters[char];
  const advice = meant === '' ? 'Remove it.' : meant === ' ' ? 'Use an ordinary space.' : `Use \`${meant}\`.`;
  return { message: `This is ${description} (${number}), perhaps pasted from a document. ${advice}`, meant };
}
