import { findReferencesKeymap, jumpToDefinition, jumpToDefinitionKeymap } from '@codemirror/lsp-client';
import { renameKeymap, renameSymbol, signatureHelp } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Definition } from 'vscode-languageserver';
import { libraryScheme } from '../../../server/src/lsp/protocol';
import { action } from '../dom';
import { positionAt } from './positions';
import type { Server } from './server';

/** For those who have no function keys. There are none unless the cursor is on a name that is defined somewhere. */
export async function navigationButtons(
  server: Server,
  view: EditorView,
  signal?: AbortSignal,
): Promise<HTMLElement[]> {
  const { doc, selection } = view.state;
  const params = { position: positionAt(doc, selection.main.head) };
  const found =
    selection.main.empty && (await server.ask<Definition | null>(view, 'textDocument/definition', params, signal));
  const [place] = found ? [found].flat() : [];
  if (!place) return [];
  const go = action('Go to definition', () => (view.focus(), jumpToDefinition(view)));
  return place.uri.startsWith(libraryScheme) ? [go] : [go, action('Rename…', () => renameSymbol(view))];
}

export const navigation: Extension = [
  signatureHelp(),
  keymap.of([...jumpToDefinitionKeymap, ...renameKeymap, ...findReferencesKeymap]),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const anchor = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
      if (anchor === null) return false;
      view.dispatch({ selection: { anchor } });
      return jumpToDefinition(view);
    },
  }),
];
