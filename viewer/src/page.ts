/** Runs in the page that `weft trace` writes, and puts the viewer in place of the handout. */
import type { PageData } from '../../server/src/trace/html';
import { element } from './dom';
import { panelStyle } from './style';
import { Viewer } from './viewer';

const { shown, whole } = JSON.parse(document.getElementById('trace')!.textContent) as PageData;
document.head.append(element('style', panelStyle));
const host = { ask: async () => whole, canChoose: false, notation: shown.notation };
new Viewer(document.getElementById('viewer')!, host).show({ ...shown, offset: 0 });
