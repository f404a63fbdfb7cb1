/** Inference for the terms and types of a query. */
import type { QuerySyntax, TypeExpr } from '../../../../language/syntax/tree';
import { expressionsOf, ungrouped } from '../../../../language/syntax/walk';
import { printType, TypeNames } from '../../../../language/types/print';
import { openForall } from '../../../../language/types/scheme';
import { resolve, rigid, type Type } from '../../../../language/types/type';
import { copy, leavesOf } from '../../../../language/types/walk';
import { newLocal } from '../../names/locals';
import { convertScheme, convertType } from '../declarations/annotations';
import { reportRepeatedNames } from '../patterns/patterns';
import type { Checker } from '../state/checker';
import { expecting } from '../state/problems';
import { inferAssertion, resolveNames } from './assertions';
import { infer } from './infer';
import { checkPolymorphic } from './polymorphism';

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

export function inferQuery(checker: Checker, query: QuerySyntax): Type[] {
  if (query.name === 'unify') return unifyAll(checker, query);
  if (query.name === 'assert_has') return inferJudgement(checker, query);
  if (query.name === 'instance') return instanceProblem(checker, query);
  if (query.name === 'subst' && query.of === 'type') return [substituted(checker, query)];
  if (query.name === 'assert' || query.name === 'assert_forall') return [inferAssertion(checker, query)];
  if (query.name === 'assert_avoids') return resolveNames(checker, query);
  if (query.name === 'derive' || query.name === 'assert_derived')
    for (const type of query.contents.types) convertScheme(checker, type);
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

/** Converts types in which each free variable stands for a type about which nothing is known, and so equals only itself. */
function withRigidVariables(checker: Checker, written: readonly TypeExpr[]): Type[] {
  const types = written.map((one) => convertScheme(checker, one));
  for (const [name, { type, first }] of checker.typeVariables) checker.unify(type, rigid(checker.level, name), first);
  checker.typeVariables.clear();
  return types;
}

/** Γ ⊢ e : τ is derivable if τ is an instance of the principal type of e under Γ. Gives that type, and τ. */
function inferJudgement(checker: Checker, query: Query<'assert_has'>): Type[] {
  const [wanted, ...assumed] = withRigidVariables(checker, [query.type, ...query.context.map(({ type }) => type)]);
  const locals = query.context.map(({ name }, index) => newLocal(name, 'parameter', assumed[index]));
  reportRepeatedNames(checker, locals);
  checker.bind(locals, query);
  let found = wanted;
  if (wanted.kind === 'forall') checkPolymorphic(checker, query.term, expecting(wanted, 'annotation', query.type));
  else checker.unify(wanted, (found = infer(checker, query.term)), query.type);
  checker.unbind(locals);
  return [found, wanted];
}

/** ∀α…. τ > ∀β…. τ' if τ' is τ with some types for the α. Gives τ, τ' and the α, which alone may change. */
function instanceProblem(checker: Checker, query: Query<'instance'>): Type[] {
  const [general, special] = withRigidVariables(checker, [query.type, query.other]);
  const quantified: Type[] = [];
  const open = ({ name }: Type): Type => quantified[quantified.push(Object.assign(checker.fresh(), { name })) - 1];
  const left = general.kind === 'forall' ? openForall(general, open) : general;
  const right = special.kind === 'forall' ? openForall(special, ({ name }) => rigid(checker.level, name)) : special;
  return [left, right, ...quantified];
}

function substituted(checker: Checker, query: Extract<Query<'subst'>, { of: 'type' }>): Type {
  let type = convertScheme(checker, query.type);
  for (const substitution of query.substitutions) {
    const values = new Map<Type, Type>();
    for (const { variable, value } of substitution) {
      const replaced = resolve(convertType(checker, variable));
      if (ungrouped(variable).kind !== 'variable')
        checker.error('bad-pattern', variable, 'Only a type variable can be replaced.');
      else if (values.has(replaced))
        checker.error('duplicate', variable, 'This variable is replaced twice in one substitution.');
      values.set(replaced, convertType(checker, value));
    }
    [type] = copy(
      [type],
      () => true,
      (leaf) => values.get(leaf) ?? leaf,
    );
  }
  return type;
}
