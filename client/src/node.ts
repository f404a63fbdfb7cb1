import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './extension';

export { deactivate } from './extension';

/** The server is the `weft` command, run by the editor's own Node. */
export function activate(context: ExtensionContext): void {
  const command = { module: context.asAbsolutePath('dist/weft.js'), args: ['lsp'], transport: TransportKind.stdio };
  activateWith(context, (options) => new LanguageClient('weft', 'Weft', command, options));
}
