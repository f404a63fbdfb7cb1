import { viewerStyle } from '../../../viewer/src/style';

const theme = `
:root {
  --weft-foreground: var(--vscode-editor-foreground);
  --weft-background: var(--vscode-editor-background);
  --weft-muted: var(--vscode-descriptionForeground);
  --weft-accent: var(--vscode-textLink-foreground);
  --weft-error: var(--vscode-errorForeground);
  --weft-mark: var(--vscode-editor-findMatchHighlightBackground, transparent);
  --weft-font: var(--vscode-editor-font-family);
}
html, body { height: 100%; margin: 0; padding: 0; }
#viewer { height: 100%; }
body { font-size: var(--vscode-editor-font-size); }`;

/** The page holds no text of the user's, and may load nothing but its own script and style. */
export function panelPage(scriptUri: string): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta
      http-equiv="Content-Security-Policy"
      content="default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'"
    />
    <title>Reasoning</title>
    <style nonce="${nonce}">${theme}${viewerStyle}</style>
  </head>
  <body>
    <main id="viewer"></main>
    <script nonce="${nonce}" src="${scriptUri}"></script>
  </body>
</html>`;
}
