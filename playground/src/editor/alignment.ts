import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { TextEdit } from 'vscode-languageserver';
import type { Server } from './server';
import { applyEdits, positionAt } from './positions';

/** Once the first word of a line is typed, the server lines up `|`, `else` or `in` with what it continues. */
export const alignment = (server: Server): Extension =>
  EditorView.updateListener.of(({ view, state: { doc, selection }, transactions }) => {
    if (!transactions.some((one) => one.isUserEvent('input.type')) || view.composing) return;
    const { head } = selection.main;
    if (!/^\s+\S+ $/.test(doc.sliceString(doc.lineAt(head).from, head))) return;
    const params = { position: positionAt(doc, head), ch: ' ', options: { tabSize: 2, insertSpaces: true } };
    void server
      .ask<TextEdit[] | null>(view, 'textDocument/onTypeFormatting', params)
      .then((edits) => edits?.length && applyEdits(view, edits));
  });
