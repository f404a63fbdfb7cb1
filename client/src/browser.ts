import type { ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { servePort } from '../../server/src/lsp/browser';
import { activateWith } from './extension';
import { workspaceFiles } from './workspace-files';

export { deactivate } from './extension';

/** The server shares the extension's thread: that is a worker already, and some hosts forbid starting another. */
async function startServer(): Promise<MessageTransports> {
  const { port1, port2 } = new MessageChannel();
  servePort(port1, workspaceFiles);
  return { reader: new BrowserMessageReader(port2), writer: new BrowserMessageWriter(port2) };
}

export function activate(context: ExtensionContext): void {
  activateWith(context, (options) => new LanguageClient('weft', 'Weft', startServer, options));
}
