import type { Extension, Text } from '@codemirror/state';
import { Decoration, type EditorView } from '@codemirror/view';
import type { Range } from 'vscode-languageserver';
import type { Span } from '../../../server/src/core/span';
import type { ReasoningResult } from '../../../server/src/lsp/protocol';
import { Viewer } from '../../../viewer/src/viewer';
import { prefer, preferred } from '../preferences';
import type { Server } from './server';
import { cursorMoved, following, Layer } from './following';
import { rangeOf } from './positions';

const mark = Decoration.mark({ class: 'step-source' });

/** Shows the reasoning at the cursor in `root`, and the source of each step in the editor. */
export function reasoning(server: Server, view: EditorView, root: HTMLElement): Extension {
  const layer = new Layer();
  let shown: { doc: Text; range: Range; offset: number } | undefined;

  function highlight(span: Span | undefined): void {
    const isCurrent = span && span.start < span.end && shown?.doc === view.state.doc;
    layer.set(view, isCurrent ? mark.range(shown!.offset + span.start, shown!.offset + span.end) : []);
  }

  const viewer = new Viewer(root, {
    ask: async (options) =>
      shown?.doc === view.state.doc
        ? server.ask<ReasoningResult | null>(view, 'weft/reasoning', { range: shown.range, ...options })
        : undefined,
    canChoose: true,
    highlight,
    notation: preferred('notation') === 'math' ? 'math' : 'code',
    keepNotation: (notation) => prefer('notation', notation),
  });
  window.addEventListener('keydown', (event) => {
    if (event.key !== 'p' || !(event.ctrlKey || event.metaKey) || event.defaultPrevented || viewer.isEmpty) return;
    event.preventDefault();
    void viewer.print();
  });

  return [
    layer.extension,
    following(200, cursorMoved, async (_, signal) => {
      const { doc, selection } = view.state;
      const range = rangeOf(doc, selection.main);
      const result = await server.ask<ReasoningResult | null>(view, 'weft/reasoning', { range }, signal);
      if (result === undefined) return;
      shown = result ? { doc, range, offset: result.offset } : undefined;
      viewer.show(result, `${server.files.programId}/${server.files.active.name}`);
    }),
  ];
}
