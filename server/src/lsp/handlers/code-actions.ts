import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { quickFixes, refactorings } from '../../features/actions';
import { missingOpens } from '../../features/missing-open';
import { canReason } from '../../features/reasoning';
import type { OpenDocument } from '../open-document';
import { givenList } from '../parameters';
import { editCommand, panelCommand, runCommand, traceCommand } from '../protocol';
import { workspaceEdit, type Workspace } from '../workspace';
import type { EditParams } from './commands';
import { counterpartActions, counterpartKind } from './counterpart';
import { protocolDiagnostic } from './diagnostics';

const reasoningKind = 'source.reasoning';
const runKind = 'source.run';

export function serveCodeActions(workspace: Workspace): ServerCapabilities {
  workspace.connection.onCodeAction(
    workspace.about(async (open, params, token) => {
      const actions = await codeActions(workspace, open, params, token);
      const takesLiterals = workspace.client.textDocument?.codeAction?.codeActionLiteralSupport;
      return takesLiterals ? actions : actions.map((action) => asCommand(open, action));
    }),
  );
  const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.Refactor, reasoningKind, runKind, counterpartKind];
  return { codeActionProvider: { codeActionKinds } };
}

function asCommand({ uri, revision }: OpenDocument, { title, command, edit }: CodeAction): Command {
  if (command) return command;
  const params: EditParams = { textDocument: { uri }, revision, edit: edit! };
  return { title, command: editCommand, arguments: [params] };
}

async function codeActions(
  workspace: Workspace,
  open: OpenDocument,
  { textDocument, range, context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { document } = open;
  const span = open.spanOf(range);
  const only = context?.only && givenList(context, 'only');
  const wants = (kind: string): boolean =>
    !only || only.some((one) => one === '' || `${kind}.`.startsWith(`${one}.`) || `${one}`.startsWith(`${kind}.`));
  const actions: CodeAction[] = [];

  if (wants(CodeActionKind.QuickFix)) {
    const own = await open.run(quickFixes(document, span), token);
    const opens = await open.run(missingOpens(document, span), token);
    for (const { title, edits, diagnostic } of [...opens, ...own]) {
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [protocolDiagnostic(workspace, open, diagnostic)],
        isPreferred: actions.length === 0 && diagnostic.severity === 'error',
        edit: workspaceEdit(open, edits),
      });
    }
  }

  if (wants(CodeActionKind.Refactor)) {
    for (const { title, kind, edits } of refactorings(document, span)) {
      if (wants(`refactor.${kind}`))
        actions.push({ title, kind: `refactor.${kind}`, edit: workspaceEdit(open, edits) });
    }
  }

  // The rest apply nearly everywhere, so they must not keep the light bulb lit.
  if (context?.triggerKind === CodeActionTriggerKind.Automatic) return actions;
  const offer = (title: string, kind: string, command: string): void =>
    void actions.push({ title, kind, command: { title, command, arguments: [{ textDocument, range }] } });
  const { hasReasoningPanel, host } = workspace;
  if ((hasReasoningPanel || host.publishTrace) && wants(reasoningKind) && canReason(document, span))
    offer('Show the reasoning', reasoningKind, hasReasoningPanel ? panelCommand : traceCommand);
  // A client with the panel has a Run of its own.
  if (!hasReasoningPanel && host.publish && wants(runKind) && document.system.startSession)
    offer('Run the file', runKind, runCommand);
  if (wants(counterpartKind)) actions.push(...(await counterpartActions(workspace, open, token)));
  return actions;
}
