import type { Diagnostic } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isError } from '../../core/diagnostic';
import { limits } from '../../core/limits';
import type { Work } from '../../core/work';
import type { Document } from '../../document/document';
import { diagnostics } from '../../features/diagnostics';
import { neighboursOf } from '../../project/neighbours';
import { pathOf, projectOf } from '../../project/project';
import { inSlices } from '../slices';
import { pathOfUri, uriOfPath } from '../uris';
import type { Placed, Workspace } from '../workspace';
import { protocolDiagnostic } from './diagnostics';

/** Milliseconds without a change, after which the closed files get their turn. */
const quiet = 400;

class Overtaken extends Error {}

/** Pushes the errors of the closed files around the open ones, so that an edit which breaks one is seen. It runs no query. */
export class ClosedFiles {
  /** What the client has been told, as JSON, by path. */
  private readonly told = new Map<string, string>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly workspace: Workspace) {}

  /** Call after any change to a file. */
  changed(): void {
    clearTimeout(this.timer);
    const timer = (this.timer = setTimeout(() => {
      const resume = (): void => {
        if (this.timer !== timer || this.workspace.state !== 'running') throw new Overtaken();
      };
      inSlices(this.update(), this.workspace.host, resume).catch(
        (thrown: unknown) => thrown instanceof Overtaken || this.workspace.log(thrown),
      );
    }, quiet));
  }

  /** An open file has diagnostics of its own. */
  opened(uri: string): void {
    const path = pathOfUri(uri);
    if (path !== undefined) this.tell(path, []);
  }

  private *update(): Work<void> {
    const { documents, project, state } = this.workspace;
    if (state !== 'running') return;
    // While there is a second server, the closed files are its work.
    const own = this.workspace.host.relay?.isRunning ? [] : [...documents.values()];
    const open = own.map(({ document }) => document).filter(projectOf);
    for (const document of open) yield* document.check();
    const neighbours = yield* neighboursOf(project, open);
    const paths = new Set(neighbours.map(pathOf));
    for (const path of this.told.keys()) if (!paths.has(path)) this.tell(path, []);
    for (const document of neighbours) this.tell(pathOf(document), yield* this.errorsOf(document));
    if (this.workspace.searches === 0) project.keepOnly(neighbours);
  }

  private *errorsOf(document: Document): Work<Diagnostic[]> {
    yield* document.check();
    const failing = document.slots.filter(({ isSound, checked }) => !isSound && !checked!.query);
    for (const slot of failing.slice(0, limits.refinedItems)) yield* document.finishOne(slot);
    const errors = failing.length > 0 ? diagnostics(document).filter(isError) : [];
    yield;
    if (errors.length === 0) return [];
    const uri = uriOfPath(pathOf(document));
    const lines = TextDocument.create(uri, '', 0, document.text);
    const file: Placed = {
      uri,
      rangeOf: ({ start, end }) => ({ start: lines.positionAt(start), end: lines.positionAt(end) }),
    };
    return errors.map((error) => protocolDiagnostic(this.workspace, file, error));
  }

  private tell(path: string, diagnostics: Diagnostic[]): void {
    const json = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    if (json === this.told.get(path)) return;
    if (json) this.told.set(path, json);
    else this.told.delete(path);
    this.workspace.connection.sendDiagnostics({ uri: uriOfPath(path), diagnostics }).catch(() => undefined);
  }
}
