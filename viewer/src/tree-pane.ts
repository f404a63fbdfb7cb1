import type { Derivation, TreeView } from '../../server/src/core/reasoning';
import { plural } from '../../server/src/core/text';
import { button, create, element, fill, numberAt, reveal } from './dom';
import { nameContexts, nodesOf } from '../../server/src/trace/drawing/contexts';
import { foldToFit, pathToFailure } from '../../server/src/trace/drawing/folding';
import { layOut } from '../../server/src/trace/drawing/layout';
import { h } from '../../server/src/trace/drawing/markup';
import { failure, legend } from '../../server/src/trace/drawing/pieces';
import { drawBranches, drawTree, emsOf } from '../../server/src/trace/drawing/trees';
import type { Choices, Pane } from './pane';

/** The sizes between which a tree's font shrinks or grows to fit, in ems. */
const smallest = 0.8;
const largest = 1.5;
/** A narrower panel scrolls, since folding more would leave too little to see. */
const fewestColumns = 72;
const mostRows = 14;
const mostOpenBranches = 80;

/** The steps of a tree are its nodes, each before its premises. */
export class TreePane implements Pane {
  readonly body: Element;
  readonly tools: Element[] = [];
  readonly count: number;
  readonly start: number;
  private readonly root: Derivation;
  private readonly nodes: Derivation[];
  private readonly paths = new Map<Derivation, string>();
  private readonly canvas = element('div.canvas');
  private readonly note = element('div');
  /** The width for which the canvas was drawn; none if it must be drawn again. */
  private drawnFor: number | undefined;

  constructor(
    private readonly view: TreeView,
    private readonly choices: Choices,
    private readonly go: (step: number) => void,
  ) {
    const named = view.kind === 'derivation' ? nameContexts(view.root) : { root: view.root, legend: [] };
    this.root = named.root;
    this.nodes = nodesOf(this.root);
    this.count = this.nodes.length;
    this.start = view.kind === 'search' ? 0 : this.numberOf(pathToFailure(this.root).at(-1) ?? this.root);
    this.paths.set(this.root, '');
    for (const node of this.nodes)
      node.premises.forEach((premise, index) => this.paths.set(premise, `${this.paths.get(node)}${index}.`));
    this.body = element('div.figure', this.canvas, this.note, create(h('div', {}, legend(named.legend))));
    this.canvas.addEventListener('click', (event) => this.click(event));
    if (view.kind === 'derivation') this.addTools();
  }

  select(step: number): Derivation['source'] {
    const node = this.nodes[step];
    const find = (): Element | null => this.canvas.querySelector(`[data-node="${step}"]`);
    if (this.drawnFor !== this.canvas.clientWidth) this.draw();
    if (!find() || find()!.parentElement!.closest('details:not([open]) > div')) {
      for (const [other, path] of this.paths)
        if (other !== node && this.paths.get(node)!.startsWith(path)) this.choices.folds.set(path, false);
      this.draw();
    }
    this.canvas.querySelector('.weft-current')?.classList.remove('weft-current');
    find()!.classList.add('weft-current');
    fill(this.note, !this.asBranches && !this.view.outcome?.includes(node.failure ?? '') && failure(node.failure));
    reveal(this.canvas, find()!.querySelector('.weft-box') ?? find());
    return node.source;
  }

  private get asBranches(): boolean {
    return this.view.kind === 'search' || this.choices.asBranches;
  }

  private readonly numberOf = (node: Derivation): number => this.nodes.indexOf(node);

  private addTools(): void {
    const { choices } = this;
    const tool = (label: string, title: string, change: () => void): void => {
      const act = (): void => {
        change();
        this.redraw(choices.step ?? this.start);
      };
      this.tools.push(button(label, title, act));
    };
    tool('−', 'Smaller', () => (choices.zoom = Math.max(choices.zoom / 1.2, 0.3)));
    tool('+', 'Larger', () => (choices.zoom = Math.min(choices.zoom * 1.2, 4)));
    tool('Unfold', 'Unfold every subtree', () => this.paths.forEach((path) => choices.folds.set(path, false)));
    tool('Fit', 'Fold and scale the tree to fit', () => {
      choices.folds.clear();
      choices.zoom = 1;
      choices.step = this.start;
    });
    tool('Outline', 'Switch between the tree and an outline', () => (choices.asBranches = !choices.asBranches));
  }

  private redraw(step: number): void {
    this.drawnFor = undefined;
    this.go(step);
  }

  private click(event: Event): void {
    const step = numberAt(event, 'data-node');
    if (step === undefined) return;
    if (numberAt(event, 'data-fold') === undefined) return this.go(step);
    const isFolded = this.canvas.querySelector(`[data-node="${step}"] .weft-stand-in`) !== null;
    this.choices.folds.set(this.paths.get(this.nodes[step])!, !isFolded);
    this.redraw(step);
  }

  private draw(): void {
    const { root, canvas, choices } = this;
    const chosen = (node: Derivation): boolean | undefined => choices.folds.get(this.paths.get(node)!);
    this.drawnFor = canvas.clientWidth;
    if (this.asBranches) {
      const isOpen = (node: Derivation): boolean => !(chosen(node) ?? this.numberOf(node) > mostOpenBranches);
      return fill(canvas, drawBranches(root, this.numberOf, isOpen));
    }
    const ems = canvas.clientWidth / parseFloat(getComputedStyle(canvas).fontSize) - 0.2;
    const columns = Math.max((100 * ems) / smallest / emsOf({ columns: 100 }), fewestColumns);
    const folded = foldToFit(root, { columns, rows: mostRows }, [root, ...pathToFailure(root)]);
    const layout = layOut(
      root,
      (node) =>
        node.premises.length > 0 && (chosen(node) ?? folded.has(node))
          ? `⋮ ${plural(nodesOf(node).length - 1, 'step')}`
          : undefined,
      columns,
    );
    const scale = Math.min(Math.max(ems / emsOf(layout), smallest), largest);
    fill(canvas, drawTree(layout, this.numberOf, scale * choices.zoom));
  }
}
