import type { ServerCapabilities } from 'vscode-languageserver';
import { awaitsAnswers } from '../../features/hints';
import { hover, typeOfSelection } from '../../features/hover';
import { signatureHelp } from '../../features/signature-help';
import { markup } from '../markup';
import type { RangeParams, SelectionType } from '../protocol';
import type { Workspace } from '../workspace';

/** Hover, signature help and the type of a selection. */
/** In milliseconds. No message tells an editor to ask for a hover again. */
const causeAwaited = 300;

export function serveInformation(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;
  const formats = (): Parameters<typeof markup>[1] => workspace.client.textDocument?.hover?.contentFormat;

  connection.onHover(
    workspace.about(async (open, { position }, token) => {
      const offset = open.offsetOf(position);
      const isAnswered = (): boolean => !awaitsAnswers(open.document, { start: offset, end: offset });
      await open.until(() => open.document.isChecked && isAnswered(), token, open.edits);
      const slot = open.document.slotAt(offset);
      // The search for an error's cause decides which types are shown.
      if (slot.checked!.finish && !slot.checked!.query) await open.untilFinishedOrAfter(causeAwaited, token);
      const found = hover(open.document, offset, !workspace.settings.practiceMode);
      return found && { range: open.rangeOf(found), contents: markup(found.notes, formats()) };
    }),
  );

  connection.onSignatureHelp(
    workspace.about((open, { position }) => {
      const help = signatureHelp(open.document, open.offsetOf(position));
      if (!help) return undefined;
      const { signatureInformation } = workspace.client.textDocument?.signatureHelp ?? {};
      const byOffset = signatureInformation?.parameterInformation?.labelOffsetSupport;
      const parameters = help.parameters.map(({ start, end }) => ({
        label: byOffset ? ([start, end] as [number, number]) : help.label.slice(start, end),
      }));
      return { signatures: [{ label: help.label, parameters }], activeSignature: 0, activeParameter: help.active };
    }),
  );

  connection.onRequest(
    'weft/typeOfSelection',
    workspace.about((open, { range }: RangeParams): SelectionType | undefined => {
      const found = typeOfSelection(open.document, open.spanOf(range));
      return found && { range: open.rangeOf(found), type: found.type };
    }),
  );

  return { hoverProvider: true, signatureHelpProvider: { triggerCharacters: [' ', '('] } };
}
