import { error, withSuggestions } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import type { Cursor } from './cursor';
import { itemKeywords, queries, termQueries, wildcard } from './tree';
import type { ChainType, Name, Phrase, Replacement, TermNode, TypeNode } from './tree';

const isName = ({ next, reserved }: Cursor): boolean => next?.kind === 'name' && !reserved.includes(next.text);
const isTypeVariable = (cursor: Cursor): boolean => isName(cursor) && /^['\p{Script=Greek}]/u.test(cursor.next!.text);
const isTermName = (cursor: Cursor): boolean =>
  (isName(cursor) && cursor.next!.text[0] !== "'") || cursor.next?.kind === 'number';
/** `and` joins the equations of `#unify`. It may name a symbol, but not a type. */
const isTypeName = (cursor: Cursor): boolean =>
  isName(cursor) && !isTypeVariable(cursor) && cursor.next!.text !== 'and' && cursor.next!.text !== wildcard;

function separated<Part>(cursor: Cursor, separator: string, read: (cursor: Cursor) => Part): Part[] {
  const parts = [read(cursor)];
  while (cursor.accept(separator)) parts.push(read(cursor));
  return parts;
}

function atom(cursor: Cursor): TermNode | undefined {
  if (isTermName(cursor)) return cursor.take();
  return cursor.accept('(') ? { kind: 'parens', ...cursor.parenthesised(() => term(cursor)) } : undefined;
}

function term(cursor: Cursor): TermNode {
  const callee = atom(cursor) ?? cursor.missing('a term');
  const args: TermNode[] = [];
  for (let next = atom(cursor); next; next = atom(cursor)) args.push(next);
  return args.length === 0 ? callee : { kind: 'call', callee, args, start: callee.start, end: cursor.previous.end };
}

function namedType(cursor: Cursor, args: readonly TypeNode[], start: number): TypeNode {
  const name = cursor.take();
  return { kind: 'named', args, name, start, end: name.end };
}

function typeAtom(cursor: Cursor): TypeNode {
  if (isTypeVariable(cursor)) return cursor.take();
  if (isTypeName(cursor)) return namedType(cursor, [], cursor.next!.start);
  if (!cursor.accept('(')) return cursor.missing('a type');
  const { inner, start, end } = cursor.parenthesised(() => separated(cursor, ',', type));
  if (inner.length === 1) return { kind: 'parens', inner: inner[0], start, end };
  return isTypeName(cursor) ? namedType(cursor, inner, start) : cursor.missing('the name of a type');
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
    cursor.checkDepth(++levels);
  }
  return node;
}

const chain = (kind: ChainType['kind'], parts: readonly TypeNode[]): TypeNode =>
  parts.length === 1 ? parts[0] : { kind, parts, start: parts[0].start, end: parts.at(-1)!.end };

const tupleType = (cursor: Cursor): TypeNode => chain('tuple', separated(cursor, '*', appliedType));

function type(cursor: Cursor): TypeNode {
  const parts = [tupleType(cursor)];
  while (cursor.next?.text === '->' || cursor.next?.text === '=>') {
    cursor.expect('->', ['=>']);
    parts.push(tupleType(cursor));
  }
  return chain('arrow', parts);
}

/** Every variable of a declared type is quantified, so `∀α.` in front of it says nothing more. */
function scheme(cursor: Cursor): TypeNode {
  while (cursor.accept('∀')) {
    while (isTypeVariable(cursor)) cursor.take();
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
  return separated(cursor, separator, () => {
    if (!isVariable(cursor)) return (cursor.missing('a variable'), []);
    const name = cursor.take();
    cursor.expect(sign, sign === ':=' ? ['='] : []);
    return [{ name, value: read(cursor) }];
  }).flat();
}

function rounds<Value>(
  cursor: Cursor,
  isVariable: typeof isName,
  read: (cursor: Cursor) => Value,
): Replacement<Value>[][] {
  cursor.expect('with');
  return separated(cursor, 'with', () => replacements(cursor, { sign: ':=', separator: 'and', isVariable }, read));
}

function basis(cursor: Cursor): Replacement<TypeNode>[] {
  if (!cursor.lexemes.some(({ text }) => text === '|-') || cursor.accept('|-')) return [];
  const statements = replacements(cursor, { sign: ':', separator: ',', isVariable: isTermName }, type);
  cursor.expect('|-');
  return statements;
}

function typeParameters(cursor: Cursor): Name[] {
  const parameter = (): Name[] =>
    isTypeVariable(cursor) ? [cursor.take()] : (cursor.missing("a type variable such as `'a`"), []);
  if (isTypeVariable(cursor)) return parameter();
  return cursor.accept('(') ? cursor.parenthesised(() => separated(cursor, ',', parameter)).inner.flat() : [];
}

function declaredName(cursor: Cursor, fits: boolean, wanted: string): Name | undefined {
  return fits && cursor.next!.text !== wildcard ? cursor.take() : void cursor.missing(wanted);
}

function equation(cursor: Cursor): [TypeNode, TypeNode] {
  const left = type(cursor);
  cursor.expect('=');
  return [left, type(cursor)];
}

function refuseStart(cursor: Cursor, word: Name): undefined {
  const { text } = word;
  const refuse = (code: 'syntax' | 'unsupported', message: string, choices: readonly string[] = []): undefined =>
    void cursor.stop(withSuggestions(error(code, word, message), closestNames(text, choices)));
  if (text === '#system') return refuse('syntax', '`#system` must be the first item of the file.');
  if (['#compare', '#reduce_eta', '#ski', '#ski_short', '#inhabit', '#member'].includes(text)) {
    return refuse('unsupported', `\`${text}\` is about λ-terms, which a rewrite system does not have.`);
  }
  if (text[0] === '#') return refuse('syntax', `There is no query called \`${text}\`.`, queries);
  return refuse('syntax', 'An item starts with `type`, `val`, `rule` or a query such as `#reduce`.', itemKeywords);
}

function typeItem(cursor: Cursor): { parameters: Name[]; name: Name | undefined } {
  const parameters = typeParameters(cursor);
  const name = declaredName(cursor, isTypeName(cursor), 'the name of a type');
  if (cursor.next?.text === '=') {
    const message = 'A type has no definition here.\nDeclare each of its constructors with `val`, as in `val Z : nat`.';
    cursor.stop(error('syntax', cursor.next, message));
  }
  return { parameters, name };
}

/** Reads all of the cursor's tokens, of which there is at least one. */
export function phrase(cursor: Cursor): Phrase | undefined {
  const keyword = cursor.take();
  const complete = <Parts>(parts: Parts): Parts & Span & { keyword: Name } => {
    cursor.expectEnd();
    return { ...parts, keyword, start: keyword.start, end: cursor.lexemes.at(-1)!.end };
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
      cursor.reserved = ['with', 'and'];
      return cursor.lexemes.some(({ text }) => /^(['*]|->|[α-ω])/.test(text))
        ? complete({ kind: '#subst type' as const, type: type(cursor), rounds: rounds(cursor, isTypeVariable, type) })
        : complete({ kind, term: term(cursor), rounds: rounds(cursor, isTermName, term) });
    case '#confluent':
      return complete({ kind });
    case '#unify':
      return complete({ kind, equations: separated(cursor, 'and', equation) });
  }
  const query = termQueries.find((name) => name === kind);
  return query ? complete({ kind: query, term: term(cursor) }) : refuseStart(cursor, keyword);
}
