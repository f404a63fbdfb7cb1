/** The dialogs that only tell something: the keys, and what a diagnostic's code means. */
import { libraryScheme } from '../../server/src/lsp/protocol';
import { byId } from './dom';
import { renderMarkdown } from './editor/notes';
import type { Server } from './editor/server';

export const showKeys = (): void => byId<HTMLDialogElement>('key-list').showModal();

export async function explain(server: Server, code: string): Promise<void> {
  const page = await server.request<string | null>('weft/libraryPage', { uri: `${libraryScheme}:/${code}.md` });
  if (!page) return;
  byId('explanation-text').replaceChildren(renderMarkdown(page));
  byId<HTMLDialogElement>('explanation').showModal();
}
