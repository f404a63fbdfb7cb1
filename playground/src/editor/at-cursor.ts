import { forEachDiagnostic, setDiagnosticsEffect, type Diagnostic } from '@codemirror/lint';
import type { EditorState, Extension } from '@codemirror/state';
import { keymap, type EditorView, type ViewUpdate } from '@codemirror/view';
import type { SelectionType } from '../../../server/src/lsp/protocol';
import { action, element } from '../dom';
import { explain } from '../help';
import type { Server } from './server';
import { actionButtons } from './actions';
import { cursorMoved, following } from './following';
import { hoverAt } from './hover';
import { navigationButtons } from './navigation';
import { renderMessage } from './notes';
import { rangeOf, type Offsets } from './positions';

const isTrigger = (update: ViewUpdate): boolean =>
  cursorMoved(update) ||
  update.transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)));

/** Where they are now, after the edits since they were found. */
function problemsIn(state: EditorState): Diagnostic[] {
  const problems: Diagnostic[] = [];
  forEachDiagnostic(state, (problem, from, to) => problems.push({ ...problem, from, to }));
  return problems;
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

const touching = (problems: readonly Diagnostic[], place: Offsets): Diagnostic[] =>
  problems.filter(({ from, to }) => from <= place.to && place.from <= to);

function noteOf(server: Server, { message, severity, source }: Diagnostic): HTMLElement {
  const note = renderMessage(message);
  if (source) {
    const properties = { className: 'link code', title: 'What this means', onclick: () => explain(server, source) };
    note.firstElementChild!.prepend(element('button', properties, source));
  }
  note.classList.add('problem', ...(severity === 'error' ? [] : ['mild']));
  return note;
}

/** A finger hardly hits a short squiggle, and the squiggle may be out of sight. */
function errorButton(view: EditorView, errors: readonly Diagnostic[]): HTMLElement[] {
  const { doc, selection } = view.state;
  const line = doc.lineAt(selection.main.head);
  const next = errors.find(({ to }) => to >= line.from) ?? errors.at(0);
  if (!next) return [];
  const go = (): void => {
    view.focus();
    if (view.state.doc === doc) view.dispatch({ selection: { anchor: next.from }, scrollIntoView: true });
  };
  return [Object.assign(action(`Error on line ${doc.lineAt(next.from).number}`, go), { className: 'error' })];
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
    const problems = problemsIn(view.state);
    const here = touching(problems, view.state.selection.main);
    if (here.length === 0) actions.append(...navigation);
    if (!here.some(isError)) actions.prepend(...errorButton(view, problems.filter(isError)));
    const parts = [...here.map((problem) => noteOf(server, problem)), type, actions];
    box.replaceChildren(...parts.filter((part) => part?.hasChildNodes()).map((part) => part!));
    box.onkeydown = ({ key }) => void (key === 'Escape' && view.focus());
  }

  function focusActions(view: EditorView): boolean {
    const first = (selector: string): HTMLElement | null => box.querySelector(`.actions button${selector}`);
    void show(view).then(() => (first(':not(.error)') ?? first(''))?.focus());
    return true;
  }

  return [following(200, isTrigger, show), keymap.of([{ key: 'Mod-.', run: focusActions }])];
}
