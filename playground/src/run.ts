import type { EditorView } from '@codemirror/view';
import type { RunResult } from '../../server/src/lsp/protocol';
import { byId } from './dom';
import type { Server } from './server';

/** Gives the command that starts the program, or stops it if it is running. */
export function runCommand(server: Server, view: EditorView): () => Promise<void> {
  const [button, section, output] = [byId('run'), byId('run-section'), byId('output')];
  let running: AbortController | undefined;

  byId('close-output').onclick = () => {
    running?.abort();
    section.hidden = true;
    view.focus();
  };

  return async () => {
    if (running) return running.abort();
    const { signal } = (running = new AbortController());
    section.hidden = false;
    button.textContent = 'Stop';
    output.textContent = 'Running…';
    output.className = '';

    const input = byId<HTMLTextAreaElement>('input').value;
    const result = await server.ask<RunResult>(view, 'weft/run', { input }, signal);
    running = undefined;
    button.textContent = 'Run';
    output.textContent = result ? result.output || 'The program printed nothing.' : 'Stopped.';
    output.classList.toggle('failed', !result?.succeeded);
    output.scrollTop = output.scrollHeight;
  };
}
