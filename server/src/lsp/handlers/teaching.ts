import type { ExecuteCommandParams, ServerCapabilities } from 'vscode-languageserver';
import { reasoning } from '../../features/reasoning';
import { traceCommand, type ReasoningParams } from '../protocol';
import { refusal, type Workspace } from '../workspace';

/** Showing the reasoning. */
export function serveTeaching(workspace: Workspace): ServerCapabilities {
  const { connection, host } = workspace;

  const reasoningAt = workspace.about((open, { range, whole, choice }: ReasoningParams, token) =>
    open.run(reasoning(open.document, { ...open.spanOf(range), whole, choice }), token),
  );
  connection.onRequest('weft/reasoning', reasoningAt);

  connection.onExecuteCommand(
    workspace.request(async ({ command, arguments: [params] = [] }: ExecuteCommandParams, token) => {
      if (command !== traceCommand || !host.publishTrace) throw refusal(`There is no command called ${command}.`);
      const found = await reasoningAt(params as ReasoningParams, token);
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
