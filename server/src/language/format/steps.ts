import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { QuerySyntax } from '../syntax/tree';
import { expression } from './expressions';
import type { Source } from './source';

const { align, group, indent, line } = builders;

/** What follows `#steps`. Each `-->` starts a line, unless all of it was written on one line and still fits. */
export function steps(source: Source, query: QuerySyntax & { name: 'steps' | 'assert_steps' }): Doc {
  const strategy = query.strategy ? [source.gap(' '), source.takeThrough(query.strategy)] : '';
  const terms = query.terms.map((term, index) => [
    source.gap(line),
    index > 0 ? [source.take(), source.gap(' ')] : '',
    align(index > 0 ? '--> '.length : 0, group(expression(source, term))),
  ]);
  return group([strategy, indent(terms)], { shouldBreak: source.spansLines(query) });
}
