/** For an unsafe rule: an instance of its left side whose type the same instance of its right side does not have. */
import { Budget, type Work } from '../../../core/work';
import { printType } from '../../../language/types/print';
import type { Type } from '../../../language/types/type';
import type { RuleItem, TermNode } from '../syntax/tree';
import { printTerm } from '../terms/print';
import { substitute, type Bindings, type Term, type Variable } from '../terms/term';
import { symbolNamed, typeNamed, type DeclaredSymbol, type RewriteScope } from './exports';
import { Inference, instanceOfSymbol, typePerUse } from './infer';
import { quoteType } from '../messages/messages';
import type { Names } from './names';
import type { SafetyTest } from './safety';

const mostSymbols = 40;
const mostTries = 500;
const mostGiven = 12;

function describe(rule: RuleItem, names: Names, values: Bindings, type: string, verdict: string): string {
  const instance = (side: TermNode): string =>
    `\`${printTerm(substitute(names.termOf(side), values, new Budget(Infinity)))}\``;
  const rewrites = `the rule rewrites it to ${instance(rule.right)}`;
  return `${instance(rule.left)} has the type ${type}, but ${rewrites}, which ${verdict}.`;
}

function* unusedNames(stem: string, isUsed: (name: string) => unknown): Generator<string, never, void> {
  for (let number = 1; ; number++) if (!isUsed(stem + number)) yield stem + number;
}

function listed(parts: readonly string[]): string {
  const quoted = parts.slice(0, mostGiven).map((part) => `\`${part}\``);
  if (parts.length > mostGiven) quoted.push('so on');
  return quoted.length === 1 ? quoted[0] : `${quoted.slice(0, -1).join(', ')} and ${quoted.at(-1)}`;
}

/**
 * The proof of the paper's theorem 3.11, which always works: a new type for each type variable of the principal pair,
 * and a new symbol for each variable. A variable with several types stays, since no symbol has just those.
 */
export function withFreshConstants(rule: RuleItem, names: Names, { basis, type }: SafetyTest): string {
  const newTypes = unusedNames('t', (name) => typeNamed(name, names.scope));
  const newSymbols = unusedNames('C', (name) => symbolNamed(name, names.scope));
  const constants = new Map<Type, string>();
  const letters = { of: (one: Type) => constants.get(one) ?? constants.set(one, newTypes.next().value).get(one)! };

  const values = new Map<Variable, Term>();
  const given = [...basis].flatMap(([variable, types]) => {
    const printed = types.map((one) => printType(one, { names: letters }));
    if (types.length > 1) return printed.map((one) => `${variable.name} : ${one}`);
    const name = newSymbols.next().value;
    values.set(variable, { kind: 'symbol', name, id: name });
    return `val ${name} : ${printed[0]}`;
  });
  const story = describe(rule, names, values, quoteType(type, letters), 'does not have that type');
  const all = [...Array.from(constants.values(), (name) => `type ${name}`), ...given];
  return all.length > 0 ? `Given ${listed(all)}, ${story}` : story;
}

function tryValues(rule: RuleItem, names: Names, values: ReadonlyMap<Variable, DeclaredSymbol>): string | undefined {
  const inference = new Inference(names, { variable: (one) => instanceOfSymbol(values.get(one)!) });
  const type = inference.infer(rule.left);
  if (inference.failures.size > 0) return undefined;
  inference.fix([type]);
  inference.infer(rule.right);
  const isTypable = inference.failures.size === 0;
  if (isTypable && inference.expect(rule.right, type, rule.left, 'has')) return undefined;
  const terms = new Map(Array.from(values, ([variable, { term }]) => [variable, term]));
  return describe(rule, names, terms, quoteType(type), isTypable ? 'does not have that type' : 'has no type');
}

/** A term of the user's own symbols is easier to follow, and can be pasted into a query. */
export function* withDeclaredSymbols(rule: RuleItem, names: Names, scope: RewriteScope): Work<string | undefined> {
  const symbols = scope
    .names('value', mostSymbols)
    .map((name) => symbolNamed(name, scope)!)
    .filter(({ broken }) => !broken)
    .sort((a, b) => a.printed.length - b.printed.length);
  const left = new Inference(names, typePerUse);
  left.infer(rule.left);
  const candidates = new Map<Variable, DeclaredSymbol[]>();
  for (const { variable, type } of left.assumptions) {
    const fits = (symbol: DeclaredSymbol): boolean =>
      left.unifier.trial(() => !left.unifier.unify(type, instanceOfSymbol(symbol)));
    candidates.set(variable, (candidates.get(variable) ?? symbols).filter(fits));
    yield;
  }

  const combinations = [...candidates.values()].reduce((product, { length }) => product * length, 1);
  // A long rule gets fewer tries, so that the whole search stays short.
  const tries = Math.min(combinations, mostTries, (100 * mostTries) / left.types.size);
  for (let attempt = 0; attempt < tries; attempt++) {
    const values = new Map<Variable, DeclaredSymbol>();
    let digits = attempt;
    for (const [variable, fitting] of candidates) {
      values.set(variable, fitting[digits % fitting.length]);
      digits = Math.floor(digits / fitting.length);
    }
    const found = tryValues(rule, names, values);
    if (found) return found;
    yield;
  }
  return undefined;
}
