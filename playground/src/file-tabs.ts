import { redoDepth, undoDepth } from '@codemirror/commands';
import type { Extension } from '@codemirror/state';
import type { FullDocumentDiagnosticReport } from 'vscode-languageserver';
import { plural } from '../../server/src/core/text';
import { action, byId, element } from './dom';
import { following } from './editor/following';
import type { Server } from './editor/server';

const errorSeverity = 1;

/** The row above the editor. */
export class FileTabs {
  /** An edit in one file can break or mend another, so the tabs count the errors of all. */
  readonly extension: Extension = following(
    600,
    () => false,
    (_, signal) => this.countErrors(signal),
  );
  private errors = new Map<object, number>();
  private drawn = '';

  constructor(private readonly server: Server) {}

  update(): void {
    const open = this.server.files;
    byId<HTMLButtonElement>('undo').disabled = undoDepth(open.view.state) === 0;
    byId<HTMLButtonElement>('redo').disabled = redoDepth(open.view.state) === 0;
    const files = open.files.map((file) => ({
      name: file.name,
      uri: file.uri,
      isShown: file === open.shown,
      errors: this.errors.get(file) ?? 0,
    }));
    const wanted = JSON.stringify([files, open.libraryPage]);
    if (wanted === this.drawn) return;
    this.drawn = wanted;
    const tabs: HTMLElement[] = files.map(({ name, uri, isShown, errors }) => {
      const tab = action(name, () => open.displayFile(uri));
      tab.ariaCurrent = String(isShown);
      if (errors > 0) tab.append(element('small', { title: plural(errors, 'error') }, String(errors)));
      return tab;
    });
    if (open.libraryPage) tabs.push(element('span', { ariaCurrent: 'true' }, `${open.libraryPage} (library)`));
    const row = byId('files');
    const focused = [...row.children].findIndex((tab) => tab === document.activeElement);
    row.replaceChildren(...tabs);
    tabs[focused]?.focus();
    row.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  private async countErrors(signal: AbortSignal): Promise<void> {
    const { files } = this.server.files;
    const errors = new Map<object, number>();
    for (const file of files.length > 1 ? files : []) {
      const params = { textDocument: { uri: file.uri } };
      const report = await this.server.request<FullDocumentDiagnosticReport>('textDocument/diagnostic', params, signal);
      if (!report) return;
      errors.set(file, report.items.filter(({ severity }) => severity === errorSeverity).length);
    }
    this.errors = errors;
    this.update();
  }
}
