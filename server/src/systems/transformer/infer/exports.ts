import { keyOf } from '../../../core/facts';
import type { Scope } from '../../../core/scope';
import type { Checked } from '../../../core/system';
import type { Syntax } from '../syntax/tree';
import type { Grammar, Nonterminal, Variable, Word } from '../types/grammar';

export interface Rule {
  /** `T3` is the third rule of the file, as in the paper. */
  readonly label: string;
  readonly left: Word;
  readonly right: Word;
}

/** The rules so far. Each rule exports a list that is one longer. */
export interface RuleList {
  /** None if it has an error. */
  readonly rule: Rule | undefined;
  readonly length: number;
  readonly earlier: RuleList | undefined;
}

export type Export =
  | { readonly kind: 'type'; readonly type: Nonterminal }
  /** It has no variable if its declaration has an error. */
  | { readonly kind: 'variable'; readonly variable: Variable | undefined }
  | { readonly kind: 'grammar'; readonly grammar: Grammar }
  | { readonly kind: 'rules'; readonly rules: RuleList };

export type TransformerScope = Scope<Syntax, Export>;
export type Verdict = Omit<Checked<Syntax, Export>, 'facts'>;

export const nothing: Verdict = { exports: new Map(), diagnostics: [], outline: () => [] };

export const grammarKey = '#grammar';
export const rulesKey = '#rules';

function read<Kind extends Export['kind']>(
  scope: TransformerScope,
  key: string,
  kind: Kind,
): Extract<Export, { kind: Kind }> | undefined {
  const found = scope.lookup(key);
  return found?.kind === kind ? (found as Extract<Export, { kind: Kind }>) : undefined;
}

export const typeNamed = (name: string, scope: TransformerScope): Nonterminal | undefined =>
  read(scope, keyOf('type', name), 'type')?.type;

export const variableNamed = (
  name: string,
  scope: TransformerScope,
): { readonly variable: Variable | undefined } | undefined => read(scope, keyOf('value', name), 'variable');

export const grammarOf = (scope: TransformerScope): Grammar | undefined => read(scope, grammarKey, 'grammar')?.grammar;

export const ruleListOf = (scope: TransformerScope): RuleList | undefined => read(scope, rulesKey, 'rules')?.rules;

/** In the order of the file, with a gap for each that has an error. */
export function rulesAbove(scope: TransformerScope): (Rule | undefined)[] {
  const rules: (Rule | undefined)[] = [];
  for (let list = ruleListOf(scope); list; list = list.earlier) rules.push(list.rule);
  return rules.reverse();
}
