/** The host sets the `--weft-…` variables. `--weft-font` must be monospaced, and `--weft-mark` is a background. */
export const viewerStyle: string = `
.weft-viewer {
  --weft-faint: color-mix(in srgb, var(--weft-foreground) 6%, transparent);
  --weft-line: color-mix(in srgb, var(--weft-foreground) 20%, transparent);
  --weft-wrong: color-mix(in srgb, var(--weft-error) 13%, transparent);
  box-sizing: border-box; display: flex; flex-direction: column; gap: 0.6em; padding: 0.8em; min-width: 0;
  max-height: 100dvh; overflow: auto; container-type: inline-size;
  color: var(--weft-foreground); background: var(--weft-background); line-height: 1.45; outline: none;
}
.weft-viewer * { box-sizing: border-box; }
.weft-viewer > * { flex: none; }
.weft-viewer > .weft-figure, .weft-viewer > .weft-stepper { flex: 0 1 auto; min-height: min(9em, 30vh); }
.weft-viewer code, .weft-source, .weft-text, .weft-line, .weft-tree {
  font-family: var(--weft-font), monospace; font-variant-ligatures: none;
}
.weft-viewer code { color: inherit; background: var(--weft-faint); border-radius: 0.2em; padding: 0 0.25em; font-size: 1em; }
.weft-viewer mark { color: inherit; background: var(--weft-mark); border-radius: 0.2em; }
.weft-viewer :focus-visible { outline: 1px solid var(--weft-accent); outline-offset: -1px; }
.weft-none, .weft-counter, .weft-number, .weft-label { color: var(--weft-muted); }
.weft-source {
  margin: 0; padding: 0.5em 0.8em; max-height: 22vh; overflow: auto; border-radius: 0.4em; font-size: 1.1em;
  background: var(--weft-faint); white-space: pre-wrap; overflow-wrap: anywhere;
}

.weft-viewer button {
  font: inherit; color: inherit; background: none; cursor: pointer; white-space: nowrap;
  border: 1px solid var(--weft-line); border-radius: 0.3em; padding: 0.1em 0.6em;
}
.weft-viewer button:hover { background: var(--weft-faint); }
.weft-viewer button[aria-disabled='true'] { opacity: 0.4; cursor: default; }
.weft-tabs { display: flex; flex-wrap: wrap; border-bottom: 1px solid var(--weft-line); }
.weft-viewer .weft-tab {
  padding: 0.25em 0.65em; border: 0; border-bottom: 2px solid transparent; border-radius: 0; color: var(--weft-muted);
}
.weft-viewer .weft-tab[aria-selected='true'] { color: var(--weft-foreground); border-color: var(--weft-accent); }
.weft-toolbar { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0.4em 1em; font-size: 0.9em; }
.weft-group { display: flex; align-items: center; gap: 0.3em; }
.weft-counter { margin-left: 0.4em; font-variant-numeric: tabular-nums; white-space: nowrap; }
.weft-outcome {
  margin: 0; padding: 0.4em 0.8em; border-left: 3px solid var(--weft-accent); background: var(--weft-faint);
  white-space: pre-wrap; overflow-wrap: anywhere;
}
.weft-outcome.weft-fails { border-color: var(--weft-error); background: var(--weft-wrong); }
.weft-failure { color: var(--weft-error); white-space: pre-wrap; overflow-wrap: anywhere; }
.weft-line { padding-left: 2ch; text-indent: -2ch; white-space: pre-wrap; overflow-wrap: anywhere; }
.weft-text { white-space: pre-wrap; overflow-wrap: anywhere; min-width: 0; }
.weft-rule { color: var(--weft-accent); font-size: 0.9em; font-weight: 600; }
.weft-fails > .weft-rule { color: var(--weft-error); }

.weft-figure { display: flex; flex-direction: column; gap: 0.4em; }
.weft-canvas { overflow: auto; min-height: 0; scrollbar-gutter: stable; }
.weft-legend { display: flex; flex-wrap: wrap; justify-content: center; column-gap: 3em; max-height: 16vh; overflow: auto; }
.weft-tree { display: block; margin: 0.4em auto; max-width: none; fill: var(--weft-foreground); }
.weft-tree text { font-size: 10px; white-space: pre; text-anchor: middle; }
.weft-tree .weft-name { font-size: 8.5px; text-anchor: start; fill: var(--weft-accent); }
.weft-context { fill: var(--weft-muted); }
.weft-type { fill: var(--weft-accent); }
.weft-bar { stroke: var(--weft-foreground); stroke-width: 0.6; }
.weft-box { fill: transparent; }
.weft-node:hover > .weft-box { fill: var(--weft-faint); }
.weft-node.weft-current > .weft-box { fill: var(--weft-mark); }
.weft-node.weft-fails > .weft-box { fill: var(--weft-wrong); }
.weft-node.weft-fails.weft-current > .weft-box { stroke: var(--weft-error); stroke-width: 0.5; }
.weft-node.weft-fails text, .weft-node.weft-fails tspan { fill: var(--weft-error); }
.weft-node.weft-fails > .weft-bar { stroke: var(--weft-error); stroke-width: 1.2; }
.weft-stand-in rect { fill: var(--weft-faint); stroke: var(--weft-line); stroke-width: 0.5; }
.weft-stand-in text { fill: var(--weft-muted); }
.weft-viewer [data-fold], .weft-viewer summary, .weft-step { cursor: pointer; }

.weft-viewer summary { display: flex; align-items: baseline; list-style: none; }
.weft-viewer summary::before { content: '▸'; flex: none; width: 1em; color: var(--weft-muted); }
.weft-viewer [open] > summary::before { content: '▾'; }
.weft-leaf { padding-left: 1em; }
.weft-branches { margin-left: 0.25em; padding-left: 0.5em; border-left: 1px solid var(--weft-line); }
.weft-branch { padding: 0.1em 0.3em; border-radius: 0.2em; min-width: 0; }
.weft-branch > .weft-rule { margin-right: 0.7em; }
.weft-branch.weft-current { background: var(--weft-mark); }

.weft-stepper { display: flex; gap: 0.6em; }
@container (max-width: 44em) { .weft-stepper { flex-direction: column; } }
.weft-steps {
  flex: 3 1 auto; min-width: 0; min-height: 0; overflow: auto; align-content: start;
  display: grid; grid-template-columns: auto fit-content(9em) minmax(0, 1fr);
}
.weft-step {
  grid-column: 1 / -1; display: grid; grid-template-columns: subgrid; column-gap: 0.6em; align-items: baseline;
  padding: 0 0.4em; border-left: 3px solid transparent;
}
.weft-step:hover, .weft-step.weft-current { background: var(--weft-faint); }
.weft-step.weft-current { border-color: var(--weft-accent); }
.weft-step.weft-fails { background: var(--weft-wrong); }
.weft-step.weft-current ~ .weft-step { opacity: 0.45; }
.weft-number { text-align: right; font-size: 0.8em; font-variant-numeric: tabular-nums; }
.weft-body { display: flex; align-items: baseline; }
.weft-body > .weft-text { padding: 0.12em 0; }
.weft-indent { flex: 0 1 0.8em; min-width: 2px; align-self: stretch; border-left: 1px solid var(--weft-line); }
.weft-state {
  flex: 0 0 38%; min-width: 0; overflow: auto; display: flex; flex-wrap: wrap; align-content: start; gap: 0.6em 1.5em;
  padding: 0.5em 0.8em; border: 1px solid var(--weft-line); border-radius: 0.4em;
}
.weft-state > section { flex: 1 1 14em; min-width: 0; }
@container (max-width: 44em) { .weft-state { flex-basis: min(11em, 28vh); } }
.weft-label { font-size: 0.85em; font-weight: 600; }
.weft-new { background: var(--weft-mark); border-radius: 0.2em; }
`;
