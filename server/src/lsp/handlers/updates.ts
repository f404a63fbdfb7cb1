import { CodeLensRefreshRequest, type CancellationToken } from 'vscode-languageserver';
import { protocolDiagnostics } from './diagnostics';
import type { Listener, OpenDocument } from '../open-document';
import { Progress } from '../progress';
import type { Workspace } from '../workspace';

/** How long, in milliseconds, types and errors wait for slow queries before they are shown without them. */
const patience = 100;

interface Told {
  /** The revisions for which the client has had an early answer, and the final push. */
  early?: number;
  final?: number;
  readonly progress: Progress;
  /** How many files had been read when its work was last done. */
  loads: number;
  /** How much work had been done on it when another file changed. */
  checksBefore?: number;
}

const workOn = ({ document: { counts } }: OpenDocument): number => counts.checked + counts.finished;

const isPresentable = ({ document, editedAt }: OpenDocument): boolean =>
  document.isFinished || (document.isChecked && performance.now() - editedAt > patience);

/** What the server says unasked: pushed diagnostics, requests to refresh, and progress. */
export class Updates implements Listener {
  private readonly told = new WeakMap<OpenDocument, Told>();
  readonly log: Listener['log'];

  constructor(private readonly workspace: Workspace) {
    this.log = workspace.log;
  }

  /** Waits until all work is done; or not quite, if the client can be told to ask again. */
  async untilPresentable(open: OpenDocument, canRefresh: boolean | undefined, token: CancellationToken): Promise<void> {
    await open.until(() => (canRefresh ? isPresentable(open) : open.document.isFinished), token);
    if (!open.document.isFinished) this.toldOf(open).early = open.revision;
  }

  progressed(open: OpenDocument): void {
    if (this.workspace.state !== 'running') return;
    const told = this.toldOf(open);
    this.reportProgress(open, told);
    if (open.document.isFinished && told.final !== open.revision) {
      told.final = open.revision;
      this.push(open);
      if (told.early === open.revision || (told.checksBefore ?? Infinity) < workOn(open)) this.refresh();
      told.checksBefore = undefined;
    } else if (this.pushes && told.early !== open.revision && told.final !== open.revision && isPresentable(open)) {
      told.early = open.revision;
      this.push(open);
    }
  }

  /** The client does not know that this document's answers may have changed, so it is told once they are there. */
  disturbed(open: OpenDocument): void {
    const told = this.toldOf(open);
    told.checksBefore ??= workOn(open);
  }

  handedOver(open: OpenDocument): void {
    this.toldOf(open).progress.end();
  }

  closed(open: OpenDocument): void {
    this.toldOf(open).progress.end();
    if (this.pushes) this.send(this.workspace.connection.sendDiagnostics({ uri: open.uri, diagnostics: [] }));
  }

  refresh(): void {
    const { client, connection } = this.workspace;
    this.refreshHints();
    if (client.workspace?.codeLens?.refreshSupport) this.send(connection.sendRequest(CodeLensRefreshRequest.type));
    if (client.workspace?.diagnostics?.refreshSupport && !this.pushes)
      this.send(connection.languages.diagnostics.refresh());
  }

  refreshHints(): void {
    const { client, connection } = this.workspace;
    if (client.workspace?.inlayHint?.refreshSupport) this.send(connection.languages.inlayHint.refresh());
  }

  get pushes(): boolean {
    return !this.workspace.client.textDocument?.diagnostic;
  }

  private push(open: OpenDocument): void {
    if (!this.pushes) return;
    try {
      const diagnostics = protocolDiagnostics(this.workspace, open);
      this.send(this.workspace.connection.sendDiagnostics({ uri: open.uri, version: open.lines.version, diagnostics }));
    } catch (bug) {
      this.log(bug);
    }
  }

  private reportProgress(open: OpenDocument, told: Told): void {
    const { loads } = this.workspace.project;
    if (!open.document.isFinished)
      return told.progress.report(open.editedAt, open.document.progress, loads - told.loads);
    told.progress.end();
    told.loads = loads;
  }

  private toldOf(open: OpenDocument): Told {
    if (!this.told.has(open))
      this.told.set(open, { progress: new Progress(this.workspace, 'Checking'), loads: this.workspace.project.loads });
    return this.told.get(open)!;
  }

  /** A client that refuses one of these, or has gone, loses nothing by it. */
  private send(message: Promise<void> | void): void {
    void Promise.resolve(message).catch(() => undefined);
  }
}
