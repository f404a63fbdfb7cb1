/** Puts a repair into words. */
import { error, replacement, type Diagnostic, type Fix, type Related } from '../../../core/diagnostic';
import { spanOf, type Span } from '../../../core/span';
import { quote } from '../../../core/text';
import type { ParseFailure } from '../parser';
import type { TokenKind } from '../tokens';
import { leansRight, placeOf, spell, textEdit, type Change } from './changes';
import { closerOf, closingBrackets, operandEnds } from './grammar';
import type { Placed } from './token-stream';

const local = 'a `let` inside a definition has the form `let … = … in …`';
const conditional = 'a condition has the form `if … then … else …`';
const cases = 'cases have the form `match … with | … -> …`';
const loop = 'a loop has the form `while … do … done` or `for i = … to … do … done`';

/** The form that a missing token belongs to. */
const forms: Partial<Record<TokenKind, string>> = {
  in: local,
  let: 'a definition starts with `let`',
  if: conditional,
  then: conditional,
  else: conditional,
  match: cases,
  '|': 'each case starts with `|`',
  '->': 'it stands between the parameters or the pattern and the result',
  '=': 'it stands between a name and its definition',
  fun: 'a function has the form `fun x -> …`',
  function: 'cases need `function` or `match … with` before them',
  do: loop,
  to: loop,
  struct: "a module's definitions stand between `struct` and `end`",
  sig: "a signature's declarations stand between `sig` and `end`",
  module: 'a module has the form `module M = struct … end`',
  type: 'a signature is named with `module type S = sig … end`',
  val: 'a signature declares a value with `val x : int`',
  of: "it stands between a constructor and its arguments' types",
  ';': 'it separates statements, elements and fields',
};

const formsOfWith: Partial<Record<TokenKind, string>> = {
  match: cases,
  try: 'handlers have the form `try … with | … -> …`',
  '{': 'a changed copy of a record has the form `{ … with field = … }`',
};

/** Why a token that is one too many cannot stand where it does. */
const strays: Partial<Record<TokenKind, string>> = {
  in: 'has no `let` inside a definition to go with',
  then: 'has no `if` to go with',
  else: 'has no `if … then` to go with',
  with: 'has no `match` or `try` to go with',
  '->': 'belongs to no `fun` and no case',
  ';;': 'ends the definition before it is finished',
  rec: 'can only stand directly after `let`',
};

const mostFixes = 3;

/** The last one or two whole words, with the bracket that opens them. */
const leadingWords = /(?:\s|(?=[([]))([([]?[^\s([]*(?: [^\s([]*)?)$/;

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A missing expression can be a hole, but nothing can stand for a missing name. */
const canBeWritten = (changes: readonly Change[]): boolean =>
  changes.every(({ words }) => words.every(({ kind, text }) => kind === '_' || text !== ''));

/** Several names or literals taken out are the author's work thrown away. That serves to read on, but is no fix. */
const keepsTheCode = (changes: readonly Change[]): boolean =>
  changes
    .flatMap(({ removed, words, rewrite, reason }) => (rewrite || reason || words[0]?.text ? [] : removed))
    .filter(({ kind }) => operandEnds.has(kind) && !closingBrackets.has(kind)).length <= 1;

/** Insertions at one place are one change to the user. */
function merged(changes: readonly Change[]): Change[] {
  const result: Change[] = [];
  for (const change of changes) {
    const last = result.at(-1);
    const joins = last?.at === change.at && last.removed.length === 0 && change.removed.length === 0;
    if (joins) result[result.length - 1] = { ...last, words: [...last.words, ...change.words] };
    else result.push(change);
  }
  return result.sort((a, b) => a.at.start - b.at.start);
}

/** The opener that an inserted token closes. */
function openerOf({ at, words }: Change): Placed | undefined {
  const closer = words.find(({ kind }) => kind !== '_')?.kind;
  let depth = 0;
  for (let token = at.previous; token && closer; token = token.previous) {
    if (closerOf[token.kind] === closer && depth-- === 0) return token;
    if (token.kind === closer) depth++;
  }
  return undefined;
}

export class Explainer {
  constructor(private readonly text: string) {}

  /** One error for the best repair, at its first change. The other repairs are its further fixes. */
  diagnostic(failure: ParseFailure, repairs: readonly (readonly Change[])[], isWhole: boolean): Diagnostic {
    const found = failure.found as Placed;
    if (found.previous?.kind === ';;' && ['|', 'else', 'and'].includes(found.kind)) return this.endedEarly(found);
    if (repairs.length === 0) return this.unrepaired(failure);
    const [first, ...others] = merged(repairs[0]);
    const opener = openerOf(first);
    const related: Related[] = (first.reason ? [] : others).map((change) => ({
      ...placeOf(change),
      message: `${this.title(change)} here too.`,
    }));
    if (opener) related.unshift({ ...spanOf(opener), message: `This ${this.quoted(opener)} is still open.` });
    const titled = (isWhole ? repairs.filter(canBeWritten).filter(keepsTheCode) : []).map((changes) =>
      this.fix(merged(changes)),
    );
    const fixes = titled
      .filter((fix, at) => titled.findIndex(({ title }) => title === fix.title) === at)
      .slice(0, mostFixes);
    return {
      ...error('syntax', placeOf(first), first.reason ?? this.sentence(first, failure, opener)),
      related,
      fixes,
    };
  }

  private quoted({ start, end }: Span): string {
    return quote(this.text.slice(start, end), 24);
  }

  /** Says where an insertion goes. A bracket alone would not, so it is quoted with what leads up to it. */
  private beside(change: Change): string {
    const { start, end } = placeOf(change);
    if (leansRight(change)) return `before ${this.quoted({ start, end })}`;
    const isBracket = closingBrackets.has(change.at.previous!.kind) && end - start === 1;
    const [, lead = ''] = (isBracket && leadingWords.exec(this.text.slice(Math.max(start - 16, 0), start))) || [];
    return `after ${quote(`${lead}${this.text.slice(start, end)}`.trim(), 24)}`;
  }

  /** The definition is the item above, so the search cannot try this repair. */
  private endedEarly({ text, previous }: Placed): Diagnostic {
    const message = `This \`;;\` ends the definition, but the \`${text}\` after it goes on with it.`;
    return { ...error('syntax', previous!, message), fixes: [replacement('Remove `;;`', previous!, '')] };
  }

  private unrepaired({ found, expected }: ParseFailure): Diagnostic {
    if (found.kind === 'invalid') return error('syntax', found, found.text);
    // A token past the item's text is where the next item starts.
    if (found.kind !== 'end-of-file' && found.start < this.text.length)
      return error('syntax', found, `${this.quoted(found)} cannot stand here.`);
    const last = (found as Placed).previous!;
    return error('syntax', last, `${capitalised(expected)} is missing after ${this.quoted(last)}.`);
  }

  private sentence(change: Change, failure: ParseFailure, opener: Placed | undefined): string {
    const { at, removed, words } = change;
    const place = this.quoted(placeOf(change));
    if (at.kind === 'invalid' && removed.length > 0) return at.text;
    if (removed.length > 1) return `${place} cannot be read here.`;
    if (words.length === 0) {
      if (at.kind === ';' && failure.found.kind === 'else')
        return 'A `;` ends the `if`, so none may stand before `else`.';
      if (closingBrackets.has(at.kind)) return `This ${place} has nothing to close.`;
      if (closingBrackets.has(closerOf[at.kind] ?? 'in')) return `This ${place} is never closed.`;
      return `This ${place} ${strays[at.kind] ?? 'does not belong here'}.`;
    }

    const [{ kind, text }] = words;
    const isBlank = text === '';
    const isName = isBlank && (at.previous?.kind === 'let' || at.previous?.kind === 'rec');
    const wanted = isName ? 'a name' : isBlank ? (change.expected ?? 'an expression') : `\`${text}\``;
    if (removed.length > 0) return `${capitalised(wanted)} is needed here, in place of ${place}.`;
    const lacksBody = kind === 'in' && words.length > 1;
    const missing = `${capitalised(wanted)} ${lacksBody ? 'and an expression are' : 'is'} missing ${this.beside(change)}`;
    if (isBlank && at.kind === 'infix' && leansRight(change)) return `${missing}, which stands between two operands.`;
    if (opener && closingBrackets.has(kind)) return `${missing}, to close the ${this.quoted(opener)} before it.`;
    const form = kind === 'with' ? formsOfWith[opener?.kind ?? '{'] : forms[kind];
    if (kind === '=' && failure.opener?.kind === 'query') return `${missing}: it stands between the two sides.`;
    return form && !isBlank ? `${missing}: ${form}.` : `${missing}.`;
  }

  private title(change: Change): string {
    const written = quote(spell(this.text, change));
    if (change.removed.length === 0) return `Insert ${written}`;
    const old = this.quoted(placeOf(change));
    return written === '``' ? `Remove ${old}` : `Change ${old} to ${written}`;
  }

  private fix(changes: readonly Change[]): Fix {
    const each = changes.map((change) => this.title(change));
    const titles = [...new Set(each)].map((title) =>
      each.indexOf(title) < each.lastIndexOf(title) ? title.replace(/^(Change|Remove)/, '$1 each') : title,
    );
    if (changes[0].removed.length === 0) titles[0] += ` ${this.beside(changes[0])}`;
    if (changes[0].words[0]?.kind === '(' && changes.at(-1)!.words[0]?.kind === ')') {
      titles.splice(0, titles.length, each.includes('Insert `,`') ? 'Add parentheses and commas' : 'Add parentheses');
    }
    return {
      title:
        changes[0].title ??
        titles.map((title, index) => (index > 0 ? title[0].toLowerCase() + title.slice(1) : title)).join(', and '),
      edits: changes.map((change) => textEdit(this.text, change)),
    };
  }
}
