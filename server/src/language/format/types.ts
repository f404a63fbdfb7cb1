import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { ConstructorSyntax, ExprOf, FieldSyntax, TypeDefinition, TypeExpr } from '../syntax/tree';
import { LeaveAlone } from '../tokens/token-source';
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
        parts.push(
          source.takeBefore(rest.parameter),
          type(source, rest.parameter),
          source.word('->'),
          source.gap(line),
        );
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
      const quantifier = [source.take()];
      while (source.next.start < node.body.start)
        quantifier.push(
          source.is('.') || source.is(',') || source.previous!.kind === '∀' ? source.take() : source.word(),
        );
      return [quantifier, source.gap(' '), type(source, node.body)];
    }
    case 'alias':
      return [type(source, node.inner), source.word('as'), source.word()];
    case 'broken':
      throw new LeaveAlone();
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

/** ` : t :> u`, or ` :> u`. */
export const coercion = (source: Source, node: ExprOf<'coerced'>): Doc => [
  annotation(source, node.annotation),
  source.word(':>'),
  group(indent([source.gap(line), type(source, node.target)])),
];

export function constructor(source: Source, { args, fields }: ConstructorSyntax): Doc {
  const name = source.take('capitalised');
  if (fields) return [name, source.word('of'), attachedRecord(source, fields, false)];
  return args.length === 0 ? name : [name, source.spaced('of'), indent(factors(source, args))];
}

export const typeDefinition = (source: Source, definition: TypeDefinition): Doc => [
  withoutAttribute(source, definition),
  definition.isUnboxed ? source.word() : '',
];

/** A variant or record that was written on several lines keeps a line for each constructor or field. */
function withoutAttribute(source: Source, definition: TypeDefinition): Doc {
  const { name, manifest, constructors, fields } = definition;
  const head: Doc[] = [];
  while (!source.is('name') && !source.is('capitalised')) {
    const isSpaced = source.is(',');
    head.push(source.take(), isSpaced || source.is('name') || source.is('capitalised') ? source.gap(' ') : '');
  }
  head.push(source.takeThrough(name));
  const equals = (): Doc => [source.word(), source.is('private') ? source.word() : ''];
  if (manifest) head.push(equals(), group(indent([source.gap(line), type(source, manifest)])));
  if (!fields && !constructors) return head;

  head.push(equals());
  const isTall = source.spansLines({ start: fields?.[0].start ?? (manifest ?? name).end, end: definition.end });
  if (fields) return [head, attachedRecord(source, fields, isTall)];
  return [head, constructors?.length ? variant(source, constructors, isTall) : source.word('|')];
}

const attachedRecord = (source: Source, fields: readonly FieldSyntax[], isTall: boolean): Doc =>
  group(indent([source.gap(line), record(source, fields, isTall)]));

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
