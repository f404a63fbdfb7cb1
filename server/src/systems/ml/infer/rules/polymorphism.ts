/** Holding an expression to a type that an annotation says is polymorphic. */
import type { Expr, Name, TypeExpr } from '../../../../language/syntax/tree';
import { openForall } from '../../../../language/types/scheme';
import { resolve, rigid, variable, type Type } from '../../../../language/types/type';
import { mentions } from '../../../../language/types/unify';
import { enterAbstractTypes } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import { narrowed, type Expectation } from '../state/problems';
import { infer } from './infer';
import { isGeneralisable, restrictedVariables } from './value-restriction';

/** An instance of a `forall` in which each bound variable is rigid: it stands for every type, and so equals no other. */
export class RigidInstance {
  readonly type: Type;
  private readonly rigids: Type[] = [];
  private readonly failuresBefore: number;
  private readonly stateMakers: number;

  constructor(
    private readonly checker: Checker,
    readonly scheme: Type,
  ) {
    this.failuresBefore = checker.failures;
    this.stateMakers = checker.stateMakers;
    this.type = openForall(scheme, ({ name }, index) => (this.rigids[index] = rigid(checker.level, name)));
  }

  /** Under `type a b. …`, the names stand for the rigid variables while `work` runs. */
  within<Result>(annotation: TypeExpr | undefined, work: () => Result): Result {
    if (annotation?.kind !== 'forall' || !annotation.isAbstract) return work();
    const { checker } = this;
    const rigidFor = ({ name }: Name): Type =>
      this.rigids.find((own) => own.name === name) ?? rigid(checker.level, name);
    enterAbstractTypes(checker, annotation.variables, annotation.variables.map(rigidFor));
    const result = work();
    checker.environment.close();
    return result;
  }

  /** Once `node` has been checked against `type`. Unification has already kept the rigid variables from outer ones. */
  close(node: Expr): void {
    const { checker, rigids } = this;
    const isRestricted =
      !isGeneralisable(checker, node, this.stateMakers) &&
      restrictedVariables(checker, this.type, checker.level - 1).some((leaf) => rigids.includes(leaf));
    if (checker.failures === this.failuresBefore && (isRestricted || mentions(this.scheme, rigids))) {
      checker.report({ kind: 'less-general', node, wanted: this.scheme, isValue: !isRestricted });
    }
    for (const own of rigids) own.link = variable(own.level, own.name);
  }
}

/**
 *   Γ ⊢ e : τ[α := a]    a is new, and does not escape into Γ
 *   ────────────────────────────────────────────────────────  Gen
 *                       Γ ⊢ e : ∀α. τ
 */
export function checkPolymorphic(checker: Checker, argument: Expr, expected: Expectation): void {
  checker.level++;
  const instance = new RigidInstance(checker, resolve(expected.type));
  infer(checker, argument, narrowed(expected, instance.type));
  instance.close(argument);
  checker.level--;
}

/** For a place whose type may be polymorphic. */
export function checkAgainst(checker: Checker, expr: Expr, expected: Expectation): void {
  if (resolve(expected.type).kind === 'forall') checkPolymorphic(checker, expr, expected);
  else infer(checker, expr, expected);
}
