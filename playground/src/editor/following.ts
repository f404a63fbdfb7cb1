import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';

/** The server has more to say about the same text. */
export const refresh = StateEffect.define();

export const asksForRefresh = ({ transactions }: ViewUpdate): boolean =>
  transactions.some(({ effects }) => effects.some((effect) => effect.is(refresh)));

export const cursorMoved = (update: ViewUpdate): boolean => update.selectionSet;

/** Runs the task at the start, and `pause` milliseconds after the last edit or other trigger. A trigger cancels it. */
export function following(
  pause: number,
  isTrigger: (update: ViewUpdate) => boolean,
  task: (view: EditorView, signal: AbortSignal) => Promise<void>,
): Extension {
  return ViewPlugin.define((view) => {
    let timer: number | undefined;
    let request: AbortController | undefined;
    const cancel = (): void => {
      clearTimeout(timer);
      request?.abort();
    };
    const schedule = (delay: number): void => {
      cancel();
      request = new AbortController();
      timer = window.setTimeout(task, delay, view, request.signal);
    };
    schedule(0);
    return {
      update(update) {
        if (update.docChanged || asksForRefresh(update) || isTrigger(update)) schedule(pause);
      },
      destroy: cancel,
    };
  });
}

/** Decorations that are set from outside, and move with the edits until they are set again. */
export class Layer {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((effect) => effect.is(this.replace))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(view: EditorView, decorations: Parameters<typeof Decoration.set>[0]): void {
    view.dispatch({ effects: this.replace.of(Decoration.set(decorations, true)) });
  }
}
