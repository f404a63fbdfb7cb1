import type { System } from '../../core/system';
import { checkType, checkVal, declaresNothing } from './check/declarations';
import { sameExport, type Export, type RewriteChecked, type RewriteItem, type RewriteScope } from './check/exports';
import { Names } from './check/names';
import { checkRule } from './check/rule';
import { factsOf } from './editor/facts';
import { complete, keywords, refuseName } from './editor/names';
import { checkQuery } from './queries/query';
import { startSession } from './session';
import { format } from './syntax/format';
import { parseItem } from './syntax/parser';
import type { Syntax } from './syntax/tree';
import { reason } from './views/reason';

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
  reason: (context, selection) => reason(context, selection, mustBeLinear),
  startSession,
});

export const rewriteSystems: readonly System[] = [
  system('rewrite', 'Typed left-linear rewrite rules, with a test that each rule keeps types.', true),
  system('equations', 'Typed rewrite rules that may repeat a variable on the left, solved by narrowing.', false),
];
