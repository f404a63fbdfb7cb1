/** A trace as one web page that needs no other file. With scripts it is the panel; without, and in print, a handout. */
import { shorten } from '../core/text';
import { handout } from './drawing/handout';
import { escaped, h, serialise } from './drawing/markup';
import { drawingStyle, onPaper } from './drawing/style';
import { sourceOf, viewsOf, type Trace } from './trace';

/** viewer/src/page.ts, bundled, and its hash for the content security policy. The build supplies it. */
declare const PAGE_SCRIPT: { readonly code: string; readonly hash: string } | undefined;

const pageStyle = `
:root { color-scheme: light dark; ${onPaper} }
@media screen and (prefers-color-scheme: dark) {
  :root {
    --weft-foreground: #e6edf3; --weft-background: #14171c; --weft-muted: #9da7b3; --weft-accent: #79b8ff;
    --weft-error: #ff8a82; --weft-mark: #4a3c0c;
  }
}
body { margin: 0; background: var(--weft-background); font: clamp(15px, 1.35vw, 28px) system-ui, sans-serif; }
@media screen { #viewer:not(:empty) { height: 100dvh; } #viewer:not(:empty) + #handout { display: none; } }
@media print { #viewer { display: none; } }`;

/** What the page's script reads. */
export interface PageData {
  readonly shown: Trace;
  readonly whole: Trace;
}

/** The panel starts with `shown`, whose terms may be cut short. The handout and the panel's exports have `whole`. */
export function traceAsHtml(shown: Trace, whole = shown): string {
  const script = typeof PAGE_SCRIPT === 'undefined' ? undefined : PAGE_SCRIPT;
  const source = sourceOf(whole);
  const printed = h('main', { id: 'handout' }, handout(source, viewsOf(whole)));
  const dataOf = ({ text, subject, views, notation }: Trace): Trace => ({ text, subject, views, notation });
  const data = JSON.stringify({ shown: dataOf(shown), whole: dataOf(whole) } satisfies PageData).replaceAll(
    '<',
    '\\u003c',
  );
  const scripts = script
    ? `<script type="application/json" id="trace">${data}</script>\n<script>${script.code}</script>\n`
    : '';
  const policy = `default-src 'none'; base-uri 'none'; style-src 'unsafe-inline'; img-src data:${script ? `; script-src '${script.hash}'` : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(shorten(source.replace(/\s+/g, ' ').trim(), 60))}</title>
<style>${drawingStyle}${pageStyle}</style>
</head>
<body>
<main id="viewer"></main>${serialise(printed)}
${scripts}</body>
</html>
`;
}
