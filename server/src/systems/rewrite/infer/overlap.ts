import { warning, type Diagnostic, type Place } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import { TooLarge } from '../../../core/limits';
import { Budget } from '../../../core/work';
import { numberedNames, printTerm } from '../terms/print';
import { printRule, type Rule } from '../terms/rule';
import { applyUnifier, arityOf, headOf, sameSymbol, type SymbolTerm, type Term } from '../terms/term';
import { unify } from '../terms/unify';
import type { RewriteScope } from './exports';
import { matchersOf, ruleListOf, usableRules } from './rule-book';

/** Comparing each rule with every earlier one would take quadratic time. */
const mostCandidates = 200;
const mostVisits = 50_000;

/** The earlier rules that could apply inside this left side, or inside whose left side it could apply. */
function* candidates({ left, parts }: Rule, scope: RewriteScope): Generator<{ rule: Rule; place: Place }, void, void> {
  for (const symbol of new Set(parts)) if (symbol.kind === 'symbol') yield* usableRules(ruleListOf(symbol, scope));
  for (let list = matchersOf(headOf(left) as SymbolTerm, scope); list; list = list.earlier) {
    yield* usableRules(ruleListOf(list.symbol, scope));
  }
}

/** The most general instance of the left side of `outer` in which `inner` applies too, other than inside a variable. */
function commonInstance(outer: Rule, { left: inner }: Rule, budget: Budget): Term | undefined {
  for (const part of outer.parts) {
    budget.charge();
    if (arityOf(part) !== arityOf(inner) || !sameSymbol(headOf(part), headOf(inner))) continue;
    const unifier = unify([[inner, part]], budget);
    if (unifier) return applyUnifier(outer.left, unifier, budget);
  }
  return undefined;
}

function overlapWarning(span: Span, other: Rule, place: Place, instance: Term): Diagnostic {
  const shown = printTerm(instance, { nameOf: numberedNames([], true) });
  const message =
    `This rule overlaps \`${printRule(other)}\`: both apply to \`${shown}\`.\n` +
    '`#reduce` takes the outermost redex and then the first rule; `#solve` tries both.';
  return { ...warning('overlap', span, message), related: [{ ...place, message: 'The other rule.' }] };
}

/** A warning about one earlier rule that this one overlaps. */
export function findOverlap(added: Rule, span: Span, scope: RewriteScope): Diagnostic[] {
  const budget = new Budget(mostVisits);
  let tried = 0;
  try {
    for (const { rule, place } of candidates(added, scope)) {
      const instance = commonInstance(rule, added, budget) ?? commonInstance(added, rule, budget);
      if (instance) return [overlapWarning(span, rule, place, instance)];
      if (++tried === mostCandidates) break;
    }
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
  }
  return [];
}
