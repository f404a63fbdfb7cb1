/** `if`, `match`, `try`, `function`, `fun` and the loops. */
import { parseExpression, parseSequence } from './parse-expressions';
import { parseParameters, parsePattern } from './parse-patterns';
import { broken } from './parse-simple';
import { parseAppliedType } from './parse-types';
import { skipExtensionName } from './parse-unsupported';
import type { Parser } from './parser';
import type { Case, Expr } from './tree';

export function parseIf(parser: Parser): Expr {
  const branches: { start: number; condition: Expr; consequent: Expr }[] = [];
  let hasElse: boolean;
  do {
    const opener = parser.take();
    skipExtensionName(parser);
    const condition = parseSequence(parser);
    parser.expect('then', opener);
    branches.push({ start: opener.start, condition, consequent: parseExpression(parser) });
    hasElse = parser.accept('else');
    if (hasElse && parser.is('if')) parser.repeated(opener.start);
  } while (hasElse && parser.is('if'));

  let alternative = hasElse ? parseExpression(parser) : undefined;
  const { end } = alternative ?? branches[branches.length - 1].consequent;
  for (const { start, condition, consequent } of branches.reverse()) {
    alternative = { kind: 'if', start, end, condition, consequent, alternative };
  }
  return alternative!;
}

export function parseMatching(parser: Parser): Expr {
  const opener = parser.take();
  const isExtended = skipExtensionName(parser);
  let subject = opener.kind === 'function' ? undefined : parseSequence(parser);
  if (subject && isExtended) subject = broken(parser, subject.start, [subject]);
  if (subject) parser.expect('with', opener);
  parser.accept('|');
  const cases = [parseCase(parser)];
  while (parser.is('|')) {
    const bar = parser.take();
    cases.push(parseCase(parser));
    if (parser.is('|')) parser.repeated(bar.start);
  }

  const { start } = opener;
  const { end } = cases[cases.length - 1];
  if (!subject) return { kind: 'function', start, end, cases };
  return opener.kind === 'try'
    ? { kind: 'try', start, end, body: subject, cases }
    : { kind: 'match', start, end, subject, cases };
}

function parseCase(parser: Parser): Case {
  const pattern = parsePattern(parser);
  const guard = parser.accept('when') ? parseSequence(parser) : undefined;
  parser.expect('->');
  const body =
    parser.is('.') && parser.peek().kind !== 'int' && parser.peek().kind !== 'name'
      ? skipRefutation(parser)
      : parseSequence(parser);
  return { start: pattern.start, end: body.end, pattern, guard, body };
}

function skipRefutation(parser: Parser): Expr {
  const { start, end } = parser.take();
  parser.unsupported(start, 'Refutation cases');
  return { kind: 'broken', start, end, parts: [] };
}

export function parseFun(parser: Parser, notation: 'fun' | 'λ' | '\\'): Expr {
  const opener = parser.take();
  skipExtensionName(parser);
  const parameters = parseParameters(parser);
  if (parameters.length === 0) parameters.push({ kind: 'wildcard', ...parser.fail('a parameter', '_') });
  const annotation = notation === 'fun' && parser.accept(':') ? parseAppliedType(parser) : undefined;
  if (!parser.accept('->')) parser.expect(notation === 'fun' ? '->' : '.', opener);
  const body = parseSequence(parser);
  return { kind: 'fun', start: opener.start, end: body.end, notation, parameters, annotation, body };
}

export function parseFixedPoint(parser: Parser): Expr {
  const { start } = parser.take();
  const name = parser.expectValueName();
  parser.take();
  const body = parseSequence(parser);
  return { kind: 'rec', start, end: body.end, name, body };
}

export function parseLoop(parser: Parser): Expr {
  const opener = parser.take();
  const { start } = opener;
  skipExtensionName(parser);
  const parseBody = (): Expr => {
    parser.expect('do', opener);
    const body = parseSequence(parser);
    parser.expect('done', opener);
    return body;
  };
  if (opener.kind === 'while') {
    const [condition, body] = [parseSequence(parser), parseBody()];
    return { kind: 'while', start, end: parser.end, condition, body };
  }
  const counter = parsePattern(parser);
  parser.expect('=', opener);
  const from = parseSequence(parser);
  const direction = parser.is('downto') ? 'downto' : 'to';
  parser.expect(direction, opener);
  const [to, body] = [parseSequence(parser), parseBody()];
  return { kind: 'for', start, end: parser.end, counter, from, direction, to, body };
}
