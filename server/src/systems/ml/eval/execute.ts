/** Runs files as a compiled program does. */
import type { Invocation } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { MlDefinition } from '../item/checked-item';
import { FileRunner } from './link/files';
import { needsGuards, Program } from './link/program';
import { sessionBudgets } from './machine/budgets';
import type { Outcome } from './machine/machine';
import { describeStop } from './print/stops';

/** As OCaml's. */
const uncaughtStatus = 2;

/** Gives the exit status. */
export function* execute(endings: readonly MlDefinition[], invocation: Invocation): Work<number> {
  const program = new Program({ ...invocation, isGuarded: endings.some(needsGuards) }, sessionBudgets);
  program.mainFile = endings.at(-1)!.scope.identity.file;
  let outcome: Outcome | undefined = yield* new FileRunner(program).runEach(endings);
  outcome ??= yield* program.callLibrary('Stdlib', 'do_at_exit');
  const hasRaised = outcome.kind === 'exception';
  if (outcome.kind === 'exception')
    outcome = yield* program.callLibrary('Printexc', 'handle_uncaught', outcome.exception);
  if (outcome.kind === 'value' || outcome.kind === 'exception' || outcome.kind === 'exit') {
    program.flushAll();
    return outcome.kind === 'exit' ? outcome.status : hasRaised ? uncaughtStatus : 0;
  }
  yield* program.callLibrary('Stdlib', 'flush_all');
  program.flushAll();
  invocation.terminal.write('stderr', `${describeStop(outcome)}\n`);
  return uncaughtStatus;
}
