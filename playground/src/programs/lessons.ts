import { lessons as listed, withoutAnswers } from '../../../client/src/lesson-list';
import { programOf, type Program } from '../program';

/** The files of examples/ come in the extension's order. Each folder there is a project. */
export const lessons: ReadonlyMap<string, Program> = new Map([
  ...listed.flatMap(({ name, title }) => {
    const text = EMBEDDED.lessons[name];
    return text === undefined ? [] : [[name, programOf(title, withoutAnswers(text))] as const];
  }),
  ...Object.entries(EMBEDDED.projects).map(
    ([name, files]) => [name, { name: `Project: ${name[0].toUpperCase()}${name.slice(1)}`, files }] as const,
  ),
]);
