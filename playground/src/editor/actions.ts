import type { EditorView } from '@codemirror/view';
import type { CodeAction } from 'vscode-languageserver';
import { element } from '../dom';
import { uri, type Server } from '../server';
import { applyEdits, rangeOf, type Offsets } from './positions';

/** A row with a button for each code action of the given kinds. */
export async function actionButtons(
  server: Server,
  view: EditorView,
  at: Offsets,
  only: readonly string[],
  signal?: AbortSignal,
): Promise<HTMLElement> {
  const { doc } = view.state;
  const params = { range: rangeOf(doc, at), context: { diagnostics: [], only } };
  const actions = (await server.ask<CodeAction[]>(view, 'textDocument/codeAction', params, signal)) ?? [];
  const buttons = actions.map(({ title, edit }) => {
    const onclick = (): void => {
      if (view.state.doc === doc) applyEdits(view, edit?.changes?.[uri] ?? []);
      view.focus();
    };
    return element('button', { type: 'button', onclick }, title.replaceAll('`', ''));
  });
  return element('div', { className: 'actions' }, ...buttons);
}
