import { FileType, Uri, workspace } from 'vscode';
import { uriOfPath } from '../../server/src/lsp/uris';
import { textOf, type FileSystem } from '../../server/src/project/file-system';

const uriOf = (path: string): Uri => Uri.parse(uriOfPath(path));

/** The editor's own file system, for a server that runs in a browser. */
export const workspaceFiles: FileSystem = {
  list: async (folder) =>
    (await workspace.fs.readDirectory(uriOf(folder))).map(([name, type]) => ({
      name,
      isFolder: type === FileType.Directory,
    })),
  async read(path) {
    // There is no asking where a link leads, and it might be out of the project.
    if ((await workspace.fs.stat(uriOf(path))).type & FileType.SymbolicLink) throw new Error('it is a link');
    return textOf(await workspace.fs.readFile(uriOf(path)));
  },
};
