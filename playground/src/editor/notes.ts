/** Draws the little Markdown that the server writes: code blocks, tables, and sentences with code in backticks. */
import { element } from '../dom';

/** Only Markdown has escapes; a diagnostic's message is plain text with backticks. */
function sentence(text: string, escaped: boolean): (Node | string)[] {
  const special = escaped ? /(\\[^\w\s]|`[^`\n]+`)/ : /(`[^`\n]+`)/;
  return text.split(special).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith('`') ? element('code', {}, part.slice(1, -1)) : part.slice(1);
  });
}

function table(text: string): HTMLElement {
  const [head, , ...body] = text.split('\n');
  const row = (line: string, tag: 'th' | 'td'): HTMLElement => {
    const cells = line.slice(2, -2).split(' | ');
    return element('tr', {}, ...cells.map((cell) => element(tag, {}, ...sentence(cell.replaceAll('\\|', '|'), true))));
  };
  return element('table', {}, row(head, 'th'), ...body.map((line) => row(line, 'td')));
}

export function renderMarkdown(markdown: string): HTMLElement {
  const blocks = markdown.matchAll(/^(`{3,})\w*\n([^]*?)\n\1$|[^\n]+(?:\n[^\n]+)*/gm);
  const rendered = Array.from(blocks, ([text, fence, code]) =>
    fence ? element('pre', {}, code) : text.startsWith('| ') ? table(text) : element('p', {}, ...sentence(text, true)),
  );
  return element('div', { className: 'notes' }, ...rendered);
}

export const renderMessage = (message: string): HTMLElement =>
  element('div', { className: 'notes' }, element('p', {}, ...sentence(message, false)));
