import { window, workspace, type TextDocument, type TextEditor, type Uri } from 'vscode';

export const languageId = 'weft';

export const isWeft = (document: TextDocument): boolean => document.languageId === languageId;

/** The focus may be elsewhere, as it is in the walkthrough. */
export const visibleEditor = (): TextEditor | undefined =>
  [window.activeTextEditor, ...window.visibleTextEditors].find((one) => one && isWeft(one.document));

/** Not the old side of a diff, nor any other copy that the user cannot mend. */
export const isEditable = ({ scheme }: Uri): boolean =>
  scheme === 'untitled' || scheme === 'vscode-notebook-cell' || workspace.fs.isWritableFileSystem(scheme) === true;

/** The editor that a command is about. */
export function currentEditor(): TextEditor | undefined {
  const editor = visibleEditor();
  if (!editor) void window.showInformationMessage('Open a Weft file first, or run "Weft: Open a Lesson…".');
  return editor;
}
