import type { Extension } from '@codemirror/state';
import { hoverTooltip, type EditorView } from '@codemirror/view';
import type { MarkupContent, Range } from 'vscode-languageserver';
import type { Server } from './server';
import { renderMarkdown } from './notes';
import { offsetsOf, positionAt, type Offsets } from './positions';

export async function hoverAt(
  server: Server,
  view: EditorView,
  offset: number,
  signal?: AbortSignal,
): Promise<(Offsets & { dom: HTMLElement }) | undefined> {
  const { doc } = view.state;
  const params = { position: positionAt(doc, offset) };
  const found = await server.ask<{ range: Range; contents: MarkupContent } | null>(
    view,
    'textDocument/hover',
    params,
    signal,
  );
  return found ? { ...offsetsOf(doc, found.range), dom: renderMarkdown(found.contents.value) } : undefined;
}

export const hover = (server: Server): Extension =>
  hoverTooltip(
    async (view, offset, side) => {
      // The pointer is on the character before the offset, or on the one after it.
      const found = await hoverAt(server, view, side < 0 ? Math.max(0, offset - 1) : offset);
      return found ? { pos: found.from, end: found.to, above: true, create: () => ({ dom: found.dom }) } : null;
    },
    { hideOnChange: true },
  );
