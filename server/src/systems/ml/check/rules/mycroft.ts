import type { Binding } from '../../syntax/tree';
import { sameScheme } from '../../types/equal';
import { generalise } from '../../types/scheme';
import { genericLevel, unknownName, variable, type Type } from '../../types/type';
import { effort } from '../../types/walk';
import type { Checker } from '../checker';
import type { Local } from '../environment';
import type { Expectation } from '../problems';
import { inferRightSide } from './let';
import { RigidInstance } from './polymorphism';

/** The question is undecidable, so the iteration has a budget. */
const mostRounds = 40;
const mostSteps = 400_000;

/**
 *   Γ, f : σ ⊢ e : τ    σ = gen(Γ, τ)
 *   ─────────────────────────────────  Fix⁺
 *       Γ ⊢ let rec f = e : σ
 *
 * σ is found by iteration from ∀α. α. Every solution is an instance of every round's guess, so an error in any round
 * proves that there is none.
 */
export function iterateToFixedPoint(
  checker: Checker,
  bindings: readonly Binding[],
  locals: readonly Local[],
  declared: readonly (Expectation | undefined)[],
): void {
  const { failures, problems, statements } = checker;
  const [reported, stated] = [problems.length, statements.length];
  const guess = (schemes: readonly Type[]): void => locals.forEach((local, index) => (local.type = schemes[index]));
  guess(locals.map(() => variable(genericLevel)));

  let stepsAllowed = Infinity;
  for (let round = 1; round <= mostRounds && effort.steps <= stepsAllowed; round++) {
    checker.retract(reported);
    statements.length = stated;
    checker.observer?.round?.(bindings, round, locals);
    const stepsBefore = effort.steps;
    const schemes = bindings.map((binding, index) => inferScheme(checker, binding, declared[index]));
    const isFixed = schemes.every((scheme, index) => sameScheme(scheme, locals[index].type));
    guess(schemes);
    if (isFixed || checker.failures > failures) return;
    if (round === 1) stepsAllowed = effort.steps + mostSteps + mostRounds * (effort.steps - stepsBefore);
  }

  const { pattern } = bindings[0];
  const message = `The type of \`${locals[0].name.name}\` was still growing when the iteration stopped.`;
  checker.error(
    'undecided',
    pattern,
    `${message}\nIt may have no type. An annotation such as \`: 'a. 'a list -> int\` settles it.`,
  );
  guess(locals.map(() => variable(genericLevel, unknownName)));
}

function inferScheme(checker: Checker, binding: Binding, declared: Expectation | undefined): Type {
  // Variables that annotations name are shared by all rounds, so they are left for the enclosing `let` to generalise.
  checker.level++;
  const instance = declared?.type.kind === 'forall' ? new RigidInstance(checker, declared.type) : undefined;
  const type = inferRightSide(checker, binding, declared && { ...declared, type: instance?.type ?? declared.type });
  instance?.close(binding.body);
  checker.level--;
  generalise(type, checker.level);
  return type;
}
