/** Terms and types as reduction and derivations see them. */
import * as shared from '../../../language/derivation/tree';
import type { Source } from '../eval/sources';
import type { Term, TypeExpr } from '../syntax/tree';

export { close, deepestTerm, fill, freeNames, mapNames, mentions, open } from '../../../language/derivation/tree';
export { quantify, shift, TermTooLarge } from '../../../language/derivation/tree';

type Erased = 'group' | 'typeGroup' | 'typeName' | 'typeUnknown' | 'missing' | 'missingType' | 'variable';
type Merged = 'typeAbstraction' | 'quantified' | 'operatorApplication';

/**
 * Mostly the forms of the syntax. A `scope` binds one name in its only part, a `text` is the kind `*` or an annotation that
 * was left out, and a `definition` is a top-level name. `λ` and application are the same for terms and for types.
 */
export type Form =
  | Exclude<(Term | TypeExpr)['tag'], Erased | Merged>
  | 'forall'
  | 'exists'
  | 'scheme'
  | 'field'
  | 'scope'
  | 'bound'
  | 'builtin'
  | 'free'
  | 'definition'
  | 'text';

export interface Tree extends shared.Tree {
  readonly form: Form;
  readonly source?: Source;
}

export const tree: (form: Form, text: string, parts?: readonly Tree[]) => Tree = shared.tree;
export const bound: (index: number) => Tree = shared.bound;

export const omitted: Tree = tree('text', '');
export const starKind: Tree = tree('text', '*');
export const hole: Tree = tree('hole', '_');

export const joined = (left: Tree, sign: string, right: Tree): Tree => tree('connective', sign, [left, right]);

/** An annotation that was left out matches any, unless another wildcard is given. */
export const sameTerm = (a: Tree, b: Tree, isWildcard = (node: Tree): boolean => node === omitted): boolean =>
  shared.sameTree(a, b, isWildcard);
