import type { ChangeSpec, Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Position, Range, TextEdit } from 'vscode-languageserver';

/** CodeMirror's way of naming a range. */
export interface Offsets {
  readonly from: number;
  readonly to: number;
}

export function positionAt(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export const offsetAt = (doc: Text, { line, character }: Position): number => doc.line(line + 1).from + character;

export const rangeOf = (doc: Text, { from, to }: Offsets): Range => ({
  start: positionAt(doc, from),
  end: positionAt(doc, to),
});

export const offsetsOf = (doc: Text, { start, end }: Range): Offsets => ({
  from: offsetAt(doc, start),
  to: offsetAt(doc, end),
});

export const changesOf = (doc: Text, edits: readonly TextEdit[]): ChangeSpec =>
  edits.map(({ range, newText }) => ({ ...offsetsOf(doc, range), insert: newText }));

export const applyEdits = (view: EditorView, edits: readonly TextEdit[]): void =>
  view.dispatch({ changes: changesOf(view.state.doc, edits) });
