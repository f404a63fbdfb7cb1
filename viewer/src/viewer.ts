/** Shows the reasoning of any system. It needs `viewerStyle`, and no inline style or script. */
import type { Choice, ReasoningOptions, ReasoningView } from '../../server/src/core/reasoning';
import { encloses, sameSpan, type Span } from '../../server/src/core/span';
import type { ReasoningResult } from '../../server/src/lsp/protocol';
import { h } from '../../server/src/trace/drawing/markup';
import { excerpt, failure, outcome } from '../../server/src/trace/drawing/pieces';
import { inNotation, type Notation } from '../../server/src/trace/notation';
import type { Trace } from '../../server/src/trace/trace';
import { create, fill, numberAt, reveal, saveFile, scrolls } from './dom';
import { formats, isOnPaper, putOnPaper, type Format } from './exporting';
import type { Choices, Pane, Tool } from './pane';
import { ruleNote } from './rule-note';
import { stepsPane } from './steps-pane';
import { moves, Toolbar } from './toolbar';
import { TreePane } from './tree-pane';

/** What differs between the playground, VS Code and the page of `weft trace`. */
export interface ViewerHost {
  /** The reasoning that is shown, with these options; none if the text has changed. */
  ask(options: ReasoningOptions): Promise<Pick<ReasoningResult, 'views'> | null | undefined>;
  /** Whether `ask` can take the steps that the reader chooses. */
  readonly canChoose: boolean;
  /**
   * Gets the source of the step that the reader has gone to, as offsets in the `text` of the result. Without an editor
   * to show it in, the viewer shows a few lines of source itself.
   */
  highlight?(span: Span | undefined): void;
  readonly notation?: Notation;
  keepNotation?(notation: Notation): void;
  /** For a frame that may not download, print or fill the screen by itself. */
  readonly frame?: { readonly forPrinting: Format; save(name: string, file: Blob): void; toggleFullScreen(): void };
}

const nothingToShow =
  'Put the cursor in a definition or in a term of a query, or select an expression, to see the reasoning.';

const pans = new Map(Object.entries({ ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }));

/** An edit inside a definition leaves it the same definition. */
const isSameSubject = (a: ReasoningResult, b: ReasoningResult): boolean =>
  a.offset === b.offset && (a.text === b.text ? sameSpan(a.subject, b.subject) : a.subject.start === b.subject.start);

export class Viewer {
  private readonly source = create(h('pre.source', scrolls('The source')));
  private readonly notes = create(h('div.notes', scrolls('Notes')));
  private readonly toolbar: Toolbar;
  private result: ReasoningResult | null = null;
  private file: string | undefined;
  private chosenView: string | undefined;
  private notation: Notation;
  private isExplaining = false;
  private readonly choicesByView = new Map<string, Choices>();
  /** The views in which the reader has chosen redexes. */
  private readonly steered = new Map<string, { readonly choice: Choice; readonly view: ReasoningView }>();
  private shown: { readonly view: ReasoningView; readonly pane: Pane; readonly choices: Choices } | undefined;
  private tools: readonly Tool[] = [];
  private step = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly host: ViewerHost,
  ) {
    this.notation = host.notation ?? 'code';
    const exports = formats
      .concat(host.frame?.forPrinting ?? [])
      .map((format) => ({ label: format.label, keys: [], act: () => void this.export(format) }));
    this.toolbar = new Toolbar(
      {
        chooseView: (id) => ((this.chosenView = id), this.draw()),
        move: (to) => this.go(to(this.step)),
        toggleFullScreen: () => this.toggleFullScreen(),
      },
      host.frame ? exports : [...exports, { label: 'Print…', keys: [], act: () => void this.print() }],
    );
    root.classList.add('weft-drawing', 'weft-viewer');
    root.tabIndex = -1;
    root.addEventListener('click', (event) => this.click(event));
    // With nothing focused, as in a panel that was just clicked, keys arrive at the body.
    document.addEventListener('keydown', (event) => this.press(event));
    document.addEventListener('fullscreenchange', () => this.fillWindow(document.fullscreenElement === root));
    // The browser's own Print cannot wait for the whole view, so it gets the terms as they are on the screen.
    window.addEventListener('beforeprint', () => {
      if (this.result && this.shown && root.clientWidth > 0 && !isOnPaper())
        putOnPaper({ ...this.result, views: [this.shown.view] });
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.update())).observe(root);
    this.draw();
  }

  get isEmpty(): boolean {
    return !this.shown;
  }

  /** `file` tells apart results that come from different files. */
  show(next: ReasoningResult | null, file?: string): void {
    const old = file === this.file && next && this.result && isSameSubject(this.result, next) ? this.result : undefined;
    if (!old) this.choicesByView.clear();
    if (old?.text !== next?.text) this.steered.clear();
    if (old?.cursor !== next?.cursor)
      for (const [id, choices] of this.choicesByView) if (!this.steered.has(id)) choices.step = undefined;
    [this.result, this.file] = [next, file];
    this.draw();
  }

  async print(): Promise<void> {
    const trace = await this.wholeView();
    if (trace) putOnPaper(trace);
    window.print();
  }

  private draw(): void {
    const { result, root, host } = this;
    const given = result?.views.find(({ id }) => id === this.chosenView) ?? result?.views.at(0);
    if (!result || !given) {
      this.shown = undefined;
      fill(root, h('p.none', {}, nothingToShow));
      return host.highlight?.(undefined);
    }
    const view = inNotation(this.steered.get(given.id)?.view ?? given, this.notation);
    const choices = this.choicesByView.get(view.id) ?? { zoom: 1, asBranches: false, folds: new Map() };
    this.choicesByView.set(view.id, choices);
    // A cursor at the start, like a selection, asks about the whole subject.
    const at = result.cursor ?? 0;
    const cursor = at > result.subject.start ? { start: at, end: at } : undefined;
    const pane =
      view.kind === 'steps'
        ? stepsPane(view, cursor, host.canChoose)
        : new TreePane(view, cursor, choices, (step) => this.go(step));
    const hadFocus = root.contains(document.activeElement);
    // The toolbar stays in place, since moving it would close its list of views.
    if (this.shown) this.shown.pane.body.replaceWith(pane.body);
    else root.replaceChildren(...(host.highlight ? [] : [this.source]), this.toolbar.element, pane.body, this.notes);
    this.shown = { view, pane, choices };
    this.tools = [...this.commonTools(), ...pane.tools];
    this.toolbar.showViews(result.views, view.id, this.tools);
    this.update(hadFocus);
  }

  private commonTools(): Tool[] {
    const other = this.notation === 'math' ? 'code' : 'math';
    const switchNotation = (): void => {
      this.notation = other;
      this.host.keepNotation?.(other);
      this.draw();
    };
    return [
      { label: other === 'math' ? 'Mathematical notation' : 'Notation of code', keys: ['m'], act: switchNotation },
      { label: 'Explain the rule', keys: ['?'], act: () => this.explain(!this.isExplaining) },
    ];
  }

  /** An edit may shorten a view for a moment, so the reader's choice is kept even while it is out of range. */
  private update(hadFocus = this.root.contains(document.activeElement)): void {
    if (!this.result || !this.shown) return;
    const { text, subject } = this.result;
    const { view, pane, choices } = this.shown;
    this.step = this.clamped(choices.step ?? pane.start);
    const { rule = '', source, note } = pane.count > 0 ? pane.select(this.step) : {};
    this.toolbar.showStep(this.step, pane.count);
    const restore = h('button', { type: 'button', 'data-restore': 0 }, 'Forget my choices');
    fill(
      this.notes,
      this.isExplaining && ruleNote(view, rule),
      note,
      this.steered.has(view.id) &&
        h('div.choices', {}, h('span.none', {}, 'The strategy goes on from your steps.'), restore),
      outcome(view),
    );
    pane.reveal();
    if (hadFocus && !this.root.contains(document.activeElement)) this.root.focus({ preventScroll: true });
    // Marking all the lines of a long definition would point at nothing.
    const isAll = source && encloses(source, subject) && text.slice(subject.start, subject.end).includes('\n');
    const part = isAll ? undefined : source;
    if (this.host.highlight) return this.host.highlight(choices.step === undefined ? undefined : part);
    fill(this.source, excerpt(text, subject, part));
    reveal(this.source, this.source.querySelector('mark'));
  }

  private clamped(step: number): number {
    return Math.max(Math.min(step, (this.shown?.pane.count ?? 0) - 1), 0);
  }

  private go(step: number): void {
    if (this.shown) this.shown.choices.step = this.clamped(step);
    this.update();
  }

  private explain(isWanted: boolean): void {
    this.isExplaining = isWanted;
    this.update();
  }

  private click(event: Event): void {
    const [redex, step, rule, close, restore] = ['redex', 'node', 'rule', 'close', 'restore'].map((name) =>
      numberAt(event, `data-${name}`),
    );
    if (redex !== undefined) return void this.take(redex);
    if (close !== undefined) return this.explain(false);
    if (restore !== undefined) return this.steered.delete(this.shown!.view.id) ? this.draw() : undefined;
    if (rule !== undefined) this.isExplaining = true;
    if (step !== undefined) this.go(step);
  }

  /** Contracts a redex of the current step, in place of what came after it. */
  private async take(redex: number): Promise<void> {
    const { step, result, shown } = this;
    const { id } = shown!.view;
    const earlier = this.steered.get(id)?.choice.redexes ?? [];
    const choice = { view: id, redexes: [...Array.from({ length: step }, (_, at) => earlier[at] ?? null), redex] };
    const view = (await this.host.ask({ choice }))?.views.find((one) => one.id === id);
    if (!view || result !== this.result) return;
    this.steered.set(id, { choice, view });
    shown!.choices.step = step + 1;
    this.draw();
  }

  private press(event: KeyboardEvent): void {
    const { key, shiftKey, target } = event as KeyboardEvent & { target: Element };
    const isOurs = this.root.contains(target) || (target === document.body && this.root.clientWidth > 0);
    if (key === 'Escape' && !event.defaultPrevented) this.fillWindow(false);
    if (!isOurs || !this.shown || event.altKey || event.ctrlKey || event.metaKey) return;
    const isList = target.matches('select');
    const move = shiftKey ? undefined : moves.find((one) => one.key === key);
    const pan = isList || target.matches('.weft-notes, .weft-state, .weft-source') ? undefined : pans.get(key);
    const isPress = (key === 'Enter' || key === ' ') && target.matches('button, select, .weft-menu summary');
    const tool = isPress ? undefined : this.tools.find(({ keys }) => keys.includes(key));
    if (move) this.go(move.to(this.step));
    else if (pan) this.shown.pane.scroller.scrollBy(60 * pan[0], 60 * pan[1]);
    else if (tool) tool.act();
    else if (key === 'f') this.toggleFullScreen();
    else return;
    event.preventDefault();
  }

  /** A browser that refuses the whole screen, as a phone's may, still gives the whole window. */
  private toggleFullScreen(): void {
    if (this.host.frame) return this.host.frame.toggleFullScreen();
    const isWanted = !this.root.classList.contains('weft-full');
    this.fillWindow(isWanted);
    if (isWanted) this.root.requestFullscreen?.().catch(() => undefined);
  }

  private fillWindow(isWanted: boolean): void {
    this.root.classList.toggle('weft-full', isWanted);
    if (!isWanted && document.fullscreenElement === this.root) void document.exitFullscreen();
  }

  /** The view that is shown, with no term cut short. */
  private async wholeView(): Promise<Trace | undefined> {
    const { result, shown, notation } = this;
    if (!result || !shown) return undefined;
    const { id } = shown.view;
    const whole = await this.host.ask({ whole: true, choice: this.steered.get(id)?.choice });
    const views = whole?.views.filter((view) => view.id === id) ?? [];
    return views.length > 0 ? { text: result.text, subject: result.subject, views, notation } : undefined;
  }

  private async export({ ending, write }: Format): Promise<void> {
    try {
      const trace = await this.wholeView();
      if (!trace) throw new Error('The text has changed. Export it again.');
      (this.host.frame?.save ?? saveFile)(`${trace.views[0].id}.${ending}`, await write(trace));
    } catch (thrown) {
      fill(this.notes, failure((thrown as Error).message));
    }
  }
}
