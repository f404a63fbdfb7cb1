import { h, type Content, type Markup } from '../../server/src/trace/drawing/markup';

const svg = 'http://www.w3.org/2000/svg';

/** A browser would break a line after the hyphen of `->`. */
const withWholeArrows = (text: string): (Node | string)[] =>
  text.split(/(-+>)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return Object.assign(document.createElement('span'), { className: 'weft-arrow', textContent: part });
  });

export function create({ tag, attributes, children }: Markup, inSvg = false): Element {
  const isSvg = inSvg || tag === 'svg';
  const element = isSvg ? document.createElementNS(svg, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) {
    if (typeof child !== 'string') element.append(create(child, isSvg));
    else element.append(...(isSvg || tag === 'option' ? [child] : withWholeArrows(child)));
  }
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

/** These attributes let a keyboard reach a region that scrolls. */
export const scrolls = (label: string): Markup['attributes'] => ({ tabindex: 0, role: 'group', 'aria-label': label });

/** For a mouse; a finger pans by itself. The container takes the pointer, so a drag does not end in a click on a node. */
export function panByDragging(container: Element): void {
  let start: { x: number; y: number } | undefined;
  container.addEventListener('pointerdown', (event) => {
    const { pointerType, clientX, clientY, target } = event as PointerEvent;
    const isOnDrawing = pointerType === 'mouse' && target instanceof SVGElement;
    start = isOnDrawing ? { x: clientX + container.scrollLeft, y: clientY + container.scrollTop } : undefined;
  });
  container.addEventListener('pointermove', (event) => {
    const { buttons, pointerId, clientX, clientY } = event as PointerEvent;
    if (!start || buttons !== 1) return;
    const [left, top] = [start.x - clientX, start.y - clientY];
    if (Math.hypot(left - container.scrollLeft, top - container.scrollTop) > 4) container.setPointerCapture(pointerId);
    if (container.hasPointerCapture(pointerId)) container.scrollTo(left, top);
  });
}

/** Closes a `details` that serves as a menu: after a choice, on Esc, and when the pointer or the focus goes elsewhere. */
export function closeWhenDone(menu: Element): void {
  const close = (): void => menu.removeAttribute('open');
  const leave = (): void => (close(), menu.querySelector('summary')!.focus());
  for (const kind of ['pointerdown', 'focusin'])
    document.addEventListener(kind, ({ target }) => menu.contains(target as Node) || close());
  // Before the choice is acted on, since that may move the focus.
  menu.addEventListener('click', ({ target }) => (target as Element).closest('button') && leave(), true);
  menu.addEventListener('keydown', (event) => {
    if ((event as KeyboardEvent).key !== 'Escape' || !menu.hasAttribute('open')) return;
    event.preventDefault();
    leave();
  });
}

export function saveFile(name: string, file: Blob): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
