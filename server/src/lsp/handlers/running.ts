import { ErrorCodes, ResponseError, type CancellationToken, type ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../core/span';
import type { Work } from '../../core/work';
import type { Document } from '../../document/document';
import { capturedRun } from '../../features/captured-run';
import type { FileDiagnostic } from '../../features/diagnostics';
import { codeOf, type RunObserver } from '../../features/run';
import { Toplevel } from '../../features/toplevel';
import { ClientConsole } from '../console';
import type { OpenDocument } from '../open-document';
import type { ConsoleParams, EnterParams, EnterResult, RangeParams, RunParams, RunResult } from '../protocol';
import { ensureNotCancelled, inSlices } from '../slices';
import { refusal, type Workspace } from '../workspace';

interface OpenConsole {
  readonly screen: ClientConsole;
  readonly toplevel: Toplevel;
  isBusy: boolean;
}

const described = ({ severity, code, message }: FileDiagnostic): string => `${severity}[${code}]: ${message}\n`;

/** Shows what goes wrong in a file, with links to the places. */
function linking(screen: ClientConsole, { uri, document }: OpenDocument): RunObserver {
  const text = TextDocument.create(uri, 'weft', 0, document.text);
  function link({ start, end }: Span, label: (line: number) => string, after: string): void {
    const range = { start: text.positionAt(start), end: text.positionAt(end) };
    screen.show({ stream: 'stderr', text: label(range.start.line + 1), link: { uri, range } });
    screen.show({ stream: 'stderr', text: after });
  }
  return {
    error: (found) => link(found, (line) => `Line ${line}`, `: ${described(found)}`),
    failed: (item) => link(item, (line) => `In the code that starts on line ${line}`, '.\n'),
  };
}

/** Running a program, and the toplevels that stay after it. */
export function serveRunning(workspace: Workspace): ServerCapabilities {
  const { connection, host } = workspace;
  const consoles = new Map<string, OpenConsole>();

  function close(id: string): void {
    const old = consoles.get(id);
    if (old) old.screen.isClosed = true;
    consoles.delete(id);
  }

  function start(id: string, document: Document): OpenConsole {
    close(id);
    const screen = new ClientConsole(id, workspace);
    const started = { screen, toplevel: new Toplevel(document, screen), isBusy: false };
    consoles.set(id, started);
    return started;
  }

  async function drive(used: OpenConsole, work: Work<boolean>, token: CancellationToken): Promise<boolean> {
    used.isBusy = true;
    try {
      return await used.screen.drive(work, token);
    } finally {
      used.isBusy = false;
      used.toplevel.discardRest();
    }
  }

  connection.onRequest(
    'weft/run',
    workspace.request(async (params: RunParams, token): Promise<RunResult | null> => {
      const open = workspace.documentOf(params);
      if (!open) return null;
      if (params.console === undefined)
        return inSlices(capturedRun(workspace.toplevelCopyOf(open), params.input ?? ''), host, () =>
          ensureNotCancelled(token, open.closed),
        );
      const used = start(params.console, workspace.toplevelCopyOf(open));
      return { output: '', succeeded: await drive(used, used.toplevel.load(linking(used.screen, open)), token) };
    }),
  );

  connection.onRequest(
    'weft/enter',
    workspace.request(async (params: EnterParams | undefined, token): Promise<EnterResult> => {
      if (typeof params?.console !== 'string' || typeof params.text !== 'string')
        throw new ResponseError(ErrorCodes.InvalidParams, 'The request needs a console and a text.');
      const old = consoles.get(params.console);
      if (old?.isBusy) throw refusal('This toplevel is still running something.');
      const used = old && !old.screen.hasExited ? old : start(params.console, workspace.toplevelCopyOf(undefined));
      const { screen, toplevel } = used;
      if (old && used !== old) screen.write('stderr', 'The program has exited, so this is a new toplevel.\n');
      if (params.unlessUnfinished && toplevel.isUnfinished(params.text)) return { outcome: 'unfinished' };
      const entry = toplevel.enter(`${params.text}\n`, (found) => screen.write('stderr', described(found)));
      return { outcome: (await drive(used, entry, token)) ? 'succeeded' : 'failed' };
    }),
  );

  connection.onRequest(
    'weft/itemText',
    workspace.about((open, { range }: RangeParams) => {
      const { start } = open.spanOf(range);
      const { text } = open.document;
      const code = codeOf(open.document.slotAt(/\S/.test(text[start] ?? '') ? start + 1 : start));
      return text.slice(code.start, code.end);
    }),
  );

  connection.onNotification(
    'weft/closeConsole',
    (params: ConsoleParams | undefined) => params && close(params.console),
  );

  return {};
}
