import type { Binding, ExprOf, Pattern } from '../../../../language/syntax/tree';
import { descendants, subpatterns, ungrouped } from '../../../../language/syntax/walk';
import { generalise } from '../../../../language/types/scheme';
import { arrows, resolve, type Type } from '../../../../language/types/type';
import { convertScheme, convertType } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import { newLocal, type Local } from '../../names/environment';
import { infer, Premise } from './infer';
import { expecting, type Expectation } from '../state/problems';
import { checkRecursiveUses } from '../../typed/recursive-values';
import { leaveScope } from './unused';
import { isFunction, restrictUnlessValue } from './value-restriction';
import { inferFunction, polymorphicParameter } from './functions';
import { iterateToFixedPoint } from './mycroft';
import { checkIrrefutable, reportRepeatedNames } from '../patterns/patterns';
import { RigidInstance } from './polymorphism';

export interface Group {
  readonly kind: 'let' | 'definition';
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
}

/**
 *   Γ ⊢ e₁ : τ₁    Γ, x : gen(Γ, τ₁) ⊢ e₂ : τ₂
 *   ──────────────────────────────────────────  Let
 *          Γ ⊢ let x = e₁ in e₂ : τ₂
 */
export function inferLet(checker: Checker, expr: ExprOf<'let'>, expected: Expectation | undefined): Premise {
  const locals = checker.policy.generalisesLocally ? inferGeneralised(checker, expr) : inferGroup(checker, expr, false);
  checker.environment.bind(locals, { start: expr.bindings[expr.bindings.length - 1].end + 1, end: expr.end });
  return new Premise(expr.body, expected, (type) => (leaveScope(checker, locals), type));
}

/** The right-hand sides are inferred one level deeper. Variables that are still that deep afterwards are not in Γ. */
export function inferGeneralised(checker: Checker, group: Group): Local[] {
  checker.level++;
  const locals = inferGroup(checker, group, true);
  checker.level--;
  for (const { type } of locals) generalise(type, checker.level);
  checker.observer?.generalised?.(locals);
  return locals;
}

function inferGroup(checker: Checker, group: Group, willGeneralise: boolean): Local[] {
  const { recursive, bindings } = group;
  const locals = recursive
    ? inferRecursive(checker, bindings, willGeneralise)
    : joined(bindings.map((binding) => inferBinding(checker, group, binding, willGeneralise)));
  if (bindings.length > 1) reportRepeatedNames(checker, locals);
  return locals;
}

/** `flat` is slow, and nearly every group has one binding. */
const joined = (lists: readonly Local[][]): Local[] => (lists.length === 1 ? lists[0] : lists.flat());

/** `let f x = e` means `let f = fun x -> e`. */
export function inferRightSide(checker: Checker, binding: Binding, expected?: Expectation): Type {
  if (binding.parameters.length === 0) return infer(checker, binding.body, expected);
  const { direction } = checker.policy;
  if (direction === 'top-down') expected ??= expecting(checker.fresh(), 'context', binding);
  checker.observer?.enter?.(binding, expected);
  const type = inferFunction(checker, binding, direction === 'bottom-up' ? undefined : expected);
  if (expected) checker.require(binding, expected, type);
  checker.observer?.leave?.(binding, type);
  return expected?.type ?? type;
}

/** The type that the binding's annotation gives its name, unless the annotation is a result's. */
const declaredType = (checker: Checker, { parameters, annotation }: Binding): Expectation | undefined =>
  annotation && parameters.length === 0
    ? expecting(convertScheme(checker, annotation), 'annotation', annotation)
    : undefined;

/** OCaml reads such a `let` as a `match`, so the right-hand side decides what the pattern's constructors mean. */
const isReadAsMatch = ({ kind, bindings }: Group): boolean =>
  kind === 'let' &&
  bindings.length === 1 &&
  descendants([bindings[0].pattern], subpatterns).some((part) => ['construct', 'cons', 'list'].includes(part.kind));

function inferBinding(checker: Checker, group: Group, binding: Binding, willGeneralise: boolean): Local[] {
  const { pattern, body } = binding;
  const declared = declaredType(checker, binding);
  let type: Type;
  let locals: Local[] | undefined;
  if (declared?.type.kind === 'forall') {
    const instance = new RigidInstance(checker, declared.type);
    inferRightSide(checker, binding, { ...declared, type: instance.type });
    instance.close(body);
    type = willGeneralise ? instance.type : declared.type;
  } else if (pattern.kind === 'bind' || isReadAsMatch(group)) {
    type = inferRightSide(checker, binding, declared);
  } else {
    // The pattern goes first, so that what it says of the type reaches the right-hand side.
    const wanted = declared ?? expecting(checker.fresh(), 'pattern', pattern);
    locals = checkIrrefutable(checker, pattern, wanted, 'definition');
    type = inferRightSide(checker, binding, wanted);
  }
  locals ??= checkIrrefutable(checker, pattern, expecting(type, 'subject', body), 'definition');
  if (willGeneralise && binding.parameters.length === 0) restrictUnlessValue(checker, body, type, checker.level - 1);
  return locals;
}

/** What a recursive function's header shows of its type, so that a wrong use is reported at the use. */
function approximate(checker: Checker, { parameters, annotation }: Binding): Type {
  if (checker.policy.direction !== 'mixed') return checker.fresh();
  const reported = checker.problems.length;
  const types = parameters.map((parameter) => polymorphicParameter(checker, parameter) ?? checker.fresh());
  const result = annotation ? convertType(checker, annotation) : checker.fresh();
  checker.retract(reported);
  return arrows(types, result);
}

function recursiveLocal(checker: Checker, binding: Binding, declared: Expectation | undefined): Local[] {
  const { pattern } = binding;
  const type = declared?.type ?? approximate(checker, binding);
  if (pattern.kind === 'bind') {
    checker.observer?.pattern?.(pattern, type);
    return [newLocal(pattern.name, 'definition', type)];
  }
  let bare = ungrouped<Pattern>(pattern);
  while (bare.kind === 'annotated') bare = ungrouped(bare.inner);
  if (bare.kind !== 'bind') checker.error('bad-recursion', pattern, '`let rec` can only define a name, not a pattern.');
  return checkIrrefutable(checker, pattern, expecting(type, 'context', pattern), 'definition');
}

/**
 *   Γ, f : τ₁ ⊢ e₁ : τ₁    Γ, f : gen(Γ, τ₁) ⊢ e₂ : τ₂
 *   ──────────────────────────────────────────────────  LetRec
 *            Γ ⊢ let rec f = e₁ in e₂ : τ₂
 */
function inferRecursive(checker: Checker, bindings: readonly Binding[], willGeneralise: boolean): Local[] {
  const declared = bindings.map((binding) => declaredType(checker, binding));
  const names = bindings.map((binding, index) => recursiveLocal(checker, binding, declared[index]));
  const locals = joined(names);
  for (const local of locals) local.recursiveUses = [];
  checker.environment.bind(locals, { start: bindings[0].pattern.end, end: bindings[bindings.length - 1].end });

  const iterates =
    checker.policy.polymorphicRecursion &&
    bindings.every((binding) => binding.pattern.kind === 'bind' && isFunction(binding));
  if (iterates) iterateToFixedPoint(checker, bindings, locals, declared);
  else inferMonomorphically(checker, bindings, names, declared, willGeneralise);

  checker.environment.unbind(locals);
  checkRecursiveUses(checker, bindings, locals);
  for (const local of locals) {
    // A function that only calls itself is unused; one that its siblings call may not be.
    local.used = bindings.length > 1 && local.recursiveUses!.length > 0;
    local.recursiveUses = undefined;
  }
  return locals;
}

/** Inside its own definition a name has one type, unless an annotation says that it is polymorphic. */
function inferMonomorphically(
  checker: Checker,
  bindings: readonly Binding[],
  names: readonly Local[][],
  declared: readonly (Expectation | undefined)[],
  willGeneralise: boolean,
): void {
  const owns = names.map((locals) => (locals.length === 1 ? locals[0].type : checker.unknown()));
  const instances = owns.map((type) =>
    resolve(type).kind === 'forall' ? new RigidInstance(checker, resolve(type)) : undefined,
  );
  const types = bindings.map((binding, index) => {
    const expected = declared[index] ?? expecting(owns[index], 'recursion', binding.pattern);
    return inferRightSide(
      checker,
      binding,
      expecting(instances[index]?.type ?? owns[index], expected.reason, expected.source),
    );
  });
  bindings.forEach(({ parameters, body }, index) => {
    instances[index]?.close(body);
    if (!willGeneralise) return;
    if (instances[index]) names[index][0].type = types[index];
    if (parameters.length === 0) restrictUnlessValue(checker, body, types[index], checker.level - 1);
  });
}
