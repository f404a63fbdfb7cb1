import type { Extension, Text } from '@codemirror/state';
import { Decoration, type EditorView } from '@codemirror/view';
import type { Span } from '../../../server/src/core/span';
import type { ReasoningResult } from '../../../server/src/lsp/protocol';
import { viewerStyle } from '../../../viewer/src/style';
import { createViewer } from '../../../viewer/src/viewer';
import { element } from '../dom';
import type { Server } from '../server';
import { cursorMoved, following, Layer } from './following';
import { rangeOf } from './positions';

const mark = Decoration.mark({ class: 'step-source' });

/** Shows the reasoning at the cursor in `root`, and the source of each step in the editor. */
export function reasoning(server: Server, view: EditorView, root: HTMLElement): Extension {
  const layer = new Layer();
  let shown: { doc: Text; offset: number } | undefined;

  function highlight(span: Span | undefined): void {
    const isCurrent = span && span.start < span.end && shown?.doc === view.state.doc;
    layer.set(view, isCurrent ? mark.range(shown!.offset + span.start, shown!.offset + span.end) : []);
  }

  document.head.append(element('style', {}, viewerStyle));
  const viewer = createViewer(root, highlight);

  return [
    layer.extension,
    following(200, cursorMoved, async (_, signal) => {
      const { doc, selection } = view.state;
      const range = rangeOf(doc, selection.main);
      const result = await server.ask<ReasoningResult | null>(view, 'weft/reasoning', { range }, signal);
      if (result === undefined) return;
      shown = result ? { doc, offset: result.offset } : undefined;
      highlight(undefined);
      viewer.show(result);
    }),
  ];
}
