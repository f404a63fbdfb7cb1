import type * as syntax from '../syntax/tree';
import { ungrouped } from '../syntax/walk';
import { bind, builtIn, constructed, wildcard } from './build';
import type { Resolution } from './resolution';
import type { ConstructorUse, Pattern } from './tree';

export const constructorAt = (names: Resolution, path: syntax.Path): ConstructorUse =>
  names.variant?.(path) ?? Object.values(builtIn).find(({ name }) => name === path.name) ?? { name: path.name };

/** `C (a, b)` has two arguments if `C` is declared with two. */
export function argumentsOf<Node extends syntax.Expr | syntax.Pattern>(
  { variant }: ConstructorUse,
  argument: Node | undefined,
): readonly Node[] {
  if (!argument) return [];
  const bare = ungrouped(argument);
  if (variant && bare.kind === 'wildcard') return variant.args.map(() => argument);
  return variant && variant.args.length > 1 && bare.kind === 'tuple' ? (bare.elements as readonly Node[]) : [argument];
}

export function lowerPattern(names: Resolution, pattern: syntax.Pattern): Pattern {
  const { start, end } = pattern;
  const all = (parts: readonly syntax.Pattern[]): Pattern[] => parts.map((part) => lowerPattern(names, part));
  const chain = (heads: readonly syntax.Pattern[], tail: Pattern): Pattern =>
    all(heads).reduceRight((rest, head) => constructed(pattern, builtIn.cons, [head, rest]), tail);

  switch (pattern.kind) {
    case 'constant':
    case 'wildcard':
    case 'range':
      return pattern;
    case 'types':
      return wildcard(pattern);
    case 'bind':
      return bind(pattern, names.binder(pattern.name));
    case 'alias':
      return { kind: 'bind', start, end, variable: names.binder(pattern.name), inner: all([pattern.inner])[0] };
    case 'group':
      // OCaml counts the parentheses in when it says where a pattern failed.
      return withOuterStart(lowerPattern(names, pattern.inner), start);
    case 'annotated':
    case 'open':
    case 'labelled':
      return lowerPattern(names, pattern.inner);
    case 'exception':
    case 'lazy':
      return { kind: pattern.kind, start, end, inner: lowerPattern(names, pattern.inner) };
    case 'construct': {
      const constructor = constructorAt(names, pattern.path);
      return constructed(pattern, constructor, all(argumentsOf(constructor, pattern.argument)));
    }
    case 'cons':
      return chain(pattern.heads, lowerPattern(names, pattern.tail));
    case 'list':
      return chain(pattern.elements, constructed(pattern, builtIn.nil));
    case 'tuple':
    case 'array':
      return { kind: pattern.kind, start, end, parts: all(pattern.elements) };
    case 'broken':
      return { kind: 'broken', start, end, parts: all(pattern.parts) };
    case 'or':
      return { kind: 'or', start, end, parts: all(pattern.alternatives) };
    case 'record': {
      const fields = pattern.fields.flatMap(({ path }) => names.field?.(path) ?? []);
      const parts = all(pattern.fields.map(({ value }) => value));
      return fields.length === parts.length
        ? { kind: 'record', start, end, fields, parts }
        : { kind: 'broken', start, end, parts, feature: 'records' };
    }
  }
}

const withOuterStart = (pattern: Pattern, outerStart: number): Pattern =>
  pattern.kind === 'constant' ? pattern : { ...pattern, outerStart };
