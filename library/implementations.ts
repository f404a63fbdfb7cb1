import { textsOf } from './folder';

/** The library's `.ml` files, by base name, such as `list`. Only running needs them, so import this from code that is loaded on demand. */
export const texts: Readonly<Record<string, string>> = textsOf('.ml');
