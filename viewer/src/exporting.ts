/** A view as a file, or on paper. */
import { handout } from '../../server/src/trace/drawing/handout';
import { traceAsLatex } from '../../server/src/trace/latex';
import { traceAsSvg } from '../../server/src/trace/svg';
import { sourceOf, viewsOf, type Trace } from '../../server/src/trace/trace';
import { create, element } from './dom';

/** What every browser allows a canvas, in pixels. */
const [longestSide, largestArea] = [16_384, 16_000_000];

async function asPng(trace: Trace): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(traceAsSvg(trace))}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(2, longestSide / Math.max(width, height), Math.sqrt(largestArea / (width * height)));
  if (scale < 0.5) throw new Error('This view is too large for a PNG that can be read. Export it as SVG.');
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export interface Format {
  readonly label: string;
  readonly ending: string;
  write(trace: Trace): Promise<Blob>;
}

export const asText = (write: (trace: Trace) => string, type: string) => async (trace: Trace) =>
  new Blob([write(trace)], { type });

export const formats: readonly Format[] = [
  { label: 'LaTeX', ending: 'tex', write: asText(traceAsLatex, 'application/x-tex') },
  { label: 'SVG', ending: 'svg', write: asText(traceAsSvg, 'image/svg+xml') },
  { label: 'PNG', ending: 'png', write: asPng },
];

export const isOnPaper = (): boolean => document.querySelector('.weft-paper') !== null;

/** The next print shows the trace in place of the page. */
export function putOnPaper(trace: Trace): void {
  document.querySelector('.weft-paper')?.remove();
  const paper = element('div.paper', create(handout(sourceOf(trace), viewsOf(trace))));
  document.body.append(paper);
  window.addEventListener('afterprint', () => paper.remove(), { once: true });
}
