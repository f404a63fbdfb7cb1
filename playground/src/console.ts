/** The output of a run, with the line on which the user types its input, and then entries for the toplevel. */
import type { WorkspaceMapping } from '@codemirror/lsp-client';
import type { Location } from 'vscode-languageserver';
import type { EnterResult, OutputParams, OutputPart, RunResult } from '../../server/src/lsp/protocol';
import { action, byId, element } from './dom';
import type { Layout } from './layout';
import type { Server } from './editor/server';

const name = { console: 'playground' };

/** Laying out more would make the page slow, so the oldest output goes. */
const mostShown = 200_000;

/** Stop aborts the signal. */
type Task<Result> = (signal: AbortSignal) => Promise<Result | undefined>;

const modes = {
  toplevel: { prompt: '#', label: 'An entry for the toplevel', hint: 'Try an expression' },
  running: { prompt: '', label: 'Input for the program', hint: 'Running…' },
  reading: { prompt: '›', label: 'Input for the program', hint: 'The program waits for a line' },
};

export class Console {
  private readonly output = byId('output');
  private readonly field = byId<HTMLTextAreaElement>('input');
  private running: AbortController | undefined;
  private giveLine: ((line: string | null) => void) | undefined;
  private typedAhead: string[] = [];
  private readonly history: string[] = [];
  private recalled = 0;
  private shownLength = 0;
  /** Follows the edits since the run began, so that a link still finds its place. */
  private mapping: WorkspaceMapping | undefined;

  constructor(
    private readonly server: Server,
    private readonly layout: Layout,
  ) {
    server.on('weft/output', ({ parts }: OutputParams) => this.running && this.print(parts));
    server.on('weft/readLine', () => this.readLine());
    this.field.onkeydown = (event) => this.press(event);
    this.field.oninput = () => this.type(this.field.value);
    byId('end-input').onclick = () => this.answer(null);
    this.setMode('toplevel');
  }

  /** Runs the open file, or stops what is running. */
  async run(): Promise<void> {
    if (this.running) return this.running.abort();
    const params = { textDocument: { uri: this.server.files.active.uri }, ...name };
    const result = await this.afresh((signal) => this.server.request<RunResult>('weft/run', params, signal));
    if (result && !this.output.hasChildNodes()) this.note('The program printed nothing.');
  }

  /** Does a task whose output starts on a clear screen. */
  afresh<Result>(task: Task<Result>): Promise<Result | undefined> {
    this.clear();
    this.layout.show('console');
    this.server.client.sync();
    this.mapping = this.server.client.workspaceMapping();
    return this.perform(task);
  }

  /** Also ends the toplevel. */
  clear(): void {
    this.running?.abort();
    this.finish();
    this.server.client.notification('weft/closeConsole', name);
    this.mapping?.destroy();
    this.output.replaceChildren();
    this.shownLength = 0;
  }

  link(text: string, place: Location): HTMLElement {
    return action(text, () => this.follow(place));
  }

  private print(parts: readonly OutputPart[]): void {
    this.append(
      parts.map(({ stream, text, link }) =>
        link ? this.link(text, link) : element('span', { className: stream }, text.slice(-mostShown)),
      ),
    );
  }

  private async perform<Result>(task: Task<Result>): Promise<Result | undefined> {
    const running = (this.running = new AbortController());
    this.setMode('running');
    const result = await task(running.signal);
    if (running !== this.running) return undefined;
    if (running.signal.aborted) this.note('Stopped.');
    this.finish();
    return result;
  }

  private finish(): void {
    this.running = undefined;
    this.typedAhead = [];
    this.answer(null);
    this.setMode('toplevel');
  }

  private async enter(text: string): Promise<void> {
    const echo = this.line('entry', `# ${text.trimEnd().replaceAll('\n', '\n  ')}`);
    this.type('');
    const params = { ...name, text, unlessUnfinished: true };
    const result = await this.perform((signal) => this.server.request<EnterResult>('weft/enter', params, signal));
    if (result?.outcome === 'unfinished') {
      echo.remove();
      return this.type(`${text}\n${this.field.value}`);
    }
    this.recalled = this.history.push(text.trimEnd());
  }

  private readLine(): Promise<string | null> {
    return new Promise((resolve) => {
      if (!this.running) return resolve(null);
      this.giveLine = resolve;
      if (this.typedAhead.length > 0) return this.answer(this.typedAhead.shift()!);
      this.setMode('reading');
      // Someone who has gone on editing must not find the rest of a word in the program's input.
      const { uri } = this.server.files.active;
      if (this.mapping?.getMapping(uri)?.empty === false && this.server.files.view.hasFocus) return;
      this.layout.show('console');
      this.field.focus();
    });
  }

  private answer(line: string | null): void {
    if (!this.giveLine) return;
    if (line !== null) this.append([element('span', { className: 'entry' }, `${line}\n`)]);
    this.giveLine(line);
    this.giveLine = undefined;
    this.setMode('running');
  }

  private press(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, shiftKey } = event;
    const { value, selectionStart, selectionEnd } = this.field;
    if (event.isComposing) return;
    if (key === 'Enter' && !shiftKey && !ctrlKey && !metaKey) this.submit(value);
    else if (key === 'd' && ctrlKey && this.giveLine) this.answer(null);
    else if (key === 'c' && ctrlKey && this.running && selectionStart === selectionEnd) this.running.abort();
    else if (key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n')) this.recall(-1);
    else if (key === 'ArrowDown' && !value.slice(selectionEnd).includes('\n')) this.recall(1);
    else return;
    event.preventDefault();
  }

  private submit(text: string): void {
    if (!this.running) return void (text.trim() && this.enter(text));
    this.typedAhead.push(...text.replace(/\n$/, '').split('\n'));
    this.type('');
    if (this.giveLine) this.answer(this.typedAhead.shift()!);
  }

  /** A text that has been typed and not entered is never replaced. */
  private recall(by: number): void {
    if (this.running || this.field.value !== (this.history[this.recalled] ?? '')) return;
    this.recalled = Math.max(0, Math.min(this.recalled + by, this.history.length));
    this.type(this.history[this.recalled] ?? '');
  }

  private type(text: string): void {
    if (text === '') this.recalled = this.history.length;
    if (this.field.value !== text) this.field.value = text;
    this.field.rows = Math.min(text.split('\n').length, 8);
    byId('continuing').hidden = this.running !== undefined || !text.endsWith('\n');
  }

  private setMode(mode: keyof typeof modes): void {
    const { prompt, label, hint } = modes[mode];
    byId('prompt').textContent = prompt;
    byId('end-input').hidden = mode !== 'reading';
    byId('run').textContent = mode === 'toplevel' ? 'Run' : 'Stop';
    Object.assign(this.field, { ariaLabel: label, placeholder: hint });
  }

  private note(text: string): void {
    this.line('note', text);
  }

  /** On a line of its own. */
  private line(className: string, text: string): HTMLElement {
    const line = element('div', { className }, text);
    this.append([line]);
    byId('console').scrollTop = byId('console').scrollHeight;
    return line;
  }

  append(nodes: readonly HTMLElement[]): void {
    const [{ output }, screen] = [this, byId('console')];
    const isAtEnd = screen.scrollHeight - screen.scrollTop - screen.clientHeight < 40;
    for (const node of nodes) this.shownLength += output.appendChild(node).textContent.length;
    while (this.shownLength > mostShown && output.childNodes.length > 1) {
      this.shownLength -= output.firstChild!.textContent!.length;
      output.firstChild!.remove();
    }
    if (isAtEnd) screen.scrollTop = screen.scrollHeight;
  }

  private async follow({ uri, range }: Location): Promise<void> {
    this.layout.show('code');
    const view = await this.server.files.displayFile(uri);
    if (view && this.mapping?.getMapping(uri))
      view.dispatch({ selection: { anchor: this.mapping.mapPosition(uri, range.start, 1) }, scrollIntoView: true });
  }
}
