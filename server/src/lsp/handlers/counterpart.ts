/** Going between an `.ml` and its `.mli`, and making the one that is missing. */
import type { CancellationToken, CodeAction, WorkspaceEdit } from 'vscode-languageserver';
import { counterpartOf, textOfCounterpart } from '../../features/counterpart';
import { nameOf } from '../../project/paths';
import type { OpenDocument } from '../open-document';
import { switchCommand, type RangeParams } from '../protocol';
import { show } from '../show';
import { uriOfPath } from '../uris';
import { refusal, type Workspace } from '../workspace';

export const counterpartKind = 'source.interface';

function creation({ client }: Workspace, path: string, text: string): WorkspaceEdit {
  const uri = uriOfPath(path);
  const start = { line: 0, character: 0 };
  const edits = [{ range: { start, end: start }, newText: text }];
  return client.workspace?.workspaceEdit?.resourceOperations?.includes('create')
    ? {
        documentChanges: [
          { kind: 'create', uri },
          { textDocument: { uri, version: null }, edits },
        ],
      }
    : { changes: { [uri]: edits } };
}

export async function counterpartActions(
  workspace: Workspace,
  open: OpenDocument,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { document, uri } = open;
  const counterpart = await open.run(counterpartOf(document), token);
  if (!counterpart) return [];
  const name = nameOf(counterpart.path);
  if (counterpart.exists) {
    const title = `Go to ${name}`;
    return [
      {
        title,
        kind: counterpartKind,
        command: { title, command: switchCommand, arguments: [{ textDocument: { uri } }] },
      },
    ];
  }
  // A lesson or a script is seldom a module.
  const text = uri.endsWith('.weft') ? undefined : await open.run(textOfCounterpart(document), token);
  if (text === undefined) return [];
  const title = document.source.isInterface ? `Create ${name}` : `Create ${name} from the inferred signature`;
  return [{ title, kind: counterpartKind, edit: creation(workspace, counterpart.path, text) }];
}

/** Shows the counterpart. If there is none, it asks whether to create it. */
export const switchToCounterpart = (
  workspace: Workspace,
): ((params: Pick<RangeParams, 'textDocument'>, token: CancellationToken) => Promise<{ uri: string } | null>) =>
  workspace.about(async (open, _, token) => {
    const { connection } = workspace;
    const counterpart = await open.run(counterpartOf(open.document), token);
    if (!counterpart) throw refusal('Only a saved file of a system with modules can have an interface.');
    const { path, exists } = counterpart;
    if (!exists) {
      const text = await open.run(textOfCounterpart(open.document), token);
      if (text === undefined)
        throw refusal(`There is no ${nameOf(path)}. Weft can write it once this file has no errors.`);
      const answer = await connection.window.showInformationMessage(`There is no ${nameOf(path)}.`, {
        title: 'Create it',
      });
      if (!answer) return undefined;
      if (!(await connection.workspace.applyEdit(creation(workspace, path, text))).applied)
        throw refusal('The editor did not create the file.');
    }
    const uri = workspace.openAt(path)?.uri ?? uriOfPath(path);
    return show(workspace, open.document.source.isInterface ? 'The implementation' : 'The interface', uri, false);
  });
