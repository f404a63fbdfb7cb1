import type { Reasoning, ReasoningOptions, ReasoningRequest, ReasoningView, Step } from '../../../core/reasoning';
import { smallestAround, spanOf } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Export, RewriteScope } from '../infer/exports';
import type { Inference } from '../infer/infer';
import { Names } from '../infer/names';
import { judgeRule } from '../infer/rule';
import { ScopeRuleBook } from '../infer/rule-book';
import { typePhrase } from '../infer/typing';
import { criticalPairsView } from '../item/confluent';
import { unifyTypes } from '../item/typing';
import { evalSteps, reduceSteps } from '../eval/reduce';
import {
  hasTerms,
  isBroken,
  type QueryAboutTerm,
  type RuleItem,
  type Syntax,
  type TermNode,
  type UnifyQuery,
} from '../syntax/tree';
import { curriedView, treeView } from './applicative';
import { ruleDerivation, safetyDerivation, termDerivation } from './derivation';
import { rewritingView } from './rewriting';
import { searchView } from './search';

function unifyView(query: UnifyQuery, scope: RewriteScope): ReasoningView {
  const steps: Step[] = [];
  const { answer, diagnostics } = unifyTypes(query, scope, steps);
  const outcome = answer ? `Result: ${answer.text}.` : diagnostics[0].title;
  return { kind: 'steps', id: 'unify', title: 'Unification', steps, outcome, rules: unifyNotes };
}

const unifyNotes = {
  unify: { text: 'Makes the two types equal, part by part.' },
  bind: { text: 'A type variable stands for this type from now on.' },
  fail: { text: 'No substitution makes these two parts equal.' },
};

function* pictures(subject: TermNode | RuleItem, typing: Inference, options: ReasoningOptions): Work<ReasoningView[]> {
  return [yield* treeView(subject, typing, options), curriedView(subject, typing.names, options)];
}

/** The view that shows how the query got its result comes first. */
function* queryViews(
  query: QueryAboutTerm,
  term: TermNode,
  typing: Inference,
  options: ReasoningOptions,
): Work<ReasoningView[]> {
  const { names } = typing;
  const book = new ScopeRuleBook(names.scope);
  const mostSteps = query.kind === '#eval' || query.kind === '#assert' ? evalSteps : reduceSteps;
  const views: ReasoningView[] = [yield* rewritingView('rewriting', names.termOf(term), book, mostSteps, options)];
  if (query.kind === '#assert_beta' && term === query.term) {
    const right = yield* rewritingView('rewriting-right', names.termOf(query.other), book, mostSteps, options);
    views.push({ ...right, title: 'Rewriting the right side' });
  }
  if (query.kind === '#solve')
    views.unshift(yield* searchView(names.termOf(term), names.unknownsIn(term), book, options));
  const needsNoType = query.kind === '#reduce' || query.kind === '#assert_beta';
  const runs = needsNoType || query.kind === '#eval' || query.kind === '#assert' || query.kind === '#solve';
  const derivation = yield* termDerivation(term, typing, options);
  const main = !runs || (!needsNoType && typing.failures.size > 0) ? [derivation, ...views] : [...views, derivation];
  return [...main, ...(yield* pictures(term, typing, options))];
}

export function* reason(
  { item, scope }: ItemContext<Syntax, Export>,
  request: ReasoningRequest,
  mustBeLinear: boolean,
): Work<Reasoning | undefined> {
  const { phrase } = item.syntax;
  if (!phrase || isBroken(item)) return undefined;
  if (phrase.kind === '#unify') return { subject: spanOf(phrase), views: [unifyView(phrase, scope)] };
  if (phrase.kind === '#confluent') return { subject: spanOf(phrase), views: [yield* criticalPairsView(scope)] };
  if (!hasTerms(phrase)) return undefined;

  const names = new Names(item, scope);
  const selectedIn = ({ types }: Inference): TermNode | undefined =>
    request.start < request.end ? smallestAround(types.keys(), request) : undefined;
  if (phrase.kind !== 'rule') {
    const typing = typePhrase(phrase, names);
    const selected = selectedIn(typing);
    const views = yield* queryViews(phrase, selected ?? phrase.term, typing, request);
    return { subject: spanOf(selected ?? phrase), views };
  }
  const { typing, safety } = judgeRule(phrase, names, mustBeLinear);
  const selected = selectedIn(typing);
  const views = selected
    ? [
        yield* termDerivation(selected, typing, request),
        yield* rewritingView('rewriting', names.termOf(selected), new ScopeRuleBook(scope), reduceSteps, request),
      ]
    : [
        yield* ruleDerivation(phrase, typing, request),
        ...(safety ? [yield* safetyDerivation(phrase, safety, request)] : []),
      ];
  return {
    subject: spanOf(selected ?? phrase),
    views: [...views, ...(yield* pictures(selected ?? phrase, typing, request))],
  };
}
