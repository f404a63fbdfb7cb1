import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import type { Note } from '../core/facts';
import { writeDoc, type Writer } from './doc-markup';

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

const markdownWriter: Writer = {
  text: escape,
  code: (code) => (code.includes('`') ? escape(code) : `\`${code}\``),
  block: codeBlock,
  styled: (style, inner) => (style === 'bold' ? `**${inner}**` : `*${inner}*`),
  link: (address, inner) => `[${inner}](<${address.replace(/[<>\\]/g, encodeURIComponent)}>)`,
};

const plainWriter: Writer = {
  text: (text) => text,
  code: (code) => `\`${code}\``,
  block: (code) => code,
  styled: (_, inner) => inner,
  link: (address, inner) => (inner === address ? address : `${inner} (${address})`),
};

function markdown(note: Note): string {
  if (typeof note === 'string') return sentence(note);
  return 'code' in note ? codeBlock(note.code) : 'doc' in note ? writeDoc(note.doc, markdownWriter) : table(note.table);
}

function plain(note: Note): string {
  if (typeof note === 'string') return note;
  if ('table' in note) return note.table.map((row) => row.join(': ')).join('\n');
  return 'code' in note ? note.code : writeDoc(note.doc, plainWriter);
}

export function markup(notes: readonly Note[], formats: readonly MarkupKind[] | undefined): MarkupContent {
  const preferred = formats?.find((format) => format === MarkupKind.Markdown || format === MarkupKind.PlainText);
  return preferred === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: notes.map(markdown).join('\n\n') }
    : { kind: MarkupKind.PlainText, value: notes.map(plain).join('\n\n') };
}
