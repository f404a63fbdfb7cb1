import {
  SymbolKind,
  type DocumentSymbol,
  type SelectionRange,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver';
import { outline, type FileSymbol } from '../../features/outline';
import { selectionRanges } from '../../features/structure';
import { workspaceSymbols } from '../../features/workspace-symbols';
import { knownKind } from '../kinds';
import type { OpenDocument } from '../open-document';
import { givenList, givenString } from '../parameters';
import type { Workspace } from '../workspace';

const symbolKinds: Record<FileSymbol['role'], readonly SymbolKind[]> = {
  variable: [SymbolKind.Variable],
  parameter: [SymbolKind.Variable],
  function: [SymbolKind.Function],
  type: [SymbolKind.Struct, SymbolKind.Class],
  constructor: [SymbolKind.EnumMember, SymbolKind.Constructor],
  exception: [SymbolKind.Constructor],
  field: [SymbolKind.Field],
  module: [SymbolKind.Module],
  'module-type': [SymbolKind.Interface],
  rule: [SymbolKind.Operator, SymbolKind.Method],
  query: [SymbolKind.Event, SymbolKind.Property],
};

/** No message tells an editor to ask for the outline again, so it waits this many milliseconds for the queries' answers. */
const answersAwaited = 300;

/** The outline, workspace symbols and selection ranges. */
export function serveStructure(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;

  const nested = (open: OpenDocument, symbol: FileSymbol): DocumentSymbol => ({
    name: symbol.name,
    kind: knownKind(symbolKinds[symbol.role], workspace.client.textDocument?.documentSymbol?.symbolKind?.valueSet),
    detail: symbol.role === 'query' && workspace.settings.practiceMode ? '' : symbol.detail,
    range: open.rangeOf(symbol),
    selectionRange: open.rangeOf(symbol.selection),
    children: symbol.children?.().map((child) => nested(open, child)),
  });

  const flat = (
    open: OpenDocument,
    symbol: FileSymbol,
    known: SymbolKind[] | undefined,
    containerName?: string,
  ): SymbolInformation[] => [
    {
      name: symbol.name,
      kind: knownKind(symbolKinds[symbol.role], known),
      location: { uri: open.uri, range: open.rangeOf(symbol) },
      containerName,
    },
    ...(symbol.children?.() ?? []).flatMap((child) => flat(open, child, known, symbol.name)),
  ];

  connection.onDocumentSymbol(
    workspace.about(async (open, _, token) => {
      await open.untilFinishedOrAfter(answersAwaited, token);
      const symbols = await open.run(outline(open.document), token);
      const wishes = workspace.client.textDocument?.documentSymbol;
      return wishes?.hierarchicalDocumentSymbolSupport
        ? symbols.map((symbol) => nested(open, symbol))
        : symbols.flatMap((symbol) => flat(open, symbol, wishes?.symbolKind?.valueSet));
    }),
  );

  connection.onWorkspaceSymbol(
    workspace.request(async (params, token) => {
      const query = givenString(params, 'query');
      const known = workspace.client.workspace?.symbol?.symbolKind?.valueSet;
      const opened = new Map([...workspace.documents.values()].map((open) => [open.document, open]));
      const work = workspaceSymbols(workspace.project, [...opened.keys()], query);
      return (await workspace.across(work, token, ...opened.values())).map(({ home, ...symbol }) => ({
        name: symbol.name,
        kind: knownKind(symbolKinds[symbol.role], known),
        location: 'path' in home ? workspace.locationIn(home, symbol) : workspace.locationOf(opened.get(home)!, symbol),
        containerName: symbol.container,
      }));
    }),
  );

  connection.onSelectionRanges(
    workspace.about((open, params) =>
      givenList(params, 'positions').map((position) =>
        selectionRanges(open.document, open.offsetOf(position)).reduceRight<SelectionRange | undefined>(
          (parent, span) => ({ range: open.rangeOf(span), parent }),
          undefined,
        )!,
      ),
    ),
  );

  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    selectionRangeProvider: true,
  };
}
