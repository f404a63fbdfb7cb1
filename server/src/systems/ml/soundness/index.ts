/** Puts the monitor in front of each way to run a program. */
import { messageOf, type Diagnostic } from '../../../core/diagnostic';
import type { Finished, Invocation, Session, System, Terminal } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { ItemSyntax } from '../../../language/syntax/tree';
import type { MlDefinition } from '../item/checked-item';
import type { MlExport } from '../names/exports';
import { runtimeError } from './monitor';

type MlSystem = System<ItemSyntax, MlExport>;

/** As for an exception that is not caught. */
const faultyStatus = 2;

const report = (terminal: Terminal, fault: Diagnostic): void => terminal.write('stderr', `${messageOf(fault)}\n`);

export function* answerUnlessFaulty(
  query: MlDefinition,
  sound: MlSystem,
  answer: () => Work<Finished>,
): Work<Finished> {
  const fault = yield* runtimeError(query, sound);
  return fault ? { diagnostics: [...query.checked.diagnostics, fault] } : yield* answer();
}

export function startMonitoredSession(terminal: Terminal, sound: MlSystem): Session<ItemSyntax, MlExport> {
  const session = sound.startSession!(terminal);
  const [run, repeatEffects] = [session.run.bind(session), session.repeatEffects!.bind(session)];
  return Object.assign(session, {
    *run(definition: MlDefinition): Work<boolean> {
      const fault = yield* runtimeError(definition, sound);
      if (fault) report(terminal, fault);
      return !fault && (yield* run(definition));
    },
    *repeatEffects(query: MlDefinition): Work<void> {
      if (!(yield* runtimeError(query, sound))) yield* repeatEffects(query);
    },
  });
}

export function* executeUnlessFaulty(
  endings: readonly MlDefinition[],
  invocation: Invocation,
  sound: MlSystem,
): Work<number> {
  for (const definition of endings.flatMap(({ scope }) => scope.above())) {
    const fault = definition.checked.query ? undefined : yield* runtimeError(definition, sound);
    if (!fault) continue;
    report(invocation.terminal, fault);
    return faultyStatus;
  }
  return yield* sound.execute!(endings, invocation);
}
