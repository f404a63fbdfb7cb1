import type { Expr } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';
import type { Analysis } from './analysis';

/** The type that a name has by its definition. A parameter has none but what its uses make of it. */
export function declaredType({ recording }: Analysis, expr: Expr): Type | undefined {
  const meaning = expr.kind === 'variable' ? recording.meanings.get(expr.path) : undefined;
  if (meaning?.kind === 'value') return meaning.value.type;
  return meaning?.kind === 'local' && meaning.local.origin === 'definition' ? meaning.local.type : undefined;
}
