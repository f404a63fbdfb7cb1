import type { ClientCapabilities, Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';

/** Work that takes fewer milliseconds than this is not worth a message. */
const shownAfter = 500;

/** Tells the client of one piece of work, once that has turned out to be long. */
export class Progress {
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  private percent = 0;
  private files = 0;

  constructor(
    private readonly server: { readonly connection: Connection; readonly client: ClientCapabilities },
    private readonly title: string,
  ) {}

  /** `since` is when the work began, `share` how much of it is done, and `files` how many others it has read. */
  report(since: number, share: number, files: number): void {
    const { client, connection } = this.server;
    if (!client.window?.workDoneProgress || performance.now() - since < shownAfter) return;
    this.reporter ??= connection.window.createWorkDoneProgress().then(
      (reporter) => (reporter.begin(this.title, 0), reporter),
      () => undefined,
    );
    const percent = Math.max(Math.floor(100 * share), this.percent);
    if (percent === this.percent && files === this.files) return;
    [this.percent, this.files] = [percent, files];
    void this.reporter.then((reporter) => reporter?.report(percent, files > 1 ? `${files} files` : ''));
  }

  end(): void {
    void this.reporter?.then((reporter) => reporter?.done());
    this.reporter = undefined;
    this.percent = this.files = 0;
  }
}
