import type { Reasoning, ReasoningView, Step, StepsView } from '../../../core/reasoning';
import { encloses, smallestAround, spanOf, type Span } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Export } from '../infer/inference';
import { reconstruct, type Reconstruction } from '../infer/item';
import { fromSyntax } from '../reduction/from-syntax';
import { printTerm } from '../reduction/print';
import { callByValue, isValue, normalOrder, normalOrderWithEta, reduce, type Strategy } from '../reduction/strategies';
import { Source } from '../eval/sources';
import { isTypeNode, type Syntax, type Term, type TypeExpr } from '../syntax/tree';
import { nodesOf, rootsOf } from '../syntax/walk';
import { derivationOf } from './derivation';
import { printersFor } from '../facts/display';

const mostSteps = 300;

export function* reason({ item, scope }: ItemContext<Syntax, Export>, selection: Span): Work<Reasoning | undefined> {
  const { phrase } = item.syntax;
  if (!phrase) return undefined;
  const reconstruction = reconstruct(item, scope, phrase);
  const candidates = nodesOf(phrase).filter((node): node is Term | TypeExpr =>
    reconstruction.inference.judged.has(node),
  );
  const selected = selection.start < selection.end ? smallestAround(candidates, selection) : undefined;
  const subject = selected ?? candidates.find((node) => node === rootsOf(phrase)[0]);
  if (!subject) return undefined;

  const views: ReasoningView[] = [derivationView(subject, reconstruction)];
  if (item.errors.length === 0) {
    const source = new Source(item, scope);
    if (!isTypeNode(subject))
      views.push(yield* stepsView('call-by-value', 'Call by value', subject, source, callByValue));
    const strategy = phrase.tag === '#reduce_eta' ? normalOrderWithEta : normalOrder;
    views.push(yield* stepsView('normal-order', 'Normal order', subject, source, strategy));
  }
  return { subject: spanOf(selected ?? phrase), views };
}

function derivationView(subject: Term | TypeExpr, reconstruction: Reconstruction): ReasoningView {
  const { inference } = reconstruction;
  const printer = printersFor(reconstruction);
  const { type, kind } = inference.judged.get(subject)!;
  const failure = [...inference.failures].find(([node]) => encloses(subject, node))?.[1];
  const result = isTypeNode(subject)
    ? `Its kind is \`${printer().kind(kind)}\`.`
    : `Its type is \`${printer().type(type)}\`.`;
  const root = derivationOf(subject, inference, printer);
  return { kind: 'derivation', id: 'derivation', title: 'Derivation', root, outcome: failure ?? result };
}

/** Each step shows a term with the redex marked that its rule contracts. The last shows where that leads. */
function* stepsView(
  id: string,
  title: string,
  subject: Term | TypeExpr,
  source: Source,
  strategy: Strategy,
): Work<StepsView> {
  const steps: Step[] = [];
  const ending = yield* reduce(
    () => fromSyntax(subject, source),
    strategy,
    mostSteps,
    (term, { rule, path }) => steps.push({ rule, ...printTerm(term, path) }),
  );
  const view = { kind: 'steps', id, title, steps } as const;
  if (ending.tag !== 'done') return { ...view, outcome: `${ending.text[0].toUpperCase()}${ending.text.slice(1)}.` };
  const { text } = printTerm(ending.term);
  if (strategy === callByValue && !isValue(ending.term)) {
    const failure = 'This is not a value, and no rule applies to it.';
    steps.push({ rule: 'stuck', text, failure });
    return { ...view, outcome: failure };
  }
  const rule = strategy === callByValue ? 'value' : 'normal form';
  steps.push({ rule, text });
  return { ...view, outcome: `The ${rule} is \`${text}\`.` };
}
