import type { ExecuteCommandParams, ServerCapabilities } from 'vscode-languageserver';
import { Document } from '../../document/document';
import { capturedRun } from '../../features/captured-run';
import { reasoning } from '../../features/reasoning';
import { systems } from '../../systems/registry';
import { traceCommand, type RangeParams, type RunParams } from '../protocol';
import { ensureNotCancelled, inSlices } from '../slices';
import { refusal, type Workspace } from '../workspace';

/** Running a program, and showing the reasoning. */
export function serveTeaching(workspace: Workspace): ServerCapabilities {
  const { connection, host } = workspace;

  const reasoningAt = workspace.about((open, { range }: RangeParams, token) =>
    open.run(reasoning(open.document, open.spanOf(range)), token),
  );
  connection.onRequest('weft/reasoning', reasoningAt);

  connection.onRequest(
    'weft/run',
    workspace.request((params: RunParams, token) => {
      const open = workspace.documentOf(params);
      if (!open) return null;
      // It runs a copy, so that the user can go on typing.
      const work = capturedRun(new Document(open.document.text, systems, workspace.log), params.input ?? '');
      return inSlices(work, host, () => ensureNotCancelled(token, open.closed));
    }),
  );

  connection.onExecuteCommand(
    workspace.request(async ({ command, arguments: [params] = [] }: ExecuteCommandParams, token) => {
      if (command !== traceCommand || !host.publishTrace) throw refusal(`There is no command called ${command}.`);
      const found = await reasoningAt(params as RangeParams, token);
      if (!found) throw refusal('There is no definition or query here.');
      const uri = await host.publishTrace(found);
      const canShow = workspace.client.window?.showDocument?.support;
      const shown = canShow && (await connection.window.showDocument({ uri, external: true })).success;
      if (!shown) connection.window.showInformationMessage(`The reasoning is in ${uri}`);
      return { uri };
    }),
  );

  return host.publishTrace ? { executeCommandProvider: { commands: [traceCommand] } } : {};
}
