export const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** Strings become text nodes, so nothing in a program can become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export const action = (label: string, onclick: () => unknown): HTMLButtonElement =>
  element('button', { type: 'button', onclick }, label);

/** Shows a message above the editor; with no arguments, takes it away. */
export function notify(...contents: (Node | string)[]): void {
  const close = Object.assign(
    action('×', () => notify()),
    { ariaLabel: 'Close the message', className: 'close' },
  );
  const parts = contents.map((part) => (typeof part === 'string' ? element('span', {}, part) : part));
  byId('notice').replaceChildren(...parts, ...(parts.length > 0 ? [close] : []));
}

/** None if the user cancels. `refuse` says what is wrong with a name. */
export function askForName(
  question: string,
  initial: string,
  refuse: (name: string) => string | undefined = () => undefined,
): Promise<string | undefined> {
  const [dialog, field] = [byId<HTMLDialogElement>('naming'), byId<HTMLInputElement>('name')];
  byId('question').textContent = question;
  byId('refusal').textContent = '';
  byId('cancel-naming').onclick = () => dialog.close();
  field.value = initial;
  dialog.showModal();
  field.select();
  return new Promise((resolve) => {
    dialog.onclose = () => dialog.open || resolve(undefined);
    dialog.onsubmit = (event) => {
      event.preventDefault();
      const name = field.value.trim();
      const refusal = name === '' ? 'Type a name.' : refuse(name);
      byId('refusal').textContent = refusal ?? '';
      if (refusal) return;
      dialog.close();
      resolve(name);
    };
  });
}
