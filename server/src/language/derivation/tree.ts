/**
 * Terms, types and kinds in one shape of node, for the code that need not know a language's forms. Bound names are
 * de Bruijn indices and free names are names, so substitution cannot capture. This is called "locally nameless".
 */
import { TooLarge, withCommas } from '../../core/limits';

export interface Tree {
  /**
   * The language's own forms, and these. A `scope` binds one name in its only part, and `bound` is a use of that name.
   * `free`, `builtin` and `definition` are other names. A `scheme` is around a scope for each quantified variable. The
   * parts of a `labelled` node have no order. A `hole` is still to be written.
   */
  readonly form: string;
  /** A name, a label, a symbol or a number. */
  readonly text: string;
  readonly parts: readonly this[];
  /** Tells apart two definitions of one name. */
  readonly source?: object;
  /** One more than the greatest index that is not bound inside. For a `bound` name: its index, plus one. */
  readonly loose: number;
  readonly size: number;
  readonly depth: number;
  /** Set once a reduction strategy has found nothing to do inside. */
  finished: boolean;
}

export const deepestTerm = 1500;
const largestTerm = 200_000;

export class TermTooLarge extends TooLarge {
  constructor() {
    super(
      `A term here has more than ${withCommas(deepestTerm)} levels or ${withCommas(largestTerm)} nodes, which is Weft's limit.`,
    );
  }
}

/** `T` is a language's own kind of tree, which only narrows the forms. */
export function tree<T extends Tree = Tree>(form: string, text: string, parts: readonly T[] = []): T {
  let loose = 0;
  let size = 1;
  let depth = 1;
  for (const part of parts) {
    loose = Math.max(loose, form === 'scope' ? part.loose - 1 : part.loose);
    size += part.size;
    depth = Math.max(depth, part.depth + 1);
  }
  if (depth > deepestTerm || size > largestTerm) throw new TermTooLarge();
  const node: Tree = { form, text, parts, source: undefined, loose, size, depth, finished: false };
  return node as T;
}

export const bound = <T extends Tree>(index: number): T => ({ ...tree<T>('bound', ''), loose: index + 1 });

/** Rebuilds the names that are not bound inside. `replace` gets an index, and how many scopes are around it. */
function mapLoose<T extends Tree>(node: T, scopes: number, replace: (index: number, scopes: number) => T): T {
  if (node.loose <= scopes) return node;
  if (node.form === 'bound') return replace(node.loose - 1, scopes);
  const parts: T[] = [];
  for (const part of node.parts) parts.push(mapLoose(part, node.form === 'scope' ? scopes + 1 : scopes, replace));
  return tree(node.form, node.text, parts);
}

export const shift = <T extends Tree>(node: T, by: number): T =>
  by === 0 ? node : mapLoose(node, 0, (index) => bound(index + by));

/** `[x ↦ value] body`, for the scope of x. */
export const fill = <T extends Tree>(scope: T, value: T): T =>
  mapLoose(scope.parts[0], 0, (index, scopes) => (index === scopes ? shift(value, scopes) : bound(index - 1)));

export function mentions(node: Tree, index: number): boolean {
  if (node.loose <= index) return false;
  if (node.form === 'bound') return node.loose === index + 1;
  for (const part of node.parts) if (mentions(part, node.form === 'scope' ? index + 1 : index)) return true;
  return false;
}

export const isHole = ({ form }: Tree): boolean => form === 'hole';

export const hasHole = (node: Tree): boolean => isHole(node) || node.parts.some(hasHole);

const byLabel = <T extends Tree>({ form, parts }: T): readonly T[] =>
  form === 'labelled' ? parts.toSorted((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text))) : parts;

/** Equal but for the names of bound variables and the order of labels, and wherever `agree` says so of two parts. */
function sameOr<T extends Tree>(a: T, b: T, agree: (a: T, b: T) => boolean): boolean {
  if (a === b || agree(a, b)) return true;
  if (a.form !== b.form || a.parts.length !== b.parts.length || a.source !== b.source) return false;
  if (a.form === 'bound') return a.loose === b.loose;
  if (a.form !== 'scope' && a.text !== b.text) return false;
  const others = byLabel(b);
  return byLabel(a).every((part, index) => sameOr(part, others[index], agree));
}

/** α-equivalence, where a wildcard matches anything. */
export const sameTree = <T extends Tree>(a: T, b: T, isWildcard: (node: T) => boolean = isHole): boolean =>
  sameOr(a, b, (left, right) => isWildcard(left) || isWildcard(right));

const isName = ({ form }: Tree): boolean => form === 'free' || form === 'builtin' || form === 'definition';

/** The names that are not bound inside, from left to right. */
export function freeNames(node: Tree, found = new Set<string>()): Set<string> {
  if (isName(node)) found.add(node.text);
  for (const part of node.parts) freeNames(part, found);
  return found;
}

/** Replaces names that are not bound inside. `replace` is also told how many scopes are around the name. */
export function mapNames<T extends Tree>(node: T, replace: (name: T, scopes: number) => T, scopes = 0): T {
  if (isName(node)) return replace(node, scopes);
  const parts = node.parts.map((part) => mapNames(part, replace, node.form === 'scope' ? scopes + 1 : scopes));
  return parts.every((part, index) => part === node.parts[index]) ? node : tree(node.form, node.text, parts);
}

/** The scope that binds a free name of the body. */
export const close = <T extends Tree>(name: string, body: T): T =>
  tree('scope', name, [
    mapNames(body, (found, scopes) => (found.form === 'free' && found.text === name ? bound(scopes) : found)),
  ]);

/** The body of the scope, with a free name for its variable. */
export const open = <T extends Tree>(scope: T, name: string): T => fill(scope, tree<T>('free', name));

/** `∀'a 'b. body`, for those of the names that the body has. They are bound in order of first use. */
export function quantify<T extends Tree>(names: readonly string[], body: T): T {
  const wanted = new Set(names);
  const own = [...freeNames(body)].filter((name) => wanted.has(name));
  if (own.length === 0) return body;
  if (own.length > deepestTerm) throw new TermTooLarge();
  const indexes = new Map(own.map((name, position) => [name, own.length - 1 - position]));
  const closed = mapNames(body, (found, scopes) =>
    found.form === 'free' && indexes.has(found.text) ? bound(scopes + indexes.get(found.text)!) : found,
  );
  return tree('scheme', '', [own.reduceRight((inner, name) => tree('scope', name, [inner]), closed)]);
}

/** The body of a scheme, with what `valueOf` gives for each quantified variable. Any other type is its own body. */
export function instantiate<T extends Tree>(scheme: T, valueOf: (index: number, name: string) => T): T {
  if (scheme.form !== 'scheme') return scheme;
  const values: T[] = [];
  let body = scheme.parts[0];
  for (; body.form === 'scope'; body = body.parts[0]) values.push(valueOf(values.length, body.text));
  return mapLoose(body, 0, (index, scopes) => values[values.length - 1 - (index - scopes)]);
}

/** What the scheme's variables must stand for to give the type, if anything does. A hole leaves its place empty. */
export function matchScheme<T extends Tree>(scheme: T, type: T): (T | undefined)[] | undefined {
  const values: (T | undefined)[] = [];
  const pattern = instantiate(scheme, (index) => tree<T>('quantified', String(index)));
  const matches = sameOr(pattern, type, (part, found) => {
    if (isHole(part) || isHole(found)) return true;
    if (part.form !== 'quantified' || found.loose > 0) return false;
    return sameTree((values[Number(part.text)] ??= found), found);
  });
  return matches ? values : undefined;
}
