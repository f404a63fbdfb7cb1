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
