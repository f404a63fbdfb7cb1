import { InlayHintKind, type InlayHint, type InlayHintParams, type ServerCapabilities } from 'vscode-languageserver';
import { awaitsAnswers, hints, type FileHint } from '../../features/hints';
import { hover, typeOfSelection } from '../../features/hover';
import { signatureHelp } from '../../features/signature-help';
import { markup } from '../markup';
import type { OpenDocument } from '../open-document';
import type { RangeParams, SelectionType, Settings } from '../protocol';
import type { Updates } from '../updates';
import { protocolEdits, type Workspace } from '../workspace';

function shownKinds({ inlayHints, practiceMode }: Settings): Set<FileHint['kind']> {
  const shown = {
    binding: inlayHints.bindings,
    parameter: inlayHints.parameters,
    result: inlayHints.results,
    answer: true,
  };
  return new Set(practiceMode ? [] : (Object.keys(shown) as FileHint['kind'][]).filter((kind) => shown[kind]));
}

/** Hover, inlay hints, signature help and the type of a selection. */
export function serveInformation(workspace: Workspace, updates: Updates): ServerCapabilities {
  const { connection } = workspace;
  const formats = (): Parameters<typeof markup>[1] => workspace.client.textDocument?.hover?.contentFormat;

  const protocolHint = (open: OpenDocument, { offset, kind, label, tooltip, edits }: FileHint): InlayHint => ({
    position: open.lines.positionAt(offset),
    label,
    kind: kind === 'answer' ? undefined : InlayHintKind.Type,
    paddingLeft: kind !== 'parameter',
    tooltip: tooltip.length > 0 ? markup(tooltip, formats()) : undefined,
    textEdits: edits && protocolEdits(open, edits),
  });

  connection.onHover(
    workspace.about(async (open, { position }, token) => {
      const offset = open.offsetOf(position);
      const isAnswered = (): boolean => !awaitsAnswers(open.document, { start: offset, end: offset });
      await open.until(() => open.document.isChecked && isAnswered(), token, open.revision);
      const found = hover(open.document, offset, !workspace.settings.practiceMode);
      return found && { range: open.rangeOf(found), contents: markup(found.notes, formats()) };
    }),
  );

  connection.languages.inlayHint.on(
    workspace.about(async (open, { range }: InlayHintParams, token) => {
      const { settings, client } = workspace;
      if (!settings.practiceMode && awaitsAnswers(open.document, open.spanOf(range))) {
        await updates.untilPresentable(open, client.workspace?.inlayHint?.refreshSupport, token);
      }
      const options = { kinds: shownKinds(settings), maxLength: settings.inlayHints.maxLength };
      const found = await open.run(hints(open.document, open.spanOf(range), options), token);
      return found.map((hint) => protocolHint(open, hint));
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

  return { hoverProvider: true, inlayHintProvider: true, signatureHelpProvider: { triggerCharacters: [' ', '('] } };
}
