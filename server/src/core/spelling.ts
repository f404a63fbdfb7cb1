/** The edits between two words, a swap of neighbours counting as one; `Infinity` if more than `most`. */
export function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return Infinity;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return Math.abs(a.length - b.length);
  if (most === 0) return Infinity;

  const rest = (skipA: number, skipB: number): number =>
    1 + editDistance(a.slice(same + skipA), b.slice(same + skipB), most - 1);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  return Math.min(rest(1, 1), rest(1, 0), rest(0, 1), swapped ? rest(2, 2) : Infinity);
}

const isOperator = (name: string): boolean => !/^[\p{L}_']/u.test(name);

/** How many edits a misspelling of the name may have. */
export const mostSlips = ({ length }: string): number => (length <= 2 ? 0 : length <= 5 ? 1 : 2);

/** Up to three of the candidates nearest to a misspelt name. A difference in case alone is nearest of all. */
export function closestNames(name: string, candidates: Iterable<string>): string[] {
  const wanted = name.toLowerCase();
  let best = mostSlips(name);
  let found = new Set<string>();
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > best || candidate === name) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), best);
    if (distance > best || isOperator(candidate) !== isOperator(name)) continue;
    if (distance < best) found = new Set();
    best = distance;
    found.add(candidate);
  }
  const letters = (word: string): string => [...word].sort().join('');
  const isAnagram = (word: string): number => Number(letters(word) === letters(name));
  return [...found]
    .sort()
    .sort((a, b) => isAnagram(b) - isAnagram(a))
    .slice(0, 3);
}

/** Whether completion should offer `name` for what was typed: a part of it, or its letters in order from the first. */
export function matchesPrefix(name: string, typed: string): boolean {
  if (typed === '') return true;
  const [whole, part] = [name.toLowerCase(), typed.toLowerCase()];
  if (whole[0] !== part[0]) return part.length > 1 && whole.includes(part);
  let at = 0;
  for (const letter of part) if ((at = whole.indexOf(letter, at) + 1) === 0) return false;
  return true;
}
