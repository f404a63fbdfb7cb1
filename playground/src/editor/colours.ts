import type { Extension, Range, Text } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { SemanticTokens } from 'vscode-languageserver';
import type { Server } from './server';
import { following, Layer } from './following';
import { offsetAt, rangeOf } from './positions';

/** Each token is five numbers, and its place is relative to the one before. */
function* decode(doc: Text, data: readonly number[], marks: readonly Decoration[]): Iterable<Range<Decoration>> {
  let [line, character] = [0, 0];
  for (let at = 0; at < data.length; at += 5) {
    const [down, right, length, type] = data.slice(at, at + 4);
    line += down;
    character = down > 0 ? right : character + right;
    const from = offsetAt(doc, { line, character });
    yield marks[type].range(from, from + length);
  }
}

/** The colours come from the server's semantic tokens, so the page needs no grammar. */
export function colours(server: Server): Extension {
  const { tokenTypes } = server.client.serverCapabilities!.semanticTokensProvider!.legend;
  const marks = tokenTypes.map((type) => Decoration.mark({ class: `token-${type}` }));
  const layer = new Layer();
  return [
    layer.extension,
    following(
      10,
      ({ viewportChanged }) => viewportChanged,
      async (view, signal) => {
        const range = rangeOf(view.state.doc, view.viewport);
        const found = await server.ask<SemanticTokens>(view, 'textDocument/semanticTokens/range', { range }, signal);
        if (found) layer.set(view, [...decode(view.state.doc, found.data, marks)]);
      },
    ),
  ];
}
