import { textsOf } from './folder';

/** The library's `.mli` files, by base name, such as `list`. */
export const texts: Readonly<Record<string, string>> = textsOf('.mli');
