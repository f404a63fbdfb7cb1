import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import type { Note } from '../core/facts';

const escape = (text: string): string =>
  text.replace(/[\\`*_[\]<>#|~&!$]|(?<=^|\n)[-+=]|(?<=(?:^|\n)\d+)[.)]/g, '\\$&');

/** Code in backticks stays code; nothing else in the sentence can become markup. */
const sentence = (text: string): string =>
  text
    .split(/(`[^`\n]+`)/)
    .map((part, index) => (index % 2 === 1 ? part : escape(part)))
    .join('');

function codeBlock(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}weft\n${code}\n${fence}`;
}

function table([head, ...body]: readonly (readonly string[])[]): string {
  const cell = (text: string): string => sentence(text.replaceAll('\n', ' ')).replace(/(?<!\\)\|/g, '\\|');
  const row = (cells: readonly string[]): string => `| ${cells.map(cell).join(' | ')} |`;
  return [row(head), `|${' --- |'.repeat(head.length)}`, ...body.map(row)].join('\n');
}

const markdown = (note: Note): string =>
  typeof note === 'string' ? sentence(note) : 'code' in note ? codeBlock(note.code) : table(note.table);

const plain = (note: Note): string =>
  typeof note === 'string' ? note : 'code' in note ? note.code : note.table.map((row) => row.join(': ')).join('\n');

export function markup(notes: readonly Note[], formats: readonly MarkupKind[] | undefined): MarkupContent {
  const preferred = formats?.find((format) => format === MarkupKind.Markdown || format === MarkupKind.PlainText);
  return preferred === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: notes.map(markdown).join('\n\n') }
    : { kind: MarkupKind.PlainText, value: notes.map(plain).join('\n\n') };
}
