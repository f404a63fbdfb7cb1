import type { Place } from '../../../core/diagnostic';
import type { Rule, RuleBook } from '../terms/rule';
import type { SymbolTerm } from '../terms/term';
import { matchersKey, rulesKey, type MatcherList, type RewriteScope, type RuleList } from './exports';

export const ruleListOf = (symbol: SymbolTerm, scope: RewriteScope): RuleList | undefined =>
  scope.lookup(rulesKey(symbol)) as RuleList | undefined;

export const matchersOf = (symbol: SymbolTerm, scope: RewriteScope): MatcherList | undefined =>
  scope.lookup(matchersKey(symbol)) as MatcherList | undefined;

/** The latest first. */
export function* usableRules(list: RuleList | undefined): Generator<{ rule: Rule; place: Place }, void, void> {
  for (; list; list = list.earlier) if (list.rule) yield { rule: list.rule, place: list.place };
}

export const rulesInOrder = (list: RuleList | undefined): Rule[] =>
  Array.from(usableRules(list), ({ rule }) => rule).reverse();

/** The rules above a query. It reads only those of the symbols that come up, so other edits leave the query alone. */
export class ScopeRuleBook implements RuleBook {
  /** A symbol that came up, one of whose rules had to be left out. */
  incomplete: SymbolTerm | undefined;
  /** Whether one was left out for an error, and not just for a hole. */
  missesError = false;
  private readonly rules = new Map<string, readonly Rule[]>();

  constructor(readonly scope: RewriteScope) {}

  rulesOf(symbol: SymbolTerm): readonly Rule[] {
    let rules = this.rules.get(symbol.id);
    if (!rules) {
      const list = ruleListOf(symbol, this.scope);
      this.rules.set(symbol.id, (rules = rulesInOrder(list)));
      if (list && rules.length < list.length) this.incomplete ??= symbol;
      this.missesError ||= list?.missesError ?? false;
    }
    return rules;
  }

  isMatchedOn(symbol: SymbolTerm): boolean {
    return matchersOf(symbol, this.scope) !== undefined;
  }
}

/** Every rule above the query, by symbol. */
export function rulesAbove(book: ScopeRuleBook): Rule[] {
  const exported = book.scope.above().flatMap(({ checked }) => [...checked.exports.values()]);
  return exported.flatMap((one) => (one.kind === 'symbol' ? book.rulesOf(one.term) : []));
}
