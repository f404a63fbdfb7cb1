/** The derivation tree of the everyday run, with each error on the rule that does not apply. */
import { messageOf, type Diagnostic } from '../../../core/diagnostic';
import type { Derivation, TreeView } from '../../../core/reasoning';
import { encloses, sameSpan, spanOf, type Span } from '../../../core/span';
import type { Work } from '../../../core/work';
import { cutDerivation, type Goal as MarkedGoal } from '../../../language/derivation/cut';
import type { Binding, Expr } from '../../../language/syntax/tree';
import { isFailure, type Problem } from '../infer/state/problems';
import { Goals, type Goal } from './goals';
import { typingRules } from './rule-notes';
import { errorOf, isBinding, type Subject } from './subject';
import { inBackticks, type Writer } from './wording';

const mostErrors = 10;

interface Fault {
  readonly error: Diagnostic;
  /** A term that has a type, but not the one that is needed of it. Its own judgement is true. */
  readonly misfit?: Span;
}

const misfitIn = (problem: Problem): Span | undefined =>
  (problem.kind === 'clash' && !problem.isPattern) || problem.kind === 'less-general' ? problem.node : undefined;

const placeOf = ({ error, misfit }: Fault): Span => misfit ?? error;

/** A fault is on the smallest step around it, or on the rule that cannot use a misfit. The steps below that stay open. */
function marked(goal: Goal, faults: readonly Fault[], write: Writer): MarkedGoal {
  const { rule, source } = goal;
  const premises = goal.premises();
  const holders = faults.map((fault) => {
    const holder = premises.findLast((one) => encloses(one.source, placeOf(fault)) && (one.rule || rule !== 'Inst'));
    return holder && fault.misfit && sameSpan(holder.source, fault.misfit) ? undefined : holder;
  });
  const heldBy = (holder?: Goal): Fault[] => faults.filter((_, index) => holders[index] === holder);
  const failure = heldBy().at(0)?.error;
  const open = faults.length > 0 && !failure;
  return {
    rule,
    source: spanOf(source),
    failure: failure && messageOf(failure),
    open,
    judgement() {
      write.startStep();
      const type = open ? '?' : goal.type();
      return `${goal.subject()} : ${type}`;
    },
    premises: () => premises.map((premise) => marked(premise, heldBy(premise), write)),
  };
}

function resultOf({ analysis: { item }, write }: Subject, root: Derivation, fault: Fault | undefined): string {
  if (item.errors.length > 0)
    return `There is a syntax error, so this is only what could be read.\n${messageOf(item.errors[0])}`;
  if (fault)
    return `It ${fault.error.code === 'undecided' ? 'stops' : 'fails'} at ${inBackticks(write.source(fault.error))}. ${messageOf(fault.error)}`;
  return `So ${inBackticks(root.judgement.replace(/^⊢ /, ''))}.`;
}

/** `verdict` is what the item says of the term, if that is more than the derivation shows. */
export function* derivationView(subject: Subject, node: Expr | Binding, verdict?: string): Work<TreeView> {
  const { write } = subject;
  const { item, inference } = subject.analysis;
  const goals = new Goals(subject);
  const goal = isBinding(node) ? goals.ofDefinition(node) : goals.of(node);
  const problems = inference.checker.problems.filter(isFailure).slice(0, 20 * mostErrors);
  const all: Fault[] = [
    ...item.errors.map((error) => ({ error })),
    ...problems.map((problem) => ({ error: errorOf(problem, subject), misfit: misfitIn(problem) })),
  ].filter((fault) => encloses(node, placeOf(fault)));
  const ofPlace = all.find(({ misfit }: Fault) => misfit === node && !isBinding(node));
  const faults = all.filter((fault) => fault !== ofPlace).slice(0, mostErrors);

  write.startView();
  const { root, outcome } = yield* cutDerivation(
    marked(goal, faults, write),
    faults.map(placeOf),
    () => write.hasSpentView,
  );
  const aboutPlace = ofPlace && `But that is not the type that its place needs. ${messageOf(ofPlace.error)}`;
  const result = [resultOf(subject, root, faults.at(0)), faults.length === 0 && (aboutPlace ?? verdict)];
  return {
    kind: 'derivation',
    id: 'derivation',
    title: 'Derivation',
    root,
    outcome: outcome(result.filter(Boolean).join('\n')),
    rules: typingRules,
  };
}
