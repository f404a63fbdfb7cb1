/** The bracketed forms that expressions, patterns and types share. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { Expr, Field, Pattern, TypeExpr } from '../syntax/tree';
import type { Source } from './source';
import { coercion, type } from './types';

const { align, fill, group, line } = builders;

/** Further lines of the contents start just inside the opening bracket. */
export function bracketed(source: Source, contents: () => Doc): Doc {
  const width = source.next.text.length;
  return group([source.take(), align(width, contents()), source.take()]);
}

export const isAtom = (node: Expr | Pattern | TypeExpr): boolean =>
  ['constant', 'variable', 'bind', 'wildcard', 'hole'].includes(node.kind) ||
  (node.kind === 'construct' && !node.argument);

/** Short elements fill their lines; others get a line each, unless all fit on one. */
export function elements<Node extends Expr | Pattern>(
  source: Source,
  nodes: readonly Node[],
  mark: ',' | ';',
  layOut: (source: Source, node: Node) => Doc,
): Doc {
  const parts = source.separated(nodes, mark, line, (node) => layOut(source, node));
  return nodes.every(isAtom) ? fill(parts) : group(parts);
}

/** `{ a = 1; b }`. `layOutValue` starts after the `=`. */
export function fields<Value extends Expr | Pattern>(
  source: Source,
  nodes: readonly Field<Value>[],
  layOutValue: (value: Value) => Doc,
): Doc {
  return source.separated(nodes, ';', line, ({ path, value, punned }) => {
    const parts = [source.takeThrough(path)];
    const node: Expr | Pattern = value;
    if ((source.is(':') || source.is(':>')) && (node.kind === 'annotated' || node.kind === 'coerced')) {
      parts.push(
        node.kind === 'coerced' ? coercion(source, node) : [source.spaced(':'), type(source, node.annotation)],
      );
      value = node.inner as Value;
    }
    return punned ? parts : [parts, source.word('='), layOutValue(value)];
  });
}

export const braced = (source: Source, contents: () => Doc): Doc =>
  group([source.take('{'), align(2, [source.gap(' '), contents()]), source.word('}')]);
