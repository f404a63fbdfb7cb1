import { redo, undo } from '@codemirror/commands';
import { keymap, type EditorView } from '@codemirror/view';
import type { TextEdit } from 'vscode-languageserver';
import { closeWhenDone } from '../../viewer/src/dom';
import { viewerStyle } from '../../viewer/src/style';
import { restoreColours, switchColours } from './colour-scheme';
import { Console } from './console';
import { byId, element, notify } from './dom';
import { alignment } from './editor/alignment';
import { atCursor } from './editor/at-cursor';
import { colours } from './editor/colours';
import { completion } from './editor/completion';
import { refresh } from './editor/following';
import { hints, offerHintChoices } from './editor/hints';
import { hover } from './editor/hover';
import { navigation } from './editor/navigation';
import { applyEdits } from './editor/positions';
import { reasoning } from './editor/reasoning';
import { squiggles } from './editor/squiggles';
import { FileTabs } from './file-tabs';
import { showKeys } from './help';
import { Layout } from './layout';
import { programMenu } from './programs/commands';
import { Programs } from './programs/programs';
import { Server } from './editor/server';
import { openLink, share } from './sharing';
import { runTests, testButton } from './testing';

async function format(server: Server, view: EditorView): Promise<void> {
  const options = { tabSize: 2, insertSpaces: true };
  applyEdits(view, (await server.ask<TextEdit[]>(view, 'textDocument/formatting', { options })) ?? []);
}

async function main(): Promise<void> {
  document.head.append(element('style', {}, viewerStyle));
  restoreColours();
  const server = new Server();
  await server.start();
  const { files } = server;
  const { view } = files;
  byId('editor').append(view.dom);
  for (const kind of ['inlayHint', 'diagnostic'])
    server.on(`workspace/${kind}/refresh`, () => view.dispatch({ effects: refresh.of(null) }));

  offerHintChoices(view);
  const tabs = new FileTabs(server);
  files.extensions = [
    keymap.of([{ key: 'Shift-Alt-f', run: () => (void format(server, view), true) }]),
    [completion, colours, hints, squiggles, hover, alignment].map((feature) => feature(server)),
    navigation,
    tabs.extension,
    testButton(server),
    atCursor(server, byId('at-cursor')),
    reasoning(server, view, byId('reasoning')),
  ];
  const layout = new Layout();
  const console = new Console(server, layout);
  const programs = new Programs(files);
  programs.onOpen = () => {
    console.clear();
    layout.show('reasoning');
    layout.show('code');
    byId('reset').hidden = !programs.isLesson;
    byId('rename').hidden = byId('delete').hidden = programs.isLesson;
  };
  programs.onOpen();
  files.onUpdate = () => tabs.update();
  tabs.update();

  const commands: Record<string, () => unknown> = {
    ...programMenu(programs, files),
    run: () => console.run(),
    test: () => runTests(server, console),
    format: () => format(server, view),
    share: () => share(programs.current),
    undo: () => (undo(view), view.focus()),
    redo: () => (redo(view), view.focus()),
    colours: switchColours,
    keys: showKeys,
  };
  for (const [id, command] of Object.entries(commands)) byId(id).onclick = () => void command();
  closeWhenDone(byId('program-menu'));
  window.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      event.stopPropagation();
      void console.run();
    },
    true,
  );

  window.onhashchange = () => openLink(programs);
  await openLink(programs);
}

main().catch((thrown: Error) => notify(`The playground could not start: ${thrown.message}`));
