/** First-class and recursive modules, which Weft lacks. Their code is kept in `broken` parts, so that its names resolve. */
import { parseModule, parseModuleBinder, parseModuleHeader, parseModuleType } from './parse-modules';
import { broken } from './parse-simple';
import { skipExtensionName, unknown } from './parse-unsupported';
import type { Parser } from './parser';
import type { Expr, FunctorParameter, ModuleExpr, Name, Pattern, Phrase } from './tree';

/** `let module _ = body in …`, which has the module checked and binds nothing. */
function checkedAlone(body: ModuleExpr, parameters: readonly FunctorParameter[] = []): Expr {
  const { start } = parameters[0] ?? body;
  const { end } = body;
  const phrase = { kind: 'module', start, end, name: { name: '_', start, end: start }, parameters, body } as const;
  return { kind: 'let-phrase', start, end, phrase, body: { kind: 'broken', start: end, end, parts: [] } };
}

/** `(module … : S)` */
function parsePackage<Inner>(parser: Parser, parseInner: (parser: Parser) => Inner): Inner {
  const opener = parser.take();
  parser.take();
  parser.unsupported(opener.start, 'First-class modules');
  skipExtensionName(parser);
  const inner = parseInner(parser);
  if (parser.accept(':')) parseModuleType(parser);
  parser.expect(')', opener);
  return inner;
}

export function parsePackedModule(parser: Parser): Expr {
  const { start } = parser.token;
  return broken(parser, start, [checkedAlone(parsePackage(parser, parseModule))]);
}

export function parseModulePattern(parser: Parser): Pattern {
  const { start } = parser.token;
  const module = parsePackage(parser, parseModuleBinder);
  return { kind: 'broken', start, end: parser.end, parts: [], module };
}

export function parseRecursiveModules(parser: Parser, inSignature: boolean): Phrase {
  const { start } = parser.take();
  parser.take();
  parser.unsupported(start, 'Recursive modules');
  const modules: Name[] = [];
  const parts: Expr[] = [];
  do {
    const { name, parameters } = parseModuleHeader(parser);
    modules.push(name);
    if (inSignature) continue;
    parser.expect('=');
    parts.push(checkedAlone(parseModule(parser), parameters));
  } while (parser.accept('and'));
  return unknown(parser, start, { modules, parts });
}
