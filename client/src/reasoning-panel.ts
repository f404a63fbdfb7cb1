import {
  CancellationTokenSource,
  Disposable,
  Range,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
  type WebviewPanel,
} from 'vscode';
import type { Span } from '../../server/src/core/span';
import type { ReasoningResult } from '../../server/src/lsp/protocol';
import { isWeft } from './editors';
import type { FromPanel } from './panel/messages';
import { panelPage } from './panel/page';
import { selectionOf, type Server } from './server';

/** Milliseconds without a key or a move of the cursor before the panel asks again. */
const pause = 150;

/** A panel beside the code that shows the reasoning at the cursor. */
export class ReasoningPanel {
  private panel: WebviewPanel | undefined;
  private editor: TextEditor | undefined;
  /** The item that the panel shows, while its offsets are still right. */
  private shown: { document: TextDocument; offset: number } | undefined;
  private request: CancellationTokenSource | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly decoration = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    borderRadius: '2px',
  });

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {}

  open(editor: TextEditor | undefined): void {
    if (!editor) return;
    this.panel ??= this.create();
    this.panel.reveal(this.panel.viewColumn, true);
    this.follow(editor);
  }

  dispose(): void {
    this.panel?.dispose();
    this.decoration.dispose();
  }

  private create(): WebviewPanel {
    const folder = Uri.joinPath(this.extensionUri, 'dist', 'extension');
    const panel = window.createWebviewPanel(
      'weft.reasoning',
      'Reasoning',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [folder], retainContextWhenHidden: true },
    );
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client', 'media', 'icon.svg');
    panel.webview.html = panelPage(panel.webview.asWebviewUri(Uri.joinPath(folder, 'panel.js')).toString());

    const listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPanel) =>
        message.kind === 'ready' ? this.follow(this.editor) : this.highlight(message.span),
      ),
      panel.onDidChangeViewState(() => panel.visible || this.highlight(undefined)),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== this.editor?.document || contentChanges.length === 0) return;
        this.forget();
        this.follow(this.editor);
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.cancel();
      this.forget();
      this.panel = undefined;
    });
    return panel;
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isWeft(editor.document)) return;
    this.editor = editor;
    this.cancel();
    this.timer = setTimeout(() => void this.refresh(editor), pause);
  }

  private async refresh(editor: TextEditor): Promise<void> {
    const { token } = (this.request = new CancellationTokenSource());
    const result = await this.server.ask<ReasoningResult | null>('weft/reasoning', selectionOf(editor), token);
    if (result === undefined || token.isCancellationRequested) return;
    this.forget();
    if (result) this.shown = { document: editor.document, offset: result.offset };
    await this.panel?.webview.postMessage(result);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
  }

  private forget(): void {
    this.shown = undefined;
    this.highlight(undefined);
  }

  private highlight(span: Span | undefined): void {
    const { shown } = this;
    for (const editor of window.visibleTextEditors) {
      const { document } = editor;
      if (!span || document !== shown?.document) {
        editor.setDecorations(this.decoration, []);
        continue;
      }
      const range = new Range(
        document.positionAt(shown.offset + span.start),
        document.positionAt(shown.offset + span.end),
      );
      editor.setDecorations(this.decoration, [range]);
      // Scrolling under someone who is typing would lose their place.
      if (this.panel?.active) editor.revealRange(range, TextEditorRevealType.Default);
    }
  }
}
