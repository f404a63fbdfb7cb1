import { TooLarge } from '../../../core/limits';
import type { Reasoning, ReasoningOptions, ReasoningRequest, ReasoningView } from '../../../core/reasoning';
import { encloses, smallestAround, spanOf } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Work } from '../../../core/work';
import { cutDerivation, unprovedBelowFailures } from '../../../language/derivation/cut';
import { Source } from '../eval/sources';
import { printersFor } from '../facts/display';
import type { Export } from '../infer/inference';
import { reconstruct, type Reconstruction } from '../infer/item';
import { callByValue, normalOrder, normalOrderWithEta } from '../reduction/strategies';
import { isTypeNode, type Syntax, type Term, type TypeExpr } from '../syntax/tree';
import { nodesOf, rootsOf } from '../syntax/walk';
import { algorithmViews } from './algorithm';
import { Deriver } from './derivation';
import { ruleNotes } from './rule-notes';
import { stepsView } from './steps';

export function* reason(
  { item, scope }: ItemContext<Syntax, Export>,
  request: ReasoningRequest,
): Work<Reasoning | undefined> {
  const { phrase } = item.syntax;
  if (!phrase) return undefined;
  const reconstruction = reconstruct(item, scope, phrase);
  const candidates = nodesOf(phrase).filter((node): node is Term | TypeExpr =>
    reconstruction.inference.judged.has(node),
  );
  const selected = request.start < request.end ? smallestAround(candidates, request) : undefined;
  const main = 'term' in phrase ? phrase.term : rootsOf(phrase)[0];
  const subject = selected ?? candidates.find((node) => node === main);
  if (!subject) return undefined;

  const source = new Source(item, scope);
  yield;
  const result = resultOf(subject, reconstruction);
  yield;
  const views = [yield* derivationView(subject, reconstruction, source, result, request)];
  if (item.errors.length === 0) {
    const withEta = phrase.tag === '#reduce_eta' || phrase.tag === '#assert_beta_eta';
    if (!isTypeNode(subject)) {
      const byValue = yield* stepsView(subject, source, callByValue, request);
      views.push(withEta ? { ...byValue, outcome: `${byValue.outcome} This strategy takes no η-steps.` } : byValue);
    }
    views.push(yield* stepsView(subject, source, withEta ? normalOrderWithEta : normalOrder, request));
  }
  const { answer, inference } = reconstruction;
  const isUnify = phrase.tag === '#unify' && !selected;
  const outcome = isUnify ? (inference.diagnostics.at(0)?.title ?? `Result: \`${answer}\`.`) : result;
  yield;
  const [w, unify] = algorithmViews(item, scope, selected, outcome, request);
  return { subject: spanOf(selected ?? phrase), views: isUnify ? [unify, w, ...views] : [...views, w, unify] };
}

function resultOf(subject: Term | TypeExpr, reconstruction: Reconstruction): string {
  const { judged, failures } = reconstruction.inference;
  const { type, kind } = judged.get(subject)!;
  const printer = printersFor(reconstruction)();
  const failure = [...failures].find(([node]) => encloses(subject, node))?.[1];
  return (
    failure ??
    (isTypeNode(subject) ? `Its kind is \`${printer.kind(kind)}\`.` : `Its type is \`${printer.type(type)}\`.`)
  );
}

function* derivationView(
  subject: Term | TypeExpr,
  reconstruction: Reconstruction,
  source: Source,
  result: string,
  options: ReasoningOptions,
): Work<ReasoningView> {
  const view = { id: 'derivation', title: 'Derivation' };
  const errors = [...reconstruction.inference.failures.keys()].slice(0, 10);
  try {
    const deriver = new Deriver(reconstruction, source, options);
    yield* deriver.concludeAll();
    const { root, outcome } = yield* cutDerivation(deriver.root(subject), errors);
    return {
      ...view,
      kind: 'derivation',
      root: unprovedBelowFailures(root),
      outcome: outcome(result),
      rules: ruleNotes,
    };
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    return {
      ...view,
      kind: 'steps',
      steps: [],
      outcome: `${result}\nIts types are too large to show as they are written.`,
    };
  }
}
