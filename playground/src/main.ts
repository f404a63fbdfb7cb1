import { Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { TextEdit } from 'vscode-languageserver';
import { byId, notify } from './dom';
import { atCursor } from './editor/at-cursor';
import { basics } from './editor/basics';
import { colours } from './editor/colours';
import { completion } from './editor/completion';
import { refresh } from './editor/following';
import { hints } from './editor/hints';
import { hover } from './editor/hover';
import { applyEdits } from './editor/positions';
import { reasoning } from './editor/reasoning';
import { squiggles } from './editor/squiggles';
import { Programs } from './programs';
import { runCommand } from './run';
import { Server } from './server';
import { openLink, share } from './sharing';

async function format(server: Server, view: EditorView): Promise<void> {
  const options = { tabSize: 2, insertSpaces: true };
  applyEdits(view, (await server.ask<TextEdit[]>(view, 'textDocument/formatting', { options })) ?? []);
}

async function main(): Promise<void> {
  const server = await Server.start();
  const view = new EditorView({ parent: byId('editor') });
  server.onRefresh(() => view.dispatch({ effects: refresh.of(null) }));

  byId('run').onclick = runCommand(server, view);
  byId('format').onclick = () => format(server, view);
  byId('share').onclick = () => share(view.state.doc.toString());
  const press = (id: string) => (): boolean => (byId(id).click(), true);

  const programs = new Programs(view, [
    Prec.high(
      keymap.of([
        { key: 'Mod-Enter', run: press('run') },
        { key: 'Shift-Alt-f', run: press('format') },
      ]),
    ),
    [completion, colours, hints, squiggles, hover].map((feature) => feature(server)),
    atCursor(server, byId('at-cursor')),
    reasoning(server, view, byId('reasoning')),
    basics,
  ]);
  window.onhashchange = () => openLink(programs);
  await openLink(programs);
}

main().catch((thrown: Error) => notify(`The playground could not start: ${thrown.message}`));
