/** Holding an expression to a type that an annotation says is polymorphic. */
import type { Expr } from '../../../../language/syntax/tree';
import { openForall, riskyVariables } from '../../../../language/types/scheme';
import { resolve, rigid, variable, type Type } from '../../../../language/types/type';
import { mentions } from '../../../../language/types/unify';
import type { Checker } from '../state/checker';
import { infer } from './infer';
import { narrowed, type Expectation } from '../state/problems';
import { isValue } from './value-restriction';

/** An instance of a `forall` in which each bound variable is rigid: it stands for every type, and so equals no other. */
export class RigidInstance {
  readonly type: Type;
  private readonly rigids: Type[] = [];
  private readonly failuresBefore: number;

  constructor(
    private readonly checker: Checker,
    readonly scheme: Type,
  ) {
    this.failuresBefore = checker.failures;
    this.type = openForall(scheme, ({ name }, index) => (this.rigids[index] = rigid(checker.level, name)));
  }

  /** Once `node` has been checked against `type`. Unification has already kept the rigid variables from outer ones. */
  close(node: Expr): void {
    const { checker, rigids } = this;
    const isRestricted =
      !isValue(checker, node) && riskyVariables([this.type], checker.level - 1).some((leaf) => rigids.includes(leaf));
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
