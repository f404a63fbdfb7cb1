import { redoDepth, undoDepth } from '@codemirror/commands';
import { action, byId, element } from './dom';
import type { OpenFiles } from './editor/open-files';

/** Gives the function that brings the row above the editor up to date. */
export function fileTabs(open: OpenFiles): () => void {
  const row = byId('files');
  let drawn = '';
  return () => {
    byId<HTMLButtonElement>('undo').disabled = undoDepth(open.view.state) === 0;
    byId<HTMLButtonElement>('redo').disabled = redoDepth(open.view.state) === 0;
    const wanted = JSON.stringify([open.files.map(({ name }) => name), open.active.name, open.libraryPage]);
    if (wanted === drawn) return;
    drawn = wanted;
    const tabs: HTMLElement[] = open.files.map(({ name, uri }) =>
      Object.assign(
        action(name, () => open.displayFile(uri)),
        { ariaCurrent: String(name === open.shown?.name) },
      ),
    );
    if (open.libraryPage) tabs.push(element('span', { ariaCurrent: 'true' }, `${open.libraryPage} (library)`));
    row.replaceChildren(...tabs);
    row.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
}
