import type { Derivation, TreeView } from '../../../core/reasoning';
import type { Work } from '../../../core/work';
import { typeTestIn } from '../infer/answer-types';
import type { ScopeRuleBook } from '../infer/rule-book';
import { GoalPrinter, printSolutions } from '../eval/print-goal';
import { solve, type Goal } from '../eval/solve';
import type { Term, Variable } from '../terms/term';

const mostNodes = 300;
const width = 300;

type Node = { -readonly [Key in keyof Derivation]: Derivation[Key] };

/** The tree of the search. A node is labelled with the rule that led to it. */
export function* searchView(term: Term, unknowns: readonly Variable[], book: ScopeRuleBook): Work<TreeView> {
  const printer = new GoalPrinter(unknowns, width);
  const unexplored = new Map<Goal, Node>();
  let size = 0;
  const nodeFor = (rule: string, goal: Goal): Node => {
    const node = { rule, judgement: printer.goal(goal), premises: [] };
    unexplored.set(goal, node);
    size++;
    return node;
  };

  const start = { term, values: unknowns };
  const root = nodeFor('goal', start);
  const solutions = yield* solve(start, book, typeTestIn(book.scope), (goal, verdict) => {
    const node = unexplored.get(goal);
    if (!node || (verdict.kind === 'branches' && size + verdict.branches.length > mostNodes)) return;
    unexplored.delete(goal);
    if (verdict.kind === 'branches') node.premises = verdict.branches.map((to) => nodeFor(to.rule.label, to.goal));
    else if (verdict.kind === 'stuck') node.failure = `No rule applies to \`${printer.term(verdict.call)}\`.`;
    else if (verdict.kind === 'ill-typed') node.failure = 'These values do not have the types of the unknowns.';
    else node.rule += verdict.kind === 'answer' ? ', an answer' : ', covered by an earlier answer';
  });
  for (const node of unexplored.values()) node.rule += ', and so on';
  const outcome = `Result: ${printSolutions(solutions, unknowns)}.`;
  return { kind: 'search', id: 'search', title: 'Narrowing', root, outcome };
}
