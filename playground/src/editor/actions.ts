import type { EditorView } from '@codemirror/view';
import type { CodeAction } from 'vscode-languageserver';
import { action, element } from '../dom';
import type { Server } from './server';
import { changesOf, rangeOf, type Offsets } from './positions';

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
  const buttons = actions.flatMap(({ title, edit }) => {
    const apply = (): void => {
      for (const { uri, state } of view.state.doc === doc ? server.files.files : []) {
        const edits = edit?.changes?.[uri];
        if (edits) server.files.updateFile(uri, { changes: changesOf(state.doc, edits) });
      }
      view.focus();
    };
    return edit ? action(title.replaceAll('`', ''), apply) : [];
  });
  return element('div', { className: 'actions' }, ...buttons);
}
