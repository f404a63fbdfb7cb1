import { isError, messageOf } from '../../core/diagnostic';
import { noFile, type Definition } from '../../core/scope';
import type { Session, Terminal } from '../../core/system';
import type { Work } from '../../core/work';
import type { ItemSyntax } from '../syntax/tree';
import { answerTermQuery } from './queries/answer';
import { plainElaborator } from './top-level';

/** A toplevel for terms: it prints each definition, and the normal form of an expression. */
export function startTermSession<Export>(terminal: Terminal): Session<ItemSyntax, Export> {
  return {
    *run(definition: Definition<ItemSyntax, Export>): Work<boolean> {
      for (const { signature } of definition.checked.outline(noFile)) terminal.write('stdout', `${signature}\n`);
      if (definition.item.syntax.phrase.kind !== 'expression') return true;
      const { diagnostics, answer } = yield* answerTermQuery(definition, plainElaborator);
      if (answer) terminal.write('stdout', `- = ${answer.text}\n`);
      const errors = diagnostics.filter(isError);
      for (const one of errors) terminal.write('stderr', `${messageOf(one)}\n`);
      return errors.length === 0;
    },
  };
}
