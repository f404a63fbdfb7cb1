import { commands, Range, Uri, window, type Disposable, type TerminalLink, type TextEditor } from 'vscode';
import type { Location } from 'vscode-languageclient';
import { currentEditor } from './editors';
import { selectionOf, type Server } from './server';
import { RunTerminal } from './terminal/run-terminal';

/** The selection, or else the definition or query at the cursor. */
async function textToSend(server: Server, editor: TextEditor): Promise<string | null | undefined> {
  const { document, selection } = editor;
  return selection.isEmpty
    ? server.ask<string | null>('weft/itemText', selectionOf(editor))
    : document.getText(selection);
}

async function reveal({ uri, range: { start } }: Location): Promise<void> {
  const selection = new Range(start.line, start.character, start.line, start.character);
  const { viewColumn } = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri) ?? {};
  await window.showTextDocument(Uri.parse(uri), { selection, viewColumn });
}

export function registerRun(server: Server): Disposable[] {
  let current: RunTerminal | undefined;
  server.listen({
    output: (params) => current?.print(params),
    readLine: async () => current?.readLine() ?? null,
  });

  function shown(keepFocus = true): RunTerminal {
    current ??= new RunTerminal(server);
    current.terminal.show(keepFocus);
    return current;
  }

  const withEditor = (command: string, act: (editor: TextEditor) => Promise<void>): Disposable =>
    commands.registerCommand(command, async () => {
      const editor = await currentEditor();
      if (editor) await act(editor);
    });

  return [
    { dispose: () => current?.terminal.dispose() },
    window.onDidCloseTerminal((closed) => closed === current?.terminal && (current = undefined)),
    window.registerTerminalLinkProvider({
      provideTerminalLinks: ({ terminal, line }) =>
        Array.from(terminal === current?.terminal ? current.links : []).flatMap(([words, place]) => {
          const startIndex = line.indexOf(words);
          const isWhole = startIndex >= 0 && !/\d/.test(line[startIndex + words.length] ?? '');
          return isWhole ? { startIndex, length: words.length, tooltip: 'Go to this place', place } : [];
        }),
      handleTerminalLink: ({ place }: TerminalLink & { place: Location }) => reveal(place),
    }),
    commands.registerCommand('weft.stop', () => current?.stop()),
    commands.registerCommand('weft.openToplevel', () => void shown(false)),
    withEditor('weft.run', ({ document }) => shown().run(document)),
    withEditor('weft.runWithInput', async ({ document }) => {
      const typed = await window.showInputBox({ prompt: 'What the program reads. Write \\n between lines.' });
      if (typed !== undefined) await shown().run(document, typed.split('\\n'));
    }),
    withEditor('weft.sendSelection', async (editor) => {
      const text = await textToSend(server, editor);
      if (text?.trim()) await shown().send(text);
    }),
  ];
}
