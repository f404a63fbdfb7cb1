import { error, replacement, withSuggestions } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import { isQueryOfSomeSystem } from '../../../language/syntax/queries';
import type { Lexeme } from '../../../language/tokens/cursor';
import type { ItemCursor as Cursor } from '../../../language/tokens/item-cursor';
import { itemKeywords, queries, termQueries, wildcard } from './tree';
import type { ChainType, Missing, Name, Phrase, Replacement, TermNode, TypeNode } from './tree';

const noFunctions = 'Rewrite rules have no anonymous functions: declare a symbol with `val`, and give it a `rule`.';

/** What to say about a token that belongs to another notation. */
export const advice: ReadonlyMap<string, string> = new Map([
  [',', 'Arguments stand side by side, as in `F x y`.'],
  ['\\', noFunctions],
  ['λ', noFunctions],
  [';', 'Items need no separator, though `;;` is allowed.'],
]);

export const asName = ({ start, end, text }: Lexeme): Name => ({ kind: 'name', start, end, text });

const take = (cursor: Cursor): Name => asName(cursor.take());

const missing = (cursor: Cursor, wanted: string): Missing => ({ kind: 'missing', ...cursor.missing(wanted) });

/** Reads what follows the `(` that was just accepted, and its `)`. */
function parenthesised<Inner>(cursor: Cursor, read: () => Inner): Span & { readonly inner: Inner } {
  const opening = cursor.previous;
  const inner = cursor.nested(read);
  if (cursor.is('end-of-file')) {
    const fixes = [replacement('Add `)`', { start: cursor.end, end: cursor.end }, ')')];
    cursor.fail({ ...error('syntax', opening, 'This `(` is never closed.'), fixes });
  }
  cursor.expect(')');
  return { inner, start: opening.start, end: cursor.end };
}

const isName = (cursor: Cursor): boolean => cursor.is('a name');
const isTypeVariable = (cursor: Cursor): boolean => isName(cursor) && /^['\p{Script=Greek}]/u.test(cursor.token.text);
const isTermName = (cursor: Cursor): boolean =>
  (isName(cursor) && cursor.token.text[0] !== "'") || cursor.is('a number');
/** `and` joins the equations of `#unify`. It may name a symbol, but not a type. */
const isTypeName = (cursor: Cursor): boolean =>
  isName(cursor) && !isTypeVariable(cursor) && cursor.token.text !== 'and' && cursor.token.text !== wildcard;

function atom(cursor: Cursor): TermNode | undefined {
  if (isTermName(cursor)) return take(cursor);
  return cursor.accept('(') ? { kind: 'parens', ...parenthesised(cursor, () => term(cursor)) } : undefined;
}

function term(cursor: Cursor): TermNode {
  const callee = atom(cursor) ?? missing(cursor, 'a term');
  const args: TermNode[] = [];
  for (let next = atom(cursor); next; next = atom(cursor)) args.push(next);
  return args.length === 0 ? callee : { kind: 'call', callee, args, start: callee.start, end: cursor.end };
}

function namedType(cursor: Cursor, args: readonly TypeNode[], start: number): TypeNode {
  const name = take(cursor);
  return { kind: 'named', args, name, start, end: name.end };
}

function typeAtom(cursor: Cursor): TypeNode {
  if (isTypeVariable(cursor)) return take(cursor);
  if (isTypeName(cursor)) return namedType(cursor, [], cursor.token.start);
  if (!cursor.accept('(')) return missing(cursor, 'a type');
  const { inner, start, end } = parenthesised(cursor, () => cursor.separated(',', () => type(cursor)));
  if (inner.length === 1) return { kind: 'parens', inner: inner[0], start, end };
  return isTypeName(cursor) ? namedType(cursor, inner, start) : missing(cursor, 'the name of a type');
}

/** How many levels the tree of a type has: `t list list` nests without parentheses. */
function height(node: TypeNode): number {
  if (node.kind === 'parens') return height(node.inner);
  const parts = node.kind === 'named' ? node.args : 'parts' in node ? node.parts : [];
  return parts.reduce((most, part) => Math.max(most, height(part)), 0) + Number(node.kind === 'named');
}

function appliedType(cursor: Cursor): TypeNode {
  let node = typeAtom(cursor);
  for (let levels = isTypeName(cursor) ? height(node) : 0; isTypeName(cursor);) {
    node = namedType(cursor, [node], node.start);
    cursor.enter(++levels);
    cursor.leave(node, levels);
  }
  return node;
}

const chain = (kind: ChainType['kind'], parts: readonly TypeNode[]): TypeNode =>
  parts.length === 1 ? parts[0] : { kind, parts, start: parts[0].start, end: parts.at(-1)!.end };

const tupleType = (cursor: Cursor): TypeNode =>
  chain(
    'tuple',
    cursor.separated('*', () => appliedType(cursor)),
  );

function type(cursor: Cursor): TypeNode {
  const parts = [tupleType(cursor)];
  while (cursor.is('->') || cursor.is('=>')) {
    cursor.expect('->', ['=>']);
    parts.push(tupleType(cursor));
  }
  return chain('arrow', parts);
}

/** Every variable of a declared type is quantified, so `∀α.` in front of it says nothing more. */
function scheme(cursor: Cursor): TypeNode {
  while (cursor.accept('∀')) {
    while (isTypeVariable(cursor)) take(cursor);
    cursor.expect('.');
  }
  return type(cursor);
}

/** `name SIGN value`, one or more times. */
function replacements<Value>(
  cursor: Cursor,
  { sign, separator, isVariable }: { sign: string; separator: string; isVariable: (cursor: Cursor) => boolean },
  read: (cursor: Cursor) => Value,
): Replacement<Value>[] {
  return cursor
    .separated(separator, () => {
      if (!isVariable(cursor)) return (missing(cursor, 'a variable'), []);
      const name = take(cursor);
      cursor.expect(sign, sign === ':=' ? ['='] : []);
      return [{ name, value: read(cursor) }];
    })
    .flat();
}

function rounds<Value>(
  cursor: Cursor,
  isVariable: typeof isName,
  read: (cursor: Cursor) => Value,
): Replacement<Value>[][] {
  cursor.expect('with');
  return cursor.separated('with', () => replacements(cursor, { sign: ':=', separator: 'and', isVariable }, read));
}

function basis(cursor: Cursor): Replacement<TypeNode>[] {
  if (!cursor.lexemes.some(({ text }) => text === '|-') || cursor.accept('|-')) return [];
  const statements = replacements(cursor, { sign: ':', separator: ',', isVariable: isTermName }, type);
  cursor.expect('|-');
  return statements;
}

function typeParameters(cursor: Cursor): Name[] {
  const parameter = (): Name[] =>
    isTypeVariable(cursor) ? [take(cursor)] : (missing(cursor, "a type variable such as `'a`"), []);
  if (isTypeVariable(cursor)) return parameter();
  return cursor.accept('(') ? parenthesised(cursor, () => cursor.separated(',', () => parameter())).inner.flat() : [];
}

function declaredName(cursor: Cursor, fits: boolean, wanted: string): Name | undefined {
  return fits && cursor.token.text !== wildcard ? take(cursor) : void missing(cursor, wanted);
}

function equation(cursor: Cursor): [TypeNode, TypeNode] {
  const left = type(cursor);
  cursor.expect('=');
  return [left, type(cursor)];
}

function refuseStart(cursor: Cursor, word: Name): undefined {
  const { text } = word;
  const refuse = (code: 'syntax' | 'unsupported', message: string, choices: readonly string[] = []): undefined =>
    void cursor.fail(withSuggestions(error(code, word, message), closestNames(text, choices)));
  if (text === '#system') return refuse('syntax', '`#system` must be the first item of the file.');
  if (['#compare', '#reduce_eta', '#assert_beta_eta', '#ski', '#ski_short', '#inhabit', '#member'].includes(text)) {
    return refuse('unsupported', `\`${text}\` is about λ-terms, which a rewrite system does not have.`);
  }
  if (isQueryOfSomeSystem(text)) return refuse('unsupported', `A rewrite system has no \`${text}\`.`);
  if (text[0] === '#') return refuse('syntax', `There is no query called \`${text}\`.`, queries);
  return refuse('syntax', 'An item starts with `type`, `val`, `rule` or a query such as `#reduce`.', itemKeywords);
}

function typeItem(cursor: Cursor): { parameters: Name[]; name: Name | undefined } {
  const parameters = typeParameters(cursor);
  const name = declaredName(cursor, isTypeName(cursor), 'the name of a type');
  if (cursor.is('=')) {
    const message = 'A type has no definition here.\nDeclare each of its constructors with `val`, as in `val Z : nat`.';
    cursor.fail(error('syntax', cursor.token, message));
  }
  return { parameters, name };
}

/** Reads all of the cursor's tokens, of which there is at least one. */
export function phrase(cursor: Cursor): Phrase | undefined {
  const keyword = take(cursor);
  const complete = <Parts>(parts: Parts): Parts & Span & { keyword: Name } => {
    cursor.expectEnd();
    return { ...parts, keyword, ...cursor.span };
  };
  const after = <Node>(separator: string, lookalikes: string[], read: (cursor: Cursor) => Node): Node => {
    cursor.expect(separator, lookalikes);
    return read(cursor);
  };
  const kind = keyword.text;
  switch (kind) {
    case 'type':
      return complete({ kind, ...typeItem(cursor) });
    case 'val': {
      const name = declaredName(cursor, isTermName(cursor), 'the name of a symbol');
      return complete({ kind, name, type: after(':', ['='], scheme) });
    }
    case 'rule':
      return complete({ kind, left: term(cursor), right: after('=>', ['=', '->'], term) });
    case '#assert_type':
      return complete({ kind, term: term(cursor), type: after(':', ['='], type) });
    case '#assert_beta':
      return complete({ kind, term: term(cursor), other: after('=', ['=>'], term) });
    case '#assert_has':
      return complete({ kind, context: basis(cursor), term: term(cursor), type: after(':', ['='], scheme) });
    case '#subst':
      return cursor.lexemes.some(({ text }) => /^(['*]|->|[α-ω])/.test(text))
        ? complete({ kind: '#subst type' as const, type: type(cursor), rounds: rounds(cursor, isTypeVariable, type) })
        : complete({ kind, term: term(cursor), rounds: rounds(cursor, isTermName, term) });
    case '#confluent':
      return complete({ kind });
    case '#unify':
      return complete({ kind, equations: cursor.separated('and', () => equation(cursor)) });
  }
  const query = termQueries.find((name) => name === kind);
  return query ? complete({ kind: query, term: term(cursor) }) : refuseStart(cursor, keyword);
}
