import type { System } from '../../core/system';
import { checkType, checkVal, declaresNothing } from './infer/declarations';
import { sameExport, type Export, type RewriteChecked, type RewriteItem, type RewriteScope } from './infer/exports';
import { Names } from './infer/names';
import { checkRule } from './infer/rule';
import { factsOf } from './facts/facts';
import { complete, keywords, refuseName } from './assist/names';
import { checkQuery } from './item/query';
import { startSession } from './item/session';
import { format } from './syntax/format';
import { parseItem } from './syntax/parser';
import type { Syntax } from './syntax/tree';
import { reason } from './reasoning';

function checkPhrase(item: RewriteItem, scope: RewriteScope, mustBeLinear: boolean): Omit<RewriteChecked, 'facts'> {
  const { phrase } = item.syntax;
  if (!phrase) return declaresNothing;
  if (phrase.kind === 'type') return checkType(phrase, item, scope);
  if (phrase.kind === 'val') return checkVal(phrase, item, scope);
  const names = new Names(item, scope);
  return phrase.kind === 'rule' ? checkRule(phrase, names, mustBeLinear) : checkQuery(phrase, names);
}

/** The two systems differ only in whether a left side may repeat a variable. */
const system = (name: string, description: string, mustBeLinear: boolean): System<Syntax, Export> => ({
  name,
  description,
  keywords,
  parseItem,
  tokens: ({ syntax }) => syntax.tokens,
  check(item, scope) {
    const checked = checkPhrase(item, scope, mustBeLinear);
    return { ...checked, facts: (factScope, file) => factsOf(item, checked.exports, factScope, file) };
  },
  sameExport,
  refuseName,
  format,
  complete,
  reason: (context, request) => reason(context, request, mustBeLinear),
  startSession,
});

export const rewriteSystems: readonly System[] = [
  system('rewrite', 'Typed left-linear rewrite rules, with a test that each rule keeps types.', true),
  system('equations', 'Typed rewrite rules that may repeat a variable on the left, solved by narrowing.', false),
];
