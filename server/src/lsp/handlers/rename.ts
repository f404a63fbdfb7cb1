import type { ServerCapabilities, TextEdit } from 'vscode-languageserver';
import { prepareRename, rename } from '../../features/rename';
import { givenString } from '../parameters';
import { refusal, type Workspace } from '../workspace';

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
      const edits = await workspace.across(rename(open.document, offset, newName), token, open);
      if ('refused' in edits) throw refusal(edits.refused);
      const changes: Record<string, TextEdit[]> = {};
      for (const edit of edits) {
        const { uri, range } = workspace.locationOf(open, edit);
        (changes[uri] ??= []).push({ range, newText: edit.text });
      }
      return { changes };
    }),
  );

  return { renameProvider: { prepareProvider: true } };
}
