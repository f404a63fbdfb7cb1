import type { Derivation, TreeView } from '../../server/src/core/reasoning';
import { smallestAround, type Span } from '../../server/src/core/span';
import { plural } from '../../server/src/core/text';
import { nameContexts, nodesOf, type NamedContexts } from '../../server/src/trace/drawing/contexts';
import { firstFailure, foldToFit, lowestThatFits } from '../../server/src/trace/drawing/folding';
import { layOut } from '../../server/src/trace/drawing/layout';
import { h, type Content } from '../../server/src/trace/drawing/markup';
import { failure, legend } from '../../server/src/trace/drawing/pieces';
import { column, drawBranches, drawTree, rowHeight, sizeOf } from '../../server/src/trace/drawing/trees';
import { wrapped } from '../../server/src/trace/drawing/wrapping';
import { create, fill, numberAt, panByDragging, reveal, scrolls } from './dom';
import type { Choices, Pane, Selected, Tool } from './pane';

/** The sizes between which a tree's font shrinks or grows to fit, in ems. */
const smallest = 0.8;
const largest = 1.5;
const fewestColumns = 40;
/** What a rule's name and the indentation of tiers take from a judgement. */
const labelColumns = 10;
/** A tree of at most this many judgements starts unfolded, and so does a subtree of half as many at the cursor. */
const smallTree = 20;
/** A legend of at most this many lines is shown whole. The lines of the current step come first. */
const smallLegend = 3;
const mostOpenBranches = 80;

/**
 * The steps of a tree are its nodes, each before its premises. Of a large tree, the pane draws the part around one
 * step, and moves on when the reader leaves that part.
 */
export class TreePane implements Pane {
  readonly body = create(h('div.canvas', scrolls('The tree')));
  readonly scroller = this.body;
  readonly count: number;
  readonly start: number;
  private readonly named: NamedContexts;
  private readonly nodes: Derivation[];
  /** Of each step: the premises that lead to it from the root, as in `0.2.`. */
  private readonly paths: string[];
  private current = 0;
  /** The step that the drawing is made around, and the conclusion at its foot. */
  private focus: number | undefined;
  private foot: number | undefined;
  /** The steps whose premises the drawing leaves out. */
  private folded = new Set<number>();
  /** The size of the panel for which the tree was drawn; none if it must be drawn again. */
  private drawnFor: string | undefined;

  constructor(
    private readonly view: TreeView,
    cursor: Span | undefined,
    private readonly choices: Choices,
    private readonly go: (step: number) => void,
  ) {
    this.named = view.kind === 'derivation' ? nameContexts(view.root) : { root: view.root, legend: [], legends: [] };
    const { root } = this.named;
    this.nodes = nodesOf(root);
    this.count = this.nodes.length;
    const pathsIn = (node: Derivation, path: string): string[] => [
      path,
      ...node.premises.flatMap((premise, index) => pathsIn(premise, `${path}${index}.`)),
    ];
    this.paths = pathsIn(root, '');
    const sources = this.nodes.flatMap((node) =>
      node.source && (node.rule || node.open) ? { ...node.source, node } : [],
    );
    const atCursor = cursor && smallestAround(sources, cursor)?.node;
    const isUnsettled = atCursor?.failure !== undefined || atCursor?.open;
    const focus = isUnsettled ? atCursor : (firstFailure(root) ?? atCursor ?? this.nodes.find(({ open }) => open));
    this.start = view.kind === 'derivation' && focus ? this.nodes.indexOf(focus) : 0;
    this.body.addEventListener('click', (event) => this.click(event));
    panByDragging(this.body);
  }

  get tools(): Tool[] {
    const { choices } = this;
    const tool = (label: string, keys: string[], change: () => unknown): Tool => ({
      label,
      keys,
      act: () => {
        change();
        this.redraw(choices.step ?? this.start);
      },
    });
    const folding = [
      tool('Fold or unfold this step', ['Enter', ' '], () => this.toggle(this.current)),
      tool('Unfold every subtree', ['u'], () => {
        for (const path of this.paths) choices.folds.set(path, false);
        choices.isWhole = true;
      }),
      tool('Fold and scale to fit', ['0'], () => {
        choices.folds.clear();
        choices.zoom = 1;
        choices.isWhole = false;
        this.focus = undefined;
      }),
    ];
    if (this.view.kind === 'search') return folding;
    return [
      ...folding,
      tool('Larger', ['+', '='], () => (choices.zoom = Math.min(choices.zoom * 1.2, 4))),
      tool('Smaller', ['-'], () => (choices.zoom = Math.max(choices.zoom / 1.2, 0.3))),
      tool('Tree or outline', ['o'], () => (choices.asBranches = !choices.asBranches)),
    ];
  }

  select(step: number): Selected {
    const { rule, source, failure: reason = '' } = this.nodes[(this.current = step)];
    const below = this.stepsBelow(step);
    const isDrawn = this.body.querySelector(`[data-node="${step}"]`) && !below.some((other) => this.folded.has(other));
    if (!isDrawn || this.focus === undefined) {
      for (const path of below.map((other) => this.paths[other]))
        if (this.choices.folds.get(path)) this.choices.folds.delete(path);
      [this.focus, this.foot, this.drawnFor] = [step, undefined, undefined];
    }
    if (this.drawnFor !== this.size) this.draw(this.focus);
    this.body.querySelector('.weft-current')?.classList.remove('weft-current');
    this.body.querySelector(`[data-node="${step}"]`)!.classList.add('weft-current');
    const isToldElsewhere = this.asBranches || this.view.outcome?.includes(reason);
    const { legend: all, legends } = this.named;
    const lines = [...new Set([...(legends[step] ?? []), ...(all.length <= smallLegend ? all : [])])];
    return {
      rule,
      source,
      note: [this.trail(), !isToldElsewhere && failure(reason), legend(lines, scrolls('The contexts'))],
    };
  }

  reveal(): void {
    const current = this.body.querySelector('.weft-current');
    reveal(this.body, current?.querySelector('.weft-box') ?? current);
  }

  private get asBranches(): boolean {
    return this.view.kind === 'search' || this.choices.asBranches;
  }

  /** The notes below take more or less room at each step, and the tree should not jump with them. */
  private get size(): string {
    return `${this.body.clientWidth} ${this.body.parentElement!.clientHeight}`;
  }

  /** From the root on. */
  private stepsBelow(step: number): number[] {
    return this.paths.slice(0, step).flatMap((path, other) => (this.paths[step].startsWith(path) ? other : []));
  }

  /** The way down from a part of the tree to its root. */
  private trail(): Content {
    const buttons = this.stepsBelow(this.foot ?? 0).map((step) => {
      const { rule, judgement } = this.nodes[step];
      return h('button', { type: 'button', 'data-node': step, title: judgement }, rule);
    });
    return buttons.length > 0 && h('div.choices', {}, h('span.none', {}, 'Below this part:'), buttons.reverse());
  }

  private redraw(step: number): void {
    this.drawnFor = undefined;
    this.go(step);
  }

  private toggle(step: number): void {
    this.choices.folds.set(this.paths[step], !this.folded.has(step));
  }

  /** The viewer has the clicks that only choose a step. */
  private click(event: Event): void {
    event.preventDefault();
    const target = event.target as Element;
    const step = target.matches('summary')
      ? Number(target.firstElementChild!.getAttribute('data-node'))
      : numberAt(event, 'data-fold');
    if (step === undefined) return;
    event.stopPropagation();
    this.toggle(step);
    this.redraw(step);
  }

  /** The reader's choices win over `byDefault`. */
  private fold(byDefault: (step: number) => boolean): void {
    const steps = [...this.nodes.keys()].filter((step) => this.nodes[step].premises.length > 0);
    this.folded = new Set(steps.filter((step) => this.choices.folds.get(this.paths[step]) ?? byDefault(step)));
  }

  private draw(focus: number): void {
    // A panel of another size has room for another part.
    if (this.drawnFor !== undefined) this.foot = undefined;
    this.drawnFor = this.size;
    if (this.asBranches) this.drawOutline(focus);
    else this.drawProof(focus);
  }

  private drawOutline(focus: number): void {
    const numberOf = (node: Derivation): number => this.nodes.indexOf(node);
    const below = this.stepsBelow(focus);
    this.foot = undefined;
    this.fold((step) => step > mostOpenBranches && !below.includes(step));
    fill(
      this.body,
      drawBranches(this.named.root, numberOf, (node) => !this.folded.has(numberOf(node))),
    );
  }

  private drawProof(focus: number): void {
    const { body, choices } = this;
    const unit = parseFloat(getComputedStyle(body).fontSize) / 10;
    const space = { width: body.clientWidth / unit - 2, height: (0.7 * body.parentElement!.clientHeight) / unit };
    const margins = sizeOf({ columns: 0, rows: 0 }).width;
    const columns = Math.max(Math.floor((space.width / smallest - margins) / column), fewestColumns);
    const room = { columns, rows: space.height / smallest / rowHeight, isTight: true };
    const nodes = nodesOf(wrapped(this.named.root, columns - labelColumns));
    const numbers = new Map(nodes.map((node, step) => [node, step]));

    const path = [...this.stepsBelow(focus), focus].map((step) => nodes[step]);
    const above = nodesOf(nodes[focus]);
    const open = nodes.length <= smallTree ? nodes : [...path, ...(above.length <= smallTree / 2 ? above : [])];
    if (choices.isWhole || open === nodes) this.foot = 0;
    const foot = nodes[(this.foot ??= numbers.get(lowestThatFits(path, room, open))!)];
    const tooMuch = foldToFit(foot, room, open);
    this.fold((step) => tooMuch.has(nodes[step]));
    const standIn = (node: Derivation): string | undefined =>
      this.folded.has(numbers.get(node)!) ? `⋮ ${plural(nodesOf(node).length - 1, 'step')}` : undefined;

    const layout = layOut(foot, standIn, columns, true);
    const { width, height } = sizeOf(layout);
    const scale = Math.min(Math.max(Math.min(space.width / width, space.height / height), smallest), largest);
    fill(
      body,
      drawTree(layout, scale * choices.zoom, (node) => numbers.get(node)!),
    );
  }
}
