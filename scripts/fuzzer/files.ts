/** An input is one text. Lines such as `=== a.mli` divide it into the files of a project, of which the last is opened. */
import { Document } from '../../server/src/document/document';
import { inMemory } from '../../server/src/project/file-system';
import { Project } from '../../server/src/project/project';
import { systems } from '../../server/src/systems/registry';

/** Paths with their texts. */
export type Files = [path: string, text: string][];

export const folder = '/project';

export const fileHeading = (name: string): string => `\n=== ${name}\n`;

export function filesOf(input: string): Files {
  const [first, ...rest] = input.split(/(?:^|\n)=== (\w+\.\w+)\n/);
  if (rest.length === 0) return [[`${folder}/main.weft`, first]];
  return rest.flatMap((name, index): Files => (index % 2 === 0 ? [[`${folder}/${name}`, rest[index + 1]]] : []));
}

export function openLast(files: Files): Document {
  const [path, text] = files.at(-1)!;
  if (files.length === 1) return new Document(text, systems);
  return new Project(systems, inMemory(new Map(files)), { folders: [folder] }).open(path, text);
}
