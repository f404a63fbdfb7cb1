import {
  CancellationTokenSource,
  commands,
  ProgressLocation,
  window,
  type Disposable,
  type TextDocument,
} from 'vscode';
import type { RunParams, RunResult } from '../../server/src/lsp/protocol';
import { currentEditor } from './editors';
import { identify, type Server } from './server';

/** A run that ends within this many milliseconds needs no notification. */
const noticeAfter = 700;

function showProgress(until: Promise<unknown>, running: CancellationTokenSource): void {
  const options = { location: ProgressLocation.Notification, title: 'Running the program', cancellable: true };
  void window.withProgress(options, (_, token) => {
    token.onCancellationRequested(() => running.cancel());
    return until.catch(() => undefined);
  });
}

export function registerRun(server: Server): Disposable[] {
  const output = window.createOutputChannel('Weft Run');
  let latest: CancellationTokenSource | undefined;

  async function run(document: TextDocument, input?: string): Promise<void> {
    latest?.cancel();
    const running = (latest = new CancellationTokenSource());
    void commands.executeCommand('setContext', 'weft.running', true);
    output.clear();
    output.show(true);

    const params: RunParams = { textDocument: identify(document), input };
    const answer = server.ask<RunResult | null>('weft/run', params, running.token);
    const timer = setTimeout(showProgress, noticeAfter, answer, running);
    try {
      const result = await answer;
      const reason = running.token.isCancellationRequested ? 'Stopped.' : 'Stopped, because the program changed.';
      if (latest === running) output.replace(result ? result.output || 'The program printed nothing.' : reason);
    } finally {
      clearTimeout(timer);
      if (latest === running) void commands.executeCommand('setContext', 'weft.running', false);
    }
  }

  return [
    output,
    commands.registerCommand('weft.stop', () => latest?.cancel()),
    commands.registerCommand('weft.run', () => {
      const editor = currentEditor();
      return editor && run(editor.document);
    }),
    commands.registerCommand('weft.runWithInput', async () => {
      const editor = currentEditor();
      const typed =
        editor && (await window.showInputBox({ prompt: 'What the program reads. Write \\n between lines.' }));
      if (editor && typed !== undefined) await run(editor.document, `${typed.replaceAll('\\n', '\n')}\n`);
    }),
  ];
}
