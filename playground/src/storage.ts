import { notify } from './dom';

/** What could not be stored: a browser may forbid storage, or run out of it. */
const unsaved = new Map<string, string>();

export function load(key: string): string | undefined {
  try {
    return unsaved.get(key) ?? localStorage.getItem(`weft.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function save(key: string, value: string): void {
  try {
    localStorage.setItem(`weft.${key}`, value);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
    notify('This browser will not store the text, so a reload would lose it. Copy it, or use Share.');
  }
}
