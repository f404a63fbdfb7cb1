import { error, replacement, withSuggestions } from '../../core/diagnostic';
import { spanOf, type Span } from '../../core/span';
import { closestNames } from '../../core/spelling';
import { parseConstructor, parseTypeDefinition } from './parse-declarations';
import { atExpression, parseBindings, parseSequence } from './parse-expressions';
import { parseModuleName } from './parse-names';
import { parseType } from './parse-types';
import { parseForeignItem, skipExtensionName, skipUntil } from './parse-unsupported';
import type { Parser } from './parser';
import { queryNames, type Token } from './tokens';
import type { Expr, Phrase, QuerySyntax } from './tree';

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
      return parseQuery(parser, parser.take());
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

function parseQuery(parser: Parser, token: Token): Phrase {
  const name = queryNames.find((known) => token.text === `#${known}`);
  const query = { kind: 'query', start: token.start, keyword: spanOf(token) } as const;
  switch (name) {
    case undefined:
      return skipDirective(parser, token);
    case 'unify': {
      const equations: Extract<QuerySyntax, { name: 'unify' }>['equations'][number][] = [];
      do {
        const left = parseType(parser);
        parser.expect('=', token);
        equations.push({ left, right: parseType(parser) });
      } while (parser.accept('and'));
      return { ...query, name, equations, end: parser.end };
    }
    case 'assert_type': {
      const term = parseSequence(parser);
      parser.expect(':', token);
      return { ...query, name, term, type: parseType(parser), end: parser.end };
    }
    case 'assert_beta': {
      const term = parseLeftSide(parser);
      parser.expect('=', token);
      return { ...query, name, term, other: parseSequence(parser), end: parser.end };
    }
    default:
      return { ...query, name, term: parseSequence(parser), end: parser.end };
  }
}

/** In `#assert_beta λx. x = i`, the `=` is the query's and ends the function. */
function parseLeftSide(parser: Parser): Expr {
  parser.equalsIsOperator = false;
  const term = parseSequence(parser);
  parser.equalsIsOperator = true;
  return term;
}

function skipDirective(parser: Parser, token: Token): Phrase {
  const similar = closestNames(token.text.slice(1), queryNames).map((name) => `#${name}`);
  if (token.text === '#system') {
    parser.errors.push(error('syntax', token, '`#system` must be the first item of the file.'));
  } else if (token.text === '#solve') {
    parser.errors.push(error('unsupported', token, '`#solve` needs `#system rewrite` or `#system equations`.'));
  } else if (similar.length > 0) {
    parser.errors.push(withSuggestions(error('syntax', token, `There is no query called \`${token.text}\`.`), similar));
  } else {
    parser.unsupported(token.start, `OCaml's directives, such as \`${token.text}\`,`);
  }
  skipUntil(parser);
  const opensUnknown = token.text === '#use';
  return { kind: 'unsupported', start: token.start, end: parser.end, modules: [], values: [], opensUnknown };
}
