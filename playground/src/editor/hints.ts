import type { Extension } from '@codemirror/state';
import { Decoration, WidgetType, type EditorView } from '@codemirror/view';
import type { InlayHint } from 'vscode-languageserver';
import { byId, element } from '../dom';
import { prefer, preferred } from '../preferences';
import type { Server } from './server';
import { following, Layer } from './following';
import { renderMarkdown } from './notes';
import { offsetAt, rangeOf } from './positions';

const textOf = ({ label }: InlayHint): string =>
  typeof label === 'string' ? label : label.map(({ value }) => value).join('');

const looksOf = ({ label, paddingLeft, tooltip }: InlayHint): unknown => [label, paddingLeft, tooltip];

class HintWidget extends WidgetType {
  constructor(private readonly hint: InlayHint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return JSON.stringify(looksOf(hint)) === JSON.stringify(looksOf(this.hint));
  }

  toDOM(): HTMLElement {
    const { kind, paddingLeft, tooltip = '' } = this.hint;
    const shown = element('span', { className: 'hint' });
    // The style sheet draws it. An input method can make the browser copy a node, and real text would then be read as typed.
    // The word joiner keeps an arrow on one line.
    shown.dataset.label = textOf(this.hint).replaceAll('->', '-\u2060>');
    shown.title = typeof tooltip === 'string' ? tooltip : renderMarkdown(tooltip.value).textContent.trim();
    shown.classList.toggle('padded', paddingLeft === true);
    shown.classList.toggle('answer', kind === undefined);
    return shown;
  }

  /** A click on a hint puts the cursor beside it. */
  override ignoreEvent(): boolean {
    return false;
  }
}

const choices = ['all', 'answers', 'none'];

/** The menu chooses which hints the style sheet shows. */
export function offerHintChoices(view: EditorView): void {
  function choose(chosen: string): void {
    byId('editor').dataset.hints = chosen;
    for (const choice of choices) byId(`hints-${choice}`).ariaPressed = String(choice === chosen);
    view.requestMeasure();
  }
  for (const choice of choices) byId(`hints-${choice}`).onclick = () => (choose(choice), prefer('hints', choice));
  choose(choices.find((choice) => choice === preferred('hints')) ?? choices[0]);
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
