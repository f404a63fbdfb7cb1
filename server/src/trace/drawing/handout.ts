/** Views with nothing folded and nothing to click, for paper. */
import type { Derivation, ReasoningView, Step } from '../../core/reasoning';
import { nameContexts, nodesOf } from './contexts';
import { splitToFit } from './folding';
import { layOut } from './layout';
import { h, type Content, type Markup } from './markup';
import { failure, legend, newLines, outcome, stepCells } from './pieces';
import { drawBranches, drawTree } from './trees';
import { wrapped } from './wrapping';

const room = { columns: 110, rows: 28, isTight: true };

function derivation(tree: Derivation, ending = ''): Content {
  const named = nameContexts(tree);
  return [
    splitToFit(wrapped(named.root, room.columns - 14), room).map(({ name, root, standIns }) => [
      name && h('h3', {}, name),
      drawTree(layOut(root, standIns, room.columns, room.isTight), 1),
    ]),
    legend(named.legend),
    nodesOf(tree).map((node) => !ending.includes(node.failure ?? '') && failure(node.failure)),
  ];
}

function stepRow(step: Step, index: number, steps: readonly Step[]): Markup {
  const text = [step.text, ...newLines(step, steps[index - 1]).map((line) => `  ${line}`)].join('\n');
  return h(step.failure ? 'div.step.fails' : 'div.step', {}, stepCells({ ...step, text }, index));
}

function section(view: ReasoningView): Content {
  const body =
    view.kind === 'steps'
      ? h('div.steps', {}, view.steps.map(stepRow))
      : view.kind === 'search'
        ? drawBranches(
            view.root,
            () => 0,
            () => true,
          )
        : derivation(view.root, view.outcome);
  return [h('h2', {}, view.title), body, outcome(view)];
}

export const handout = (source: string, views: readonly ReasoningView[]): Markup =>
  h('div.drawing.handout', {}, h('pre.source', {}, source), views.map(section));
