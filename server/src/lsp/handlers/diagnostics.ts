import {
  DiagnosticSeverity,
  DiagnosticTag,
  DocumentDiagnosticReportKind,
  type Diagnostic,
  type DocumentDiagnosticParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { sameSpan } from '../../core/span';
import { diagnostics, type FileDiagnostic } from '../../features/diagnostics';
import type { OpenDocument } from '../open-document';
import { explanationUri } from '../pages';
import type { Updates } from './updates';
import type { Placed, Workspace } from '../workspace';

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function protocolDiagnostic(workspace: Workspace, open: Placed, diagnostic: FileDiagnostic): Diagnostic {
  const { code, message, related, suspects } = diagnostic;
  const result: Diagnostic = {
    range: open.rangeOf(diagnostic),
    severity: severities[diagnostic.severity],
    code,
    source: 'weft',
    message,
  };
  const { diagnostic: pulled, publishDiagnostics: pushed } = workspace.client.textDocument ?? {};
  const { codeDescriptionSupport, tagSupport } = { ...pushed, ...pulled };
  if (codeDescriptionSupport) result.codeDescription = { href: explanationUri(workspace, code) };
  const canFade = tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary) ?? true;
  if (canFade && (code === 'unused' || code === 'unreachable')) result.tags = [DiagnosticTag.Unnecessary];
  if (suspects.length > 0 || code === 'mismatch' || code === 'infinite-type') {
    result.data = { suspects: suspects.flatMap((span) => (span.file ? [] : open.rangeOf(span))) };
  }
  if (related.length + suspects.length > 0) {
    const unmentioned = suspects.filter(
      (suspect) => !related.some((place) => sameSpan(place, suspect) && place.file?.path === suspect.file?.path),
    );
    result.relatedInformation = [
      ...related,
      ...unmentioned.map((span) => ({ ...span, message: 'Or the mistake may be here.' })),
    ].map((place) => ({ location: workspace.locationOf(open, place), message: place.message }));
  }
  return result;
}

export const protocolDiagnostics = (workspace: Workspace, open: OpenDocument): Diagnostic[] =>
  diagnostics(open.document).map((diagnostic) => protocolDiagnostic(workspace, open, diagnostic));

export function serveDiagnostics(workspace: Workspace, updates: Updates): ServerCapabilities {
  workspace.connection.languages.diagnostics.on(
    workspace.request(async (params: DocumentDiagnosticParams, token) => {
      const open = workspace.documentOf(params);
      if (open) await updates.untilPresentable(open, workspace.client.workspace?.diagnostics?.refreshSupport, token);
      return { kind: DocumentDiagnosticReportKind.Full, items: open ? protocolDiagnostics(workspace, open) : [] };
    }),
  );
  return { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } };
}
