/** Runs inside the panel's page. */
import type { ReasoningResult } from '../../../server/src/lsp/protocol';
import { createViewer } from '../../../viewer/src/viewer';
import type { FromPanel } from './messages';

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const extension = acquireVsCodeApi();
const viewer = createViewer(document.getElementById('viewer')!, (span) => {
  extension.postMessage({ kind: 'highlight', span });
});

window.addEventListener('message', ({ data }: MessageEvent<ReasoningResult | null>) => viewer.show(data));
extension.postMessage({ kind: 'ready' });
