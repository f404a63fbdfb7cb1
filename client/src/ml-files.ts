import { languages, workspace, type Disposable, type TextDocument } from 'vscode';
import { languageId } from './editors';

const setting = 'weft.mlFiles';

/** Gives `.ml` files Weft's language while the setting is on, and their own back when it goes off. */
export function claimMlFiles(): Disposable[] {
  /** A file is claimed once, so that the user can still choose another language for it. */
  const formerLanguages = new WeakMap<TextDocument, string>();

  function update(document: TextDocument): void {
    if (!document.uri.path.endsWith('.ml')) return;
    const wanted = workspace.getConfiguration().get(setting);
    const former = formerLanguages.get(document);
    if (wanted && former === undefined) {
      formerLanguages.set(document, document.languageId);
      void languages.setTextDocumentLanguage(document, languageId);
    } else if (!wanted && former !== undefined) {
      formerLanguages.delete(document);
      void languages.setTextDocumentLanguage(document, former);
    }
  }

  workspace.textDocuments.forEach(update);
  return [
    workspace.onDidOpenTextDocument(update),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(setting)) workspace.textDocuments.forEach(update);
    }),
  ];
}
