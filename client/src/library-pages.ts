import { languages, workspace, type Disposable } from 'vscode';
import { libraryScheme, type LibraryPageParams } from '../../server/src/lsp/protocol';
import type { Server } from './server';

/** It has Weft's colours, but is not checked: a signature is not a program. */
const libraryLanguage = 'weft-library';

/** Where "Go to Definition" on a library name leads, and the link on a diagnostic's code. These documents are read-only. */
export const registerLibraryPages = (server: Server): Disposable[] => [
  workspace.registerTextDocumentContentProvider(libraryScheme, {
    provideTextDocumentContent(uri, token) {
      const params: LibraryPageParams = { uri: uri.toString() };
      return server.ask<string | null>('weft/libraryPage', params, token);
    },
  }),
  workspace.onDidOpenTextDocument((document) => {
    const { scheme, path } = document.uri;
    if (scheme === libraryScheme && path.endsWith('.mli') && document.languageId !== libraryLanguage) {
      void languages.setTextDocumentLanguage(document, libraryLanguage);
    }
  }),
];
