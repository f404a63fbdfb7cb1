import { isError } from '../../core/diagnostic';
import type { FileView } from '../../core/scope';
import type { Session, Terminal } from '../../core/system';
import type { Export } from './check/exports';
import type { Syntax } from './syntax/tree';

/** No outline here depends on the items below. */
const noFile: FileView<Export> = { exportsOf: () => [], version: {} };

/** Rules have no state, so running an item only prints what it declares or answers. */
export const startSession = (terminal: Terminal): Session<Syntax, Export> => ({
  *run({ item: { text, syntax }, checked, scope }) {
    const print = (line: string): void => terminal.write('stdout', `${line}\n`);
    if (!checked.query) {
      const { phrase } = syntax;
      if (phrase?.kind === 'rule') print(text.slice(phrase.start, phrase.end).replace(/\s+/g, ' '));
      else for (const { signature } of checked.outline(noFile)) print(signature!);
      return true;
    }
    const finished = checked.finish && (yield* checked.finish(scope));
    const { answer } = finished ?? checked.query;
    if (answer) print(answer.text);
    for (const { message } of finished?.diagnostics.filter(isError) ?? []) terminal.write('stderr', `${message}\n`);
    return answer !== undefined;
  },
});
