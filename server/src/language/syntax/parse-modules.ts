/** Module expressions and module types. */
import { spanOf } from '../../core/span';
import { parseTypeParameters } from './parse-declarations';
import { atFunctorApplication, parseExtendedPath, parseModulePath, parseTypePath } from './parse-names';
import { parsePhrasesUntilEnd } from './parse-phrases';
import { parseType } from './parse-types';
import { skipBalanced, skipExtension, skipTypeConstraints } from './parse-unsupported';
import type { Parser } from './parser';
import type { Constraint, FunctorParameter, ModuleExpr, ModuleHeader, ModuleTypeExpr, Name, Path } from './tree';
import { wholePath } from './walk';

export function parseModuleBinder(parser: Parser): Name {
  if (!parser.is('_')) return parser.expectName('capitalised', "a module's name");
  return { ...spanOf(parser.take()), name: '_' };
}

export function parseModuleHeader(parser: Parser): ModuleHeader {
  const name = parseModuleBinder(parser);
  const parameters = parseFunctorParameters(parser);
  return { name, parameters, annotation: parser.accept(':') ? parseModuleType(parser) : undefined };
}

function parseFunctorParameters(parser: Parser): FunctorParameter[] {
  const parameters: FunctorParameter[] = [];
  while (parser.is('(')) {
    const opener = parser.take();
    const name = parser.is(')') ? undefined : parseModuleBinder(parser);
    if (name) parser.expect(':');
    const annotation = name && parseModuleType(parser);
    parser.expect(')', opener);
    parameters.push({ start: opener.start, end: parser.end, name: name?.name === '_' ? undefined : name, annotation });
  }
  return parameters;
}

/** `functor (X : S) (Y : T) ->`. A module type may leave out the keyword. */
export function parseFunctorHead(parser: Parser): FunctorParameter[] {
  const opener = parser.token;
  parser.accept('functor');
  if (!parser.is('(')) parser.fail('a parameter such as `(X : S)`');
  const parameters = parseFunctorParameters(parser);
  parser.expect('->', opener);
  return parameters;
}

export function parseModule(parser: Parser): ModuleExpr {
  const { start } = parser.token;
  parser.enter();
  if (parser.is('functor')) {
    const [parameters, body] = [parseFunctorHead(parser), parseModule(parser)];
    return parser.leave({ kind: 'functor', start, end: parser.end, parameters, body });
  }
  let module = parseSimpleModule(parser);
  // Each application nests the functor one deeper.
  let applications = 0;
  for (; parser.is('('); applications++) {
    parser.enter();
    const argument = parser.peek().kind === ')' ? void [parser.take(), parser.take()] : parseSimpleModule(parser);
    module = { kind: 'apply', start, end: parser.end, functor: module, argument };
  }
  return parser.leave(module, 1 + applications);
}

function parseSimpleModule(parser: Parser): ModuleExpr {
  const opener = parser.token;
  const { start } = opener;
  if (parser.accept('struct')) {
    const phrases = parsePhrasesUntilEnd(parser, opener);
    return { kind: 'structure', start, end: parser.end, phrases };
  }
  if (parser.is('capitalised')) {
    const path = parseModulePath(parser);
    return { kind: 'path', start, end: parser.end, path };
  }
  if (parser.is('(') && parser.peek().kind === 'val') {
    skipBalanced(parser);
    parser.unsupported(start, 'First-class modules');
  } else if (parser.accept('(')) {
    const inner = parseModule(parser);
    const annotation = parser.accept(':') ? parseModuleType(parser) : undefined;
    parser.expect(')', opener);
    return { kind: 'group', start, end: parser.end, inner, annotation };
  } else if (!skipExtension(parser)) {
    return { kind: 'broken', ...(atPlaceholder(parser) ? spanOf(parser.take()) : parser.fail('a module', '_')) };
  }
  return { kind: 'broken', start, end: parser.end };
}

/** Recovery supplies a `_` without text for what is missing. */
const atPlaceholder = (parser: Parser): boolean => parser.is('_') && parser.token.text === '';

const atFunctorParameter = (parser: Parser): boolean =>
  parser.is('(') && (parser.peek().kind === ')' || parser.peek(2).kind === ':');

export function parseModuleType(parser: Parser): ModuleTypeExpr {
  const { start } = parser.token;
  parser.enter();
  if (parser.is('functor') || atFunctorParameter(parser)) {
    const [parameters, result] = [parseFunctorHead(parser), parseModuleType(parser)];
    return parser.leave({ kind: 'functor', start, end: parser.end, parameters, result });
  }
  let type = parseSimpleModuleType(parser);
  let levels = 1;
  for (; parser.accept('with'); levels++) {
    parser.enter();
    const constraints = [parseConstraint(parser)];
    // In `module rec`, an `and` may also start the next module.
    while (parser.is('and') && parser.peek().kind !== 'capitalised' && parser.take()) {
      constraints.push(parseConstraint(parser));
    }
    type = { kind: 'with', start, end: parser.end, inner: type, constraints };
  }
  if (parser.accept('->')) {
    const parameters = [{ ...spanOf(type), name: undefined, annotation: type }];
    const result = parseModuleType(parser);
    type = { kind: 'functor', start, end: parser.end, parameters, result };
  }
  return parser.leave(type, levels);
}

function parseSimpleModuleType(parser: Parser): ModuleTypeExpr {
  const opener = parser.token;
  const { start } = opener;
  if (parser.accept('sig')) {
    const phrases = parsePhrasesUntilEnd(parser, opener);
    return { kind: 'signature', start, end: parser.end, phrases };
  }
  if (parser.is('capitalised') || parser.is('name')) {
    const path = parseModuleTypePath(parser);
    return { kind: 'path', start, end: parser.end, path };
  }
  if (parser.is('module') && parser.peek().kind === 'type' && parser.peek(2).kind === 'of') {
    for (let taken = 0; taken < 3; taken++) parser.take();
    const module = parseModule(parser);
    return { kind: 'type-of', start, end: parser.end, module };
  }
  if (parser.accept('(')) {
    const inner = parseModuleType(parser);
    parser.expect(')', opener);
    return { kind: 'group', start, end: parser.end, inner };
  }
  if (skipExtension(parser)) return { kind: 'broken', start, end: parser.end };
  return { kind: 'broken', ...(atPlaceholder(parser) ? spanOf(parser.take()) : parser.fail('a signature', '_')) };
}

/** A module type's name may start with either kind of letter. */
export const parseModuleTypeName = (parser: Parser): Name =>
  parser.expectName(parser.is('name') ? 'name' : 'capitalised', "a signature's name");

function parseModuleTypePath(parser: Parser): Path {
  let distance = 0;
  while (parser.peek(distance).kind === 'capitalised') {
    const length = 1 + atFunctorApplication(parser, distance);
    if (parser.peek(distance + length).kind !== '.') return parseTypePath(parser, 'capitalised', "a signature's name");
    distance += length + 1;
  }
  return parseTypePath(parser, 'name', "a signature's name");
}

/** `=`, or `:=`, for which it gives true. */
export function parseEquals(parser: Parser): boolean {
  if (parser.token.text === ':=' && parser.accept('infix')) return true;
  parser.expect('=');
  return false;
}

function parseConstraint(parser: Parser): Constraint {
  const { start } = parser.token;
  if (parser.accept('module')) {
    if (parser.accept('type')) {
      const [path, removes] = [parseModuleTypePath(parser), parseEquals(parser)];
      const isFunctor = parser.is('functor') || atFunctorParameter(parser);
      const definition = isFunctor ? parseModuleType(parser) : parseSimpleModuleType(parser);
      return { kind: 'module-type', start, end: parser.end, path, removes, definition };
    }
    const [path, removes, module] = [parseModulePath(parser), parseEquals(parser), parseExtendedPath(parser)];
    return { kind: 'module', start, end: parser.end, path, removes, module };
  }
  parser.expect('type');
  const parameters = parseTypeParameters(parser);
  const path = parseTypePath(parser, 'name', "a type's name");
  const removes = parseEquals(parser);
  const isPrivate = !removes && parser.accept('private');
  const manifest = parseType(parser);
  skipTypeConstraints(parser);
  const { end } = parser;
  const name = { ...spanOf(path), name: path.name };
  const definition = { start: (parameters[0] ?? wholePath(path)).start, end, name, parameters, isPrivate, manifest };
  return { kind: 'type', start, end, path, removes, definition };
}
