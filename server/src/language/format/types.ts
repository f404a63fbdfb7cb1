import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { ConstructorSyntax, FieldSyntax, TypeDefinition, TypeExpr } from '../syntax/tree';
import { braced, bracketed } from './brackets';
import type { Source } from './source';

const { align, breakParent, fill, group, hardline, ifBreak, indent, line } = builders;

export const type = (source: Source, node: TypeExpr): Doc => source.nested(() => bareType(source, node));

function bareType(source: Source, node: TypeExpr): Doc {
  switch (node.kind) {
    case 'variable':
    case 'wildcard':
      return source.take();
    case 'group':
      return bracketed(source, () => type(source, node.inner));
    case 'arrow': {
      const parts: Doc[] = [];
      let rest: TypeExpr = node;
      for (; rest.kind === 'arrow'; rest = rest.result) {
        parts.push(type(source, rest.parameter), source.word('->'), source.gap(line));
      }
      return group([parts, type(source, rest)]);
    }
    case 'tuple':
    case 'intersection':
      return factors(source, node.elements);
    case 'named': {
      if (node.args.length === 0) return source.takeThrough(node);
      const args = (): Doc => source.separated(node.args, ',', line, (arg) => type(source, arg));
      return [node.args.length === 1 ? args() : bracketed(source, args), source.gap(' '), source.takeThrough(node)];
    }
    case 'forall': {
      const variables = node.variables.map((_, index) => (index === 0 ? source.take() : source.word()));
      return [variables, source.take('.'), source.gap(' '), type(source, node.body)];
    }
    default:
      throw new Error('The parser gives no such form.');
  }
}

const factors = (source: Source, nodes: readonly TypeExpr[]): Doc =>
  fill(
    nodes.flatMap((node, index) =>
      index === 0 ? [type(source, node)] : [source.gap(line), [source.take(), source.gap(' '), type(source, node)]],
    ),
  );

/** ` : t`, if there is a type. */
export const annotation = (source: Source, node: TypeExpr | undefined): Doc =>
  node ? [source.word(':'), group(indent([source.gap(line), type(source, node)]))] : '';

export function constructor(source: Source, { args }: ConstructorSyntax): Doc {
  const name = source.take('capitalised');
  return args.length === 0 ? name : [name, source.spaced('of'), indent(factors(source, args))];
}

/** A variant or record that was written on several lines keeps a line for each constructor or field. */
export function typeDefinition(source: Source, definition: TypeDefinition): Doc {
  const { name, manifest, constructors, fields } = definition;
  const head: Doc[] = [];
  while (source.next.start < name.start) {
    const isSpaced = source.is(',');
    head.push(source.take(), isSpaced || source.next.start === name.start ? source.gap(' ') : '');
  }
  head.push(source.take('name'));
  if (!source.is('=')) return head;
  head.push(source.word('='));

  if (manifest) return [head, group(indent([source.gap(line), type(source, manifest)]))];
  const isTall = source.spansLines({ start: (fields?.[0] ?? name).start, end: definition.end });
  if (fields) return [head, group(indent([source.gap(line), record(source, fields, isTall)]))];
  return [head, constructors?.length ? variant(source, constructors, isTall) : source.word('|')];
}

function variant(source: Source, constructors: readonly ConstructorSyntax[], isTall: boolean): Doc {
  const cases = constructors.map((declared, index) => {
    if (index === 0) source.drop('|');
    const gap = source.gap(isTall ? hardline : line);
    const bar = index === 0 ? ifBreak('| ') : [source.take('|'), source.gap(' ')];
    return [gap, bar, align(2, constructor(source, declared))];
  });
  return group(indent(cases));
}

function record(source: Source, fields: readonly FieldSyntax[], isTall: boolean): Doc {
  const field = (declared: FieldSyntax): Doc => [
    declared.mutable ? [source.take('mutable'), source.word('name')] : source.take('name'),
    annotation(source, declared.type),
  ];
  return braced(source, () => [source.separated(fields, ';', line, field), isTall ? breakParent : '']);
}
