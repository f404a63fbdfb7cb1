/** What inference finds wrong, as data. messages.ts puts it into words. */
import type { Diagnostic } from '../../../../core/diagnostic';
import type { Span } from '../../../../core/span';
import type { Binding, Expr, Name, Pattern } from '../../../../language/syntax/tree';
import type { Constructor, Declaration } from '../../../../language/types/declaration';
import type { Type } from '../../../../language/types/type';
import type { Conflict } from '../../../../language/types/unify';
import type { Unbound } from '../../names/environment';
import type { Difference } from '../../signatures/compare-types';
import type { ModuleType } from '../../signatures/signature';
import type { Demand, Fault } from './faults';

export type Reason =
  /** `source` is the function, operator or constructor. */
  | 'argument'
  | 'label'
  | 'operand'
  | 'constructor-argument'
  | 'tail'
  | 'function'
  /** `source` is the `if`, `while`, `when` or `assert`. */
  | 'condition'
  | 'no-else'
  /** `source` is the first branch or element. */
  | 'branch'
  | 'element'
  | 'annotation'
  /** `source` is the field's name. */
  | 'field'
  | 'record'
  | 'index'
  | 'container'
  | 'bound'
  /** For a pattern, `source` is what it is matched against; for an expression, the pattern. */
  | 'subject'
  | 'pattern'
  | 'alternative'
  | 'exception'
  /** `source` is the name being defined. */
  | 'recursion'
  | 'context';

/** The type that a place calls for, and why. */
export interface Expectation {
  readonly type: Type;
  readonly reason: Reason;
  readonly source: Span;
  /** Which argument or operand, from 0. */
  readonly position?: number;
  readonly label?: string;
  /** The type is only a part of what `source` calls for. */
  readonly isPart?: boolean;
}

export const expecting = (type: Type, reason: Reason, source: Span, position?: number): Expectation => ({
  type,
  label: undefined,
  reason,
  source,
  position,
  isPart: false,
});

/** The same reason, for a part of the type. */
export const narrowed = ({ reason, source, position, label }: Expectation, type: Type): Expectation => ({
  type,
  label,
  reason,
  source,
  position,
  isPart: true,
});

export interface Clash {
  readonly kind: 'clash';
  readonly node: Expr | Pattern | Binding;
  readonly isPattern: boolean;
  readonly expected: Expectation;
  readonly found: Type;
  readonly conflict: Conflict;
}

export type Problem =
  | Clash
  | Unbound
  /** `callee` has type `type`, which has no parameter for the argument at `position`. */
  | {
      readonly kind: 'not-a-function';
      readonly call: Expr;
      readonly callee: Expr;
      readonly type: Type;
      readonly position: number;
    }
  | { readonly kind: 'arity'; readonly node: Expr | Pattern; readonly variant: Constructor; readonly given: number }
  /** The annotation says that the expression is polymorphic, and it is not. */
  | { readonly kind: 'less-general'; readonly node: Expr; readonly wanted: Type; readonly isValue: boolean }
  | (Demand & { readonly kind: 'signature'; readonly wanted: ModuleType; readonly faults: readonly Fault[] })
  /** `type t = M.t = …` does not repeat `M.t` as it is. */
  | {
      readonly kind: 'repetition';
      readonly node: Name;
      readonly declaration: Declaration;
      readonly original: Declaration;
      readonly difference: Difference;
    }
  | { readonly kind: 'hole'; readonly node: Expr; readonly type: Type }
  | { readonly kind: 'discarded'; readonly node: Expr; readonly type: Type }
  /** One whose words need no types. */
  | { readonly kind: 'plain'; readonly diagnostic: Diagnostic };

export const isFailure = (problem: Problem): boolean =>
  problem.kind === 'plain'
    ? problem.diagnostic.severity === 'error'
    : problem.kind !== 'hole' && problem.kind !== 'discarded';

/** Whether it proves that the term has no type, whatever its unbound names may mean. */
export const isTypeError = ({ kind }: Problem): boolean =>
  kind === 'clash' || kind === 'not-a-function' || kind === 'arity' || kind === 'less-general';
