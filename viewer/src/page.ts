/** Runs in the page that `weft trace` writes, and puts the viewer in place of the handout. */
import type { ReasoningResult } from '../../server/src/lsp/protocol';
import { createViewer } from './viewer';

const trace = JSON.parse(document.getElementById('trace')!.textContent) as ReasoningResult;
createViewer(document.getElementById('viewer')!, () => undefined).show(trace);
