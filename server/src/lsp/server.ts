import {
  DidChangeConfigurationNotification,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import { adoptFolders, followFiles } from './folders';
import { ClosedFiles } from './handlers/closed-files';
import { serveCodeActions } from './handlers/code-actions';
import { serveCommands } from './handlers/commands';
import { serveCompletion } from './handlers/completion';
import { serveDiagnostics } from './handlers/diagnostics';
import { serveFolding } from './handlers/folding';
import { serveFormatting } from './handlers/formatting';
import { serveHints } from './handlers/hints';
import { serveInformation } from './handlers/information';
import { serveNavigation } from './handlers/navigation';
import { serveRename } from './handlers/rename';
import { serveRunning } from './handlers/running';
import { serveTests } from './handlers/tests';
import { serveSemanticTokens } from './handlers/semantic-tokens';
import { serveStructure } from './handlers/structure';
import type { Host } from './host';
import { field, readSettings } from './settings';
import { Updates } from './handlers/updates';
import { Workspace } from './workspace';

/** Serves Weft on any connection. */
export function startServer(connection: Connection, host: Host): void {
  const workspace = new Workspace(connection, host);
  const updates = new Updates(workspace);
  const features = [
    serveDiagnostics,
    serveInformation,
    serveNavigation,
    serveHints,
    serveStructure,
    serveFolding,
    serveSemanticTokens,
    serveCompletion,
    serveRename,
    serveCodeActions,
    serveFormatting,
    serveCommands,
    serveRunning,
    serveTests,
  ];
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
  for (const serve of features) Object.assign(capabilities, serve(workspace, updates));

  connection.onInitialize((params) => {
    const { capabilities: client, initializationOptions } = params;
    if (workspace.state !== 'new')
      return new ResponseError(ErrorCodes.InvalidRequest, 'Already initialized.', { retry: false });
    workspace.state = 'running';
    workspace.client = client ?? {};
    workspace.hasReasoningPanel = field(initializationOptions, 'reasoningPanel') === true;
    workspace.fetchesPages = field(initializationOptions, 'fetchesPages') === true;
    workspace.settings = workspace.initialSettings = readSettings(field(initializationOptions, 'settings'));
    adoptFolders(workspace, params);
    const { rename, codeAction } = workspace.client.textDocument ?? {};
    if (!rename?.prepareSupport) capabilities.renameProvider = true;
    if (!codeAction?.codeActionLiteralSupport) capabilities.codeActionProvider = true;
    if (updates.pushes) delete capabilities.diagnosticProvider;
    return { capabilities, serverInfo: { name: 'weft', version } };
  });

  connection.onShutdown(() => {
    workspace.ensureRunning();
    workspace.state = 'shut down';
    for (const uri of workspace.documents.keys()) workspace.close(uri);
  });

  connection.onRequest((method: string) => {
    workspace.ensureRunning();
    return new ResponseError(ErrorCodes.MethodNotFound, `Weft has no request called ${method}.`);
  });

  followDocuments(workspace, updates);
  followSettings(workspace, updates);
  connection.listen();
}

function followDocuments(workspace: Workspace, updates: Updates): void {
  const { connection, documents } = workspace;
  const closedFiles = new ClosedFiles(workspace);
  workspace.onChange = () => closedFiles.changed();
  connection.onDidOpenTextDocument(({ textDocument }) => {
    if (workspace.state !== 'running') return;
    closedFiles.opened(textDocument.uri);
    workspace.open(textDocument, updates);
  });
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    documents.get(textDocument.uri)?.change(contentChanges, textDocument.version);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const open = documents.get(textDocument.uri);
    if (!open) return;
    workspace.close(open.uri);
    updates.closed(open);
  });
}

function followSettings(workspace: Workspace, updates: Updates): void {
  const { connection } = workspace;
  const adopt = (given: unknown): void => {
    if (given === undefined || given === null) return;
    const settings = readSettings(given, workspace.initialSettings);
    const changed = JSON.stringify(settings) !== JSON.stringify(workspace.settings);
    workspace.settings = settings;
    if (changed) updates.refresh();
  };
  const pull = (): void => {
    if (workspace.client.workspace?.configuration)
      connection.workspace.getConfiguration('weft').then(adopt, workspace.log);
  };

  connection.onInitialized(() => {
    if (workspace.client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'weft' }).catch(workspace.log);
    }
    pull();
    followFiles(workspace);
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (workspace.state !== 'running') return;
    const pushed = field(settings, 'weft');
    if (pushed === undefined) pull();
    else adopt(pushed);
  });
}
