import { Lines } from '../core/lines';
import type { Span } from '../core/span';
import { quote } from '../core/text';
import type { FileDiagnostic } from '../features/diagnostics';
import type { FileSpan } from '../features/places';
import { displayName } from './open-source';
import { harmless, type Painter, type Style } from './terminal';

const widestExcerpt = 160;

/** Columns on a terminal: none for a combining mark, two for an emoji or an East Asian character. */
function width(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = /\p{Emoji_Presentation}|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]/u;
  return [...text].reduce((sum, char) => sum + (/\p{M}|\p{Cf}/u.test(char) ? 0 : wide.test(char) ? 2 : 1), 0);
}

/** Writes a file's diagnostics for a terminal, each with its source line and a marker under the span. */
export class DiagnosticRenderer {
  private readonly lines: Lines;

  constructor(
    private readonly file: { readonly name: string; readonly text: string },
    private readonly paint: Painter,
  ) {
    this.lines = new Lines(file.text);
  }

  render(diagnostic: FileDiagnostic): string {
    const { severity, code, related, suspects } = diagnostic;
    const colour = severity === 'error' ? 'red' : 'yellow';
    const [sentence, ...details] = harmless(diagnostic.message).split('\n');
    const others = [...new Set(suspects.map((place) => this.named(place)))].slice(0, 2);
    return [
      `${this.paint('bold', `${harmless(this.file.name)}:${this.lineAndColumn(diagnostic)}:`)} ${this.paint(colour, `${severity}[${code}]:`)} ${sentence}`,
      ...this.excerpt(diagnostic, colour),
      ...details.map((detail) => `  ${detail}`),
      ...related.map((place) => `  ${this.paint('blue', `${this.named(place)}:`)} ${harmless(place.message)}`),
      ...(others.length > 0 ? [this.paint('dim', `  The mistake may also be at ${others.join(' or ')}.`)] : []),
    ].join('\n');
  }

  private lineAndColumn({ start, file }: FileSpan): string {
    const { line, column } = (file ? new Lines(file.text) : this.lines).positionAt(start);
    return `${file ? `${harmless(displayName(file.path))}:` : ''}${line}:${column}`;
  }

  /** A terminal has no links, so a place comes with the code that stands there. */
  private named(place: FileSpan): string {
    const code = (place.file ?? this.file).text.slice(place.start, Math.min(place.end, place.start + widestExcerpt));
    return code.trim() === '' ? this.lineAndColumn(place) : `${this.lineAndColumn(place)} ${harmless(quote(code, 24))}`;
  }

  private excerpt(span: Span, colour: Style): string[] {
    const { line } = this.lines.positionAt(span.start);
    const whole = this.lines.spanOf(line)!;
    const from = whole.end - whole.start > widestExcerpt ? Math.max(whole.start, span.start - 40) : whole.start;
    const to = Math.min(whole.end, from + widestExcerpt);
    const piece = (start: number, end: number): string =>
      harmless(this.file.text.slice(start, Math.min(end, to))).replaceAll('\t', '    ');

    const before = (from > whole.start ? '…' : '') + piece(from, span.start);
    const marked = piece(span.start, span.end);
    const after = piece(span.end, to) + (to < whole.end ? '…' : '');
    const gutter = (label: string): string => this.paint('dim', `  ${label.padStart(String(line).length)} |`);
    return [
      `${gutter(String(line))} ${before}${marked}${after}`,
      `${gutter('')} ${' '.repeat(width(before))}${this.paint(colour, '^'.repeat(Math.max(width(marked), 1)))}`,
    ];
  }
}
