/** Runs inside the panel's page. */
import type { ReasoningResult } from '../../../server/src/lsp/protocol';
import { traceAsHtml } from '../../../server/src/trace/html';
import type { Notation } from '../../../server/src/trace/notation';
import { asText } from '../../../viewer/src/exporting';
import { Viewer } from '../../../viewer/src/viewer';
import type { FromPanel, ToPanel } from './messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel): void;
  getState(): { notation: Notation } | undefined;
  setState(state: { notation: Notation }): void;
};

const extension = acquireVsCodeApi();
const waiting = new Map<number, (result: ReasoningResult | null | undefined) => void>();
let lastId = 0;

const viewer = new Viewer(document.getElementById('viewer')!, {
  ask: (options) =>
    new Promise((resolve) => {
      waiting.set(++lastId, resolve);
      extension.postMessage({ kind: 'ask', id: lastId, options });
    }),
  canChoose: true,
  highlight: (span) => extension.postMessage({ kind: 'highlight', span }),
  notation: extension.getState()?.notation,
  keepNotation: (notation) => extension.setState({ notation }),
  frame: {
    forPrinting: { label: 'Web page, for printing', ending: 'html', write: asText(traceAsHtml, 'text/html') },
    save: async (name, file) => extension.postMessage({ kind: 'save', name, bytes: await file.arrayBuffer() }),
    toggleFullScreen: () => extension.postMessage({ kind: 'maximise' }),
  },
});

window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
  if (data.kind === 'show') return viewer.show(data.result, data.file);
  waiting.get(data.id)?.(data.result);
  waiting.delete(data.id);
});
extension.postMessage({ kind: 'ready' });
