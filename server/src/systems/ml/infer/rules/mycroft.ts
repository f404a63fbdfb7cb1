import { TooLarge, withCommas } from '../../../../core/limits';
import type { Binding, TypeExpr } from '../../../../language/syntax/tree';
import { takesArgument, ungrouped } from '../../../../language/syntax/walk';
import { sameScheme } from '../../../../language/types/equal';
import { generalise } from '../../../../language/types/scheme';
import { arrow, genericLevel, unknownName, variable, type Type } from '../../../../language/types/type';
import { effort } from '../../../../language/types/effort';
import type { Local } from '../../names/locals';
import { convertScheme } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import type { Expectation } from '../state/problems';
import { freshParameter, labelOf } from './functions';
import { inferRightSide } from './let';
import { RigidInstance } from './polymorphism';

/** The question is undecidable, so the iteration has a budget. */
const mostRounds = 40;
const mostSteps = 400_000;
/** Each round repeats the `let rec`s inside it, so nesting multiplies them. */
const mostRoundsInItem = 4000;
/** A round of a local definition counts once more for each so many characters that it reads again. */
const charactersInRound = 200;

/**
 *   Γ, f : σ ⊢ e : τ    σ = gen(Γ, τ)
 *   ─────────────────────────────────  Fix⁺
 *       Γ ⊢ let rec f = e : σ
 *
 * σ is found by iteration from ∀α. α, or from what the header's annotations say. Every solution is an instance of every
 * round's guess, so an error in any round proves that there is none.
 */
export function iterateToFixedPoint(
  checker: Checker,
  bindings: readonly Binding[],
  locals: readonly Local[],
  declared: readonly (Expectation | undefined)[],
): void {
  const { failures, problems, statements } = checker;
  const [reported, stated] = [problems.length, statements.length];
  const guess = (schemes: readonly Type[]): void =>
    locals.forEach((local, index) => {
      local.type = schemes[index];
      checker.observer?.pattern?.(bindings[index].pattern, local.type);
    });
  guess(schemesOf(checker, bindings, (binding) => headerType(checker, binding)));

  const length = checker.level === checker.phraseLevel ? 0 : bindings[bindings.length - 1].end - bindings[0].start;
  const weight = 1 + Math.floor(length / charactersInRound);

  let stepsAllowed = Infinity;
  for (let round = 1; round <= mostRounds && effort.steps <= stepsAllowed; round++) {
    if (round > 1 && (checker.rounds += weight) > mostRoundsInItem)
      throw new TooLarge(
        `The recursive definitions here take more than ${withCommas(mostRoundsInItem)} rounds of iteration, which is Weft's limit for one item.\nA long definition counts as several. Define the inner functions at the top level.`,
      );
    checker.retract(reported);
    statements.length = stated;
    checker.observer?.round?.(bindings, round, locals);
    const stepsBefore = effort.steps;
    const schemes = schemesOf(checker, bindings, (binding, index) => inferOnce(checker, binding, declared[index]));
    const isFixed = schemes.every((scheme, index) => sameScheme(scheme, locals[index].type));
    guess(schemes);
    // Where no name is used in the definitions, the guess made no difference.
    const isUnused = !checker.observer?.round && locals.every(({ recursiveUses }) => recursiveUses?.length === 0);
    if (isFixed || isUnused || checker.failures > failures) return;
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

function schemesOf(
  checker: Checker,
  bindings: readonly Binding[],
  typeOf: (binding: Binding, index: number) => Type,
): Type[] {
  // The variables that annotations name belong to the whole item, so only a top-level `let rec` generalises them.
  if (checker.level === checker.phraseLevel) checker.typeVariables.clear();
  const types = bindings.map(typeOf);
  for (const type of types) generalise(type, checker.level - 1);
  return types;
}

/** Each round needs variables of its own. The annotation's errors are reported where it is first read. */
function readAgain(checker: Checker, annotation: TypeExpr): Type {
  const reported = checker.problems.length;
  const type = convertScheme(checker, annotation);
  checker.retract(reported);
  return type;
}

/** As in `ml`, a recursive call needs these types to choose among constructors and fields, and to read a format. */
function headerType(checker: Checker, { parameters, annotation }: Binding): Type {
  if (!parameters.every(takesArgument)) return variable(checker.level);
  const written = parameters.map(ungrouped).map((one) => (one.kind === 'annotated' ? one.annotation : undefined));
  const read = (one: TypeExpr | undefined): Type => (one ? readAgain(checker, one) : variable(checker.level));
  if (!annotation && !written.some(Boolean) && !parameters.some(labelOf)) return read(undefined);
  const labels = parameters.map(labelOf);
  const types = written.map((one, index) => (labels[index] ? freshParameter(checker, labels[index]) : read(one)));
  return types.reduceRight((rest, type, index) => arrow(type, rest, labels[index]), read(annotation));
}

function inferOnce(checker: Checker, binding: Binding, declared: Expectation | undefined): Type {
  if (!declared) return inferRightSide(checker, binding);
  const wanted = readAgain(checker, binding.annotation!);
  const instance = wanted.kind === 'forall' ? new RigidInstance(checker, wanted) : undefined;
  const check = (): Type => inferRightSide(checker, binding, { ...declared, type: instance?.type ?? wanted });
  const type = instance ? instance.within(binding.annotation, check) : check();
  instance?.close(binding.body);
  return type;
}
