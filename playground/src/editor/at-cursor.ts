import { forEachDiagnostic, setDiagnosticsEffect } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { keymap, type EditorView, type ViewUpdate } from '@codemirror/view';
import type { SelectionType } from '../../../server/src/lsp/protocol';
import { element } from '../dom';
import { explain } from '../help';
import type { Server } from './server';
import { actionButtons } from './actions';
import { cursorMoved, following } from './following';
import { hoverAt } from './hover';
import { navigationButtons } from './navigation';
import { renderMessage } from './notes';
import { rangeOf } from './positions';

const isTrigger = (update: ViewUpdate): boolean =>
  cursorMoved(update) ||
  update.transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)));

function problemsAtCursor(server: Server, { state }: EditorView): HTMLElement[] {
  const { main } = state.selection;
  const problems: HTMLElement[] = [];
  forEachDiagnostic(state, ({ message, severity, source }, from, to) => {
    if (to < main.from || main.to < from) return;
    const problem = renderMessage(message);
    if (source) {
      const properties = { className: 'link code', title: 'What this means', onclick: () => explain(server, source) };
      problem.firstElementChild!.prepend(element('button', properties, source));
    }
    problem.classList.add('problem', ...(severity === 'error' ? [] : ['mild']));
    problems.push(problem);
  });
  return problems;
}

async function typeAtCursor(server: Server, view: EditorView, signal?: AbortSignal): Promise<Node | undefined> {
  const { main } = view.state.selection;
  if (main.empty) return (await hoverAt(server, view, main.head, signal))?.dom;
  const range = rangeOf(view.state.doc, main);
  const found = await server.ask<SelectionType | null>(view, 'weft/typeOfSelection', { range }, signal);
  return found ? element('div', { className: 'notes' }, element('pre', {}, `- : ${found.type}`)) : undefined;
}

/** A box that has all that the pointer can find, for those who use a keyboard or a finger. */
export function atCursor(server: Server, box: HTMLElement): Extension {
  async function show(view: EditorView, signal?: AbortSignal): Promise<void> {
    const [type, actions, navigation] = await Promise.all([
      typeAtCursor(server, view, signal),
      actionButtons(server, view, view.state.selection.main, ['quickfix', 'refactor'], signal),
      navigationButtons(server, view, signal),
    ]);
    // Redrawing would take the focus from a button.
    if (signal?.aborted || box.querySelector(':focus')) return;
    const problems = problemsAtCursor(server, view);
    if (problems.length === 0) actions.append(...navigation);
    const parts = [...problems, type, actions];
    box.replaceChildren(...parts.filter((part) => part?.hasChildNodes()).map((part) => part!));
    box.onkeydown = ({ key }) => void (key === 'Escape' && view.focus());
  }

  function focusActions(view: EditorView): boolean {
    void show(view).then(() => box.querySelector<HTMLElement>('.actions button')?.focus());
    return true;
  }

  return [following(200, isTrigger, show), keymap.of([{ key: 'Mod-.', run: focusActions }])];
}
