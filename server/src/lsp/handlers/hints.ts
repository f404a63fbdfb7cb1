import { InlayHintKind, type CodeLens, type InlayHint, type ServerCapabilities } from 'vscode-languageserver';
import { awaitsAnswers, hints, type FileHint } from '../../features/hints';
import { lenses } from '../../features/lenses';
import { markup } from '../markup';
import type { OpenDocument } from '../open-document';
import type { Settings } from '../protocol';
import type { Updates } from './updates';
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

/** Inlay hints, and the code lenses that take their place on long lines. */
export function serveHints(workspace: Workspace, updates: Updates): ServerCapabilities {
  const { connection } = workspace;
  /** Some editors say that they can show lenses, but do so only when the user turns them on. */
  let showsLenses = false;

  function protocolHints(open: OpenDocument, found: FileHint, before: FileHint | undefined): InlayHint[] {
    const { offset, opening, kind, label, tooltip, edits } = found;
    const formats = workspace.client.textDocument?.hover?.contentFormat;
    // Helix draws the padding of all the hints at one place before the first of them.
    const follows = before?.offset === offset;
    const isSpaced = !label.startsWith(' ');
    const hint: InlayHint = {
      position: open.lines.positionAt(offset),
      label: `${isSpaced && follows ? ' ' : ''}${label}${opening === undefined ? '' : ')'}`,
      kind: kind === 'answer' ? undefined : InlayHintKind.Type,
      paddingLeft: isSpaced && !follows,
      tooltip: tooltip.length > 0 ? markup(tooltip, formats) : undefined,
      textEdits: edits && protocolEdits(open, edits),
    };
    if (opening === undefined) return [hint];
    return [{ position: open.lines.positionAt(opening), label: '(', kind: hint.kind }, hint];
  }

  connection.languages.inlayHint.on(
    workspace.about(async (open, { range }, token) => {
      const { settings, client } = workspace;
      if (!settings.practiceMode && awaitsAnswers(open.document, open.spanOf(range))) {
        await updates.untilPresentable(open, client.workspace?.inlayHint?.refreshSupport, token);
      }
      const { maxLength, maxLineLength } = settings.inlayHints;
      const room = showsLenses && settings.codeLens ? maxLineLength : undefined;
      const options = { kinds: shownKinds(settings), maxLength, room };
      const found = await open.run(hints(open.document, open.spanOf(range), options), token);
      return found.flatMap((hint, index) => protocolHints(open, hint, found[index - 1]));
    }),
  );

  connection.onCodeLens(
    workspace.about(async (open, _, token): Promise<CodeLens[]> => {
      if (!showsLenses) updates.refreshHints();
      showsLenses = true;
      if (!workspace.settings.codeLens || workspace.settings.practiceMode) return [];
      await updates.untilPresentable(open, true, token);
      const found = await open.run(lenses(open.document), token);
      return found.map((lens) => ({ range: open.rangeOf(lens), command: { title: lens.title, command: '' } }));
    }),
  );

  return { inlayHintProvider: true, codeLensProvider: {} };
}
