/** Small choices that outlast a reload. A tab's own come first. Where storage is forbidden they are simply forgotten. */
type Preference = 'current' | 'file' | 'split' | 'notation' | 'hints' | 'colours';

export function preferred(key: Preference): string | undefined {
  try {
    return sessionStorage.getItem(`weft.${key}`) ?? localStorage.getItem(`weft.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function prefer(key: Preference, value: string): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(`weft.${key}`, value);
  } catch {
    // See above.
  }
}
