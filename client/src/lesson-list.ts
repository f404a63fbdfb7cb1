import { contributes } from '../../package.json';

export interface Lesson {
  /** Its text is in examples/NAME.weft. */
  readonly name: string;
  readonly title: string;
  readonly command: string;
}

const prefix = 'weft.lesson.';

/** The manifest must have a command for each lesson anyway, so it is the one list of them. */
export const lessons: readonly Lesson[] = contributes.commands
  .filter(({ command }) => command.startsWith(prefix))
  .map(({ command, title }) => ({ name: command.slice(prefix.length), title, command }));

/** The results in a lesson's comments are for its tests. An editor shows them as hints, unless the user is practising. */
export const withoutAnswers = (text: string): string => text.replace(/ +\(\*[=!] .* \*\)[ \t]*$/gm, '');
