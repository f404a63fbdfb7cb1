export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** What the menu lists, a link carries and the browser stores: one file, or a small project. */
export interface Program {
  readonly name: string;
  /** At least one. */
  readonly files: readonly SourceFile[];
}

export const mostFiles = 40;
export const longestName = 80;

const mainFile = 'main.weft';

export const programOf = (name: string, text: string): Program => ({ name, files: [{ name: mainFile, text }] });

/** The text of a program that has nothing but `main.weft`. */
export const soleText = ({ files: [first, second] }: Program): string | undefined =>
  !second && first.name === mainFile ? first.text : undefined;

export const sameFiles = (a: Program, b: Program): boolean =>
  a.files.length === b.files.length &&
  a.files.every(({ name, text }, index) => name === b.files[index].name && text === b.files[index].text);

export const hasSourceEnding = (name: string): boolean => /\.(weft|mli?)$/.test(name);

/** Why a file cannot have this name beside the others, if it cannot. */
export function refuseFileName(name: string, others: readonly string[]): string | undefined {
  if (!hasSourceEnding(name)) return 'The name must end in .weft, .ml or .mli.';
  if (name.length > longestName) return `The name can have at most ${longestName} characters.`;
  if (/^\.|[/\\\p{Cc}\p{Cs}]/u.test(name)) return 'The name cannot start with a dot, or hold a slash.';
  // Most disks ignore case, and so does the first letter of a module's name.
  if (others.some((other) => other.toLowerCase() === name.toLowerCase())) return `There is already a file ${name}.`;
  return undefined;
}

/** The program in data from a link or from storage, if it is one. */
export function asProgram(data: unknown): Program | undefined {
  const { name, files } = (data ?? {}) as Partial<Record<keyof Program, unknown>>;
  if (typeof name !== 'string' || !Array.isArray(files) || files.length === 0 || files.length > mostFiles)
    return undefined;
  const checked: SourceFile[] = [];
  for (const file of files as (Partial<Record<keyof SourceFile, unknown>> | null)[]) {
    if (typeof file?.name !== 'string' || typeof file.text !== 'string') return undefined;
    if (refuseFileName(file.name, namesOf(checked))) return undefined;
    checked.push({ name: file.name, text: file.text });
  }
  return { name, files: checked };
}

export const namesOf = (named: readonly { readonly name: string }[]): string[] => named.map(({ name }) => name);

/** `wanted`, with a number after it if it is taken. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/ \d+$/, '');
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}`;
  return name;
}
