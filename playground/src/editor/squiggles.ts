import { linter, type Diagnostic as Squiggle } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import type { Diagnostic, FullDocumentDiagnosticReport } from 'vscode-languageserver';
import type { Server } from './server';
import { actionButtons } from './actions';
import { asksForRefresh } from './following';
import { renderMessage } from './notes';
import { offsetsOf } from './positions';
import type { EditorView } from '@codemirror/view';

const severities = ['error', 'warning', 'info', 'hint'] as const;

function squiggleOf(server: Server, view: EditorView, diagnostic: Diagnostic): Squiggle {
  const { doc } = view.state;
  const { range, severity = 1, tags } = diagnostic;
  const message = String(diagnostic.message);
  const offsets = offsetsOf(doc, range);
  return {
    ...offsets,
    message,
    severity: severities[severity - 1],
    markClass: tags?.length ? 'unnecessary' : undefined,
    // Fixes take a search, so they are asked for only when the message is shown.
    renderMessage() {
      const shown = renderMessage(message);
      if (view.state.doc === doc)
        void actionButtons(server, view, offsets, ['quickfix']).then((row) => shown.append(row));
      return shown;
    },
  };
}

export const squiggles = (server: Server): Extension =>
  linter(
    async (view) => {
      const report = await server.ask<FullDocumentDiagnosticReport>(view, 'textDocument/diagnostic');
      return report?.items.map((diagnostic) => squiggleOf(server, view, diagnostic)) ?? [];
    },
    { delay: 250, needsRefresh: asksForRefresh },
  );
