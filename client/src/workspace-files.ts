import { FileSystemError, FileType, Uri, workspace } from 'vscode';
import { pathOfUri, uriOfPath } from '../../server/src/lsp/uris';
import { textOf, type FileSystem } from '../../server/src/project/file-system';
import { folderOf, nameOf, resolve } from '../../server/src/project/paths';

const uriOf = (path: string): Uri => Uri.parse(uriOfPath(path));

const isWorkspaceFolder = (path: string): boolean =>
  workspace.workspaceFolders?.some(({ uri }) => pathOfUri(uri.toString()) === path) ?? false;

/** There is no asking where a link leads, so each counts as leading out of the project. */
async function realPath(path: string): Promise<string> {
  if (folderOf(path) === '/' || isWorkspaceFolder(path)) return path;
  const { type } = await workspace.fs.stat(uriOf(path)).then(undefined, (thrown: unknown) => {
    throw thrown instanceof FileSystemError && thrown.code === 'FileNotFound'
      ? new Error('there is no such file')
      : thrown;
  });
  return type & FileType.SymbolicLink ? `/link:${path}` : resolve(await realPath(folderOf(path)), nameOf(path));
}

/** The editor's own file system, for a server that runs in a browser. */
export const workspaceFiles: FileSystem = {
  list: async (folder) =>
    (await workspace.fs.readDirectory(uriOf(folder))).map(([name, type]) => ({
      name,
      isFolder: type === FileType.Directory,
    })),
  read: async (path) => textOf(await workspace.fs.readFile(uriOf(path))),
  realPath,
};
