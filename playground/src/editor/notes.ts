/** Draws the server's hovers, explanations and messages. */
import { Marked } from 'marked';
import { escaped } from '../../../server/src/trace/drawing/markup';
import { element } from '../dom';

/** A doc comment may come from a stranger's link. It gets no HTML and no image, and links only to web pages. */
const markdown = new Marked({
  renderer: {
    html: ({ text }) => escaped(text),
    image: ({ text }) => escaped(text),
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      return /^https?:/.test(href) ? `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${label}</a>` : label;
    },
  },
});

export const renderMarkdown = (text: string): HTMLElement =>
  element('div', { className: 'notes', innerHTML: markdown.parse(text, { async: false }) });

/** A diagnostic's message is plain text, in which backticks enclose code. */
export function renderMessage(message: string): HTMLElement {
  const parts = message.split(/`([^`\n]+)`/).map((part, index) => (index % 2 === 1 ? element('code', {}, part) : part));
  return element('div', { className: 'notes' }, element('p', {}, ...parts));
}
