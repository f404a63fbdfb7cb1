import { DocumentHighlightKind, type Location, type ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { keyOf } from '../../core/facts';
import { shift } from '../../core/span';
import type { Work } from '../../core/work';
import { nameAt, referencesTo, spanOfBinder, typeDefinitionsAt, type Meaning } from '../../features/navigation';
import type { OpenDocument } from '../open-document';
import { pageAt, pageUri } from '../pages';
import { givenString } from '../parameters';
import type { LibraryPageParams } from '../protocol';
import type { Workspace } from '../workspace';

/** Editors ask for highlights at every move of the cursor, and show them only on the screen. */
const itemsHighlighted = 150;

export function serveNavigation(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;

  function locationsOf(open: OpenDocument, meaning: Meaning | undefined): Location[] {
    if (!meaning) return [];
    if ('binder' in meaning) return [{ uri: open.uri, range: open.rangeOf(spanOfBinder(meaning)) }];
    const { module, namespace, name } = meaning.library;
    const page = open.document.system.library?.(module);
    if (!page) return [];
    const { start, end } = page.places.get(keyOf(namespace, name)) ?? { start: 0, end: 0 };
    const lines = TextDocument.create('', '', 0, page.text);
    return [
      {
        uri: pageUri(workspace, `${page.module}.mli`, () => page.text),
        range: { start: lines.positionAt(start), end: lines.positionAt(end) },
      },
    ];
  }

  /** `around` is how many items on either side are searched for a library name. */
  function* referencesAt(
    open: OpenDocument,
    offset: number,
    around = Infinity,
  ): Work<{ location: Location; binds: boolean }[]> {
    const { document } = open;
    const { meaning, slot: own } = nameAt(document, offset) ?? {};
    if (!meaning || !own) return [];
    const slots = document.slots.slice(Math.max(own.index - around, 0), own.index + around);
    return (yield* referencesTo(document, meaning, slots)).map(({ slot, occurrence, binds }) => ({
      location: { uri: open.uri, range: open.rangeOf(shift(occurrence, slot.start)) },
      binds,
    }));
  }

  connection.onDefinition(
    workspace.about((open, { position }) => locationsOf(open, nameAt(open.document, open.offsetOf(position))?.meaning)),
  );
  connection.onTypeDefinition(
    workspace.about((open, { position }) =>
      typeDefinitionsAt(open.document, open.offsetOf(position)).flatMap((meaning) => locationsOf(open, meaning)),
    ),
  );
  connection.onReferences(
    workspace.about(async (open, { position, context }, token) =>
      (await open.run(referencesAt(open, open.offsetOf(position)), token))
        .filter(({ binds }) => !binds || context?.includeDeclaration !== false)
        .map(({ location }) => location),
    ),
  );
  connection.onDocumentHighlight(
    workspace.about(async (open, { position }, token) =>
      (await open.run(referencesAt(open, open.offsetOf(position), itemsHighlighted), token)).map(
        ({ location, binds }) => ({
          range: location.range,
          kind: binds ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        }),
      ),
    ),
  );
  connection.onRequest(
    'weft/libraryPage',
    workspace.request((params: LibraryPageParams) => pageAt(givenString(params, 'uri')) ?? null),
  );

  return {
    definitionProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}
