/** At most `length` characters, ending in an ellipsis if some were cut. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, Math.max(length - 1, 0)).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A piece of source as it stands in a message: on one line, short, in backticks. */
export const quote = (source: string, length = 40): string =>
  `\`${shorten(
    source
      .slice(0, 10 * length)
      .replace(/\s+/g, ' ')
      .replaceAll('`', "'"),
    length,
  )}\``;

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function ordinal(count: number): string {
  const words = ['first', 'second', 'third', 'fourth', 'fifth'];
  const suffix = Math.floor(count / 10) % 10 === 1 ? 'th' : (['th', 'st', 'nd', 'rd'][count % 10] ?? 'th');
  return words[count - 1] ?? `${count}${suffix}`;
}

/** Whether two printed types differ at most in the letters of their variables. */
export function sameUpToLetters(a: string, b: string): boolean {
  const numbered = (type: string): string => {
    const numbers = new Map<string, number>();
    return type.replace(/(?<![\w'])'(_?)[a-zA-Z][\w']*/g, (name, weak: string) => {
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return `'${weak}${numbers.get(name)}`;
    });
  };
  return a === b || numbered(a) === numbered(b);
}

/** As `shorten` of the joined texts, but it makes only those that will be seen. */
export function joinWithin<Part>(
  parts: Iterable<Part>,
  textOf: (part: Part) => string,
  separator: string,
  most: number,
): string {
  let text: string | undefined;
  for (const part of parts) {
    text = text === undefined ? textOf(part) : text + separator + textOf(part);
    if (text.length > most) break;
  }
  return shorten(text ?? '', most);
}
