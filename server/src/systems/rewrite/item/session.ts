import { noFile } from '../../../core/scope';
import type { Session, Terminal } from '../../../core/system';
import type { Export } from '../infer/exports';
import type { Syntax } from '../syntax/tree';

/** Rules have no state, so running an item only prints what it declares. */
export const startSession = (terminal: Terminal): Session<Syntax, Export> => ({
  *run({ item: { text, syntax }, checked }) {
    const { phrase } = syntax;
    const lines =
      phrase?.kind === 'rule'
        ? [text.slice(phrase.start, phrase.end).replace(/\s+/g, ' ')]
        : checked.outline(noFile).map(({ signature }) => signature!);
    for (const line of lines) yield void terminal.write('stdout', `${line}\n`);
    return true;
  },
});
