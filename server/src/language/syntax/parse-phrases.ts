import { error, replacement } from '../../core/diagnostic';
import { spanOf, type Span } from '../../core/span';
import { parseConstructor, parseTypeDefinition } from './parse-declarations';
import { atExpression, parseBindings, parseSequence } from './parse-expressions';
import { parseModuleName } from './parse-names';
import { parseQuery } from './parse-queries';
import { parseForeignItem, skipExtensionName } from './parse-unsupported';
import type { Parser } from './parser';
import type { Expr, Phrase } from './tree';

/** The phrase with the `;;` before it. */
export function parsePhrase(parser: Parser, first: boolean): { phrase: Phrase; separators: Span[] } {
  const separators: Span[] = [];
  while (parser.is(';;')) separators.push(spanOf(parser.take()));
  const phrase = parseBarePhrase(parser);
  if (phrase.kind === 'expression' && !first && separators.length === 0) requireSeparator(parser, phrase.expr);
  return { phrase, separators };
}

function requireSeparator(parser: Parser, expr: Expr): void {
  const at = { start: expr.start, end: expr.start };
  const sentence = 'An expression on its own needs `;;` before it, to end the definition above.';
  const aboutLet = '\n`let … in …` is such an expression. A definition for the rest of the file has no `in`.';
  const message = expr.kind === 'let' ? sentence + aboutLet : sentence;
  const fixes = [
    replacement('Insert `;;`', { start: 0, end: 0 }, ';;'),
    replacement('Insert `let _ =`', at, 'let _ = '),
  ];
  const span = expr.kind === 'let' ? { start: expr.start, end: expr.bindings[0].pattern.end } : expr;
  parser.errors.push({ ...error('syntax', span, message), fixes });
}

function parseBarePhrase(parser: Parser): Phrase {
  const { kind, start } = parser.token;
  switch (kind) {
    case 'end-of-file':
      return { kind: 'nothing', start, end: start };
    case 'let':
      if (['open', 'module', 'exception'].includes(parser.peek().kind)) break;
      return parseLet(parser);
    case 'type': {
      parser.take();
      const recursive = !parser.accept('nonrec');
      const definitions = [parseTypeDefinition(parser)];
      while (parser.accept('and')) definitions.push(parseTypeDefinition(parser));
      return { kind: 'types', start, end: parser.end, recursive, definitions };
    }
    case 'exception': {
      parser.take();
      const declared = parseConstructor(parser);
      if (parser.accept('=')) {
        parseModuleName(parser);
        parser.unsupported(start, 'Second names for exceptions');
      }
      return { kind: 'exception', start, end: parser.end, declared };
    }
    case 'open': {
      if (parser.peek().kind === 'struct') break;
      parser.take();
      if (parser.token.text === '!') parser.accept('prefix');
      const module = parseModuleName(parser);
      return { kind: 'open', start, end: parser.end, module: { kind: 'path', ...spanOf(module), path: module } };
    }
    case 'query':
      return parseQuery(parser);
  }
  const foreign = parseForeignItem(parser);
  if (foreign) return foreign;
  if (!atExpression(parser)) return { kind: 'nothing', ...parser.fail('a definition') };
  const expr = parseSequence(parser);
  return { kind: 'expression', start, end: parser.end, expr };
}

function parseLet(parser: Parser): Phrase {
  const { start } = parser.take();
  skipExtensionName(parser);
  const recursive = parser.accept('rec');
  const bindings = parseBindings(parser);
  if (!parser.accept('in')) return { kind: 'definition', start, end: parser.end, recursive, bindings };
  const body = parseSequence(parser);
  return {
    kind: 'expression',
    start,
    end: parser.end,
    expr: { kind: 'let', start, end: body.end, recursive, bindings, body },
  };
}
