import { window } from 'vscode';
import { switchCommand } from '../../server/src/lsp/protocol';
import { currentEditor } from './editors';
import { identify, type Server } from './server';

/** Goes from an `.ml` to its `.mli`, or back. */
export async function switchInterface(server: Server): Promise<void> {
  const editor = currentEditor();
  if (!editor) return;
  const params = { command: switchCommand, arguments: [{ textDocument: identify(editor.document) }] };
  await server
    .ask('workspace/executeCommand', params)
    .catch(({ message }: Error) => window.showInformationMessage(message));
}
