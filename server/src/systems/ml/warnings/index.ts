/** The warnings that need no typing rule of their own. They come from one look at each expression, after inference. */
import { warning, type Diagnostic } from '../../../core/diagnostic';
import type { Item } from '../../../core/system';
import type { Case, Expr, ItemSyntax } from '../../../language/syntax/tree';
import type { Analysis } from '../analysis/analysis';
import { inBinding, inCall, inComparison, inRecord, inSequence, inString, type Analyser } from './expressions';
import { misreadingsIn } from './layout';
import { causeOfUnreachable, inCase } from './patterns';

const layoutKinds = new Set<Expr['kind']>(['sequence', 'if', 'match', 'try', 'function', 'list', 'array', 'record']);

/** Most of a program is these, and they have no warning. */
const plainKinds = new Set<Expr['kind']>(['variable', 'group', 'construct', 'cons', 'tuple', 'fun']);

function warningIn(expr: Expr, text: string, analyse: Analyser): Diagnostic | undefined {
  if (expr.kind === 'apply') return inCall(expr, analyse);
  if (expr.kind === 'infix') return inComparison(expr, analyse);
  if (expr.kind === 'constant') return expr.type === 'string' ? inString(expr, text) : undefined;
  if (expr.kind === 'let') return inBinding(expr.bindings[0], analyse);
  if (expr.kind === 'sequence') return inSequence(expr, analyse);
  return expr.kind === 'record' ? inRecord(expr, analyse) : undefined;
}

/** `found` with these warnings added, and without those that are only their symptoms. */
export function withWarnings(
  found: readonly Diagnostic[],
  item: Item<ItemSyntax>,
  met: readonly Expr[],
  analyseAnew: Analyser,
): readonly Diagnostic[] {
  const { phrase } = item.syntax;
  let analysis: Analysis | undefined;
  const analyse = (): Analysis => (analysis ??= analyseAnew());
  const exprs: Expr[] = [];
  const laidOut: Expr[] = [];
  for (let index = 0; index < met.length; index++) {
    const { kind } = met[index];
    if (!plainKinds.has(kind)) exprs.push(met[index]);
    if (layoutKinds.has(kind)) laidOut.push(met[index]);
  }
  const namesFailure = /Failure|Invalid_argument/.test(item.text);
  const mayBeFragile = ({ guard }: Case): boolean => namesFailure || guard !== undefined;
  const added: Diagnostic[] = [];
  const replaced = new Set<Diagnostic>();
  const add = (one: Diagnostic | undefined, symptoms: readonly Diagnostic[] = []): void => {
    if (one) added.push(one);
    for (const symptom of symptoms) replaced.add(symptom);
  };

  for (const { at, message, fix, isEvident, symptoms } of misreadingsIn(item, laidOut, found))
    if (isEvident) add({ ...warning('layout', at, message), fixes: [fix] }, symptoms);
  if (phrase.kind === 'definition') add(inBinding(phrase.bindings[0], analyse));
  const unreachable = found.filter((one) => one.code === 'unreachable' && !replaced.has(one)).slice(0, 20);
  for (const expr of exprs) {
    add(warningIn(expr, item.text, analyse));
    if (expr.kind !== 'match' && expr.kind !== 'function' && expr.kind !== 'try') continue;
    if (expr.cases.some(mayBeFragile)) for (const one of expr.cases) added.push(...inCase(one, analyse));
    const explained = unreachable.length > 0 ? causeOfUnreachable(expr.cases, unreachable, analyse) : undefined;
    add(explained?.cause, explained?.symptoms);
  }
  if (added.length === 0) return found;
  // Inference may meet an expression more than once.
  const distinct = new Map(added.map((one) => [`${one.start} ${one.title}`, one]));
  return [...found.filter((one) => !replaced.has(one)), ...distinct.values()];
}
