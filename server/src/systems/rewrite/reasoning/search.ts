import type { ReasoningOptions, RuleNote, TreeView } from '../../../core/reasoning';
import type { Work } from '../../../core/work';
import { roomFor } from '../../../language/derivation/cut';
import { SearchTree } from '../../../language/derivation/search-tree';
import { GoalPrinter, printSolutions } from '../eval/print-goal';
import { solve, type Goal } from '../eval/solve';
import { typeTestIn } from '../infer/answer-types';
import type { ScopeRuleBook } from '../infer/rule-book';
import type { Term, Variable } from '../terms/term';
import { noteOn } from './rewriting';

export function* searchView(
  term: Term,
  unknowns: readonly Variable[],
  book: ScopeRuleBook,
  options: ReasoningOptions,
): Work<TreeView> {
  const printer = new GoalPrinter(unknowns, roomFor(300, options));
  const start = { term, values: unknowns };
  const tree = new SearchTree<Goal>(start, (goal) => printer.goal(goal));
  const rules: Record<string, RuleNote> = {
    goal: { text: 'What is to be solved. Each rule that fits gives a branch.' },
  };
  const solutions = yield* solve(start, book, typeTestIn(book.scope), (goal, verdict) => {
    if (verdict.kind === 'branches') {
      for (const { rule } of verdict.branches) rules[rule.label] ??= noteOn(rule);
      tree.branch(
        goal,
        verdict.branches.map((to) => ({ label: to.rule.label, to: to.goal })),
      );
    } else if (verdict.kind === 'stuck') tree.fail(goal, () => `No rule applies to \`${printer.term(verdict.call)}\`.`);
    else if (verdict.kind === 'ill-typed') tree.fail(goal, () => 'These values do not have the types of the unknowns.');
    else tree.conclude(goal, verdict.kind === 'answer' ? 'an answer' : 'covered by an earlier answer');
  });
  const outcome = `Result: ${printSolutions(solutions, unknowns)}.`;
  return { kind: 'search', id: 'search', title: 'Narrowing', root: tree.finish(), outcome, rules };
}
