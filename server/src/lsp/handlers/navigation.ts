import {
  DocumentHighlightKind,
  MessageType,
  ShowMessageNotification,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { keyOf } from '../../core/facts';
import { shift } from '../../core/span';
import type { Work } from '../../core/work';
import type { Document } from '../../document/document';
import { declarationsAt, definitionsAt, implementationsAt } from '../../features/definition';
import { nameAt, typeDefinitionsAt, type Meaning } from '../../features/navigation';
import { spanIn } from '../../features/places';
import { highlightsAt, referencesTo } from '../../features/references';
import { searchTooLarge } from '../../features/search';
import type { OpenDocument } from '../open-document';
import { pageAt, pageUri } from '../pages';
import { givenString } from '../parameters';
import type { LibraryPageParams } from '../protocol';
import type { Handler, Workspace } from '../workspace';

type Finder = (document: Document, offset: number) => Work<readonly Meaning[]>;

export function serveNavigation(workspace: Workspace): ServerCapabilities {
  const { connection } = workspace;

  function locationsOf(open: OpenDocument, meaning: Meaning | undefined): Location[] {
    if (!meaning) return [];
    if ('binder' in meaning) return [workspace.locationOf(open, spanIn(open.document, meaning, meaning.binder))];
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

  /** Answers with the places of what `find` makes of the name at the cursor. */
  const places = (find: Finder): Handler<TextDocumentPositionParams, Location[] | null> =>
    workspace.about(async (open, { position }: TextDocumentPositionParams, token): Promise<Location[]> => {
      const meanings = await workspace.across(find(open.document, open.offsetOf(position)), token, open);
      return meanings.flatMap((meaning) => locationsOf(open, meaning));
    });

  connection.onDefinition(places(definitionsAt));
  connection.onDeclaration(places(declarationsAt));
  connection.onImplementation(places(implementationsAt));
  connection.onTypeDefinition(
    workspace.about((open, { position }) =>
      typeDefinitionsAt(open.document, open.offsetOf(position)).flatMap((meaning) => locationsOf(open, meaning)),
    ),
  );
  connection.onReferences(
    workspace.about(async (open, { position, context }, token) => {
      const meaning = nameAt(open.document, open.offsetOf(position))?.meaning;
      const warn = (): void =>
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Warning,
          message: searchTooLarge,
        });
      return (meaning ? await workspace.across(referencesTo(open.document, meaning, warn), token, open) : [])
        .filter(({ binds }) => !binds || context?.includeDeclaration !== false)
        .map((reference) => workspace.locationOf(open, spanIn(open.document, reference, reference.occurrence)));
    }),
  );
  connection.onDocumentHighlight(
    workspace.about(async (open, { position }, token) =>
      (await open.run(highlightsAt(open.document, open.offsetOf(position)), token)).map(
        ({ slot, occurrence, binds }) => ({
          range: open.rangeOf(shift(occurrence, slot.start)),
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
    declarationProvider: true,
    implementationProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}
