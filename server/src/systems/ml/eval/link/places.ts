/** Lines and columns as OCaml counts them in `Match_failure`: lines from 1, and bytes from 0. */
import { encodeUtf8 } from '../../../../language/values/bytes';
import type { MlDefinition } from '../../item/checked-item';

export interface Position {
  readonly line: number;
  readonly column: number;
}

function endOf(text: string, isLatin1: boolean): Position {
  const lines = text.split('\n');
  const last = lines.at(-1)!;
  return { line: lines.length, column: (isLatin1 ? last : encodeUtf8(last)).length };
}

const textBefore = ({ item, scope }: MlDefinition, offset: number): string =>
  scope.textAbove() + item.text.slice(0, offset);

/** This depends on all the text above, so it is asked only when the program needs it. */
export const placeInFile = (definition: MlDefinition, offset: number, isLatin1 = false): Position =>
  endOf(textBefore(definition, offset), isLatin1);

/** In the REPL, an entry starts on the line after the last `;;`. */
export function placeInEntry(definition: MlDefinition, offset: number): Position {
  let outermost = definition;
  for (let opener; (opener = outermost.scope.opening());) outermost = opener;
  const separator = outermost.item.syntax.separators.at(-1);
  const text = textBefore(definition, offset).slice(textBefore(outermost, separator?.end ?? 0).length);
  return endOf(separator ? text.replace(/^.*\n/, '') : text, false);
}
