/** The warnings that need no typing rule of their own. They come from one look at each expression, after inference. */
import { warning, type Diagnostic } from '../../../core/diagnostic';
import type { Item } from '../../../core/system';
import type { Expr, ItemSyntax } from '../../../language/syntax/tree';
import type { Analysis } from '../analysis/analysis';
import { inBinding, inCall, inComparison, inRecord, inSequence, inString, type Analyser } from './expressions';
import { misreadingsIn } from './layout';
import { caseWarnings, causeOfUnreachable } from './patterns';

const layoutKinds = new Set<Expr['kind']>(['sequence', 'if', 'match', 'try', 'function', 'list', 'array', 'record']);

function warningIn(expr: Expr, text: string, analyse: Analyser): Diagnostic | undefined {
  const { kind } = expr;
  if (kind === 'apply') return inCall(expr, analyse);
  if (kind === 'infix') return inComparison(expr, analyse);
  if (kind === 'constant') return expr.type === 'string' ? inString(expr, text) : undefined;
  if (kind === 'let') return inBinding(expr.bindings[0], analyse);
  if (kind === 'sequence') return inSequence(expr, analyse);
  return kind === 'record' ? inRecord(expr, analyse) : undefined;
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
  const laidOut = met.filter(({ kind }) => layoutKinds.has(kind));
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
  for (let index = 0; index < met.length; index++) {
    const expr = met[index];
    const own = warningIn(expr, item.text, analyse);
    if (own) added.push(own);
  }
  const inCases = caseWarnings(item.text, analyse);
  for (const expr of laidOut) {
    if (expr.kind !== 'match' && expr.kind !== 'function' && expr.kind !== 'try') continue;
    added.push(...inCases(expr.cases));
    const explained = unreachable.length > 0 ? causeOfUnreachable(expr.cases, unreachable, analyse) : undefined;
    if (explained) add(explained.cause, explained.symptoms);
  }
  if (added.length === 0) return found;
  // Inference may meet an expression more than once.
  const distinct = new Map(added.map((one) => [`${one.start} ${one.title}`, one]));
  return [...found.filter((one) => !replaced.has(one)), ...distinct.values()];
}
