import { drawingStyle } from '../../server/src/trace/drawing/style';

/** What the panel adds to `drawingStyle`. The host gives the panel its height, and the tree or the steps get most of it. */
export const panelStyle: string = `
.weft-viewer {
  display: flex; flex-direction: column; min-width: 0; min-height: 0; outline: none; container-type: size;
}
.weft-viewer.weft-full { position: fixed; inset: 0; z-index: 500; font-size: clamp(15px, 1.4vw, 30px); }
.weft-viewer > .weft-none { margin: 0.8em; }
.weft-viewer :focus-visible { outline: 2px solid var(--weft-accent); outline-offset: -2px; }
.weft-viewer > .weft-source { flex: none; max-height: min(5.2em, 12cqh); overflow: auto; }

.weft-toolbar {
  flex: none; display: flex; align-items: stretch; gap: 0.25em; padding: 0.3em 0.5em; font-size: 0.93em;
  border-bottom: 1px solid var(--weft-line);
}
.weft-viewer :where(button, select, .weft-menu > summary) {
  font: inherit; color: inherit; background: var(--weft-background); cursor: pointer; white-space: nowrap;
  min-width: 24px; min-height: 24px; border: 1px solid var(--weft-line); border-radius: 0.35em; padding: 0.15em 0.55em;
}
.weft-viewer button:hover, .weft-menu > summary:hover { background: var(--weft-faint); }
.weft-viewer button[aria-disabled='true'] { opacity: 0.45; cursor: default; }
.weft-toolbar > select { flex: 0 1 auto; min-width: 3em; max-width: 14em; font-weight: 600; text-overflow: ellipsis; }
.weft-toolbar > button { flex: none; display: flex; align-items: center; justify-content: center; gap: 0.3em; }
.weft-counter {
  margin: 0 auto 0 0.2em; align-self: center; color: var(--weft-muted); font-variant-numeric: tabular-nums; white-space: nowrap; padding-right: 0.2em;
}
.weft-icon { width: 0.9em; height: 0.9em; fill: none; stroke: currentColor; stroke-width: 1.4; }
@container (max-width: 42em) { .weft-toolbar .weft-word { display: none; } .weft-toolbar > button { min-width: 2em; } }
@container (max-width: 28em) { .weft-stepper { font-size: 0.88em; } .weft-toolbar .weft-menu > summary::after { content: none; } .weft-toolbar { gap: 0.15em; padding-inline: 0.2em; font-size: 0.85em; } .weft-toolbar > select { padding-inline: 0.1em; } }

.weft-menu { position: relative; flex: none; }
.weft-menu > summary { display: block; list-style: none; cursor: pointer; white-space: nowrap; }
.weft-menu > summary::-webkit-details-marker { display: none; }
.weft-menu > summary::after { content: ' ▾'; }
.weft-items {
  position: absolute; top: calc(100% + 2px); z-index: 400; width: max-content; max-height: 70dvh; padding: 0.3em; overflow: auto;
  background: var(--weft-background); border: 1px solid var(--weft-muted); border-radius: 0.4em; box-shadow: 0 4px 14px #0003;
}
.weft-toolbar .weft-menu { position: static; }
.weft-toolbar { position: relative; }
.weft-toolbar .weft-items { right: 0.5em; }
.weft-items > button {
  display: flex; justify-content: space-between; gap: 2em; width: 100%; padding: 0.3em 0.7em; border: 0; text-align: left;
}
.weft-items > button:hover { background: color-mix(in srgb, var(--weft-foreground) 8%, transparent); }
.weft-items kbd { font: inherit; color: var(--weft-muted); background: none; border: 0; box-shadow: none; padding: 0; }
.weft-items > p { margin: 0.3em 0.7em; font-size: 0.9em; }
.weft-items > hr { margin: 0.3em 0; border: 0; border-top: 1px solid var(--weft-muted); opacity: 0.4; }

.weft-canvas, .weft-stepper { flex: 1 1 0; min-height: 0; }
.weft-canvas { display: grid; align-content: safe center; overflow: auto; scrollbar-gutter: stable; }
.weft-canvas:has(> :not(svg)) { display: block; align-content: start; padding: 0.4em 0.6em; }
.weft-canvas > svg { cursor: grab; user-select: none; }
.weft-viewer :is([data-node], [data-fold], summary) { cursor: pointer; }
.weft-viewer [data-rule] { cursor: help; }
.weft-viewer [data-rule]:hover { text-decoration: underline; }
.weft-node:hover > .weft-box { fill: var(--weft-faint); }
.weft-node.weft-current:not(.weft-fails) > .weft-box { fill: var(--weft-mark); }
.weft-node.weft-current:not(.weft-fails) tspan { fill: var(--weft-foreground); }
.weft-node.weft-fails.weft-current > .weft-box { stroke: var(--weft-error); stroke-width: 0.5; }
.weft-handle { opacity: 0; fill: var(--weft-background); stroke: var(--weft-muted); stroke-width: 0.8; }
.weft-node:is(:hover, .weft-current) > .weft-handle { opacity: 1; }
.weft-branch.weft-current { background: var(--weft-mark); }
.weft-branch.weft-current > * { color: inherit; }

.weft-stepper { display: flex; }
.weft-stepper > .weft-steps { flex: 1 1 0; min-width: 0; min-height: 0; padding: 0.3em 0; overflow: auto; }
.weft-stepper .weft-step:is(:hover, .weft-current):not(.weft-fails) { background: var(--weft-faint); }
.weft-step.weft-current { border-color: var(--weft-accent); }
.weft-step.weft-current ~ .weft-step:not(.weft-fails) :is(.weft-text, .weft-rule) { color: var(--weft-muted); font-weight: 400; }
.weft-step.weft-current ~ .weft-step mark { background: none; text-decoration: underline dotted; text-underline-offset: 0.25em; }
.weft-redex { padding-bottom: 1px; border-bottom: 1px solid var(--weft-accent); }
.weft-redex:has(.weft-redex) { padding-bottom: 4px; }
.weft-redex:hover:not(:has(.weft-redex:hover)) { outline: 2px solid var(--weft-accent); border-radius: 0.2em; }
.weft-step:has(.weft-redex) { line-height: 1.8; }
.weft-state {
  flex: 0 0 33%; min-width: 0; min-height: 0; display: flex; flex-direction: column; gap: 0.4em 1em;
  padding: 0.3em 0.8em; border-left: 1px solid var(--weft-line);
}
.weft-state > section { flex: 0 1 auto; min-width: 0; min-height: 2.8em; display: flex; flex-direction: column; }
.weft-lines { min-height: 0; overflow: auto; scrollbar-width: thin; }
@container ((max-width: 52em) and (min-height: 24em)) or (max-width: 36em) {
  .weft-stepper { flex-direction: column; }
  .weft-state > section { flex: 1 1 0; }
  .weft-state { flex-direction: row; flex-basis: min(9em, 19cqh); font-size: 0.9em; border: 0; border-top: 1px solid var(--weft-line); }
}
@container (max-width: 36em) and (max-height: 24em) {
  .weft-state { padding-block: 0; font-size: 0.8em; flex-basis: 16cqh; }
  .weft-viewer > .weft-notes { font-size: 0.8em; }
}
.weft-arrow { white-space: pre; }
.weft-label { font-size: 0.85em; font-weight: 600; }
.weft-new { background: var(--weft-mark); border-radius: 0.2em; }

.weft-notes { flex: none; max-height: 24cqh; overflow: auto; font-size: 0.93em; border-top: 1px solid var(--weft-line); }
.weft-stepper:has(.weft-state) + .weft-notes { max-height: 14cqh; }
.weft-viewer > .weft-notes:has(.weft-rule-note) { max-height: 38cqh; }
.weft-notes > :not(.weft-outcome) { padding: 0.25em 0.8em; }
.weft-notes > .weft-legend { justify-content: start; max-height: 3.4em; overflow: auto; font-size: 0.9em; scrollbar-width: thin; }
.weft-choices { display: flex; align-items: center; gap: 0.4em; overflow-x: auto; white-space: nowrap; scrollbar-width: thin; }
.weft-choices button { flex: none; }
.weft-choices .weft-text { white-space: pre; }
.weft-choices .weft-taken { border-color: var(--weft-accent); }
.weft-notes > .weft-rule-note {
  position: relative; display: flex; flex-wrap: wrap; align-items: center; justify-content: center; gap: 0.3em 1.5em;
  min-height: 2.4em; padding-right: 2.6em; border-bottom: 1px solid var(--weft-line);
}
.weft-rule-note > p { flex: 1 1 16em; margin: 0; }
.weft-rule-note > button { position: absolute; top: 0.3em; right: 0.4em; }
.weft-schema > div { display: flex; flex-wrap: wrap; justify-content: center; column-gap: 2em; }
.weft-schema > div + div { border-top: 1px solid; }

.weft-paper { display: none; }
@media print {
  body:has(> .weft-paper) { display: block; height: auto; background: none; }
  body:has(> .weft-paper) > :not(.weft-paper) { display: none !important; }
  .weft-paper { display: block; }
}
`;

export const viewerStyle: string = drawingStyle + panelStyle;
