import type { CancellationToken, ServerCapabilities, TextEdit } from 'vscode-languageserver';
import type { Span } from '../../core/span';
import { format } from '../../features/format';
import { alignAsTyped } from '../../features/indentation';
import type { OpenDocument } from '../open-document';
import { protocolEdits, type Workspace } from '../workspace';

export function serveFormatting(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;

  async function layOut(open: OpenDocument, token: CancellationToken, range?: Span): Promise<TextEdit[]> {
    const options = { width: workspace.settings.format.width, indent: 2 };
    return protocolEdits(open, await open.run(format(open.document, options, range), token));
  }

  connection.onDocumentFormatting(workspace.about((open, _, token) => layOut(open, token)));
  connection.onDocumentRangeFormatting(
    workspace.about((open, { range }, token) => layOut(open, token, open.spanOf(range))),
  );
  connection.onDocumentOnTypeFormatting(
    workspace.about((open, { position }) => protocolEdits(open, alignAsTyped(open.document, open.offsetOf(position)))),
  );

  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: ' ', moreTriggerCharacter: ['\n'] },
  };
}
