import type { Expr, ExprOf, Path } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Declaration } from '../../../../language/types/declaration';
import { array, char, int, lazy, list, string, unit } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import { named, tuple, type Type } from '../../../../language/types/type';
import { hasRightArity, refusePrivate, useConstructor } from '../declarations/members';
import type { Checker } from '../state/checker';
import { Premise, type Outcome } from '../state/premise';
import { expecting, narrowed, type Expectation } from '../state/problems';
import { Branches } from './control';
import { infer } from './infer';

/**
 *   Γ ⊢ e₁ : τ₁  …  Γ ⊢ eₙ : τₙ
 *   ─────────────────────────────  Tuple
 *   Γ ⊢ (e₁, …, eₙ) : τ₁ * … * τₙ
 */
export function inferTuple(checker: Checker, expr: ExprOf<'tuple'>, expected: Expectation | undefined): Premise {
  const { elements } = expr;
  const known = expected && expand(expected.type);
  const fits = known?.kind === 'tuple' && known.parts.length === elements.length;
  const wanted = (index: number): Expectation | undefined =>
    fits ? narrowed(expected!, known.parts[index]) : undefined;
  const last = elements.length - 1;
  const types = elements.slice(0, last).map((element, index) => infer(checker, element, wanted(index)));
  return new Premise(elements[last], wanted(last), (type) => (fits ? known : tuple([...types, type])));
}

/** What is expected of the elements, if a list or array is expected. */
function ofElements(container: Declaration, expected: Expectation | undefined): Expectation | undefined {
  const known = expected && expand(expected.type);
  return known?.declaration === container ? narrowed(expected!, known.parts[0]) : undefined;
}

/**
 *   Γ ⊢ e₁ : τ  …  Γ ⊢ eₙ : τ
 *   ─────────────────────────  List
 *   Γ ⊢ [e₁; …; eₙ] : τ list
 */
export function inferCollection(
  checker: Checker,
  { kind, elements }: ExprOf<'list' | 'array'>,
  expected: Expectation | undefined,
): Type {
  const container = kind === 'list' ? list : array;
  if (kind === 'array' && elements.length > 0) checker.stateMakers++;
  const branches = new Branches(ofElements(container, expected), 'element');
  for (const element of elements) branches.infer(checker, element);
  return named(container, [branches.expected?.type ?? checker.fresh()]);
}

/**
 *   Γ ⊢ h : τ    Γ ⊢ t : τ list
 *   ───────────────────────────  Cons
 *       Γ ⊢ h :: t : τ list
 */
export function inferCons(
  checker: Checker,
  { head, tail }: ExprOf<'cons'>,
  expected: Expectation | undefined,
): Premise {
  const element = infer(checker, head, ofElements(list, expected));
  // The result has a node of its own, so that it does not take on an abbreviation from the tail.
  return new Premise(tail, expecting(named(list, [element]), 'tail', head), () => named(list, [element]));
}

/**
 *   C : τ₁ → τ₂ (an instance)    Γ ⊢ e : τ₁
 *   ───────────────────────────────────────  Con
 *               Γ ⊢ C e : τ₂
 */
export function inferConstruct(
  checker: Checker,
  expr: ExprOf<'construct'>,
  expected: Expectation | undefined,
): Outcome {
  const { path, argument } = expr;
  const use = useConstructor(checker, path, expected?.type);
  const fits = use && hasRightArity(checker, expr, use.variant, argument);
  if (use) refusePrivate(checker, use.variant.owner, path, 'mismatch');
  if (use?.variant.inline && argument) requireInlineRecord(checker, path, argument);
  // A constructor without its argument may have been meant as a function, so its type is not known.
  if (!argument) return fits ? use.result : checker.unknown();
  const wanted = fits ? expecting(use.argument!, 'constructor-argument', path) : undefined;
  return new Premise(argument, wanted, () => (use?.argument ? use.result : checker.unknown()));
}

function requireInlineRecord(checker: Checker, path: Path, argument: Expr): void {
  const { kind } = (checker.inlineRecordUse = ungrouped(argument));
  if (kind !== 'record' && kind !== 'variable' && kind !== 'hole' && kind !== 'broken')
    checker.error(
      'bad-record',
      argument,
      `\`${path.name}\` takes its record written out, as in \`${path.name} { … }\`.`,
    );
}

/**
 *         Γ ⊢ e : τ
 *   ───────────────────────  Lazy
 *   Γ ⊢ lazy e : τ lazy_t
 */
export function inferLazy(checker: Checker, { inner }: ExprOf<'lazy'>, expected: Expectation | undefined): Premise {
  return new Premise(inner, ofElements(lazy, expected), (type) => named(lazy, [type]));
}

/** `a.(i)`, `a.(i) <- e` and `s.[i]`. */
export function inferIndex(checker: Checker, expr: ExprOf<'index'>): Premise {
  const { container, target, index, value } = expr;
  const brackets = { start: target.end, end: value ? index.end + 1 : expr.end };
  const element = container === 'array' ? checker.fresh() : char;
  return new Premise(
    target,
    expecting(container === 'array' ? named(array, [element]) : string, 'container', brackets),
    () => {
      infer(checker, index, expecting(int, 'index', brackets));
      if (value) infer(checker, value, expecting(element, 'element', target));
      return value ? unit : element;
    },
  );
}
