import { replacement } from '../../../../core/diagnostic';
import type { Binding, Expr, ExprOf, Pattern, PatternOf } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { option } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import {
  arrow,
  guessedName,
  isOptional,
  rigid,
  unknownName,
  variable,
  type Type,
} from '../../../../language/types/type';
import type { Local } from '../../names/locals';
import { convertScheme, convertType, enterAbstractTypes, isScheme, labelText } from '../declarations/annotations';
import { checkIrrefutable } from '../patterns/patterns';
import type { Checker } from '../state/checker';
import { expecting, narrowed, type Expectation } from '../state/problems';
import { infer } from './infer';
import { leaveScope } from './unused';

/** The type as an arrow with this label, if it is one or can be made one. */
export function asArrow(
  checker: Checker,
  type: Type,
  site: Expr | Binding,
  parameter?: Type,
  label?: string,
): Type | undefined {
  const head = expand(type);
  if (head.kind !== 'variable') return head.kind === 'arrow' && head.label === label ? head : undefined;
  const made = arrow(
    parameter ?? freshParameter(checker, label),
    head.name === unknownName ? checker.unknown() : checker.fresh(),
    label,
  );
  if ('callee' in site) made.name = guessedName;
  checker.unify(head, made, site);
  return made;
}

export const freshParameter = (checker: Checker, label: string | undefined): Type =>
  isOptional(label) ? checker.freshInstanceOf(option) : checker.fresh();

export const labelOf = (node: Pattern | Expr): string | undefined =>
  node.kind === 'labelled' ? labelText(node.label) : undefined;

/** The type of `(f : 'a. …)`. It must be known before the pattern is checked, as no variable can stand for it. */
export function polymorphicParameter(checker: Checker, parameter: Pattern): Type | undefined {
  const pattern = ungrouped(parameter);
  return pattern.kind === 'annotated' && isScheme(pattern.annotation)
    ? convertScheme(checker, pattern.annotation)
    : undefined;
}

/**
 *    Γ, x : τ₁ ⊢ e : τ₂
 *   ───────────────────────  Abs
 *   Γ ⊢ fun x -> e : τ₁ → τ₂
 */
export function inferFunction(
  checker: Checker,
  node: ExprOf<'fun'> | Binding,
  expected: Expectation | undefined,
  first = 0,
): Type {
  const types: Type[] = [];
  const scopes: Local[][] = [];
  let rest = expected?.type;
  let index = first;
  for (; index < node.parameters.length && node.parameters[index].kind !== 'types'; index++) {
    const pattern = node.parameters[index];
    const label = labelOf(pattern);
    const scheme = polymorphicParameter(checker, pattern);
    const shape = rest && asArrow(checker, rest, node, scheme, label);
    const type = scheme ?? shape?.parts[0] ?? freshParameter(checker, label);
    const locals = checkParameter(
      checker,
      pattern,
      shape && !scheme ? narrowed(expected!, type) : expecting(type, 'context', pattern),
    );
    if (scheme) for (const local of locals) local.makesState = true;
    checker.bind(locals, { start: pattern.end, end: node.end });
    types.push(type);
    scopes.push(locals);
    rest = shape?.parts[1];
  }

  const { annotation, body } = node;
  let type: Type;
  if (index < node.parameters.length) type = withAbstractTypes(checker, node, index);
  else
    type = infer(
      checker,
      body,
      annotation
        ? expecting(convertType(checker, annotation), 'annotation', annotation)
        : rest && narrowed(expected!, rest),
    );
  while (types.length > 0) {
    const pattern = node.parameters[--index];
    leaveScope(checker, scopes.pop()!);
    if (pattern.kind === 'labelled' && pattern.label.optional) reportUnerasable(checker, node, pattern, type);
    type = arrow(types.pop()!, type, labelOf(pattern));
  }
  return type;
}

/** In `?(x = fallback)`, the caller passes an option and `x` gets what is inside it. */
function checkParameter(checker: Checker, pattern: Pattern, expected: Expectation): Local[] {
  if (pattern.kind !== 'labelled') return checkIrrefutable(checker, pattern, expected, 'parameter');
  const { inner, fallback } = pattern;
  checker.observer?.pattern?.(pattern, expected.type);
  const wanted = fallback ? narrowed(expected, expand(expected.type).parts[0]) : expected;
  const locals = checkIrrefutable(checker, inner, wanted, 'parameter');
  if (fallback) infer(checker, fallback, expecting(wanted.type, 'pattern', inner));
  return locals;
}

/** After `(type a)`, `a` is a type about which nothing is known. Outside the function it is a type variable. */
function withAbstractTypes(checker: Checker, node: ExprOf<'fun'> | Binding, index: number): Type {
  const { names } = node.parameters[index] as PatternOf<'types'>;
  checker.level++;
  const rigids = names.map(({ name }) => rigid(checker.level, name));
  enterAbstractTypes(checker, names, rigids);
  const type = inferFunction(checker, node, undefined, index + 1);
  checker.environment.close();
  checker.level--;
  for (const own of rigids) own.link = variable(checker.level);
  return type;
}

/** An optional parameter counts as left out only once a later one without a label is given. */
function reportUnerasable(
  checker: Checker,
  { parameters }: ExprOf<'fun'> | Binding,
  { label }: PatternOf<'labelled'>,
  rest: Type,
): void {
  const { labels, isOpen } = labelsOf(rest);
  if (checker.options.quiet || isOpen || labels.includes(undefined)) return;
  const { end } = parameters[parameters.length - 1];
  const message = `\`?${label.name}\` can never be left out, since no parameter without a label comes after it.`;
  checker.warn('label', label, `${message}\nA last parameter \`()\` tells when all the arguments have been given.`, [
    replacement('Add a last parameter `()`', { start: end, end }, ' ()'),
  ]);
}

/** The labels of a function's parameters. It `isOpen` if its result is a variable, and so may take more. */
export function labelsOf(type: Type): { readonly labels: (string | undefined)[]; readonly isOpen: boolean } {
  const labels: (string | undefined)[] = [];
  const seen = new Set<Type>();
  // An occurs check may have been put off, so the type can be circular.
  for (type = expand(type); type.kind === 'arrow' && !seen.has(type); type = expand(type.parts[1])) {
    seen.add(type);
    labels.push(type.label);
  }
  return { labels, isOpen: type.kind === 'variable' };
}
