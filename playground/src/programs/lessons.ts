import { lessons as listed, withoutAnswers } from '../../../client/src/lesson-list';
import { programOf, type Program } from '../program';

const titles = new Map(listed.map(({ name, title }) => [name, title]));

/** Every file of examples/, in the extension's order. One that the extension does not list goes by its file's name. */
export const lessons: ReadonlyMap<string, Program> = new Map(
  [...new Set([...titles.keys(), ...Object.keys(EMBEDDED.lessons)])].flatMap((name) => {
    const text = EMBEDDED.lessons[name];
    return text === undefined ? [] : [[name, programOf(titles.get(name) ?? name, withoutAnswers(text))]];
  }),
);
