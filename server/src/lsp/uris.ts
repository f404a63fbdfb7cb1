/** A project's path for a URI: `file:///a/b.ml` is `/a/b.ml`, and `vfs://host/b.ml` is `/vfs:host/b.ml`. */
export function pathOfUri(uri: string): string | undefined {
  const [, scheme, authority = '', path] = /^([\w+.-]+):(?:\/\/([^/?#]*))?(\/[^?#]*|)$/.exec(uri) ?? [];
  if (scheme === undefined || scheme === 'untitled') return undefined;
  try {
    const decoded = decodeURIComponent(path).replace(/^\/\w:/, (drive) => drive.toLowerCase());
    const whole = scheme === 'file' && authority === '' ? decoded : `/${scheme}:${authority}${decoded}`;
    return whole.replace(/\/+$/, '') || '/';
  } catch {
    return undefined;
  }
}

export function uriOfPath(path: string): string {
  const [, scheme = 'file', authority = '', rest = path] = /^\/([\w+.-]{2,}):([^/]*)(.*)$/s.exec(path) ?? [];
  return `${scheme}://${authority}${encodeURI(rest).replace(/[?#]/g, encodeURIComponent)}`;
}
