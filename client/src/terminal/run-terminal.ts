import {
  CancellationTokenSource,
  commands,
  EventEmitter,
  ThemeIcon,
  window,
  type Terminal,
  type TextDocument,
} from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { EnterResult, OutputParams, RunResult } from '../../../server/src/lsp/protocol';
import { identify, type Server } from '../server';
import { LineEditor } from './line-editor';

const name = { console: 'terminal' };

const coloured = (code: number, text: string): string => `\u001b[${code}m${text}\u001b[0m`;

/** A terminal that shows a run and takes its input, and is a toplevel between runs. */
export class RunTerminal {
  readonly terminal: Terminal;
  /** The places that the output names, by the words that name them. */
  readonly links = new Map<string, Location>();
  /** VS Code drops what is written before the terminal has opened. */
  private readonly opened: Promise<void>;
  private readonly editor: LineEditor;
  private running: CancellationTokenSource | undefined;
  private giveLine: ((line: string | null) => void) | undefined;
  /** Lines that wait for the program or the toplevel. Null is the end of the input. */
  private typedAhead: (string | null)[] = [];
  /** The lines so far of an entry that is not complete. */
  private entry = '';
  private isEditing = (): boolean => false;

  constructor(private readonly server: Server) {
    const written = new EventEmitter<string>();
    this.editor = new LineEditor((data) => written.fire(data), {
      line: (text) => this.take(text),
      interrupt: () => this.interrupt(),
      end: () => this.running && this.take(null),
    });
    const resize = (size?: { columns: number }): void => void (this.editor.columns = size?.columns ?? 80);
    let onOpen: () => void;
    this.opened = new Promise((resolve) => (onOpen = resolve));
    this.terminal = window.createTerminal({
      name: 'Weft',
      iconPath: new ThemeIcon('play'),
      isTransient: true,
      pty: {
        onDidWrite: written.event,
        open: (size?: { columns: number }) => (resize(size), this.prompt(), onOpen()),
        close: () => (this.stop(), void server.tell('weft/closeConsole', name)),
        handleInput: (data: string) => this.editor.input(data),
        setDimensions: resize,
      },
    });
  }

  /** With `input`, the program reads those lines and no others. */
  async run(document: TextDocument, input?: readonly string[]): Promise<void> {
    await this.opened;
    this.stop();
    this.editor.clear();
    this.links.clear();
    this.typedAhead = input ? [...input, null] : [];
    await this.request<RunResult | null>('weft/run', { textDocument: identify(document) });
  }

  /** Enters a text from an editor. */
  async send(text: string): Promise<void> {
    await this.opened;
    if (this.running) return void window.showInformationMessage('The toplevel is busy. Stop it first.');
    this.editor.print(`${text.trim().replace(/\r?\n/g, '\n  ')}\n`);
    await this.request('weft/enter', { text });
  }

  stop(): void {
    this.running?.cancel();
    this.answer(null);
  }

  print({ parts }: OutputParams): void {
    if (!this.running || this.running.token.isCancellationRequested) return;
    for (const { stream, text, link } of parts) {
      if (link) this.links.set(text, link);
      this.editor.print(link ? coloured(4, text) : stream === 'stderr' ? coloured(31, text) : text);
    }
  }

  readLine(): Promise<string | null> {
    if (!this.running) return Promise.resolve(null);
    if (this.typedAhead[0] === null) return Promise.resolve(null);
    if (this.typedAhead.length > 0) return Promise.resolve(this.typedAhead.shift()!);
    // The keys go here at once, unless the user has gone on editing.
    this.terminal.show(this.isEditing());
    return new Promise((resolve) => (this.giveLine = resolve));
  }

  private take(line: string | null): void {
    if (this.giveLine) return this.answer(line);
    if (this.running) return void this.typedAhead.push(line);
    const text = this.entry + line;
    if (text.trim() === '') return this.prompt();
    void this.request<EnterResult>('weft/enter', { text, unlessUnfinished: true }, (result) =>
      result?.outcome === 'unfinished' ? `${text}\n` : '',
    );
  }

  private answer(line: string | null): void {
    this.giveLine?.(line);
    this.giveLine = undefined;
  }

  private interrupt(): void {
    if (this.running) return this.stop();
    this.editor.takeLine();
    this.entry = '';
    this.prompt();
  }

  /** `leftOver` gives the text that the next line continues. */
  private async request<Result>(method: string, params: object, leftOver = (_?: Result): string => ''): Promise<void> {
    const running = (this.running = new CancellationTokenSource());
    const document = window.activeTextEditor?.document;
    const version = document?.version;
    this.isEditing = () => document?.version !== version;
    void commands.executeCommand('setContext', 'weft.running', true);
    const result = await this.server
      .ask<Result>(method, { ...params, ...name }, running.token)
      .catch((thrown: Error) => {
        if (running === this.running) this.note(thrown.message);
        return undefined;
      });
    if (running !== this.running) return;
    this.running = undefined;
    this.answer(null);
    void commands.executeCommand('setContext', 'weft.running', false);
    if (running.token.isCancellationRequested) this.note('Stopped.');
    // The further lines of a pasted entry are the toplevel's, but input that a program left is not.
    if (running.token.isCancellationRequested || method === 'weft/run') this.typedAhead = [];
    this.entry = leftOver(result);
    this.prompt();
    while (!this.running && this.typedAhead.length > 0) this.take(this.typedAhead.shift() ?? '');
  }

  private note(text: string): void {
    this.editor.startLine();
    this.editor.print(`${coloured(3, text)}\n`);
  }

  private prompt(): void {
    this.editor.startLine();
    this.editor.print(this.entry === '' ? '# ' : '  ');
  }
}
