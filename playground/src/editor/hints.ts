import type { Extension } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { InlayHint } from 'vscode-languageserver';
import { element } from '../dom';
import type { Server } from '../server';
import { following, Layer } from './following';
import { offsetAt, rangeOf } from './positions';

class HintWidget extends WidgetType {
  constructor(private readonly hint: InlayHint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return hint.label === this.hint.label && hint.paddingLeft === this.hint.paddingLeft;
  }

  toDOM(): HTMLElement {
    const { label, kind, paddingLeft } = this.hint;
    const shown = element('span', { className: 'hint' }, String(label));
    shown.classList.toggle('padded', paddingLeft === true);
    shown.classList.toggle('answer', kind === undefined);
    return shown;
  }

  /** A click on a hint puts the cursor beside it. */
  override ignoreEvent(): boolean {
    return false;
  }
}

export function hints(server: Server): Extension {
  const layer = new Layer();
  return [
    layer.extension,
    following(
      200,
      ({ viewportChanged }) => viewportChanged,
      async (view, signal) => {
        const { doc } = view.state;
        const found = await server.ask<InlayHint[]>(
          view,
          'textDocument/inlayHint',
          { range: rangeOf(doc, view.viewport) },
          signal,
        );
        const widgets = found?.map((hint) =>
          Decoration.widget({ widget: new HintWidget(hint), side: 1 }).range(offsetAt(doc, hint.position)),
        );
        if (widgets) layer.set(view, widgets);
      },
    ),
  ];
}
