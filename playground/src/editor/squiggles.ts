import { linter, type Diagnostic as Squiggle } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import type { Diagnostic, FullDocumentDiagnosticReport } from 'vscode-languageserver';
import { action } from '../dom';
import type { Server } from './server';
import { actionButtons } from './actions';
import { asksForRefresh } from './following';
import { renderMessage } from './notes';
import { offsetAt, offsetsOf } from './positions';
import type { EditorView } from '@codemirror/view';

const severities = ['error', 'warning', 'info', 'hint'] as const;

/** The other places that the message is about, as buttons that lead there. */
function relatedPlaces({ files }: Server, { relatedInformation = [] }: Diagnostic): HTMLElement[] {
  return relatedInformation.map(({ location: { uri, range }, message }) => {
    const file = uri === files.active.uri ? 'Line ' : `${decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1))}:`;
    const go = async (): Promise<void> => {
      const view = await files.displayFile(uri);
      if (view && range.start.line < view.state.doc.lines)
        view.dispatch({
          selection: { anchor: Math.min(offsetAt(view.state.doc, range.start), view.state.doc.length) },
          scrollIntoView: true,
        });
    };
    const note = renderMessage(message);
    note.firstElementChild!.prepend(
      Object.assign(action(`${file}${range.start.line + 1}`, go), { className: 'link' }),
      ' ',
    );
    return note;
  });
}

function squiggleOf(server: Server, view: EditorView, diagnostic: Diagnostic): Squiggle {
  const { doc } = view.state;
  const { range, severity = 1, tags, code } = diagnostic;
  const message = String(diagnostic.message);
  const offsets = offsetsOf(doc, range);
  return {
    ...offsets,
    message,
    source: code?.toString(),
    severity: severities[severity - 1],
    markClass: tags?.length ? 'unnecessary' : undefined,
    // Fixes take a search, so they are asked for only when the message is shown.
    renderMessage() {
      const shown = renderMessage(message);
      shown.append(...relatedPlaces(server, diagnostic));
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
