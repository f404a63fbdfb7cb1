/** The page is light or dark as the system is, unless the user switches: a projector wants light. */
import { prefer, preferred } from './preferences';

const { style } = document.documentElement;

export function restoreColours(): void {
  style.colorScheme = preferred('colours') ?? '';
}

export function switchColours(): void {
  const opposite = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark';
  style.colorScheme = style.colorScheme === opposite ? '' : opposite;
  prefer('colours', style.colorScheme);
}
