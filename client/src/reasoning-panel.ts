import {
  CancellationTokenSource,
  commands,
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
import type { RangeParams, ReasoningResult } from '../../server/src/lsp/protocol';
import { isWeft } from './editors';
import type { FromPanel, ToPanel } from './panel/messages';
import { panelPage } from './panel/page';
import { selectionOf, type Server } from './server';

/** Milliseconds without a key or a move of the cursor before the panel asks again. */
const pause = 150;

const viewType = 'weft.reasoning';

/** A panel beside the code that shows the reasoning at the cursor. */
export class ReasoningPanel {
  private panel: WebviewPanel | undefined;
  private editor: TextEditor | undefined;
  /** The item that the panel shows, while its offsets are still right. */
  private shown: { document: TextDocument; offset: number; params: RangeParams } | undefined;
  private request: CancellationTokenSource | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly decoration = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    borderRadius: '2px',
  });

  /** Brings the panel back when the window is reloaded. */
  private readonly restorer = window.registerWebviewPanelSerializer(viewType, {
    deserializeWebviewPanel: async (panel) => {
      if (this.panel) return void panel.dispose();
      this.panel = this.adopt(panel);
    },
  });

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {}

  open(editor: TextEditor | undefined): void {
    if (!editor) return;
    // "Beside" goes by the active group, which may not be the file's, and the panel would then cover the file.
    const beside = editor.viewColumn === undefined ? ViewColumn.Beside : editor.viewColumn + 1;
    const viewColumn = this.panel?.viewColumn === editor.viewColumn ? beside : (this.panel?.viewColumn ?? beside);
    this.panel ??= this.adopt(
      window.createWebviewPanel(
        viewType,
        'Reasoning',
        { viewColumn, preserveFocus: true },
        { retainContextWhenHidden: true },
      ),
    );
    this.panel.reveal(viewColumn, true);
    this.follow(editor);
  }

  dispose(): void {
    this.restorer.dispose();
    this.decoration.dispose();
  }

  private adopt(panel: WebviewPanel): WebviewPanel {
    const folder = Uri.joinPath(this.extensionUri, 'dist', 'extension');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client', 'media', 'icon.svg');
    panel.webview.html = panelPage(panel.webview.asWebviewUri(Uri.joinPath(folder, 'panel.js')).toString());

    const listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message)),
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

  private async receive(message: FromPanel): Promise<unknown> {
    switch (message.kind) {
      case 'ready':
        return this.follow(this.editor ?? window.visibleTextEditors.find(({ document }) => isWeft(document)));
      case 'highlight':
        return this.highlight(message.span);
      case 'maximise':
        return commands.executeCommand('workbench.action.toggleMaximizeEditorGroup');
      case 'ask': {
        const params = this.shown && { ...this.shown.params, ...message.options };
        const result = params && (await this.server.ask<ReasoningResult | null>('weft/reasoning', params));
        return this.post({ kind: 'answer', id: message.id, result });
      }
      case 'save': {
        const { document } = this.editor ?? {};
        const folder =
          document && !document.isUntitled ? Uri.joinPath(document.uri, '..') : workspace.workspaceFolders?.[0].uri;
        const uri = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, message.name) });
        return (
          uri &&
          workspace.fs
            .writeFile(uri, new Uint8Array(message.bytes))
            .then(undefined, (thrown: Error) => window.showErrorMessage(thrown.message))
        );
      }
    }
  }

  private async post(message: ToPanel): Promise<void> {
    await this.panel?.webview.postMessage(message);
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isWeft(editor.document)) return;
    this.editor = editor;
    this.cancel();
    this.timer = setTimeout(() => void this.refresh(editor), pause);
  }

  private async refresh(editor: TextEditor): Promise<void> {
    const { token } = (this.request = new CancellationTokenSource());
    const params = selectionOf(editor);
    const result = await this.server.ask<ReasoningResult | null>('weft/reasoning', params, token);
    if (result === undefined || token.isCancellationRequested) return;
    this.forget();
    if (result) this.shown = { document: editor.document, offset: result.offset, params };
    await this.post({ kind: 'show', result, file: params.textDocument.uri });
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
