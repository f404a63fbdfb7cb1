import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { quickFixes, refactorings } from '../../features/actions';
import { format } from '../../features/format';
import { alignAsTyped } from '../../features/indentation';
import { canReason } from '../../features/reasoning';
import { prepareRename, rename } from '../../features/rename';
import type { OpenDocument } from '../open-document';
import { panelCommand, traceCommand } from '../protocol';
import { protocolEdits, refusal, workspaceEdit, type Workspace } from '../workspace';
import { protocolDiagnostic } from './diagnostics';

const reasoningKind = 'source.reasoning';

/** Rename, code actions and formatting. */
export function serveEditing(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;

  connection.onPrepareRename(
    workspace.about((open, { position }) => {
      const found = prepareRename(open.document, open.lines.offsetAt(position));
      if ('refused' in found) throw refusal(found.refused);
      return { range: open.rangeOf(found), placeholder: found.binder.name };
    }),
  );

  connection.onRenameRequest(
    workspace.about(async (open, { position, newName }, token) => {
      const edits = await open.run(rename(open.document, open.lines.offsetAt(position), newName), token);
      if ('refused' in edits) throw refusal(edits.refused);
      return workspaceEdit(open, edits);
    }),
  );

  connection.onCodeAction(workspace.about((open, params, token) => codeActions(workspace, open, params, token)));

  connection.onDocumentFormatting(
    workspace.about(async (open, _, token) =>
      protocolEdits(
        open,
        await open.run(format(open.document, { width: workspace.settings.format.width, indent: 2 }), token),
      ),
    ),
  );

  connection.onDocumentOnTypeFormatting(
    workspace.about((open, { position }) =>
      protocolEdits(open, alignAsTyped(open.document, open.lines.offsetAt(position))),
    ),
  );

  return {
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '|', moreTriggerCharacter: [' ', '\n'] },
    renameProvider: { prepareProvider: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor, reasoningKind] },
    documentFormattingProvider: true,
  };
}

async function codeActions(
  workspace: Workspace,
  open: OpenDocument,
  { textDocument, range, context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { document } = open;
  const span = open.spanOf(range);
  const wants = (kind: string): boolean =>
    !context?.only || context.only.some((only) => `${kind}.`.startsWith(`${only}.`) || only.startsWith(`${kind}.`));
  const actions: CodeAction[] = [];

  if (wants(CodeActionKind.QuickFix)) {
    await open.until(() => document.isFinished, token, open.revision);
    for (const { title, edits, diagnostic } of await open.run(quickFixes(document, span), token)) {
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [protocolDiagnostic(open, diagnostic)],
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

  // It applies nearly everywhere, so it must not keep the light bulb lit.
  const wasAsked = context?.triggerKind !== CodeActionTriggerKind.Automatic;
  const command = workspace.hasReasoningPanel ? panelCommand : workspace.host.publishTrace && traceCommand;
  if (command && wasAsked && wants(reasoningKind) && canReason(document, span)) {
    const title = 'Show the reasoning';
    actions.push({ title, kind: reasoningKind, command: { title, command, arguments: [{ textDocument, range }] } });
  }
  return actions;
}
