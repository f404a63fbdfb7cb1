/** Colours for a white page. */
export const onPaper = `
  --weft-foreground: #1f2328; --weft-background: #ffffff; --weft-muted: #59636e; --weft-accent: #0a58b5;
  --weft-error: #b3141f; --weft-mark: #ffe9a8; --weft-font: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono';`;

/** The host sets the variables of `onPaper`. `--weft-font` must be monospaced, and `--weft-mark` is a background. */
export const drawingStyle: string = `
.weft-drawing {
  --weft-faint: color-mix(in srgb, var(--weft-foreground) 6%, transparent);
  --weft-line: color-mix(in srgb, var(--weft-foreground) 20%, transparent);
  --weft-wrong: color-mix(in srgb, var(--weft-error) 11%, transparent);
  color: var(--weft-foreground); background: var(--weft-background); line-height: 1.45;
}
.weft-drawing, .weft-drawing * { box-sizing: border-box; }
.weft-drawing code, .weft-source, .weft-text, .weft-line, .weft-tree {
  font-family: var(--weft-font), monospace; font-variant-ligatures: none;
}
.weft-drawing code { color: inherit; background: var(--weft-faint); border-radius: 0.2em; padding: 0 0.25em; font-size: 1em; }
.weft-drawing mark { color: inherit; background: var(--weft-mark); border-radius: 0.2em; }
.weft-none, .weft-number, .weft-label { color: var(--weft-muted); }
.weft-source {
  margin: 0; padding: 0.4em 0.8em; background: var(--weft-faint); white-space: pre-wrap; overflow-wrap: anywhere;
}
.weft-outcome {
  margin: 0; padding: 0.25em 0.8em; border-left: 3px solid var(--weft-accent); background: var(--weft-faint);
  white-space: pre-wrap; overflow-wrap: anywhere;
}
.weft-outcome.weft-fails { border-color: var(--weft-error); background: var(--weft-wrong); }
.weft-failure { color: var(--weft-error); white-space: pre-wrap; overflow-wrap: anywhere; }
.weft-line { padding-left: 2ch; text-indent: -2ch; white-space: pre-wrap; overflow-wrap: anywhere; }
.weft-text { white-space: pre-wrap; overflow-wrap: anywhere; min-width: 0; }
.weft-rule { color: var(--weft-accent); font-size: 0.9em; font-weight: 600; }
.weft-fails > .weft-rule { color: var(--weft-error); }

.weft-legend { display: flex; flex-wrap: wrap; justify-content: center; column-gap: 2em; }
.weft-tree { display: block; margin: 0.4em auto; max-width: none; fill: var(--weft-foreground); }
.weft-tree text { font-size: 10px; white-space: pre; }
.weft-tree .weft-name { font-size: 8.5px; fill: var(--weft-accent); }
.weft-context { fill: var(--weft-muted); }
.weft-type { fill: var(--weft-accent); }
.weft-bar { stroke: var(--weft-foreground); stroke-width: 0.6; }
.weft-box { fill: transparent; }
.weft-node.weft-fails > .weft-box { fill: var(--weft-wrong); }
.weft-node.weft-fails text, .weft-node.weft-fails tspan { fill: var(--weft-error); }
.weft-node.weft-fails > .weft-bar { stroke: var(--weft-error); stroke-width: 1.2; }
.weft-node.weft-open > .weft-box { fill: var(--weft-faint); }
.weft-stand-in rect { fill: var(--weft-faint); stroke: var(--weft-line); stroke-width: 0.5; }
.weft-stand-in text { fill: var(--weft-muted); }

.weft-fork > summary { display: flex; align-items: baseline; list-style: none; }
.weft-fork > summary::before { content: '▸'; flex: none; width: 1em; color: var(--weft-muted); }
.weft-fork[open] > summary::before { content: '▾'; }
.weft-leaf { padding-left: 1em; }
.weft-branches { margin-left: 0.25em; padding-left: 0.5em; border-left: 1px solid var(--weft-line); }
.weft-branch { padding: 0.1em 0.3em; border-radius: 0.2em; min-width: 0; }
.weft-branch > .weft-rule { margin-right: 0.7em; }

.weft-steps { display: grid; grid-template-columns: auto fit-content(9em) minmax(0, 1fr); align-content: start; }
.weft-step {
  grid-column: 1 / -1; display: grid; grid-template-columns: subgrid; column-gap: 0.6em; align-items: baseline;
  padding: 0 0.4em; border-left: 3px solid transparent; break-inside: avoid;
}
.weft-step.weft-fails { background: var(--weft-wrong); }
.weft-number { text-align: right; font-size: 0.8em; font-variant-numeric: tabular-nums; }
.weft-body { display: flex; align-items: baseline; }
.weft-body > .weft-text { padding: 0.12em 0; }
.weft-indent { flex: 0 0 min(0.8em, 1.3cqw); align-self: stretch; border-left: 1px solid var(--weft-line); }

.weft-handout { padding: 0.8em; print-color-adjust: exact; }
.weft-handout > * { margin-block: 0.6em; }
.weft-handout :is(h2, h3) { margin: 0.8em 0 0; font-size: 1.2em; break-after: avoid; }
.weft-handout .weft-tree { max-width: 100%; }
@page { margin: 15mm; }
@media print { .weft-handout { ${onPaper} font-size: 10pt; padding: 0; } }
`;
