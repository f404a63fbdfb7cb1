/** The views of a term. Each way of inferring is a run of the one engine, with an observer. */
import { messageOf } from '../../../core/diagnostic';
import { TooLarge, withCommas } from '../../../core/limits';
import type { Reasoning, ReasoningOptions, ReasoningRequest, ReasoningView } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Elaborator } from '../../../language/lambda/resolution';
import { reductionViews } from '../../../language/lambda/stepper/views';
import { subjectAt } from '../../../language/lambda/subject';
import { plainElaborator } from '../../../language/lambda/top-level';
import type { QueryName } from '../../../language/syntax/queries';
import type { ItemSyntax, Phrase } from '../../../language/syntax/tree';
import { children, expressionsOf } from '../../../language/syntax/walk';
import { inferPhrase } from '../analysis/inference';
import { Naming } from '../analysis/naming';
import { checkedItemOf, type CheckedItem } from '../item/checked-item';
import { elaborator } from '../item/elaborator';
import type { MlExport, MlScope } from '../names/exports';
import { algorithmView } from './algorithm';
import { withCause } from './cause';
import { ContextRecording } from './contexts';
import { derivationView } from './derivation';
import { equationsView } from './equations';
import { pureViews, pureViewTitles } from './pure-views';
import { roundsView } from './rounds';
import { record } from './run';
import { refusal } from './steps';
import { isBinding, type Subject } from './subject';
import { Writer } from './wording';

type MlContext = ItemContext<ItemSyntax, MlExport>;

/** The textbook algorithms recurse on every operand, so a long chain counts as nesting here. */
const deepestTerm = 400;

function ensureShallow(phrase: Phrase): void {
  let level = expressionsOf(phrase);
  for (let depth = 0; level.length > 0; depth++, level = level.flatMap(children)) {
    if (depth > deepestTerm)
      throw new TooLarge(`This is more than ${withCommas(deepestTerm)} terms deep, which is too deep to record.`);
  }
}

function analysed({ item, scope, file }: MlContext, { options }: CheckedItem): Subject['analysis'] {
  const recording = new ContextRecording();
  const inference = inferPhrase(item.syntax.phrase, scope, { ...options, observer: recording });
  return { item, inference, recording, naming: new Naming(item.syntax.phrase, inference, recording, file) };
}

function* stepViews(subject: Subject, scope: MlScope): Work<ReasoningView[]> {
  try {
    ensureShallow(subject.analysis.item.syntax.phrase);
    const bottomUp = yield* record(subject, scope, 'bottom-up');
    if ('kind' in subject.node && subject.node.kind === 'query')
      return [yield* equationsView(bottomUp, 'unify', 'Unification')];
    const w = yield* algorithmView(bottomUp, 'w', 'Algorithm W');
    const rounds = yield* roundsView(bottomUp);
    const equations = yield* equationsView(bottomUp, 'equations', 'Equations');
    const topDown = yield* algorithmView(yield* record(subject, scope, 'top-down'), 'top-down', 'Top-down');
    return [...(rounds ? [rounds] : []), w, topDown, equations];
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    return [refusal('w', 'Algorithm W', thrown.message, subject.node)];
  }
}

function* typingViews(
  context: MlContext,
  checked: CheckedItem,
  node: Subject['node'],
  options: ReasoningOptions,
): Work<{ readonly inference: ReasoningView[]; readonly pure: ReasoningView[] }> {
  const { item, scope } = context;
  const tooLarge = checked.diagnostics.find(({ code }) => code === 'too-large');
  try {
    if (tooLarge) throw new TooLarge(messageOf(tooLarge));
    const subject = { node, analysis: analysed(context, checked), write: new Writer(item, options) };
    yield;
    subject.analysis.naming.namesAt(node);
    yield;
    if (!isBinding(node) && node.kind === 'query') return { inference: yield* stepViews(subject, scope), pure: [] };
    // Simple types are what these two views are about, so that system lists them for every term.
    const alwaysListed = !checked.options.policy.generalisesLocally;
    const pure = item.errors.length > 0 ? [] : yield* pureViews(context, { ...subject, node }, options, alwaysListed);
    if (options.choice) return { inference: [], pure };

    const assertion = checked.diagnostics.find(({ code }) => code === 'assertion');
    const derivation = yield* derivationView(subject, node, assertion?.title);
    yield;
    const views = [derivation, ...(item.errors.length > 0 ? [] : yield* stepViews(subject, scope))];
    return { inference: yield* withCause(views, node, checked, scope), pure };
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    return { inference: [refusal('derivation', 'Derivation', thrown.message, node)], pure: [] };
  }
}

/** For an item whose inference would only reach its limit again. */
const withoutInferring = ({ item }: MlContext): Elaborator => ({
  ...elaborator,
  resolution: (definition) => (definition.item === item ? plainElaborator : elaborator).resolution(definition),
});

/** These ask about normal order, and their terms need have no type. */
const reductionQueries: readonly QueryName[] = ['reduce', 'reduce_eta', 'assert_beta', 'assert_beta_eta'];

export function* reason(context: MlContext, request: ReasoningRequest): Work<Reasoning | undefined> {
  const { phrase } = context.item.syntax;
  const checked = checkedItemOf(context);
  const term = subjectAt(phrase, request);
  const isUnify = phrase.kind === 'query' && phrase.name === 'unify' && context.item.errors.length === 0;
  const node = term ?? (isUnify ? phrase : undefined);
  if (!checked || !node) return undefined;
  const needsTypes = !request.choice || Object.hasOwn(pureViewTitles, request.choice.view);
  const { inference, pure } = needsTypes
    ? yield* typingViews(context, checked, node, request)
    : { inference: [], pure: [] };
  yield;
  const reduction = term
    ? yield* reductionViews(context, term, checked.isTooLarge ? withoutInferring(context) : elaborator, request)
    : [];
  const asksForReduction = phrase.kind === 'query' && reductionQueries.includes(phrase.name);
  const views = asksForReduction
    ? [...reduction.toReversed(), ...inference, ...pure]
    : [...inference, ...reduction, ...pure];
  return views.length > 0 ? { subject: spanOf(node), views } : undefined;
}
