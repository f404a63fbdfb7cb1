import { findReferencesKeymap, jumpToDefinition, jumpToDefinitionKeymap } from '@codemirror/lsp-client';
import { renameKeymap, renameSymbol, signatureHelp } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { action } from '../dom';

/** For those who have no function keys. */
export const navigationButtons = (view: EditorView): HTMLElement[] => [
  action('Go to definition', () => (view.focus(), jumpToDefinition(view))),
  action('Rename…', () => renameSymbol(view)),
];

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
