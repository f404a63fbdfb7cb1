import type { Cursor } from './cursor';
import type { Binding, Connective, Field, KindExpr, Name, TypeExpr } from './tree';

export function parseKind(cursor: Cursor): KindExpr {
  return cursor.nested(() => {
    const from = kindAtom(cursor);
    if (!cursor.accept('=>')) return from;
    const to = parseKind(cursor);
    return { tag: 'kindArrow', from, to, ...cursor.span(from.start) };
  });
}

function kindAtom(cursor: Cursor): KindExpr {
  const first = cursor.token;
  if (cursor.accept('*') || cursor.accept('Type')) return { tag: 'star', ...cursor.span(first.start) };
  if (cursor.allowsUnknowns && cursor.is("'name")) return { tag: 'kindUnknown', ...cursor.reference() };
  if (cursor.allowsHoles && cursor.accept('_')) return { tag: 'missingKind', ...cursor.span(first.start) };
  if (!cursor.accept('(')) return { tag: 'missingKind', ...cursor.complain('a kind') };
  const inner = parseKind(cursor);
  cursor.close(')', first);
  return { tag: 'kindGroup', inner, ...cursor.span(first.start) };
}

export const optionalKind = (cursor: Cursor): KindExpr | undefined =>
  cursor.accept('::') ? parseKind(cursor) : undefined;

/** Loosest first. Each groups to the right. */
const connectives: readonly Connective[] = ['->', '+', '*'];

export const parseType = (cursor: Cursor): TypeExpr => cursor.nested(() => operands(cursor, 0));

function operands(cursor: Cursor, level: number): TypeExpr {
  if (level === connectives.length) return operatorApplication(cursor);
  const connective = connectives[level];
  const left = operands(cursor, level + 1);
  if (!cursor.accept(connective)) return left;
  const right = cursor.nested(() => operands(cursor, level));
  return { tag: 'connective', connective, left, right, ...cursor.span(left.start) };
}

const atomStarts = new Set(['Name', "'name", '(', '{', '<', '\\', 'forall']);

function operatorApplication(cursor: Cursor): TypeExpr {
  let operator = typeAtom(cursor);
  while (atomStarts.has(cursor.token.kind) || (cursor.allowsHoles && cursor.is('_'))) {
    const argument = typeAtom(cursor);
    operator = { tag: 'operatorApplication', operator, argument, ...cursor.span(operator.start) };
  }
  return operator;
}

function typeAtom(cursor: Cursor): TypeExpr {
  const first = cursor.token;
  if (cursor.is('Name')) return { tag: 'typeName', ...cursor.reference() };
  if (cursor.allowsUnknowns && cursor.is("'name")) return { tag: 'typeUnknown', ...cursor.reference() };
  if (cursor.allowsHoles && cursor.accept('_')) return { tag: 'missingType', ...cursor.span(first.start) };
  if (cursor.accept('\\')) return quantified(cursor, 'operator', first.start);
  if (cursor.accept('forall')) return quantified(cursor, 'forall', first.start);
  if (cursor.accept('(')) {
    const inner = parseType(cursor);
    cursor.close(')', first);
    return { tag: 'typeGroup', inner, ...cursor.span(first.start) };
  }
  if (cursor.is('{') && cursor.peek().kind === 'exists') return existential(cursor);
  if (!cursor.is('{') && !cursor.is('<')) return { tag: 'missingType', ...cursor.complain('a type') };
  const fields = parseFields(cursor, ':', parseType);
  return { tag: 'labelled', sort: first.kind === '{' ? 'record' : 'variant', fields, ...cursor.span(first.start) };
}

const startsBinding = (cursor: Cursor): boolean => ['name', 'Name', '_'].includes(cursor.token.kind);

/** What follows a binder's name: its annotation and a dot, or more names, as in `λx y. t`. */
export function parseBinder<Annotation, Body>(
  cursor: Cursor,
  name: Binding,
  listed: boolean,
  parse: { annotation(cursor: Cursor): Annotation | undefined; more(): Body; body(cursor: Cursor): Body },
): { binding: Binding; annotation?: Annotation; body: Body } {
  const continues = startsBinding(cursor);
  const binding = { ...name, listed: listed || continues };
  if (continues) return { binding, body: cursor.scoped(binding, () => cursor.nested(parse.more)) };
  const annotation = listed ? undefined : parse.annotation(cursor);
  cursor.expect('.');
  return { binding, annotation, body: cursor.scoped(binding, () => parse.body(cursor)) };
}

function quantified(cursor: Cursor, quantifier: 'forall' | 'operator', start: number, listed = false): TypeExpr {
  const { binding, annotation, body } = parseBinder(cursor, cursor.typeBinding('parameter'), listed, {
    annotation: optionalKind,
    more: () => quantified(cursor, quantifier, cursor.token.start, true),
    body: parseType,
  });
  return { tag: 'quantified', quantifier, binding, kind: annotation, body, ...cursor.span(start) };
}

function existential(cursor: Cursor): TypeExpr {
  const opener = cursor.take();
  cursor.expect('exists');
  const binding = cursor.typeBinding('parameter');
  const kind = optionalKind(cursor);
  cursor.expect(',');
  const body = cursor.scoped(binding, () => parseType(cursor));
  cursor.close('}', opener);
  return { tag: 'quantified', quantifier: 'exists', binding, kind, body, ...cursor.span(opener.start) };
}

export const parseLabel = (cursor: Cursor): Name => cursor.name('a label', 'name', 'Name');

/** `{l = t, …}`, `{l : T, …}` or `<l : T, …>`, from its opening bracket. */
export function parseFields<Value>(cursor: Cursor, sign: string, parse: (cursor: Cursor) => Value): Field<Value>[] {
  const opener = cursor.take();
  const closer = opener.kind === '{' ? '}' : '>';
  const fields: Field<Value>[] = [];
  if (cursor.accept(closer)) return fields;
  do {
    const label = parseLabel(cursor);
    cursor.expect(sign);
    fields.push({ label, value: parse(cursor) });
  } while (cursor.accept(','));
  cursor.close(closer, opener);
  return fields;
}
