import { TooLarge } from '../../../core/limits';
import type { Reconstruction } from '../infer/item';
import { Budget } from '../../../core/work';
import { typeBudget } from '../types/budget';
import { star } from '../types/kind';
import { Printer, type UnknownNames } from '../types/print';
import { unknownsOf } from '../types/scheme';
import type { Kinded } from '../types/type';

/** For work that only an editor asks for: a type that is too large to look at has no answer. */
export function ifSmallEnough<Result>(work: (budget: Budget) => Result, budget = typeBudget()): Result | undefined {
  try {
    return work(budget);
  } catch (thrown) {
    if (thrown instanceof TooLarge) return undefined;
    throw thrown;
  }
}

/** Past this, an unknown gets its name when it is first printed. */
const mostStepsOfNaming = 200_000;

/** One name for each unknown throughout the item, whichever is printed first. */
export function unknownNames({ inference, exported }: Reconstruction): UnknownNames {
  const all = inference.writtenNames();
  const assumed = [...(inference.assumptions?.values() ?? [])].map((type): Kinded => ({ type, kind: star }));
  const judged = [...inference.judged.values()];
  const inOrder = [...assumed, ...(exported ? [exported] : judged.slice(-1)), ...inference.context.values(), ...judged];
  ifSmallEnough(
    (budget) => inOrder.forEach((kinded) => unknownsOf(kinded, budget).forEach((cell) => all.of(cell))),
    new Budget(mostStepsOfNaming),
  );
  return all;
}

export function printersFor(reconstruction: Reconstruction): () => Printer {
  let names: UnknownNames | undefined;
  return () => new Printer((names ??= unknownNames(reconstruction)));
}
