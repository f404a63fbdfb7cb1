/** What code actions ask the server to do, in editors that have no Weft extension to do it. */
import type { CancellationToken, ExecuteCommandParams, ServerCapabilities, WorkspaceEdit } from 'vscode-languageserver';
import { capturedRun } from '../../features/captured-run';
import { reasoning } from '../../features/reasoning';
import { badParameter, givenList, givenString } from '../parameters';
import {
  editCommand,
  runCommand,
  switchCommand,
  traceCommand,
  type RangeParams,
  type ReasoningParams,
} from '../protocol';
import { HandedOver } from '../relay';
import { show } from '../show';
import { ensureNotCancelled, inSlices } from '../slices';
import { refusal, type Workspace } from '../workspace';
import { switchToCounterpart } from './counterpart';

/** The argument of `editCommand`. */
export interface EditParams extends Pick<RangeParams, 'textDocument'> {
  readonly revision: number;
  readonly edit: WorkspaceEdit;
}

type Command = (params: never, token: CancellationToken) => Promise<unknown>;

export function serveCommands(workspace: Workspace): ServerCapabilities {
  const { connection, host } = workspace;
  const { publish, publishTrace } = host;
  const commands = new Map<string, Command>();

  commands.set(editCommand, async (params: EditParams) => {
    const open = workspace.documentOf(params);
    if (open?.isHandedOver) throw new HandedOver();
    if (open?.revision !== params.revision) throw refusal('The text has changed since.');
    const answer = await connection.workspace.applyEdit(params.edit).catch(() => undefined);
    if (!answer?.applied) throw refusal('The editor did not make the change.');
    return null;
  });

  commands.set(switchCommand, switchToCounterpart(workspace));

  const reasoningAt = workspace.about((open, { range, whole, choice }: ReasoningParams, token) =>
    open.run(reasoning(open.document, { ...open.spanOf(range), whole, choice }), token),
  );
  connection.onRequest('weft/reasoning', reasoningAt);

  if (publishTrace) {
    commands.set(traceCommand, async (params: RangeParams, token) => {
      const found = await reasoningAt(params, token);
      if (!found) throw refusal('There is no definition or query here.');
      const whole = await reasoningAt({ ...params, whole: true }, token);
      return show(workspace, 'The reasoning', await publishTrace(found, whole ?? found), true);
    });
  }

  if (publish) {
    let runs = 0;
    commands.set(runCommand, async (params: RangeParams, token) => {
      const open = workspace.documentOf(params);
      if (!open) throw refusal('The file is not open.');
      const { revision } = open;
      // These editors have no button to stop a run, so an edit or another run does.
      const own = ++runs;
      const work = capturedRun(workspace.toplevelCopyOf(open), '');
      const { output } = await inSlices(work, host, () =>
        ensureNotCancelled(token, open.revision !== revision || own !== runs),
      );
      const text = output || 'The program printed nothing.\n';
      const ending = text
        .trimEnd()
        .split('\n')
        .slice(-3)
        .join(' ⏎ ')
        .replace(/\p{Cc}/gu, ' ');
      // An editor would go on showing the old text under an old name.
      return show(workspace, 'The output', publish(`run-${own}.txt`, text), false, ` and ends: ${ending.slice(-80)}`);
    });
  }

  connection.onExecuteCommand(
    workspace.request((params: ExecuteCommandParams, token) => {
      const command = commands.get(givenString(params, 'command'));
      if (!command) throw badParameter(`one of the commands ${[...commands.keys()].join(', ')}`);
      return command(givenList(params, 'arguments')[0] as never, token);
    }),
  );
  return { executeCommandProvider: { commands: [...commands.keys()] } };
}
