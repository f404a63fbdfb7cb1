import {
  ConfigurationTarget,
  languages,
  window,
  workspace,
  type Disposable,
  type Memento,
  type TextDocument,
} from 'vscode';
import { libraryScheme } from '../../server/src/lsp/protocol';
import { languageId } from './editors';

const setting = 'weft.mlFiles';

/** Once only, and not to somebody who has an extension for OCaml or has already chosen. */
async function offer(document: TextDocument, memory: Memento): Promise<void> {
  const { globalValue, workspaceValue } = workspace.getConfiguration().inspect(setting) ?? {};
  const hasChosen = (globalValue ?? workspaceValue) !== undefined;
  if (document.languageId !== 'plaintext' || hasChosen || memory.get('offeredMlFiles')) return;
  void memory.update('offeredMlFiles', true);
  const yes = 'Use Weft';
  const question = `Check .ml and .mli files with Weft? You can change this later with the setting ${setting}.`;
  if ((await window.showInformationMessage(question, yes, 'No')) === yes)
    await workspace.getConfiguration().update(setting, true, ConfigurationTarget.Global);
}

/** Gives `.ml` and `.mli` files Weft's language while the setting is on, and their own back when it goes off. */
export function claimMlFiles(memory: Memento): Disposable[] {
  /** A file is claimed once, so that the user can still choose another language for it. */
  const formerLanguages = new WeakMap<TextDocument, string>();

  function update(document: TextDocument): void {
    if (!/\.mli?$/.test(document.uri.path) || document.uri.scheme === libraryScheme) return;
    void offer(document, memory);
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
