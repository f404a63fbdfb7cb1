import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { Phrase, QuerySyntax } from '../syntax/tree';
import { attached, bindings, opening } from './blocks';
import { expression } from './expressions';
import { LeaveAlone, type Source } from './source';
import { annotation, constructor, type, typeDefinition } from './types';

const { group, hardline, indent, line } = builders;

export function phrase(source: Source, node: Phrase): Doc {
  switch (node.kind) {
    case 'nothing':
      return '';
    case 'definition':
      return bindings(source, node.recursive, node.bindings);
    case 'expression':
      return expression(source, node.expr);
    case 'types':
      return node.definitions.map((definition, index) => [
        index > 0 ? [source.gap(hardline), source.take('and')] : source.take('type'),
        source.is('nonrec') ? source.word() : '',
        source.gap(' '),
        typeDefinition(source, definition),
      ]);
    case 'exception':
      return [source.take(), source.gap(' '), constructor(source, node.declared)];
    case 'open':
      return opening(source, source.take(), { module: { start: node.module.start, end: node.module.end, name: '' } });
    case 'query':
      return [source.take(), query(source, node)];
    case 'unsupported':
      throw new LeaveAlone();
    default:
      throw new Error('The parser gives no such form.');
  }
}

function query(source: Source, node: QuerySyntax): Doc {
  if (node.name === 'unify') {
    const equations = node.equations.map(({ left, right }, index) => [
      index > 0 ? [source.gap(line), source.take('and')] : '',
      source.gap(' '),
      group([type(source, left), source.word('='), indent([source.gap(line), type(source, right)])]),
    ]);
    return group(indent(equations));
  }
  const term = attached(source, node.term);
  if (node.name === 'assert_type') return [term, annotation(source, node.type)];
  return node.name === 'assert_beta' ? [term, source.word('='), attached(source, node.other)] : term;
}
