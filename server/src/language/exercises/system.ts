/**
 * Adds the exercises to a system. The system parses them and resolves their names. All that it could say beyond that
 * (types, hints, fixes, its own derivation) would be the solution, so for these items it is not asked.
 */
import type { Diagnostic } from '../../core/diagnostic';
import type { Facts } from '../../core/facts';
import type { ReasoningOptions, ReasoningView } from '../../core/reasoning';
import type { Definition } from '../../core/scope';
import { spanOf, type Span } from '../../core/span';
import type { Checked, Completion, Finished, System } from '../../core/system';
import type { Work } from '../../core/work';

export interface Exercise {
  mark(): Work<Finished>;
  /** From the system's own. */
  facts(facts: Facts): Facts;
  /** The student's own work. */
  view?(options: ReasoningOptions): Work<ReasoningView | undefined>;
  /** None to leave it to the system. */
  complete?(word: Span, prefix: string): readonly Completion[] | undefined;
}

/** Given a query's name, without its `#`. */
export const isExercise = (name: string | undefined): boolean =>
  name === 'derive' || name === 'steps' || name === 'assert_derived' || name === 'assert_steps';

const noDiagnostics: readonly Diagnostic[] = [];

interface CheckedExercise<Syntax, Export> extends Checked<Syntax, Export> {
  /** What the system made of the item. */
  readonly own?: Checked<Syntax, Export>;
}

/** The item as the system itself has checked it. */
export function unwrapped<Syntax, Export>({
  item,
  checked,
  scope,
}: Definition<Syntax, Export>): Definition<Syntax, Export> {
  return { item, scope, checked: (checked as CheckedExercise<Syntax, Export>).own ?? checked };
}

export function withExercises<Syntax, Export>(
  system: System<Syntax, Export>,
  holdsExercise: (syntax: Syntax) => boolean,
  exerciseOf: (definition: Definition<Syntax, Export>) => Exercise,
): System<Syntax, Export> {
  return {
    ...system,
    check(item, scope, errorsOnly): CheckedExercise<Syntax, Export> {
      const own = system.check(item, scope, errorsOnly);
      if (!holdsExercise(item.syntax)) return own;
      const exercise = (later: typeof scope): Exercise => exerciseOf({ item, checked: own, scope: later });
      return {
        own,
        exports: own.exports,
        diagnostics: noDiagnostics,
        query: own.query && { ...spanOf(own.query), keyword: own.query.keyword },
        outline: () => [],
        facts: (later, file) => exercise(later).facts(own.facts(later, file)),
        finish: (later) => exercise(later).mark(),
      };
    },
    *reason(context, request) {
      if (!holdsExercise(context.item.syntax)) return system.reason && (yield* system.reason(context, request));
      const exercise = exerciseOf(unwrapped(context));
      const view = exercise.view && (yield* exercise.view(request));
      return view && { subject: spanOf(context.checked.query!), views: [view] };
    },
    *fixes(context, diagnostic) {
      return system.fixes && !holdsExercise(context.item.syntax) ? yield* system.fixes(context, diagnostic) : [];
    },
    refactorings: (context, selection) =>
      (holdsExercise(context.item.syntax) ? undefined : system.refactorings?.(context, selection)) ?? [],
    complete(context, word, prefix) {
      if (!holdsExercise(context.item.syntax)) return system.complete?.(context, word, prefix);
      return exerciseOf(unwrapped(context)).complete?.(word, prefix);
    },
  };
}
