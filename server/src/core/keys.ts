const mostRemembered = 2000;

/** A longer name may be a view of a whole text, which must not be kept alive. */
const longestRemembered = 12;

/** Joins a name to the prefix. Giving the very same string each time spares a map from copying and hashing it again. */
export function keysWithPrefix(prefix: string): (name: string) => string {
  const keys = new Map<string, string>();
  return (name) => {
    let key = keys.get(name);
    if (key !== undefined) return key;
    if (keys.size === mostRemembered) keys.clear();
    key = prefix + name;
    if (name.length <= longestRemembered) keys.set(name, key);
    return key;
  };
}
