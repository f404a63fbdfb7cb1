import { parseExpression } from './parse-expressions';
import { parsePath } from './parse-names';
import { broken, parseSimple } from './parse-simple';
import { parseCoercion, parseType } from './parse-types';
import type { Parser } from './parser';
import type { TokenKind } from './tokens';
import type { Expr, Field } from './tree';

/** Whether the tokens after `{` are a field's name, and not the record before a `with`. */
function atField(parser: Parser): boolean {
  let distance = 0;
  const kindAt = (at: number): TokenKind => (at === 0 ? parser.token : parser.peek(at)).kind;
  while (distance < 8 && kindAt(distance) === 'capitalised' && kindAt(distance + 1) === '.') distance += 2;
  return kindAt(distance) === 'name' && ['=', ';', ':', ':>', '}', 'end-of-file'].includes(kindAt(distance + 1));
}

export function parseRecord(parser: Parser): Expr {
  const opener = parser.take();
  parser.enter();
  const base = parser.leave(atField(parser) || parser.is('}') ? undefined : parseSimple(parser));
  if (base) parser.expect('with', opener);
  if (parser.is('}')) parser.fail("a field's name", 'name');
  const fields = parser.elementsUntil('}', opener, parseField);
  return fields.length > 0
    ? { kind: 'record', start: opener.start, end: parser.end, base, fields }
    : broken(parser, opener.start, base && [base]);
}

function parseField(parser: Parser): Field<Expr> {
  const { start } = parser.token;
  const path = parsePath(parser, 'name', "a field's name");
  const annotation = parser.accept(':') ? parseType(parser) : undefined;
  const target = parseCoercion(parser);
  const punned = !parser.accept('=');
  let value: Expr = punned
    ? { kind: 'variable', start: path.start, end: path.end, path: { ...path, module: undefined } }
    : parseExpression(parser);
  if (target) value = { kind: 'coerced', start, end: parser.end, inner: value, annotation, target };
  else if (annotation) value = { kind: 'annotated', start, end: parser.end, inner: value, annotation };
  return { start, end: parser.end, path, value, punned };
}
