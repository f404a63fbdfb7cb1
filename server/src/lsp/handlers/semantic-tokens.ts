import {
  SemanticTokensBuilder,
  type CancellationToken,
  type SemanticTokens,
  type SemanticTokensParams,
  type SemanticTokensRangeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Span } from '../../core/span';
import { semanticTokens, type SemanticToken } from '../../features/semantic-tokens';
import type { OpenDocument } from '../open-document';
import type { Workspace } from '../workspace';

const protocolTypes: Record<SemanticToken['kind'], string> = {
  variable: 'variable',
  function: 'function',
  parameter: 'parameter',
  type: 'type',
  'type-variable': 'typeParameter',
  constructor: 'enumMember',
  exception: 'enumMember',
  field: 'property',
  module: 'namespace',
  keyword: 'keyword',
  number: 'number',
  string: 'string',
  comment: 'comment',
  operator: 'operator',
};

const legend = {
  tokenTypes: [...new Set(Object.values(protocolTypes))],
  tokenModifiers: ['declaration', 'defaultLibrary'],
};

async function encoded(open: OpenDocument, range: Span, token: CancellationToken): Promise<SemanticTokens> {
  const builder = new SemanticTokensBuilder();
  for (const { start, end, kind, binds, fromLibrary } of await open.run(semanticTokens(open.document, range), token)) {
    const type = legend.tokenTypes.indexOf(protocolTypes[kind]);
    const modifiers = (binds ? 1 : 0) | (fromLibrary ? 2 : 0);
    let { line, character } = open.lines.positionAt(start);
    // Few clients take a token of several lines.
    for (const piece of open.document.text.slice(start, end).split(/\r\n|\r|\n/)) {
      if (piece !== '') builder.push(line, character, piece.length, type, modifiers);
      [line, character] = [line + 1, 0];
    }
  }
  return { data: builder.build().data };
}

export function serveSemanticTokens(workspace: Workspace): ServerCapabilities {
  const { semanticTokens: requests } = workspace.connection.languages;
  requests.on(
    workspace.about((open, _: SemanticTokensParams, token) =>
      encoded(open, { start: 0, end: open.document.text.length }, token),
    ),
  );
  requests.onRange(
    workspace.about((open, { range }: SemanticTokensRangeParams, token) => encoded(open, open.spanOf(range), token)),
  );
  return { semanticTokensProvider: { legend, full: true, range: true } };
}
