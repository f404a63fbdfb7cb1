/** Elements as plain data. The panel makes DOM nodes of them, and `weft trace` a page; in both, a string is text. */
export interface Markup {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children: readonly (Markup | string)[];
}

export type Content = Markup | string | false | undefined | readonly Content[];

/** `h('div.a.b', …)` is a `div` with the classes `weft-a` and `weft-b`. */
export function h(selector: string, attributes: Markup['attributes'], ...content: Content[]): Markup {
  const [tag, ...names] = selector.split('.');
  const classes = names.map((name) => `weft-${name}`).join(' ');
  return { tag, attributes: classes ? { class: classes, ...attributes } : attributes, children: flatten(content) };
}

function flatten(content: Content): (Markup | string)[] {
  if (!content) return [];
  return typeof content === 'string' || 'tag' in content ? [content] : content.flatMap(flatten);
}

/** XML allows no control character, even as a reference. */
export const escaped = (text: string): string =>
  text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\t\r\n]|[\p{Cs}\ufffe\uffff]/gu, '\ufffd');

/** As HTML, and equally as XML. */
export function serialise(content: Markup | string): string {
  if (typeof content === 'string') return escaped(content);
  const { tag, attributes, children } = content;
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${pairs.join('')}>${children.map(serialise).join('')}</${tag}>`;
}
