import { window, type TextDocument, type TextEditor } from 'vscode';

export const languageId = 'weft';

export const isWeft = (document: TextDocument): boolean => document.languageId === languageId;

/** The editor that a command is about. The focus may be elsewhere, as it is in the walkthrough. */
export function currentEditor(): TextEditor | undefined {
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find((one) => one && isWeft(one.document));
  if (!editor) void window.showInformationMessage('Open a Weft file first, or run "Weft: Open a Lesson…".');
  return editor;
}
