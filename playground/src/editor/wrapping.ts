import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

const mostColumns = 16;

const hanging = new MatchDecorator({
  regexp: /^( *)\S/g,
  decorate(add, from, _, [, blanks]) {
    const style = `--hanging: ${Math.min(blanks.length + 2, mostColumns)}ch`;
    add(from, from, Decoration.line({ attributes: { style } }));
  },
});

/** A line that is too long goes on further right than it began, so that the indentation can still be read. */
export const wrapping: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.define(
    (view) => ({
      lines: hanging.createDeco(view),
      update(update: ViewUpdate) {
        if (update.docChanged || update.viewportChanged) this.lines = hanging.createDeco(update.view);
      },
    }),
    { decorations: ({ lines }) => lines },
  ),
];
