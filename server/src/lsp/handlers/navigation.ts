import { DocumentHighlightKind, type Location, type ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { keyOf } from '../../core/facts';
import { shift } from '../../core/span';
import { nameAt, referencesTo, spanOfBinder, typeDefinitionsAt, type Meaning } from '../../features/navigation';
import { systems } from '../../systems/registry';
import type { OpenDocument } from '../open-document';
import type { LibraryPageParams } from '../protocol';
import type { Workspace } from '../workspace';

export function serveNavigation(workspace: Workspace): ServerCapabilities {
  const { connection, host } = workspace;

  function locationsOf(open: OpenDocument, meaning: Meaning | undefined): Location[] {
    if (!meaning) return [];
    if ('binder' in meaning) return [{ uri: open.uri, range: open.rangeOf(spanOfBinder(meaning)) }];
    const { module, namespace, name } = meaning.library;
    const page = open.document.system.library?.(module);
    if (!page) return [];
    const { start, end } = page.places.get(keyOf(namespace, name)) ?? { start: 0, end: 0 };
    const lines = TextDocument.create('', '', 0, page.text);
    return [{ uri: host.libraryUri(page), range: { start: lines.positionAt(start), end: lines.positionAt(end) } }];
  }

  function referencesAt(open: OpenDocument, offset: number): { location: Location; binds: boolean }[] {
    const meaning = nameAt(open.document, offset)?.meaning;
    return (meaning ? referencesTo(open.document, meaning) : []).map(({ slot, occurrence, binds }) => ({
      location: { uri: open.uri, range: open.rangeOf(shift(occurrence, slot.start)) },
      binds,
    }));
  }

  connection.onDefinition(
    workspace.about((open, { position }) =>
      locationsOf(open, nameAt(open.document, open.lines.offsetAt(position))?.meaning),
    ),
  );
  connection.onTypeDefinition(
    workspace.about((open, { position }) =>
      typeDefinitionsAt(open.document, open.lines.offsetAt(position)).flatMap((meaning) => locationsOf(open, meaning)),
    ),
  );
  connection.onReferences(
    workspace.about((open, { position, context }) =>
      referencesAt(open, open.lines.offsetAt(position))
        .filter(({ binds }) => !binds || context?.includeDeclaration !== false)
        .map(({ location }) => location),
    ),
  );
  connection.onDocumentHighlight(
    workspace.about((open, { position }) =>
      referencesAt(open, open.lines.offsetAt(position)).map(({ location, binds }) => ({
        range: location.range,
        kind: binds ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onRequest(
    'weft/libraryPage',
    workspace.request(({ uri }: LibraryPageParams) => {
      const module = /([\w.]+)\.mli$/.exec(uri)?.[1];
      return (module && systems[0].library?.(module)?.text) ?? null;
    }),
  );

  return {
    definitionProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}
