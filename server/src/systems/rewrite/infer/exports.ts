import type { Place } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import type { Scope } from '../../../core/scope';
import type { Checked, Item } from '../../../core/system';
import type { Declaration } from '../../../language/types/declaration';
import { sameScheme } from '../../../language/types/equal';
import type { Type } from '../../../language/types/type';
import type { Syntax } from '../syntax/tree';
import type { Rule } from '../terms/rule';
import type { SymbolTerm } from '../terms/term';

export interface DeclaredSymbol {
  readonly kind: 'symbol';
  readonly term: SymbolTerm;
  /** How many symbols of this name come before it. */
  readonly generation: number;
  readonly scheme: Type;
  readonly printed: string;
  /** Its declaration has an error, so parts of its type are unknown. */
  readonly broken: boolean;
}

export interface DeclaredType {
  readonly kind: 'type';
  readonly declaration: Declaration;
}

/** The rules of one symbol so far. Each rule exports a list that is one longer. */
export interface RuleList {
  readonly kind: 'rules';
  /** None if it is too broken to use. */
  readonly rule: Rule | undefined;
  readonly place: Place;
  /** Whether this rule or an earlier one cannot be used because of an error. */
  readonly missesError: boolean;
  readonly length: number;
  readonly earlier: RuleList | undefined;
}

/** The symbols whose rules have some other symbol inside an argument on their left sides. */
export interface MatcherList {
  readonly kind: 'matchers';
  readonly symbol: SymbolTerm;
  readonly earlier: MatcherList | undefined;
}

export type Export = DeclaredSymbol | DeclaredType | RuleList | MatcherList;

export type RewriteItem = Item<Syntax>;
export type RewriteScope = Scope<Syntax, Export>;
export type RewriteChecked = Checked<Syntax, Export>;

export const rulesKey = ({ id }: SymbolTerm): string => `#rules ${id}`;
export const matchersKey = ({ id }: SymbolTerm): string => `#matchers ${id}`;

export const symbolNamed = (name: string, scope: RewriteScope): DeclaredSymbol | undefined =>
  scope.lookup(keyOf('value', name)) as DeclaredSymbol | undefined;

export const typeNamed = (name: string, scope: RewriteScope): Declaration | undefined =>
  (scope.lookup(keyOf('type', name)) as DeclaredType | undefined)?.declaration;

function sameMatchers(a: MatcherList | undefined, b: MatcherList | undefined): boolean {
  while (a && b && a !== b && a.symbol.id === b.symbol.id) [a, b] = [a.earlier, b.earlier];
  return a === b;
}

export function sameExport(a: Export, b: Export): boolean {
  if (a.kind === 'symbol' && b.kind === 'symbol') {
    return (
      a.term.id === b.term.id && a.printed === b.printed && a.broken === b.broken && sameScheme(a.scheme, b.scheme)
    );
  }
  return a.kind === 'matchers' && b.kind === 'matchers' ? sameMatchers(a, b) : a === b;
}
