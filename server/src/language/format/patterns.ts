import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { Pattern, PatternOf } from '../syntax/tree';
import { LeaveAlone } from '../tokens/token-source';
import { attached } from './blocks';
import { braced, bracketed, elements, fields } from './brackets';
import type { Source } from './source';
import { annotation } from './types';

const { align, fill, group, indent, line } = builders;

export const pattern = (source: Source, node: Pattern): Doc => source.nested(() => barePattern(source, node));

function barePattern(source: Source, node: Pattern): Doc {
  switch (node.kind) {
    case 'constant':
    case 'wildcard':
    case 'bind':
    case 'range':
      return source.takeThrough(node);
    case 'group':
      return bracketed(source, () => pattern(source, node.inner));
    case 'annotated':
      return bracketed(source, () => [pattern(source, node.inner), annotation(source, node.annotation)]);
    case 'construct': {
      const name = source.takeThrough(node.path);
      return node.argument ? group([name, indent([source.gap(line), pattern(source, node.argument)])]) : name;
    }
    case 'cons':
      return joined(source, [...node.heads, node.tail]);
    case 'or':
      return joined(source, node.alternatives);
    case 'tuple':
      return elements(source, node.elements, ',', pattern);
    case 'list':
    case 'array':
      return bracketed(source, () => elements(source, node.elements, ';', pattern));
    case 'record':
      return braced(source, () => [
        fields(source, node.fields, (value) => group(indent([source.gap(line), pattern(source, value)]))),
        node.open ? [source.take(';'), source.gap(line), source.take('_')] : '',
      ]);
    case 'alias':
      return [pattern(source, node.inner), source.spaced('as'), source.takeThrough(node)];
    case 'exception':
    case 'lazy':
      return [source.take(), source.gap(' '), pattern(source, node.inner)];
    case 'open':
      return [source.takeBefore(node.inner), pattern(source, node.inner)];
    case 'labelled':
      return labelled(source, node);
    case 'types':
      return bracketed(source, () => [source.take('type'), node.names.map(() => source.word())]);
    case 'broken':
      throw new LeaveAlone();
  }
}

function labelled(source: Source, { inner, fallback }: PatternOf<'labelled'>): Doc {
  const label = source.takeBefore(inner);
  if (!fallback) return [label, pattern(source, inner)];
  // The parentheses are the label's, so an annotation that ends where its type does has none.
  const isBare = inner.kind === 'annotated' && inner.end === inner.annotation.end;
  const left = isBare ? [pattern(source, inner.inner), annotation(source, inner.annotation)] : pattern(source, inner);
  return [label, left, source.word('='), attached(source, fallback), source.take(')')];
}

/** With the `::` or `|` that stands between them. */
const joined = (source: Source, nodes: readonly Pattern[]): Doc =>
  fill(
    nodes.flatMap((node, index) =>
      index === 0
        ? [pattern(source, node)]
        : [source.gap(line), [source.take(), source.gap(' '), align(2, pattern(source, node))]],
    ),
  );

/** The pattern of a case, after its `| `. Further alternatives line up with that bar. */
export const casePattern = (source: Source, node: Pattern): Doc =>
  node.kind === 'or' ? pattern(source, node) : align(2, pattern(source, node));

/** Patterns side by side, as a function's name and parameters are. */
export const parameters = (source: Source, nodes: readonly Pattern[]): Doc =>
  indent(
    indent(fill(nodes.flatMap((node, index) => [...(index > 0 ? [source.gap(line)] : []), pattern(source, node)]))),
  );
