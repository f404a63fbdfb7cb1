import type { Item, Session, Terminal } from '../../../core/system';
import type { Export } from '../infer/inference';
import { evaluate } from '../eval/machine';
import type { Value } from '../eval/value';
import { reconstruct } from '../infer/item';
import { classifier, declaration } from '../library';
import { describeOutcome } from './running-queries';
import { Source } from '../eval/sources';
import type { Syntax } from '../syntax/tree';
import { Printer } from '../types/print';

/** Prints each definition with its type and value. Evaluation has no budget here. */
export function startSession(terminal: Terminal): Session<Syntax, Export> {
  const values = new Map<Item, Value>();

  function say(line: string, succeeded = true): boolean {
    terminal.write('stdout', `${line}\n`);
    return succeeded;
  }

  return {
    *run({ item, scope }) {
      const { phrase } = item.syntax;
      if (!phrase) return item.errors.length === 0;
      const { inference, exported } = reconstruct(item, scope, phrase);
      if (inference.failed) return false;
      if (phrase.tag === 'type') {
        const { name } = phrase.binding;
        const printer = new Printer();
        return say(`${declaration(name, classifier(name, exported!, printer))} = ${printer.type(exported!.type)}`);
      }
      if (phrase.tag !== 'value') return true;
      if (inference.taintedBy) return say(`Error: \`${inference.taintedBy}\` depends on an error.`, false);

      const outcome = yield* evaluate(phrase.term, new Source(item, scope), Infinity, values);
      if (outcome.tag !== 'value') return say(`Error: ${describeOutcome(outcome)}`, false);
      values.set(item, outcome.value);
      const { name } = phrase.binding;
      const type = classifier(name, exported!);
      return say(`${name === '_' ? `- : ${type}` : declaration(name, type)} = ${describeOutcome(outcome)}`);
    },
  };
}
