import { FoldingRangeKind, type FoldingRange, type ServerCapabilities } from 'vscode-languageserver';
import type { Work } from '../../core/work';
import { foldsOf, structureEnds } from '../../features/structure';
import type { OpenDocument } from '../open-document';
import type { Workspace } from '../workspace';

/** Editors fold whole lines, and need folds to nest. */
function* foldingRanges({ document, lines }: OpenDocument, commentKind: string | undefined): Work<FoldingRange[]> {
  const found: FoldingRange[] = [];
  const around: number[] = [];
  function add(startLine: number, last: number, kind?: string): void {
    while (around.length > 0 && around.at(-1)! < startLine) around.pop();
    const endLine = Math.min(last, around.at(-1) ?? Infinity);
    if (endLine <= startLine || found.at(-1)?.startLine === startLine) return;
    around.push(endLine);
    found.push({ startLine, endLine, kind });
  }

  const ends = structureEnds(document);
  for (const slot of document.slots) {
    const folds = foldsOf(document, slot);
    const end = slot.nesting === 'opens' ? ends.get(slot) : undefined;
    if (folds.length === 0 && end === undefined) continue;
    const { line } = lines.positionAt(slot.start);
    for (const { first, last, isComment } of folds) {
      if (isComment || end === undefined) add(line + first, line + last, isComment ? commentKind : undefined);
    }
    // From the line of `struct`, and leaving `end` in sight.
    if (end !== undefined) add(lines.positionAt(slot.end).line, lines.positionAt(end).line - 1);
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
