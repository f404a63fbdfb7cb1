/** `#assert_derived` and `#assert_steps`, with which a test file asks for an exercise that stands above, or is included. */
import { error, isError, type Diagnostic } from '../../core/diagnostic';
import { keyOf } from '../../core/facts';
import { TooLarge } from '../../core/limits';
import { noFile, type Definition, type Scope } from '../../core/scope';
import type { Finished } from '../../core/system';
import { quote } from '../../core/text';
import type { Work } from '../../core/work';
import { sameTree, type Tree } from '../derivation/tree';
import { sameEntry, Unreadable, usedNames, type Calculus, type Judgement } from './calculus';
import { budgetFor, withoutTypes, type DerivationExercise } from './derivation';
import type { StepsExercise } from './steps';
import type { Exercise } from './system';

const keysUsedBy = ({ checked, scope }: Definition): string[] =>
  checked
    .facts(scope, noFile)
    .uses.flatMap(({ target, namespace, name }) => (target && 'binder' in target ? [] : keyOf(namespace, name)));

/** A name of the assertion that the student's file has given a meaning of its own, and so changed the task. */
function redefinedName(assertion: Definition, attempt: Definition): string | undefined {
  const [testFile, studentFile] = [assertion.scope.identity.file, attempt.scope.identity.file];
  const seen = new Set<unknown>();
  const pending: [string, Scope, Scope][] = keysUsedBy(assertion).map((key) => [key, assertion.scope, attempt.scope]);
  for (const [key, here, there] of pending) {
    const [meant, taken] = [here.definition(key), there.definition(key)];
    const isStudents = studentFile !== testFile && meant?.scope.identity.file === studentFile;
    if (isStudents || textOf(meant) !== textOf(taken)) return key.slice(key.indexOf(' ') + 1);
    if (!meant || !taken || meant.item === taken.item || seen.has(taken.item)) continue;
    seen.add(taken.item);
    for (const inner of keysUsedBy(meant)) pending.push([inner, meant.scope, taken.scope]);
  }
  return undefined;
}

/** From its name on, so that neither a comment above it nor its layout counts. */
function textOf(definition: Definition | undefined): string | undefined {
  const start = definition?.checked.outline(noFile).at(0)?.start;
  return definition?.item.text.slice(start).replace(/\s+/g, ' ');
}

/** It holds if one of the attempts at the task is complete. Otherwise it says what the last of them lacks. */
function required<Attempt extends Exercise & { readonly definition: Definition }>(
  assertion: Definition,
  missing: string,
  attempts: () => readonly Attempt[],
  shortfall: (attempt: Attempt) => string | undefined = () => undefined,
): Exercise {
  const query = assertion.checked.query!;
  const fails = (why: string): Finished => ({
    diagnostics: [error('assertion', query, `The assertion fails: ${why}`)],
  });

  function* faultOf(attempt: Attempt): Work<string | undefined> {
    const { item } = attempt.definition;
    const name = redefinedName(assertion, attempt.definition);
    if (name) return `\`${name}\` does not mean in the exercise what the test has defined it to.`;
    const { diagnostics, answer } = yield* attempt.mark();
    const wrong: Diagnostic | undefined = item.errors.at(0) ?? diagnostics.find(isError);
    if (wrong)
      return `the exercise is wrong at ${quote(item.text.slice(wrong.start, wrong.end), 120)}.\n${wrong.title}`;
    return answer?.text === 'holds' ? shortfall(attempt) : `the exercise still has ${answer?.text}.`;
  }

  return {
    facts: withoutTypes,
    *mark() {
      if (assertion.item.errors.length > 0) return { diagnostics: [] };
      let fault = missing;
      try {
        for (const attempt of attempts()) {
          const found = yield* faultOf(attempt);
          if (!found) return { diagnostics: [], answer: { text: 'holds' } };
          fault = found;
        }
      } catch (thrown) {
        if (thrown instanceof Unreadable) return { diagnostics: [thrown.diagnostic] };
        if (thrown instanceof TooLarge) return { diagnostics: [error('too-large', query, thrown.message)] };
        throw thrown;
      }
      return fails(fault);
    },
  };
}

/** The conclusion may leave out an assumption or hold one more, if it does not use it. */
function concludes<T extends Tree>(calculus: Calculus<T>, found: Judgement<T>, wanted: Judgement<T>): boolean {
  const agreeOn = (name: string): boolean => {
    const [a, b] = [found.context.get(name), wanted.context.get(name)];
    return a && b ? sameEntry(calculus, a, b) : a === b;
  };
  return (
    found.relation === wanted.relation &&
    sameTree(found.subject, wanted.subject) &&
    calculus.sameType(found.type, wanted.type) &&
    [...usedNames(found)].every(agreeOn)
  );
}

/** A `_` in the wanted judgement is for the student to choose. */
export function requiredDerivation<T extends Tree>(
  assertion: Definition,
  calculus: Calculus<T>,
  wanted: () => Judgement<T>,
  above: () => readonly Pick<DerivationExercise<never, never, T>, 'definition' | 'mark' | 'facts' | 'conclusion'>[],
): Exercise {
  return required(assertion, 'no `#derive` above it has this conclusion.', () => {
    const goal = wanted();
    return above().filter((attempt) => {
      const found = attempt.conclusion();
      return found && concludes(calculus, found, goal);
    });
  });
}

/** With one term, the steps must go on until there is none left. With two, they must end at the second. */
export function requiredSteps<Term>(task: StepsExercise<Term>, above: () => readonly StepsExercise<Term>[]): Exercise {
  const { definition, written, reduction } = task;
  const name = written.strategy?.name;
  const budget = budgetFor(definition);
  const attempts = (): StepsExercise<Term>[] => {
    const refusal = task.refusal();
    if (refusal) throw new Unreadable(refusal);
    return above().filter(
      (attempt) =>
        attempt.definition.item.errors.length === 0 &&
        (!name || attempt.written.strategy?.name === name) &&
        !attempt.refusal() &&
        reduction.sameUnfolded(attempt.reduction.terms()[0], reduction.terms()[0], budget),
    );
  };
  return required(
    definition,
    `no \`#steps${name ? ` ${name}` : ''}\` above it starts from this term.`,
    attempts,
    (attempt) => {
      const [steps, goal] = [attempt.reduction.terms(), reduction.terms().at(1)];
      const last = steps[steps.length - 1];
      if (!goal) return task.hasStep(last) ? 'the steps stop at a term that still has a step.' : undefined;
      return steps.length > 1 && reduction.sameUnfolded(last, goal, budget)
        ? undefined
        : 'the steps do not end at the term that is asked for.';
    },
  );
}
