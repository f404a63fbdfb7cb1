import type { Reasoning, ReasoningRequest, ReasoningView } from '../../core/reasoning';
import { encloses, spanOf } from '../../core/span';
import type { ItemContext, System } from '../../core/system';
import type { Work } from '../../core/work';
import { withCapitalNames } from '../../language/capital-names';
import { withExercises } from '../../language/exercises/system';
import { resolveNames, syntaxWith } from '../../language/lambda/items';
import { startTermSession } from '../../language/lambda/session';
import { reductionViews } from '../../language/lambda/stepper/views';
import { subjectAt, subjectsOf } from '../../language/lambda/subject';
import { plainElaborator } from '../../language/lambda/top-level';
import { holdsExercise, type Compare } from '../../language/ml-syntax';
import type { ItemSyntax } from '../../language/syntax/tree';
import type { Abbreviation } from './analysis/abbreviation';
import { exerciseOf } from './exercises';
import { budgets, check, queries, refusals, termOf, typeOf, type Policy } from './item/check';
import { derivationView } from './reasoning/derivation';

function* reason(
  context: ItemContext<ItemSyntax, Abbreviation>,
  request: ReasoningRequest,
  policy: Policy,
): Work<Reasoning | undefined> {
  const { item, scope } = context;
  const { phrase } = item.syntax;
  const subject = subjectAt(phrase, request);
  if (!subject || item.errors.length > 0) return undefined;
  const views: ReasoningView[] = [];
  if (!request.choice && refusals(phrase, resolveNames(item, scope), policy).length === 0) {
    const whole = subjectsOf(phrase).find((candidate) => encloses(candidate, subject))!;
    const steps = phrase.kind === 'query' ? budgets.patient : budgets.quick;
    const typed = yield* typeOf(whole, termOf(item, whole, scope), policy, steps);
    views.push(yield* derivationView(typed, subject, item.text, request));
  }
  views.push(...(yield* reductionViews(context, subject, plainElaborator, request)).toReversed());
  return views.length > 0 ? { subject: spanOf(subject), views } : undefined;
}

function systemFor(policy: Policy, description: string): System<ItemSyntax, Abbreviation> {
  const system: System<ItemSyntax, Abbreviation> = {
    ...syntaxWith(['and', 'false', 'fun', 'in', 'let', 'true'], [...queries, 'derive', 'assert_derived']),
    name: policy.name,
    description,
    check: (item, scope) => check(item, scope, policy),
    sameExport: (a, b) => a === b,
    reason: (context, request) => reason(context, request, policy),
    startSession: startTermSession,
  };
  return withCapitalNames(
    withExercises(system, holdsExercise, (item) => exerciseOf(item, policy.top)),
    () => false,
  );
}

export const intersectionSystems = (compare: Compare): System[] => [
  systemFor(
    { name: 'intersection', top: false, compare },
    'System D: intersection types, for exactly the strongly normalising terms.',
  ),
  systemFor(
    { name: 'intersection_top', top: true, compare },
    'System E: intersection types with `top`, the type of every term.',
  ),
];
