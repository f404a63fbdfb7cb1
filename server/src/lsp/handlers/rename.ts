import type { ServerCapabilities } from 'vscode-languageserver';
import { prepareRename, rename } from '../../features/rename';
import { givenString } from '../parameters';
import { refusal, workspaceEdit, type Workspace } from '../workspace';

export function serveRename(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;

  connection.onPrepareRename(
    workspace.about((open, { position }) => {
      const found = prepareRename(open.document, open.offsetOf(position));
      if ('refused' in found) throw refusal(found.refused);
      return { range: open.rangeOf(found), placeholder: found.binder.name };
    }),
  );

  connection.onRenameRequest(
    workspace.about(async (open, params, token) => {
      const [offset, newName] = [open.offsetOf(params.position), givenString(params, 'newName')];
      const edits = await open.run(rename(open.document, offset, newName), token);
      if ('refused' in edits) throw refusal(edits.refused);
      return workspaceEdit(open, edits);
    }),
  );

  return { renameProvider: { prepareProvider: true } };
}
