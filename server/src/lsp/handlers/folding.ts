import { FoldingRangeKind, type FoldingRange, type ServerCapabilities } from 'vscode-languageserver';
import type { Work } from '../../core/work';
import { foldsOf } from '../../features/structure';
import type { OpenDocument } from '../open-document';
import type { Workspace } from '../workspace';

/** Editors fold whole lines, and need folds to nest. */
function* foldingRanges({ document, lines }: OpenDocument, commentKind: string | undefined): Work<FoldingRange[]> {
  const found: FoldingRange[] = [];
  const around: number[] = [];
  for (const slot of document.slots) {
    const folds = foldsOf(document, slot);
    if (folds.length === 0) continue;
    const { line } = lines.positionAt(slot.start);
    for (const { first, last, isComment } of folds) {
      const startLine = line + first;
      while (around.length > 0 && around.at(-1)! < startLine) around.pop();
      const endLine = Math.min(line + last, around.at(-1) ?? Infinity);
      if (endLine === startLine || found.at(-1)?.startLine === startLine) continue;
      around.push(endLine);
      found.push({ startLine, endLine, kind: isComment ? commentKind : undefined });
    }
    yield;
  }
  return found;
}

export function serveFolding(workspace: Workspace): ServerCapabilities {
  workspace.connection.onFoldingRanges(
    workspace.about((open, _, token) => {
      const known = workspace.client.textDocument?.foldingRange?.foldingRangeKind?.valueSet;
      const commentKind = (known?.includes(FoldingRangeKind.Comment) ?? true) ? FoldingRangeKind.Comment : undefined;
      return open.run(foldingRanges(open, commentKind), token);
    }),
  );
  return { foldingRangeProvider: true };
}
