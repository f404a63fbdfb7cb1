import { error, isError, type Diagnostic } from '../../../core/diagnostic';
import { spanOf } from '../../../core/span';
import type { OutlineEntry } from '../../../core/system';
import { shorten } from '../../../core/text';
import { printType } from '../../../language/types/print';
import { isBroken, type RuleItem } from '../syntax/tree';
import { makeRule, type Rule } from '../terms/rule';
import type { SymbolTerm } from '../terms/term';
import { withDeclaredSymbols, withFreshConstants } from './counterexample';
import { matchersKey, rulesKey, type Export, type RewriteChecked, type RewriteScope } from './exports';
import type { Inference } from './infer';
import type { Names } from './names';
import { findOverlap } from './overlap';
import { matchersOf, ruleListOf } from './rule-book';
import { formErrors } from './rule-form';
import { testSafety, type SafetyTest } from './safety';
import { definedSymbol, holeWarnings, typePhrase } from './typing';

export interface RuleVerdict {
  readonly typing: Inference;
  readonly diagnostics: readonly Diagnostic[];
  /** Whether it can rewrite terms, typable or not. */
  readonly isUsable: boolean;
  /** None unless the rule is usable and typable. */
  readonly safety?: SafetyTest;
}

function typeErrors(rule: RuleItem, typing: Inference): Diagnostic[] {
  const defined = definedSymbol(rule, typing.names);
  const reminder = `In its own rules \`${defined?.term.name}\` has exactly its declared type, \`${defined?.printed}\`.`;
  return Array.from(typing.failures, ([node, { message, rigid }]) =>
    error('mismatch', node, rigid ? `${message}\n${reminder}` : message),
  );
}

/** The checks in order: the form, the types, safety. Each makes sense only if those before it pass. */
export function judgeRule(rule: RuleItem, names: Names, mustBeLinear: boolean): RuleVerdict {
  const typing = typePhrase(rule, names);
  if (isBroken(names.item)) return { typing, diagnostics: [], isUsable: false };
  const unbound = [...names.unboundIn(rule.left), ...names.unboundIn(rule.right)];
  const malformed = formErrors(rule, names, mustBeLinear);
  if (malformed.length > 0) return { typing, diagnostics: [...unbound, ...malformed], isUsable: false };

  const holes = holeWarnings(typing, rule.right);
  const diagnostics = [...unbound, ...typeErrors(rule, typing), ...holes];
  const isUsable = unbound.length === 0 && holes.length === 0;
  const hasUnknownType = names.hasBrokenSymbol(rule.left) || names.hasBrokenSymbol(rule.right);
  const safety = diagnostics.length === 0 && !hasUnknownType ? testSafety(rule, names) : undefined;
  return { typing, diagnostics, isUsable, safety };
}

function unsafeRule({ right }: RuleItem, counterexample: string): Diagnostic {
  const sentence = 'This rule is unsafe: its right side needs more of the types than its left side promises.';
  return error('unsafe-rule', right, `${sentence}\n${counterexample}`);
}

/** Notes the defined symbol under each symbol in the rule's arguments, which later rules and searches ask about. */
function exportMatchers({ parts }: Rule, defined: SymbolTerm, scope: RewriteScope, exports: Map<string, Export>): void {
  const [, ...inArguments] = parts.filter((part) => part.kind === 'symbol');
  for (const symbol of inArguments) {
    const earlier = matchersOf(symbol, scope);
    if (earlier?.symbol.id === defined.id) continue;
    exports.set(matchersKey(symbol), { kind: 'matchers', symbol: defined, earlier });
  }
}

function outlineEntry(phrase: RuleItem, { text }: Names['item'], detail: string): OutlineEntry {
  const name = shorten(text.slice(phrase.start, phrase.left.end).replace(/\s+/g, ' '), 60);
  return { ...spanOf(phrase), name, role: 'rule', selection: spanOf(phrase.keyword), detail };
}

export function checkRule(phrase: RuleItem, names: Names, mustBeLinear: boolean): Omit<RewriteChecked, 'facts'> {
  const { item, scope } = names;
  const { typing, isUsable, safety, ...verdict } = judgeRule(phrase, names, mustBeLinear);
  const diagnostics = [...verdict.diagnostics];
  const exports = new Map<string, Export>();
  const defined = definedSymbol(phrase, names)?.term;
  if (defined) {
    const earlier = ruleListOf(defined, scope);
    const length = (earlier?.length ?? 0) + 1;
    const label = `${defined.name}.${length}`;
    const rule = isUsable ? makeRule(label, names.termOf(phrase.left), names.termOf(phrase.right)) : undefined;
    const missesError = (!rule && (isBroken(item) || diagnostics.some(isError))) || (earlier?.missesError ?? false);
    const place = { ...spanOf(phrase.left), item };
    exports.set(rulesKey(defined), { kind: 'rules', rule, place, missesError, length, earlier });
    if (rule) {
      exportMatchers(rule, defined, scope, exports);
      diagnostics.push(...findOverlap(rule, phrase.left, scope));
    }
  }

  const detail = printType(typing.types.get(phrase.left)!, { names: typing.nameTypeVariables() });
  const checked = { exports, diagnostics, outline: () => [outlineEntry(phrase, item, detail)] };
  if (!safety || safety.isSafe) return checked;
  const general = withFreshConstants(phrase, names, safety);
  return {
    ...checked,
    diagnostics: [...diagnostics, unsafeRule(phrase, general)],
    *finish(wholeScope) {
      const found = yield* withDeclaredSymbols(phrase, names, wholeScope);
      return { diagnostics: [...diagnostics, unsafeRule(phrase, found ?? general)] };
    },
  };
}
