import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { Phrase, QuerySyntax } from '../syntax/tree';
import { LeaveAlone } from '../tokens/token-source';
import { attached, bindings, opening } from './blocks';
import { expression } from './expressions';
import { attachedModule, attachedType, functorHeads, moduleExpression, moduleHeader, moduleType } from './modules';
import type { Source } from './source';
import { steps } from './steps';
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
      return [
        source.take(),
        source.gap(' '),
        constructor(source, node.declared),
        node.original ? [source.spaced('='), source.takeThrough(node.original)] : '',
      ];
    case 'open':
      return [opening(source), moduleExpression(source, node.module)];
    case 'include':
      return [source.take(), source.gap(' '), moduleExpression(source, node.module)];
    case 'include-signature':
      return [source.take(), source.gap(' '), moduleType(source, node.signature)];
    case 'module':
      return [moduleHeader(source, node), node.body ? [source.word(), attachedModule(source, node.body)] : ''];
    case 'module-start': {
      const header = [moduleHeader(source, node), source.word('=')];
      const inner = node.inner.length > 0 ? [group(indent(source.gap(line))), functorHeads(source, node.inner)] : '';
      return [header, inner, source.word('struct')];
    }
    case 'module-end':
      return source.take('end');
    case 'module-type': {
      const head = [source.take(), source.word(), source.word()];
      return node.definition ? [head, source.word(), attachedType(source, node.definition)] : head;
    }
    case 'value':
      return [source.take(), source.gap(' '), source.takeThrough(node.name), annotation(source, node.type)];
    case 'query':
      return [source.take(), 'strategy' in node ? steps(source, node) : query(source, node)];
    case 'unsupported':
      throw new LeaveAlone();
  }
}

/** Its terms and types, and its own words and marks between them. */
function query(source: Source, { contents, end }: QuerySyntax): Doc {
  const terms = new Map(contents.terms.map((term) => [term.start, term]));
  const types = new Map(contents.types.map((written) => [written.start, written]));
  const clauses: Doc[][] = [[]];
  let previous = source.previous!;
  for (; source.next.start < end && !source.is('end-of-file'); previous = source.previous!) {
    if (source.is('and')) clauses.push([source.gap(line), source.take()], []);
    const { start, kind } = source.next;
    const [term, written] = [terms.get(start), types.get(start)];
    const isGlued = kind === ',' || kind === '.' || kind === '}' || previous.kind === '.' || previous.kind === '{';
    const startsClause = clauses.at(-1)!.length === 0;
    if (term) clauses.at(-1)!.push(attached(source, term));
    else if (!written) clauses.at(-1)!.push(isGlued ? source.take() : source.word());
    else if (startsClause) clauses.at(-1)!.push(source.gap(' '), type(source, written));
    else clauses.at(-1)!.push(group(indent([source.gap(line), type(source, written)])));
  }
  return clauses.length === 1 ? clauses[0] : group(indent(clauses));
}
