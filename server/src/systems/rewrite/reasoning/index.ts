import type { Reasoning, ReasoningView, Step } from '../../../core/reasoning';
import { smallestAround, spanOf, type Span } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Export, RewriteScope } from '../infer/exports';
import type { Inference } from '../infer/infer';
import { Names } from '../infer/names';
import { judgeRule } from '../infer/rule';
import { ScopeRuleBook } from '../infer/rule-book';
import { typePhrase } from '../infer/typing';
import { unifyTypes } from '../item/typing';
import { evalSteps, reduceSteps } from '../eval/reduce';
import { isBroken, type QueryAboutTerm, type Syntax, type TermNode, type UnifyQuery } from '../syntax/tree';
import { ruleDerivation, safetyDerivation, termDerivation } from './derivation';
import { rewritingView } from './rewriting';
import { searchView } from './search';

function unifyView(query: UnifyQuery, scope: RewriteScope): ReasoningView {
  const steps: Step[] = [];
  const { answer, diagnostics } = unifyTypes(query, scope, steps);
  const outcome = answer ? `Result: ${answer.text}.` : diagnostics[0].title;
  return { kind: 'steps', id: 'unify', title: 'Unification', steps, outcome };
}

const rewritingOf = (term: TermNode, names: Names, mostSteps = reduceSteps): Work<ReasoningView> =>
  rewritingView(names.termOf(term), new ScopeRuleBook(names.scope), mostSteps);

/** The view that shows how the query got its result comes first. */
function* queryViews(query: QueryAboutTerm, term: TermNode, typing: Inference): Work<ReasoningView[]> {
  const { names } = typing;
  const evaluates = query.kind === '#eval' || query.kind === '#assert';
  const views = [yield* rewritingOf(term, names, evaluates ? evalSteps : reduceSteps)];
  if (query.kind === '#assert_beta' && term === query.term) {
    views.push({
      ...(yield* rewritingOf(query.other, names)),
      id: 'rewriting-right',
      title: 'Rewriting the right side',
    });
  }
  if (query.kind === '#solve') {
    views.unshift(yield* searchView(names.termOf(term), names.unknownsIn(term), new ScopeRuleBook(names.scope)));
  }
  const needsNoType = query.kind === '#reduce' || query.kind === '#assert_beta';
  const isAboutTypes = query.kind === '#check' || query.kind === '#assert_type' || query.kind === '#assert_untypable';
  const derivation = termDerivation(term, typing);
  return isAboutTypes || (!needsNoType && typing.failures.size > 0) ? [derivation, ...views] : [...views, derivation];
}

export function* reason(
  { item, scope }: ItemContext<Syntax, Export>,
  selection: Span,
  mustBeLinear: boolean,
): Work<Reasoning | undefined> {
  const { phrase } = item.syntax;
  if (!phrase || phrase.kind === 'type' || phrase.kind === 'val' || isBroken(item)) return undefined;
  if (phrase.kind === '#unify') return { subject: spanOf(phrase), views: [unifyView(phrase, scope)] };

  const names = new Names(item, scope);
  const selectedIn = ({ types }: Inference): TermNode | undefined =>
    selection.start < selection.end ? smallestAround(types.keys(), selection) : undefined;
  if (phrase.kind !== 'rule') {
    const typing = typePhrase(phrase, names);
    const selected = selectedIn(typing);
    return { subject: spanOf(selected ?? phrase), views: yield* queryViews(phrase, selected ?? phrase.term, typing) };
  }
  const { typing, safety } = judgeRule(phrase, names, mustBeLinear);
  const selected = selectedIn(typing);
  if (selected) {
    return {
      subject: spanOf(selected),
      views: [termDerivation(selected, typing), yield* rewritingOf(selected, names)],
    };
  }
  const views = [ruleDerivation(phrase, typing), ...(safety ? [safetyDerivation(phrase, safety)] : [])];
  return { subject: spanOf(phrase), views };
}
