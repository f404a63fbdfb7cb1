import { error, withSuggestions, type Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import { mayBeName } from '../../../language/capital-names';
import { literalOf } from '../../../language/lambda/terms/literals';
import { isConstant } from '../../../language/syntax/tokens';
import type { Binding, Expr, ExprOf, Pattern, Phrase, TypeExpr } from '../../../language/syntax/tree';
import { children, descendants, expressionsOf, ungrouped } from '../../../language/syntax/walk';

export const outside = (span: Span, feature: string): Diagnostic =>
  error(
    'unsupported',
    span,
    `The intersection systems have no ${feature}.\n` +
      'Their terms are variables, functions, applications, `let`, literals and tuples.',
  );

const noSuchType = (span: Span): Diagnostic =>
  error(
    'unsupported',
    span,
    'The intersection systems have no such type.\nTheir types are made of variables, constants such as `int`, `->`, `*` and `&`.',
  );

const ofPatterns = (patterns: readonly Pattern[]): Diagnostic[] =>
  patterns.flatMap((pattern) => {
    const { kind } = ungrouped(pattern);
    return kind === 'bind' || kind === 'wildcard'
      ? []
      : outside(pattern, kind === 'annotated' ? 'annotations' : 'patterns');
  });

function ofBindings(
  whole: Span & { readonly recursive: boolean; readonly bindings: readonly Binding[] },
): Diagnostic[] {
  if (whole.recursive) return [outside({ start: whole.start, end: whole.bindings[0].pattern.end }, '`let rec`')];
  return whole.bindings.flatMap(({ pattern, parameters, annotation }) => [
    ...ofPatterns([pattern, ...parameters]),
    ...(annotation ? [outside(annotation, 'annotations')] : []),
  ]);
}

function refuseConstructor(expr: ExprOf<'construct'>): Diagnostic {
  const { path } = expr;
  return path.module || !mayBeName(path.name)
    ? outside(expr, 'constructors')
    : error('unbound', path, `\`${path.name}\` is not defined.\nOnly a query may have free variables.`);
}

export function impuritiesOf(expr: Expr): Diagnostic[] {
  switch (expr.kind) {
    case 'hole':
    case 'broken':
    case 'group':
    case 'apply':
    case 'infix':
    case 'prefix':
    case 'tuple':
      return [];
    case 'constant':
      return literalOf(expr) ? [] : [error('bad-literal', expr, 'This number is out of range.')];
    case 'variable':
      return expr.path.module ? [outside(expr, 'library')] : [];
    case 'fun':
      return [...ofPatterns(expr.parameters), ...(expr.annotation ? [outside(expr.annotation, 'annotations')] : [])];
    case 'let':
      return ofBindings(expr);
    case 'construct':
      return isConstant(expr.path.name) ? [] : [refuseConstructor(expr)];
    case 'annotated':
    case 'coerced':
      return [outside(expr, 'annotations')];
    case 'cons':
    case 'list':
      return [outside(expr, 'lists')];
    case 'index':
    case 'index-operator':
      return [outside(expr, 'indexing')];
    case 'record':
    case 'field':
      return [outside(expr, 'records')];
    case 'array':
    case 'sequence':
      return [outside(expr, `${expr.kind}s`)];
    case 'labelled':
      return [outside(expr, 'labels')];
    case 'let-operator':
      return [outside(expr, 'binding operators')];
    case 'let-phrase':
      return [outside(expr, 'modules or exceptions')];
    case 'function':
    case 'rec':
    case 'match':
    case 'try':
    case 'if':
    case 'lazy':
    case 'while':
    case 'for':
    case 'assert':
    case 'open':
      return [outside(expr, `\`${expr.kind}\``)];
  }
}

/** The outermost parts of the phrase that are not terms of these systems. */
export function impurities(phrase: Phrase): Diagnostic[] {
  const found = phrase.kind === 'definition' ? ofBindings(phrase) : [];
  const inside = (expr: Expr): readonly Expr[] => {
    const own = impuritiesOf(expr);
    found.push(...own);
    return own.length > 0 ? [] : children(expr);
  };
  if (found.length === 0) descendants(expressionsOf(phrase), inside);
  return found;
}

export const typeConstants = ['int', 'float', 'char', 'string', 'bool', 'unit'];

function inside(written: TypeExpr): readonly TypeExpr[] {
  if (written.kind === 'group') return [written.inner];
  if (written.kind === 'arrow') return [written.parameter, written.result];
  return written.kind === 'tuple' || written.kind === 'intersection' ? written.elements : [];
}

export function typeErrors(written: TypeExpr, top: boolean): Diagnostic[] {
  const known = top ? [...typeConstants, 'top'] : typeConstants;
  return descendants([written], inside).flatMap((part) => {
    if (part.kind === 'wildcard' || part.kind === 'forall' || part.kind === 'alias') return noSuchType(part);
    if (part.kind === 'arrow' && part.label) return outside(part.label, 'labels');
    if (part.kind !== 'named') return [];
    const { name, module } = part.path;
    if (part.args.length > 0 || module) return noSuchType(part);
    if (known.includes(name)) return [];
    if (name === 'top') return error('unbound', part, '`top` is a type only in `#system intersection_top`.');
    return withSuggestions(error('unbound', part, `There is no type called \`${name}\`.`), closestNames(name, known));
  });
}
