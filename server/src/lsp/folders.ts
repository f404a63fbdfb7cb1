import {
  DidChangeWatchedFilesNotification,
  WatchKind,
  type FileSystemWatcher,
  type InitializeParams,
} from 'vscode-languageserver';
import { pathOfUri } from './uris';
import type { Workspace } from './workspace';

const pathsOf = (folders: readonly { readonly uri: string }[]): string[] =>
  folders.flatMap(({ uri }) => pathOfUri(uri) ?? []);

export function adoptFolders(
  { project, connection }: Workspace,
  { workspaceFolders, rootUri }: InitializeParams,
): void {
  project.setFolders(pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
  connection.onDidChangeWatchedFiles(({ changes }) => pathsOf(changes).forEach((path) => project.changedOnDisk(path)));
}

/** Asks the client to tell of changes to the workspace's folders, and to the files in them. */
export function followFiles({ project, connection, client, host, log }: Workspace): void {
  if (client.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = pathsOf(removed);
      project.setFolders([...project.folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)]);
    });
  }
  if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers: FileSystemWatcher[] = ['**/*.{ml,mli,weft}', '**/dune', '**/dune-project'].map((globPattern) => ({
      globPattern,
    }));
    // Of a folder that is moved or deleted, a client names only the folder.
    if (!host.files?.watch) watchers.push({ globPattern: '**', kind: WatchKind.Create | WatchKind.Delete });
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(log);
  }
}
