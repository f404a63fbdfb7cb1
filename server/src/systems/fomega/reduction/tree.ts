/** Terms and types as reduction sees them: one shape of node for all, and de Bruijn indices for bound names. */
import { TooLarge, withCommas } from '../../../core/limits';
import type { Source } from '../eval/sources';
import type { Term, TypeExpr } from '../syntax/tree';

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

export interface Tree {
  readonly form: Form;
  /** A name, a label, a symbol or a number. */
  readonly text: string;
  readonly parts: readonly Tree[];
  readonly source?: Source;
  /** One more than the greatest index that is not bound inside. For a `bound` name: its index, plus one. */
  readonly loose: number;
  readonly size: number;
  readonly depth: number;
  /** Set once the strategy has found nothing to do inside. */
  finished: boolean;
}

export const deepestTerm = 1500;
export const largestTerm = 200_000;

export class TermTooLarge extends TooLarge {
  constructor() {
    super(
      `A term here has more than ${withCommas(deepestTerm)} levels or ${withCommas(largestTerm)} nodes, which is Weft's limit.`,
    );
  }
}

export function tree(form: Form, text: string, parts: readonly Tree[] = []): Tree {
  let loose = 0;
  let size = 1;
  let depth = 1;
  for (const part of parts) {
    loose = Math.max(loose, form === 'scope' ? part.loose - 1 : part.loose);
    size += part.size;
    depth = Math.max(depth, part.depth + 1);
  }
  if (depth > deepestTerm || size > largestTerm) throw new TermTooLarge();
  return { form, text, parts, source: undefined, loose, size, depth, finished: false };
}

export const bound = (index: number): Tree => ({ ...tree('bound', ''), loose: index + 1 });

export const omitted: Tree = tree('text', '');
export const starKind: Tree = tree('text', '*');
export const hole: Tree = tree('hole', '_');

export const joined = (left: Tree, sign: string, right: Tree): Tree => tree('connective', sign, [left, right]);

/** Rebuilds the names that are not bound inside. `replace` gets an index, and how many scopes are around it. */
function mapLoose(node: Tree, scopes: number, replace: (index: number, scopes: number) => Tree): Tree {
  if (node.loose <= scopes) return node;
  if (node.form === 'bound') return replace(node.loose - 1, scopes);
  const parts: Tree[] = [];
  for (const part of node.parts) parts.push(mapLoose(part, node.form === 'scope' ? scopes + 1 : scopes, replace));
  return tree(node.form, node.text, parts);
}

export const shift = (node: Tree, by: number): Tree =>
  by === 0 ? node : mapLoose(node, 0, (index) => bound(index + by));

/** `[x ↦ value] body`, for the scope of x. */
export const fill = (scope: Tree, value: Tree): Tree =>
  mapLoose(scope.parts[0], 0, (index, scopes) => (index === scopes ? shift(value, scopes) : bound(index - 1)));

export function mentions(node: Tree, index: number): boolean {
  if (node.loose <= index) return false;
  if (node.form === 'bound') return node.loose === index + 1;
  for (const part of node.parts) if (mentions(part, node.form === 'scope' ? index + 1 : index)) return true;
  return false;
}

const byLabel = ({ form, parts }: Tree): readonly Tree[] =>
  form === 'labelled' ? parts.toSorted((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text))) : parts;

/** Equal but for the names of bound variables and the order of a type's labels. A `wildcard` matches anything. */
export function sameTerm(a: Tree, b: Tree, isWildcard = (node: Tree): boolean => node === omitted): boolean {
  if (a === b || isWildcard(a) || isWildcard(b)) return true;
  if (a.form !== b.form || a.parts.length !== b.parts.length || a.source !== b.source) return false;
  if (a.form === 'bound') return a.loose === b.loose;
  if (a.form !== 'scope' && a.text !== b.text) return false;
  const others = byLabel(b);
  return byLabel(a).every((part, index) => sameTerm(part, others[index], isWildcard));
}

const isName = ({ form }: Tree): boolean => form === 'free' || form === 'builtin' || form === 'definition';

/** The names that are not bound inside, from left to right. */
export function freeNames(node: Tree, found = new Set<string>()): Set<string> {
  if (isName(node)) found.add(node.text);
  for (const part of node.parts) freeNames(part, found);
  return found;
}

/** Replaces names that are not bound inside. `replace` is also told how many scopes are around the name. */
export function mapNames(node: Tree, replace: (name: Tree, scopes: number) => Tree, scopes = 0): Tree {
  if (isName(node)) return replace(node, scopes);
  const parts = node.parts.map((part) => mapNames(part, replace, node.form === 'scope' ? scopes + 1 : scopes));
  return parts.every((part, index) => part === node.parts[index]) ? node : tree(node.form, node.text, parts);
}

/** The scope that binds a free name of the body. */
export const close = (name: string, body: Tree): Tree =>
  tree('scope', name, [
    mapNames(body, (found, scopes) => (found.form === 'free' && found.text === name ? bound(scopes) : found)),
  ]);

/** The body of the scope, with a free name for its variable. */
export const open = (scope: Tree, name: string): Tree => fill(scope, tree('free', name));

/** `Ω 'a 'k. body`, for those of the names that the body has. They are bound in order of first use. */
export function quantify(names: readonly string[], body: Tree): Tree {
  const own = [...freeNames(body)].filter((name) => names.includes(name));
  if (own.length === 0) return body;
  return tree('scheme', '', [own.reduceRight((inner, name) => close(name, inner), body)]);
}
