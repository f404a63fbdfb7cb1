/** The rules that Curry's system and the intersection systems have in common, under different names. */
import type { Tree } from '../../derivation/tree';
import type { Rule } from '../../exercises/calculus';
import { arrow, hole, product, unannotated } from './trees';

export type Shaped = Omit<Rule<Tree>, 'note'>;

export const forForm = (form: string, about: string, apply: Rule<Tree>['apply']): Shaped => ({
  about,
  fits: ({ subject }) => subject.form === form,
  apply,
});

export const constant = forForm('constant', 'a literal', (step) =>
  step.conclude(step.goal.subject.parts[0], "the literal's own type"),
);

export const abstraction = forForm('fun', 'a function', (step) => {
  const [annotation, body] = step.goal.subject.parts;
  const [from, to] = step.partsOf(step.goal.type, arrow(hole, hole), 'an arrow type');
  if (annotation !== unannotated)
    step.require(
      from,
      annotation,
      () => `the parameter to have the type of its annotation, and not ${step.show(from)}.`,
    );
  step.under(body, from, to);
});

export const application = forForm('apply', 'an application', (step) => {
  const [callee, argument] = step.goal.subject.parts;
  const { type } = step.premise(callee, arrow(hole, step.goal.type));
  step.premise(argument, step.partsOf(type, arrow(hole, hole), 'an arrow type')[0]);
});

export const tuple = forForm('tuple', 'a tuple', (step) => {
  const { parts } = step.goal.subject;
  const factors = step.partsOf(step.goal.type, product(parts.map(() => hole)), `a product of ${parts.length} types`);
  parts.forEach((part, index) => step.premise(part, factors[index]));
});
