import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Completion } from '../../core/system';
import { completions } from '../../features/completion';
import { knownKind } from '../kinds';
import { markup } from '../markup';
import type { Workspace } from '../workspace';

const kinds: Record<Completion['role'], readonly CompletionItemKind[]> = {
  variable: [CompletionItemKind.Variable],
  parameter: [CompletionItemKind.Variable],
  function: [CompletionItemKind.Function],
  type: [CompletionItemKind.Struct, CompletionItemKind.Class],
  constructor: [CompletionItemKind.EnumMember, CompletionItemKind.Constructor],
  exception: [CompletionItemKind.Constructor],
  field: [CompletionItemKind.Field],
  module: [CompletionItemKind.Module],
  keyword: [CompletionItemKind.Keyword],
  snippet: [CompletionItemKind.Snippet],
};

export function serveCompletion(workspace: Workspace): ServerCapabilities {
  workspace.connection.onCompletion(
    workspace.about(async (open, { position }, token) => {
      const found = await open.run(completions(open.document, open.offsetOf(position)), token);
      if (!found) return { isIncomplete: false, items: [] };
      const { completionItem, completionItemKind } = workspace.client.textDocument?.completion ?? {};
      const { snippetSupport, documentationFormat } = completionItem ?? {};
      const range = open.rangeOf(found.typed);
      const items = found.entries
        .filter(({ role }) => snippetSupport || role !== 'snippet')
        .map((entry, position): CompletionItem => {
          const description = entry.description?.();
          const snippet = snippetSupport ? entry.snippet : undefined;
          return {
            label: entry.label,
            kind: knownKind(kinds[entry.role], completionItemKind?.valueSet),
            detail: entry.type?.(),
            documentation: description ? markup([{ doc: description }], documentationFormat) : undefined,
            sortText: String(position).padStart(4, '0'),
            filterText: found.filterText || undefined,
            textEdit: { range, newText: snippet ?? entry.text ?? entry.label },
            insertTextFormat: snippet === undefined ? undefined : InsertTextFormat.Snippet,
          };
        });
      // The list is cut short and filtered by what was typed, so the next key may call for other entries.
      return { isIncomplete: true, items };
    }),
  );
  return { completionProvider: { triggerCharacters: ['.', '#', '~', '?'] } };
}
