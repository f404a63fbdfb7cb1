/** Lines and columns as OCaml counts them in `Match_failure`: lines from 1, and bytes from 0. */
import type { MlDefinition } from '../item/checked-item';
import { encodeUtf8 } from '../../../language/values/bytes';

export interface Place {
  readonly line: number;
  readonly column: number;
}

function endOf(text: string): Place {
  const lines = text.split('\n');
  return { line: lines.length, column: encodeUtf8(lines.at(-1)!).length };
}

/** This depends on all the text above, so it is asked only when something has failed. */
export function placeInFile({ item, scope }: MlDefinition, offset: number): Place {
  const above = scope.above().map((definition) => definition.item.text);
  return endOf(above.join('') + item.text.slice(0, offset));
}

/** In the REPL, an entry starts on the line after the last `;;`. */
export function placeInEntry({ item }: MlDefinition, offset: number): Place {
  const separator = item.syntax.separators.at(-1);
  return endOf(separator ? item.text.slice(separator.end, offset).replace(/^.*\n/, '') : item.text.slice(0, offset));
}
