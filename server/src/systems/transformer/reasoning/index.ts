import type {
  Reasoning,
  ReasoningOptions,
  ReasoningRequest,
  ReasoningView,
  RuleNote,
  Step,
} from '../../../core/reasoning';
import { spanOf, touches } from '../../../core/span';
import type { ItemContext } from '../../../core/system';
import { shorten } from '../../../core/text';
import type { Work } from '../../../core/work';
import { cutDerivation, roomFor, type Goal as Node } from '../../../language/derivation/cut';
import { SearchTree } from '../../../language/derivation/search-tree';
import { GoalPrinter, printSolutions, solve, startOf } from '../eval/solve';
import type { Goal } from '../eval/step';
import { grammarOf, rulesAbove, type Export, type Rule } from '../infer/exports';
import { Templates, type Typing } from '../infer/templates';
import { templatesOf, type Syntax } from '../syntax/tree';
import { wordOf, type Phrase } from '../types/chart';
import { printWord, type Nonterminal, type Word } from '../types/grammar';
import { isLoneVariable } from '../types/unify';

const mostSteps = 200;

export function* reason(
  { item, scope }: ItemContext<Syntax, Export>,
  request: ReasoningRequest,
): Work<Reasoning | undefined> {
  const { phrase } = item.syntax;
  if (!phrase || phrase.kind === 'types' || phrase.kind === 'var' || item.errors.length > 0) return undefined;
  const all = templatesOf(phrase);
  const template = all.find((one) => touches(one, request.start)) ?? all[0];
  const templates = new Templates(scope);
  const typing = templates.typeOf(template);
  if (!typing) return undefined;
  const { main } = grammarOf(scope)!;
  const isExpression = phrase.kind === '#solve' && typing.types.includes(main);
  const rules = isExpression ? rulesAbove(scope).filter((rule) => rule !== undefined) : [];
  const runs = isExpression ? yield* evaluationViews(typing.word, main, rules, request) : [];
  const parse = yield* parseView(typing, templates.smallest(typing.types), request);
  return { subject: spanOf(phrase.kind === 'rule' ? template : phrase), views: [...runs, parse] };
}

/** The branches as a tree, and the steps in the order in which they are taken, each with its body marked. */
function* evaluationViews(
  word: Word,
  main: Nonterminal,
  rules: readonly Rule[],
  options: ReasoningOptions,
): Work<ReasoningView[]> {
  const start = startOf(word);
  const width = roomFor(300, options);
  const printer = new GoalPrinter(start, width);
  const tree = new SearchTree<Goal>(start, (goal) => printer.goal(goal));
  const steps: Step[] = [];
  const notes: Record<string, RuleNote> = {
    goal: { text: 'The expression at the start.' },
    result: { text: 'No rule applies to any phrase of this expression.' },
  };
  const record = (step: () => Step): unknown => steps.length < mostSteps && steps.push(step());

  const solutions = yield* solve(start, main, rules, (goal, fate) => {
    if (fate.kind === 'branches') {
      const { body, branches } = fate;
      tree.branch(
        goal,
        branches.map(({ rule, goal: to }) => ({ label: rule.label, to })),
      );
      for (const { rule } of branches)
        notes[rule.label] ??= {
          text: `The rule \`${shorten(`${printWord(rule.left)} => ${printWord(rule.right)}`, 300)}\`.`,
        };
      record(() => {
        const [from, to] = [body.start, body.end].map((at) => printer.word(goal.word.slice(0, at)).length - 1);
        const state = [{ label: 'Type of the body', lines: [body.type.name] }];
        const rule = [...new Set(branches.map((branch) => branch.rule.label))].join(', ');
        return { rule, text: printer.goal(goal), marked: { start: from, end: to }, state };
      });
    } else if (fate.kind === 'ill-typed') {
      tree.fail(goal, () => `This is not of the main type, \`${main.name}\`.`);
    } else {
      tree.conclude(
        goal,
        { result: 'a result', covered: 'covered by an earlier result', repeat: 'met before' }[fate.kind],
      );
      if (fate.kind === 'result') record(() => ({ rule: 'result', text: printer.goal(goal) }));
    }
  });
  const outcome = solutions.illTyped
    ? `The rule ${solutions.illTyped.rule.label} leaves the main type.`
    : `Result: ${printSolutions(solutions, start)}.`;
  const cut = steps.length === mostSteps ? ` The first ${mostSteps} steps are shown.` : '';
  return [
    { kind: 'search', id: 'search', title: 'Branches', root: tree.finish(), outcome, rules: notes, symbols: false },
    { kind: 'steps', id: 'steps', title: 'Steps', steps, outcome: outcome + cut, rules: notes, symbols: false },
  ];
}

function* parseView({ chart, types }: Typing, smallest: string, options: ReasoningOptions): Work<ReasoningView> {
  const width = roomFor(120, options);
  let isAmbiguous = false;

  /** `above` are the types that have derived this very phrase on the way here. A parse need not come back to one. */
  function node(phrase: Phrase, above: readonly Nonterminal[]): Node {
    const { type, start, end } = phrase;
    const inherited = (part: Phrase): Nonterminal[] =>
      part.start === start && part.end === end ? [...above, type] : [];
    const premises = (): Node[] => {
      const ways: Phrase[][] = [];
      for (const production of type.productions) {
        for (const parts of chart.splits(production, phrase)) {
          if (parts.every((part) => !inherited(part).includes(part.type)) && ways.push(parts) > 1) break;
        }
      }
      isAmbiguous ||= ways.length > 1 && !isLoneVariable(phrase);
      return (ways.at(0) ?? []).map((part) => node(part, inherited(part)));
    };
    return { rule: type.name, judgement: () => shorten(printWord(wordOf(phrase).slice(0, width)), width), premises };
  }

  const { root, outcome } = yield* cutDerivation(node(chart.phrase(types[0])!, []));
  const result = isAmbiguous
    ? 'The word has several parses, and this is one of them.'
    : `The word is of the type \`${types[0].name}\`.`;
  const remark = smallest === types[0].name ? '' : ` Its smallest type is \`${smallest}\`.`;
  return { kind: 'search', id: 'tree', title: 'Parse tree', root, outcome: outcome(result + remark), symbols: false };
}
