/** The heart of inference: picks the rule for an expression, and holds its result against what was expected. */
import type { Expr } from '../../../../language/syntax/tree';
import { children } from '../../../../language/syntax/walk';
import { expand } from '../../../../language/types/scheme';
import { isOptional, type Type } from '../../../../language/types/type';
import { inferLiteral } from '../literals/literals';
import type { Checker } from '../state/checker';
import { Premise, type Outcome } from '../state/premise';
import { expecting, type Expectation } from '../state/problems';
import { inferApplication, inferInfix } from './application';
import { inferAnnotated, inferHole, inferVariable } from './atoms';
import { inferCoerced } from './coercion';
import { inferAssert, inferFor, inferIf, inferOpen, inferSequence, inferWhile } from './control';
import { inferCollection, inferCons, inferConstruct, inferIndex, inferLazy, inferTuple } from './data';
import { inferFunction } from './functions';
import { withoutOptionals } from './labels';
import { inferFixedPoint, inferLet } from './let';
import { inferFunctionCases, inferMatch, inferTry } from './matching';
import { inferLetPhrase } from './modules';
import { inferIndexOperator, inferLetOperator } from './operators';
import { inferField, inferRecord } from './records';

interface Waiting {
  readonly expr: Expr;
  readonly expected: Expectation | undefined;
  readonly premise: Premise;
  readonly outer: Waiting | undefined;
}

/** Γ ⊢ expr : τ. Gives the expected type if there is one, even after an error, so that one mistake costs one error. */
export function infer(checker: Checker, expr: Expr, expected?: Expectation): Type {
  const { direction } = checker.policy;
  const { intercept } = checker.options;
  let waiting: Waiting | undefined;
  let outcome: Outcome;
  for (;;) {
    checker.countRule();
    if (direction === 'top-down') expected ??= expecting(checker.fresh(), 'context', expr);
    checker.observer?.enter?.(expr, expected);
    if (expr.kind !== 'variable' && expr.kind !== 'group') checker.met?.push(expr);
    outcome =
      intercept?.(checker, expr, expected) ??
      applyRule(checker, expr, direction === 'bottom-up' && !isTypeDirected(expr) ? undefined : expected);
    if (!(outcome instanceof Premise)) break;
    waiting = { expr, expected, premise: outcome, outer: waiting };
    ({ expr, expected } = outcome);
  }

  let type = finish(checker, expr, expected, outcome);
  for (; waiting; waiting = waiting.outer) {
    const { conclude } = waiting.premise;
    type = finish(checker, waiting.expr, waiting.expected, conclude ? conclude(type) : type);
  }
  return type;
}

function finish(checker: Checker, expr: Expr, expected: Expectation | undefined, found: Type): Type {
  if (expected && isOptional(expand(found).label)) found = withoutOptionals(checker, expr, expected, found);
  if (expected) checker.require(expr, expected, found);
  checker.observer?.leave?.(expr, found);
  return expected ? expected.type : found;
}

/** What these mean can depend on the expected type, so even Algorithm W must tell them of it. */
export function isTypeDirected(expr: Expr): boolean {
  if (expr.kind === 'group' || expr.kind === 'labelled') return isTypeDirected(children(expr)[0]);
  if (expr.kind === 'construct') return /^[A-Z]/.test(expr.path.name) && !['Some', 'None'].includes(expr.path.name);
  return expr.kind === 'record' || (expr.kind === 'constant' && expr.type === 'string');
}

function applyRule(checker: Checker, expr: Expr, expected: Expectation | undefined): Outcome {
  switch (expr.kind) {
    case 'variable':
      return inferVariable(checker, expr);
    case 'constant':
      return inferLiteral(checker, expr, expected?.type);
    case 'group':
      return new Premise(expr.inner, expected);
    case 'apply':
      return inferApplication(checker, expr, expr.callee, expr.args, expected);
    case 'prefix':
      return inferApplication(checker, expr, expr.operator, [expr.operand], expected);
    case 'infix':
      return inferInfix(checker, expr, expected);
    case 'fun':
      return inferFunction(checker, expr, expected);
    case 'function':
      return inferFunctionCases(checker, expr, expected);
    case 'let':
      return inferLet(checker, expr, expected);
    case 'if':
      return inferIf(checker, expr, expected);
    case 'match':
      return inferMatch(checker, expr, expected);
    case 'try':
      return inferTry(checker, expr, expected);
    case 'construct':
      return inferConstruct(checker, expr, expected);
    case 'cons':
      return inferCons(checker, expr, expected);
    case 'tuple':
      return inferTuple(checker, expr, expected);
    case 'list':
    case 'array':
      return inferCollection(checker, expr, expected);
    case 'index':
      return inferIndex(checker, expr);
    case 'record':
      return inferRecord(checker, expr, expected);
    case 'field':
      return inferField(checker, expr);
    case 'sequence':
      return inferSequence(checker, expr, expected);
    case 'while':
      return inferWhile(checker, expr);
    case 'for':
      return inferFor(checker, expr);
    case 'assert':
      return inferAssert(checker, expr);
    case 'open':
      return inferOpen(checker, expr, expected);
    case 'annotated':
      return inferAnnotated(checker, expr);
    case 'hole':
      return inferHole(checker, expr);
    case 'broken':
      for (const part of expr.parts) infer(checker, part);
      return checker.unknown();
    case 'rec':
      return inferFixedPoint(checker, expr, expected);
    case 'labelled':
      return new Premise(expr.value, expected);
    case 'lazy':
      return inferLazy(checker, expr, expected);
    case 'let-operator':
      return inferLetOperator(checker, expr);
    case 'index-operator':
      return inferIndexOperator(checker, expr, expected);
    case 'let-phrase':
      return inferLetPhrase(checker, expr, expected);
    case 'coerced':
      return inferCoerced(checker, expr);
  }
}
