/** A rule is safe if its right side has the principal pair of its left side. Only then does rewriting keep types. */
import { Budget } from '../../../core/work';
import type { Type } from '../../../language/types/type';
import type { RuleItem } from '../syntax/tree';
import type { Variable } from '../terms/term';
import { basisOf, fresh, Inference, typePerUse, type Assumption } from './infer';
import type { Names } from './names';

export interface SafetyTest {
  readonly isSafe: boolean;
  /** The principal pair of the left side. Its type variables have become constants. */
  readonly basis: ReadonlyMap<Variable, readonly Type[]>;
  readonly type: Type;
  readonly left: Inference;
  readonly right: Inference;
}

const mostChoices = 100_000;

/** A repeated variable has several types in the basis, and each use on the right may take any of them. */
export function canChooseTypes(
  uses: readonly Assumption[],
  basis: SafetyTest['basis'],
  { unifier }: Inference,
): boolean {
  const choicesFor = ({ variable }: Assumption): readonly Type[] => basis.get(variable)!;
  if (uses.some((use) => choicesFor(use).length === 1 && unifier.unify(choicesFor(use)[0], use.type))) return false;
  const open = uses.filter((use) => choicesFor(use).length > 1);
  const budget = new Budget(mostChoices, 'choices among the types of repeated variables');
  const chooseFrom = (index: number): boolean =>
    index === open.length ||
    choicesFor(open[index]).some((choice) => {
      budget.charge();
      return unifier.trial(() => !unifier.unify(choice, open[index].type) && chooseFrom(index + 1));
    });
  return chooseFrom(0);
}

/** For a rule that is well formed and typable. */
export function testSafety(rule: RuleItem, names: Names): SafetyTest {
  const left = new Inference(names, typePerUse);
  const type = left.infer(rule.left);
  left.fix([type, ...left.assumptions.map((assumption) => assumption.type)]);
  const basis = new Map<Variable, Type[]>();
  for (const { variable, type } of basisOf(left.assumptions)) {
    if (!basis.get(variable)?.push(type)) basis.set(variable, [type]);
  }

  const hasChoice = (variable: Variable): boolean => basis.get(variable)!.length > 1;
  const variable = (one: Variable): Type => (hasChoice(one) ? fresh() : basis.get(one)![0]);
  const right = new Inference(names, { variable }, left.nameTypeVariables());
  right.infer(rule.right);
  right.expect(rule.right, type, rule.left, 'has');
  const open = right.assumptions.filter(({ variable }) => hasChoice(variable));
  return { isSafe: right.failures.size === 0 && canChooseTypes(open, basis, right), basis, type, left, right };
}
