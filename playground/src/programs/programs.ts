import { action, byId, element, notify } from '../dom';
import type { OpenFiles } from '../editor/open-files';
import { prefer, preferred } from '../preferences';
import { lessons } from './lessons';
import { namesOf, programOf, sameFiles, type Program, type SourceFile } from '../program';
import { Store } from './store';
import { download } from './transfer';

const own = 'own';
const starter = programOf('My program', EMBEDDED.starter);
export const sharedName = 'Shared program';

/** Milliseconds between attempts to store what the browser has refused. */
const retryAfter = 3000;

/** All the programs, and which of them is open. A lesson or the first program is stored once it is changed. */
export class Programs {
  /** Called when another program has been opened. */
  onOpen = (): void => undefined;
  private id = own;
  private isReady = false;
  private retry: number | undefined;
  private readonly menu = byId<HTMLSelectElement>('programs');
  private readonly store = new Store(() => localStorage, {
    changed: (id) => this.follow(id),
    forked: (id, copy) => this.fork(id, copy),
    wrote: (unsaved) => this.warnOf(unsaved),
  });

  constructor(private readonly files: OpenFiles) {
    this.store.pull();
    this.store.migrate((id) => this.original(id)?.name ?? (id === 'shared' ? sharedName : id));
    this.isReady = true;
    files.onEdit = () => this.store.save(this.id, { name: this.current.name, files: files.texts });
    this.menu.onchange = () => this.open(this.menu.value);
    // A page that comes back from the browser's history has had no events.
    for (const event of ['storage', 'pageshow', 'focus']) window.addEventListener(event, () => this.store.pull());
    const last = preferred('current');
    this.open(last !== undefined && this.find(last) ? last : this.fallback, preferred('file'));
  }

  get current(): Program {
    return this.find(this.id)!;
  }

  get isLesson(): boolean {
    return lessons.has(this.id);
  }

  open(id: string, file?: string): void {
    notify();
    this.id = id;
    prefer('current', id);
    this.files.open(id, this.current.files, file);
    this.list();
    this.onOpen();
  }

  add(program: Program): void {
    this.open(this.store.add(program));
  }

  /** A link opens beside everything else. Only a copy that is still the same as the link is used again. */
  openShared(program: Program): void {
    const isCopy = (id: string): boolean =>
      !this.original(id) && this.find(id)!.name.startsWith(program.name) && sameFiles(this.find(id)!, program);
    this.open(this.store.ids.find(isCopy) ?? this.store.add(program));
  }

  rename(name: string): void {
    this.store.save(this.id, { ...this.current, name });
    this.list();
  }

  setFiles(files: readonly SourceFile[], shown?: string): void {
    this.store.save(this.id, { ...this.current, files });
    this.files.open(this.id, files, shown);
  }

  remove(): void {
    const removed = this.current;
    this.store.remove(this.id);
    this.leave(removed, 'is deleted');
  }

  /** Brings back a lesson's deleted files, and the text of the one in the editor, as an edit that can be undone. */
  reset(): void {
    const { files } = lessons.get(this.id)!;
    const missing = files.filter(({ name }) => !namesOf(this.current.files).includes(name));
    if (missing.length > 0) this.setFiles([...missing, ...this.current.files]);
    const file = files.find(({ name }) => name === this.files.active.name) ?? missing.at(0);
    if (file) this.files.replace(file);
    notify(
      file
        ? `${file.name} is as it was at first. Undo brings your changes back.`
        : 'This file is your own, so it has no original text.',
    );
  }

  private original(id: string): Program | undefined {
    return id === own ? starter : lessons.get(id);
  }

  private find(id: string): Program | undefined {
    return this.store.get(id) ?? this.original(id);
  }

  private get ownIds(): string[] {
    const nameOf = (id: string): string => this.find(id)!.name;
    const others = this.store.ids.filter((id) => !this.original(id));
    return [own, ...others.sort((a, b) => nameOf(a).localeCompare(nameOf(b), 'en', { numeric: true }))];
  }

  private get fallback(): string {
    return this.ownIds.find((id) => this.store.get(id)) ?? own;
  }

  private list(): void {
    const option = (id: string): HTMLOptionElement => new Option(this.find(id)!.name, id);
    const group = element('optgroup', { label: 'Lessons' }, ...[...lessons.keys()].map(option));
    this.menu.replaceChildren(...this.ownIds.map(option), group);
    this.menu.value = this.id;
    document.title = `${this.current.name} · Weft playground`;
  }

  private leave(removed: Program, fate: string): void {
    this.open(this.fallback);
    notify(
      `“${removed.name}” ${fate}.`,
      action('Bring it back', () => this.add(removed)),
    );
  }

  private follow(id: string): void {
    if (!this.isReady) return;
    if (id === this.id && !this.store.get(id)) {
      const name = this.menu.selectedOptions[0].text;
      return this.leave({ name, files: this.files.texts }, 'was deleted in another tab');
    }
    if (id === this.id) this.files.open(id, this.current.files);
    this.list();
  }

  private fork(id: string, copy: string): void {
    if (!this.isReady) return;
    if (id === this.id) prefer('current', (this.id = this.files.programId = copy));
    this.list();
    const [theirs, ours] = [id, copy].map((one) => this.find(one)!.name);
    notify(`Another tab changed “${theirs}” at the same time. Both are kept: this tab's version is “${ours}”.`);
  }

  private warnOf(unsaved: readonly Program[]): void {
    const warning = byId('unsaved');
    const names = unsaved.map(({ name }) => `“${name}”`).join(', ');
    const text = names && `This browser will not store ${names}. Closing the page would lose your changes.`;
    clearTimeout(this.retry);
    if (text) this.retry = window.setTimeout(() => this.store.flush(), retryAfter);
    window.onbeforeunload = text ? (event) => event.preventDefault() : null;
    // A screen reader would say it again at every key.
    if (text !== (warning.firstChild?.textContent ?? ''))
      warning.replaceChildren(...(text ? [element('span', {}, text), element('button', {}, 'Download')] : []));
    if (text) warning.querySelector('button')!.onclick = () => unsaved.forEach(download);
  }
}
