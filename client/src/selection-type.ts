import { commands, Hover, MarkdownString, Range, window } from 'vscode';
import type { SelectionType } from '../../server/src/lsp/protocol';
import { currentEditor, languageId } from './editors';
import { selectionOf, type Server } from './server';

/** Milliseconds in which the editor asks for the hover that it was told to show. */
const hoverDelay = 500;

/** The type comes up in the editor's own hover, with its expression highlighted. */
export async function showSelectionType(server: Server): Promise<void> {
  const editor = currentEditor();
  const found = editor && (await server.ask<SelectionType | null>('weft/typeOfSelection', selectionOf(editor)));
  if (found === null) window.setStatusBarMessage('There is no expression around the selection.', 4000);
  if (!editor || !found) return;

  const { start, end } = found.range;
  const range = new Range(start.line, start.character, end.line, end.character).union(editor.selection);
  const contents = new MarkdownString('The selection has the type').appendCodeblock(found.type, languageId);
  server.hoverOverride = new Hover(contents, range);
  try {
    await commands.executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
  } finally {
    setTimeout(() => (server.hoverOverride = undefined), hoverDelay);
  }
}
