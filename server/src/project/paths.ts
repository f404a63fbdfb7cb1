/** A project's paths are absolute, and have `/` between their parts on every platform. */

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/')) || '/';

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** `relative` may be absolute too, and may have `.` and `..` in it. */
export function resolve(folder: string, relative: string): string {
  const parts: string[] = [];
  for (const part of (relative.startsWith('/') ? relative : `${folder}/${relative}`).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

export const isBelow = (path: string, folder: string): boolean =>
  folder === '/' || path === folder || path.startsWith(`${folder}/`);

/** The way from a folder to a path, for a message. */
export function relativeTo(folder: string, path: string): string {
  let up = '';
  for (; !isBelow(path, folder); folder = folderOf(folder)) up += '../';
  return up + path.slice(folder === '/' ? 1 : folder.length + 1);
}

export const isSource = (path: string): boolean => /\.(ml|mli|weft)$/.test(path);

export const isInterface = (path: string): boolean => path.endsWith('.mli');

export const isDune = (path: string): boolean => nameOf(path) === 'dune';

export const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** `foo.ml` is `Foo`. Not every file's name makes a module's. */
export const moduleNameOf = (path: string): string => capitalised(nameOf(path).replace(/\.\w+$/, ''));

export const isModuleName = (name: string): boolean => /^[A-Z][\w']*$/.test(name);
