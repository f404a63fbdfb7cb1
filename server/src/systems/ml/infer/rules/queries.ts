/** Inference for the terms and types of a query. */
import type { QuerySyntax } from '../../../../language/syntax/tree';
import { expressionsOf } from '../../../../language/syntax/walk';
import { bool } from '../../../../language/types/predefined';
import { printType, TypeNames } from '../../../../language/types/print';
import type { Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import { convertScheme, convertType } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import { expecting } from '../state/problems';
import { infer } from './infer';

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

export function inferQuery(checker: Checker, query: QuerySyntax): Type[] {
  if (query.name === 'unify') return unifyAll(checker, query);
  if (query.name === 'assert') return [infer(checker, query.term, expecting(bool, 'condition', query.keyword))];
  if (query.name !== 'eval') checker.environment.assumptions = new Map();
  const types = expressionsOf(query).map((term) => infer(checker, term));
  checker.environment.sortAssumptions();
  return query.name === 'assert_type' ? [...types, assertedType(checker, query)] : types;
}

/** Inference for `#unify`, which has no term. Gives the common instance of each equation, unless one has none. */
function unifyAll(checker: Checker, { equations }: Query<'unify'>): Type[] {
  const sides = equations.map(({ left, right }) => [convertType(checker, left), convertType(checker, right)]);
  const names = new TypeNames(sides.flat());
  for (const [index, [left, right]] of sides.entries()) {
    const span = { start: equations[index].left.start, end: equations[index].right.end };
    const conflict = checker.unify(left, right, span);
    if (!conflict) continue;
    const [a, b] = [conflict.expected, conflict.found].map((part) => `\`${printType(part, { names })}\``);
    if (conflict.kind === 'infinite')
      checker.error('infinite-type', span, `There is no unifier: ${a} = ${b} fails the occurs check.`);
    else checker.error('mismatch', span, `There is no unifier: ${a} and ${b} are different types.`);
    break;
  }
  // A `_` that is left open must not take the letter of a variable that has been replaced.
  for (const open of leavesOf(sides.flat(), ({ kind }) => kind === 'variable')) open.name ??= names.of(open).slice(1);
  return sides.map(([left]) => left);
}

/** The type that `#assert_type` asks for. Its variables are its own, and not those of the term's annotations. */
function assertedType(checker: Checker, query: Query<'assert_type'>): Type {
  checker.typeVariables.clear();
  const type = convertScheme(checker, query.type);
  return type.kind === 'forall' ? checker.instantiate(type) : type;
}
