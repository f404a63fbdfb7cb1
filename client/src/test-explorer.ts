import {
  Location,
  Range,
  TestMessage,
  TestRunProfileKind,
  tests,
  Uri,
  workspace,
  type CancellationToken,
  type Disposable,
  type TestController,
  type TestItem,
  type TestItemCollection,
  type TestRun,
  type TestRunRequest,
  type TextDocument,
} from 'vscode';
import type { ListedTest, RunTestsParams, TestFile, TestOutcome } from '../../server/src/lsp/protocol';
import { isEditable, isWeft } from './editors';
import { identify, type Server } from './server';

/** Milliseconds after an edit. */
const pause = 400;

const locationOf = ({ uri, range: { start, end } }: ListedTest['location']): Location =>
  new Location(Uri.parse(uri), new Range(start.line, start.character, end.line, end.character));

const itemsIn = (collection: TestItemCollection): TestItem[] => Array.from(collection, ([, item]) => item);

/** VS Code would draw `$(name)` as an icon. */
const asLabel = (text: string): string => text.replaceAll('$(', '\\$(') || '(no name)';

/** An id must outlast an edit above its test, so it is the name, and how many tests of that name come before it. */
function idsOf(listed: readonly ListedTest[]): string[] {
  const counts = new Map<string, number>();
  return listed.map(
    ({ name }) => `${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)} ${name.replaceAll('\0', '')}`,
  );
}

/** Shows each `#test` in the Test Explorer and the gutter. The cases of an OUnit2 suite join them once it has run. */
export class TestExplorer implements Disposable {
  /** None until there is a test, so that a project without any gets no Testing view. */
  private controller: TestController | undefined;
  /** The number of each `#test` in its file. A case of a suite has none. */
  private readonly indexes = new WeakMap<TestItem, number>();
  private readonly timers = new Map<TextDocument | undefined, ReturnType<typeof setTimeout>>();
  private readonly subscriptions: Disposable[];
  private hasSearched = false;

  constructor(private readonly server: Server) {
    const watcher = workspace.createFileSystemWatcher('**/*.{weft,ml}');
    this.subscriptions = [
      watcher,
      watcher.onDidCreate(() => this.hasSearched && this.soon(undefined)),
      watcher.onDidChange((uri) => this.hasSearched && !isOpen(uri) && this.soon(undefined)),
      watcher.onDidDelete((uri) => this.controller?.items.delete(uri.toString())),
      workspace.onDidOpenTextDocument((document) => this.changed(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.changed(document)),
      workspace.onDidCloseTextDocument((document) => isWeft(document) && this.soon(undefined)),
    ];
    workspace.textDocuments.forEach((document) => this.changed(document));
  }

  dispose(): void {
    this.timers.forEach(clearTimeout);
    for (const one of [this.controller, ...this.subscriptions]) one?.dispose();
  }

  private changed(document: TextDocument): void {
    if (!isWeft(document) || !isEditable(document.uri)) return;
    this.controller?.invalidateTestResults();
    if (!this.hasSearched) this.soon(undefined);
    this.hasSearched = true;
    this.soon(document);
  }

  /** Lists the tests of a document, or of all files. */
  private soon(document: TextDocument | undefined): void {
    clearTimeout(this.timers.get(document));
    const list = (): void => {
      this.timers.delete(document);
      // The client itself tells the user when the server fails.
      this.list(document).catch(() => undefined);
    };
    this.timers.set(document, setTimeout(list, pause));
  }

  private async list(document?: TextDocument): Promise<void> {
    if (document?.isClosed) return;
    const files = await this.server.ask<TestFile[]>('weft/tests', { textDocument: document && identify(document) });
    if (!files) return this.soon(document);
    const found = new Set(files.map(({ uri }) => Uri.parse(uri).toString()));
    const isCovered = ({ id }: TestItem): boolean =>
      document ? id === document.uri.toString() : !isOpen(Uri.parse(id));
    for (const old of this.controller ? itemsIn(this.controller.items) : [])
      if (isCovered(old) && !found.has(old.id)) this.controller!.items.delete(old.id);
    for (const file of files) this.show(file);
  }

  private show(listed: TestFile): void {
    const controller = (this.controller ??= this.createController());
    const uri = Uri.parse(listed.uri);
    const file =
      controller.items.get(uri.toString()) ??
      controller.createTestItem(uri.toString(), asLabel(workspace.asRelativePath(uri)), uri);
    controller.items.add(file);
    const cases = itemsIn(file.children).filter((item) => !this.indexes.has(item));
    const ids = idsOf(listed.tests);
    const headings = listed.tests.map((test, index) => this.itemFor(file, ids[index], test, index));
    headings.forEach((item, index) => this.indexes.set(item, index));
    file.children.replace([...headings, ...cases]);
  }

  private itemFor(file: TestItem, id: string, test: ListedTest, position: number): TestItem {
    const { uri, range } = locationOf(test.location);
    const item = file.children.get(id) ?? this.controller!.createTestItem(id, asLabel(test.name), uri);
    item.range = range;
    item.sortText = String(position).padStart(6, '0');
    item.description = `${test.outOf} ${test.outOf === 1 ? 'point' : 'points'}`;
    return item;
  }

  private createController(): TestController {
    const controller = tests.createTestController('weft', 'Weft');
    controller.refreshHandler = () => this.list();
    controller.createRunProfile('Run', TestRunProfileKind.Run, (request, token) => this.run(request, token), true);
    return controller;
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    const controller = this.controller!;
    const run = controller.createTestRun(request);
    const asked = request.include ?? itemsIn(controller.items);
    const isAmong = (items: readonly TestItem[], item: TestItem): boolean =>
      items.some(({ id, parent }) =>
        parent ? id === item.id && parent.id === item.parent?.id : id === item.parent?.id,
      );
    const isWanted = (item: TestItem): boolean => isAmong(asked, item) && !isAmong(request.exclude ?? [], item);
    try {
      for (const file of new Set(asked.map((item) => item.parent ?? item))) {
        if (token.isCancellationRequested || request.exclude?.includes(file)) continue;
        // The list may be older than the last edit.
        const document = workspace.textDocuments.find(({ uri }) => uri.toString() === file.id);
        if (document && isWeft(document)) await this.list(document);
        await this.runFile(run, file, asked.includes(file), isWanted, token);
      }
    } finally {
      run.end();
    }
  }

  private async runFile(
    run: TestRun,
    file: TestItem,
    isWhole: boolean,
    isWanted: (item: TestItem) => boolean,
    token: CancellationToken,
  ): Promise<void> {
    const wanted = itemsIn(file.children).filter(isWanted);
    wanted.forEach((item) => run.started(item));
    const needsSuite = isWhole || wanted.some((item) => !this.indexes.has(item));
    const only = needsSuite ? undefined : wanted.map((item) => this.indexes.get(item)!);
    const params: RunTestsParams = { textDocument: { uri: file.id }, only };
    const outcomes = await this.server.ask<TestOutcome[] | null>('weft/runTests', params, token);
    if (!outcomes) return wanted.forEach((item) => run.skipped(item));

    const headings = itemsIn(file.children).filter((item) => this.indexes.has(item));
    const cases = outcomes.filter(({ index }) => index === undefined);
    const ids = idsOf(cases);
    const items = new Map(
      cases.map((one, at) => [one, this.itemFor(file, `case ${ids[at]}`, one, headings.length + at)]),
    );
    if (needsSuite) file.children.replace([...headings, ...items.values()]);
    let [points, outOf] = [0, 0];
    for (const outcome of outcomes) {
      const item = items.get(outcome) ?? headings.find((one) => this.indexes.get(one) === outcome.index);
      if (!item || !isWanted(item)) continue;
      [points, outOf] = [points + outcome.points, outOf + outcome.outOf];
      if (outcome.message === '') run.passed(item);
      else run.failed(item, messageFor(outcome));
    }
    run.appendOutput(`${Number(points.toFixed(9))} of ${Number(outOf.toFixed(9))} points\r\n`);
  }
}

const isOpen = (uri: Uri): boolean =>
  workspace.textDocuments.some((document) => isWeft(document) && document.uri.toString() === uri.toString());

/** It stands beside the assertion, so the line that quotes the assertion is left out. */
function messageFor({ message, failedAt, location }: TestOutcome): TestMessage {
  const shown = new TestMessage(failedAt ? message.slice(message.indexOf('\n') + 1) : message);
  shown.location = locationOf(failedAt ?? location);
  return shown;
}
