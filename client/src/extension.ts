import { commands, type ExtensionContext } from 'vscode';
import { panelCommand } from '../../server/src/lsp/protocol';
import { currentEditor } from './editors';
import { registerLessons } from './lessons';
import { registerLibraryPages } from './library-pages';
import { claimMlFiles } from './ml-files';
import { ReasoningPanel } from './reasoning-panel';
import { registerRun } from './run';
import { showSelectionType } from './selection-type';
import { Server, type ClientFactory } from './server';
import { switchInterface } from './switch-interface';
import { TestExplorer } from './test-explorer';
import { registerWalkthrough } from './walkthrough';

let current: Server | undefined;

/** What the desktop and the web have in common, which is all but how the server starts. */
export function activateWith(context: ExtensionContext, createClient: ClientFactory): void {
  const server = (current = new Server(createClient));
  const panel = new ReasoningPanel(server, context.extensionUri);
  context.subscriptions.push(
    panel,
    server.startWhenNeeded(),
    new TestExplorer(server),
    commands.registerCommand('weft.restartServer', () => server.restart()),
    commands.registerCommand(panelCommand, () => panel.open(currentEditor())),
    commands.registerCommand('weft.switchInterface', () => switchInterface(server)),
    ...registerRun(server),
    commands.registerCommand('weft.showType', () => showSelectionType(server)),
    ...registerLibraryPages(server),
    ...registerLessons(context),
    ...registerWalkthrough(context.extensionUri),
    ...claimMlFiles(context.globalState),
  );
}

export const deactivate = (): Promise<void> | undefined => current?.stop();
