import { h, type Content, type Markup } from '../../server/src/trace/drawing/markup';

const svg = 'http://www.w3.org/2000/svg';

export function create({ tag, attributes, children }: Markup, inSvg = false): Element {
  const isSvg = inSvg || tag === 'svg';
  const element = isSvg ? document.createElementNS(svg, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(typeof child === 'string' ? child : create(child, isSvg));
  return element;
}

export function element(selector: string, ...children: (Element | string)[]): Element {
  const created = create(h(selector, {}));
  created.append(...children);
  return created;
}

export function fill(parent: Element, ...content: Content[]): void {
  parent.replaceChildren(...create(h('div', {}, content)).childNodes);
}

export function button(label: string, title: string, act: () => void): Element {
  const created = create(h('button', { type: 'button', title, 'aria-label': title }, label));
  created.addEventListener('click', act);
  return created;
}

/** The number in the attribute, on the event's target or the nearest element around it. */
export function numberAt(event: Event, attribute: string): number | undefined {
  const holder = (event.target as Element).closest(`[${attribute}]`);
  return holder ? Number(holder.getAttribute(attribute)) : undefined;
}

/** Scrolls one container and not, as `scrollIntoView` would, the page around it. */
export function reveal(container: Element, target: Element | null | undefined): void {
  if (!target) return;
  const outer = container.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    container.scrollTop += inner.top - outer.top - Math.max(outer.height - inner.height, 0) / 2;
  if (inner.left < outer.left || inner.right > outer.right)
    container.scrollLeft += inner.left - outer.left - Math.max(outer.width - inner.width, 0) / 2;
}
