import { isolateHistory } from '@codemirror/commands';
import { LSPPlugin, Workspace, type WorkspaceFile } from '@codemirror/lsp-client';
import { ChangeSet, EditorState, Transaction } from '@codemirror/state';
import type { ChangeSpec, Extension, Text, TransactionSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { libraryScheme } from '../../../server/src/lsp/protocol';
import { basics } from './basics';
import { prefer } from '../preferences';
import type { SourceFile } from '../program';

/** The server sees the open program as this folder. */
export const rootUri = 'file:///project';

const uriOf = (name: string): string => `${rootUri}/${encodeURIComponent(name)}`;

/** Replaces only what differs, so that the cursor stays where it was. */
function changeTo(doc: Text, text: string): ChangeSpec {
  const old = doc.toString();
  const most = Math.min(old.length, text.length);
  let [same, sameAtEnd] = [0, 0];
  while (same < most && old[same] === text[same]) same++;
  while (same + sameAtEnd < most && old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)) sameAtEnd++;
  return { from: same, to: old.length - sameAtEnd, insert: text.slice(same, text.length - sameAtEnd) };
}

/** In the first definition, or query about a term, so that the reasoning panel has something to show. */
function firstTermIn(doc: Text): number {
  const found = /^(let|#(?!system|use|test|instance|subtype|inhabit)\w+)\s+/m.exec(doc.toString());
  return found ? found.index + found[0].length : 0;
}

class OpenFile implements WorkspaceFile {
  readonly uri: string;
  readonly languageId = 'weft';
  version = 0;
  /** The text that the server has, and what has changed since. */
  doc: Text;
  unsent: ChangeSet;

  constructor(
    readonly name: string,
    public state: EditorState,
    private readonly owner: OpenFiles,
  ) {
    this.uri = uriOf(name);
    this.doc = state.doc;
    this.unsent = ChangeSet.empty(state.doc.length);
  }

  getView(): EditorView | null {
    return this.owner.shown === this ? this.owner.view : null;
  }
}

/** The files of the open program. They take turns in one editor, and each keeps its cursor and its history. */
export class OpenFiles extends Workspace {
  files: OpenFile[] = [];
  programId = '';
  /** The file that was last in the editor. A page of the library may cover it. */
  active!: OpenFile;
  libraryPage: string | undefined;
  extensions: Extension = [];
  /** The user has changed a text. */
  onEdit = (): void => undefined;
  /** Anything has changed that the buttons or tabs show. */
  onUpdate = (): void => undefined;
  readonly view = new EditorView({ dispatchTransactions: (all) => this.dispatch(all) });
  private readonly closed = new Map<string, OpenFile[]>();

  get shown(): OpenFile | undefined {
    return this.libraryPage === undefined ? this.active : undefined;
  }

  get texts(): SourceFile[] {
    return this.files.map(({ name, state }) => ({ name, text: state.doc.toString() }));
  }

  /** Makes the open files these, without calling `onEdit`. */
  open(programId: string, sources: readonly SourceFile[], wanted?: string): void {
    this.client.sync();
    const before = this.files;
    this.closed.set(this.programId, before);
    const known = this.closed.get(programId) ?? [];
    this.programId = programId;
    this.files = sources.map((source) => known.find(({ name }) => name === source.name) ?? this.create(source));
    for (const file of before) if (!this.files.includes(file)) this.client.didClose(file.uri);
    for (const file of this.files) if (!before.includes(file)) this.client.didOpen(file);
    this.files.forEach((file, index) => {
      const changes = file.state.changes(changeTo(file.state.doc, sources[index].text));
      const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(false)];
      if (!changes.empty) this.change(file, { changes, annotations });
    });
    const kept = this.files.includes(this.active) ? this.active : this.files[0];
    const next = this.files.find(({ name }) => name === wanted) ?? kept;
    if (next !== this.active || wanted) this.show(next);
    this.onUpdate();
  }

  /** As one edit, which can be undone. */
  replace({ name, text }: SourceFile): void {
    this.show(this.files.find((file) => file.name === name)!);
    this.view.dispatch({ changes: changeTo(this.view.state.doc, text), annotations: isolateHistory.of('full') });
    this.view.dispatch({ selection: { anchor: firstTermIn(this.view.state.doc) } });
    this.view.focus();
  }

  show(file: OpenFile): void {
    if (file === this.shown) return;
    this.client.sync();
    this.active = file;
    this.libraryPage = undefined;
    prefer('file', file.name);
    this.view.setState(file.state);
    const isUntouched = file.state.selection.main.head === firstTermIn(file.state.doc);
    this.view.dispatch({
      effects: EditorView.scrollIntoView(isUntouched ? 0 : file.state.selection.main, { y: 'center' }),
    });
  }

  override async displayFile(uri: string): Promise<EditorView | null> {
    const file = this.files.find((one) => one.uri === uri);
    if (file) this.show(file);
    else if (!uri.startsWith(libraryScheme) || !(await this.showLibraryPage(uri))) return null;
    this.view.focus();
    return this.view;
  }

  override updateFile(uri: string, update: TransactionSpec): void {
    const file = this.files.find((one) => one.uri === uri);
    if (file) this.change(file, update);
  }

  syncFiles(): ReturnType<Workspace['syncFiles']> {
    LSPPlugin.get(this.view)?.clear();
    return this.files
      .filter(({ unsent }) => !unsent.empty)
      .map((file) => {
        const update = { file, prevDoc: file.doc, changes: file.unsent };
        file.doc = file.state.doc;
        file.unsent = ChangeSet.empty(file.doc.length);
        file.version++;
        return update;
      });
  }

  /** The server knows all the program's files, whichever of them is in the editor. */
  openFile(): void {}
  closeFile(): void {}

  private create({ name, text }: SourceFile): OpenFile {
    const { doc } = EditorState.create({ doc: text });
    const extensions = [this.client.plugin(uriOf(name), 'weft'), this.extensions, basics];
    return new OpenFile(name, EditorState.create({ doc, selection: { anchor: firstTermIn(doc) }, extensions }), this);
  }

  private async showLibraryPage(uri: string): Promise<boolean> {
    const doc = await this.client.request<object, string | null>('weft/libraryPage', { uri });
    if (doc === null) return false;
    this.libraryPage = uri.slice(uri.lastIndexOf('/') + 1);
    this.view.setState(EditorState.create({ doc, extensions: [basics, EditorState.readOnly.of(true)] }));
    return true;
  }

  private change(file: OpenFile, update: TransactionSpec): void {
    if (file === this.shown) return this.view.dispatch(update);
    const transaction = file.state.update(update);
    this.record(file, transaction);
    this.report([transaction]);
  }

  /** A plugin may ask the server while the view updates, so the file must be up to date before that. */
  private dispatch(transactions: readonly Transaction[]): void {
    for (const transaction of transactions) if (this.shown) this.record(this.shown, transaction);
    this.view.update(transactions);
    this.report(transactions);
  }

  private record(file: OpenFile, { state, changes }: Transaction): void {
    file.state = state;
    file.unsent = file.unsent.compose(changes);
  }

  private report(transactions: readonly Transaction[]): void {
    if (transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote))) this.onEdit();
    this.onUpdate();
  }
}
