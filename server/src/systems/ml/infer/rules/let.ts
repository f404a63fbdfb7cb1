import { spanOf } from '../../../../core/span';
import type { Binding, ExprOf, Pattern } from '../../../../language/syntax/tree';
import { descendants, subpatterns, takesArgument, ungrouped } from '../../../../language/syntax/walk';
import { option } from '../../../../language/types/predefined';
import { expand, generalise } from '../../../../language/types/scheme';
import { arrow, named, resolve, type Type } from '../../../../language/types/type';
import { newLocal, type Local } from '../../names/locals';
import { convertScheme, convertType, isScheme } from '../declarations/annotations';
import { checkIrrefutable, reportRepeatedNames } from '../patterns/patterns';
import type { Checker } from '../state/checker';
import { Premise } from '../state/premise';
import { expecting, type Expectation } from '../state/problems';
import { freshParameter, inferFunction, labelOf, polymorphicParameter } from './functions';
import { infer } from './infer';
import { iterateToFixedPoint } from './mycroft';
import { RigidInstance } from './polymorphism';
import { leaveScope } from './unused';
import { hasParameters, isFunction, restrictUnlessValue } from './value-restriction';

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
  checker.bind(locals, { start: expr.bindings[expr.bindings.length - 1].end + 1, end: expr.end });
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
  const { stateMakers } = checker;
  const locals = recursive
    ? inferRecursive(checker, bindings, willGeneralise)
    : joined(bindings.map((binding) => inferBinding(checker, group, binding, willGeneralise)));
  if (bindings.length > 1) reportRepeatedNames(checker, locals);
  if (checker.stateMakers > stateMakers) for (const local of locals) local.makesState = true;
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
  const { stateMakers } = checker;
  const declared = declaredType(checker, binding);
  let type: Type;
  let locals: Local[] | undefined;
  if (declared?.type.kind === 'forall') {
    const instance = new RigidInstance(checker, declared.type);
    instance.within(binding.annotation, () => inferRightSide(checker, binding, { ...declared, type: instance.type }));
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
  if (willGeneralise && !hasParameters(binding))
    restrictUnlessValue(checker, body, type, checker.level - 1, stateMakers);
  return locals;
}

/** What a recursive function's header shows of its type, so that a wrong use is reported at the use. */
function approximate(
  checker: Checker,
  { parameters, annotation, body }: Pick<Binding, 'parameters' | 'annotation' | 'body'>,
  isMutual: boolean,
): Type {
  if (checker.policy.direction !== 'mixed' || !parameters.every(takesArgument)) return checker.fresh();
  const reported = checker.problems.length;
  const types = parameters.map(
    (parameter) =>
      polymorphicParameter(checker, parameter) ??
      ((isMutual && annotatedType(checker, parameter)) || freshParameter(checker, labelOf(parameter))),
  );
  // A recursive call can give its labels in any order only if they are known.
  const inner = ungrouped(body);
  const hasLabels = inner.kind === 'fun' && inner.parameters.some(labelOf);
  const result = annotation
    ? convertType(checker, annotation)
    : hasLabels
      ? approximate(checker, inner, isMutual)
      : checker.fresh();
  checker.retract(reported);
  return types.reduceRight((rest, type, index) => arrow(type, rest, labelOf(parameters[index])), result);
}

/** A sibling may call the function before its parameters are checked, and their annotations then choose constructors. */
function annotatedType(checker: Checker, parameter: Pattern): Type | undefined {
  const pattern = ungrouped(parameter.kind === 'labelled' ? parameter.inner : parameter);
  if (pattern.kind !== 'annotated' || isScheme(pattern.annotation)) return undefined;
  const type = convertType(checker, pattern.annotation);
  if (parameter.kind !== 'labelled' || !parameter.label.optional) return type;
  return parameter.fallback ? named(option, [type]) : expand(type).declaration === option ? type : undefined;
}

function recursiveLocal(
  checker: Checker,
  binding: Binding,
  declared: Expectation | undefined,
  isMutual: boolean,
): Local[] {
  const { pattern } = binding;
  const type = declared?.type ?? approximate(checker, binding, isMutual);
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
  const names = bindings.map((binding, index) =>
    recursiveLocal(checker, binding, declared[index], bindings.length > 1),
  );
  const locals = joined(names);
  for (const local of locals) local.recursiveUses = [];
  checker.bind(locals, { start: bindings[0].pattern.end, end: bindings[bindings.length - 1].end });

  const iterates =
    checker.policy.polymorphicRecursion &&
    bindings.every((binding) => binding.pattern.kind === 'bind' && isFunction(binding));
  if (iterates) iterateToFixedPoint(checker, bindings, locals, declared);
  else inferMonomorphically(checker, bindings, names, declared, willGeneralise);

  checker.unbind(locals);
  checker.hasRecursiveValues ||= !bindings.every(isFunction);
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
  const { stateMakers } = checker;
  const owns = names.map((locals) => (locals.length === 1 ? locals[0].type : checker.unknown()));
  const instances = owns.map((type) =>
    resolve(type).kind === 'forall' ? new RigidInstance(checker, resolve(type)) : undefined,
  );
  const types = bindings.map((binding, index) => {
    const expected = declared[index] ?? expecting(owns[index], 'recursion', binding.pattern);
    const instance = instances[index];
    const check = (): Type =>
      inferRightSide(checker, binding, expecting(instance?.type ?? owns[index], expected.reason, expected.source));
    return instance ? instance.within(binding.annotation, check) : check();
  });
  bindings.forEach((binding, index) => {
    const { body } = binding;
    instances[index]?.close(body);
    if (!willGeneralise) return;
    if (instances[index]) names[index][0].type = types[index];
    if (!hasParameters(binding)) restrictUnlessValue(checker, body, types[index], checker.level - 1, stateMakers);
  });
}

/**
 *   Γ, x : τ ⊢ e : τ
 *   ────────────────  Rec
 *   Γ ⊢ rec x. e : τ
 */
export function inferFixedPoint(checker: Checker, expr: ExprOf<'rec'>, expected: Expectation | undefined): Type {
  const { name, body } = expr;
  const { polymorphicRecursion } = checker.policy;
  const local = newLocal(name, 'parameter', (!polymorphicRecursion && expected?.type) || checker.fresh());
  const locals = [local];
  checker.bind(locals, { start: name.end, end: expr.end });
  if (polymorphicRecursion) {
    checker.level++;
    local.recursiveUses = [];
    iterateToFixedPoint(
      checker,
      [{ ...spanOf(expr), pattern: { kind: 'bind', ...spanOf(name), name }, parameters: [], body }],
      locals,
      [],
    );
    checker.level--;
  } else {
    infer(checker, body, expecting(local.type, 'recursion', name));
  }
  checker.unbind(locals);
  return checker.instantiate(local.type);
}
