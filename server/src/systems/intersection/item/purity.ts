import { error, type Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { literalOf } from '../../../language/lambda/terms/literals';
import { isConstant } from '../../../language/syntax/tokens';
import type { Binding, Expr, Pattern, Phrase } from '../../../language/syntax/tree';
import { children, descendants, expressionsOf, ungrouped } from '../../../language/syntax/walk';

export const outside = (span: Span, feature: string): Diagnostic =>
  error(
    'unsupported',
    span,
    `The intersection systems have no ${feature}.\n` +
      'Their terms are variables, functions, applications, `let`, literals and tuples.',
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

const features: Partial<Record<Expr['kind'], string>> = {
  annotated: 'annotations',
  construct: 'constructors',
  cons: 'lists',
  list: 'lists',
  array: 'arrays',
  index: 'indexing',
  record: 'records',
  field: 'records',
  sequence: 'sequences',
};

function ofExpression(expr: Expr): Diagnostic[] {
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
  }
  if (expr.kind === 'construct' && isConstant(expr.path.name)) return [];
  return [outside(expr, features[expr.kind] ?? `\`${expr.kind}\``)];
}

/** The outermost parts of the phrase that are not terms of these systems. */
export function impurities(phrase: Phrase): Diagnostic[] {
  const found = phrase.kind === 'definition' ? ofBindings(phrase) : [];
  const inside = (expr: Expr): readonly Expr[] => {
    const own = ofExpression(expr);
    found.push(...own);
    return own.length > 0 ? [] : children(expr);
  };
  if (found.length === 0) descendants(expressionsOf(phrase), inside);
  return found;
}
