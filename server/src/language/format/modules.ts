/** Structures, signatures and functors. A `struct` or `sig` starts on the line of what it belongs to. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { Span } from '../../core/span';
import type { Constraint, FunctorParameter, ModuleExpr, ModuleHeader, ModuleTypeExpr, Phrase } from '../syntax/tree';
import { LeaveAlone } from '../tokens/token-source';
import { phrase } from './phrases';
import type { Source } from './source';
import { typeDefinition } from './types';

const { align, group, hardline, indent, line } = builders;

/** A space, unless what follows it does not fit on the line. */
const wrap = (source: Source): Doc => group(indent(indent(source.gap(line))));

/** A line for each phrase; but a lone phrase that was written beside its keywords stays there if it fits. */
function body(source: Source, node: Span & { readonly phrases: readonly Phrase[] }): Doc {
  const separator = node.phrases.length > 1 || source.spansLines(node) ? hardline : line;
  const separators = (): Doc => {
    const parts: Doc[] = [];
    while (source.is(';;'))
      parts.push(source.previous!.kind === 'struct' || parts.length > 0 ? source.word() : source.take());
    return parts;
  };
  const keyword = [source.take(), separators()];
  const phrases = node.phrases.map((member) => [source.gap(separator), phrase(source, member), separators()]);
  return group([keyword, indent(phrases), source.gap(phrases.length > 0 ? separator : ' '), source.take('end')]);
}

const parenthesised = (source: Source, contents: () => Doc): Doc => [source.take('('), contents(), source.take(')')];

function signatureAfterColon(source: Source, node: ModuleTypeExpr | undefined): Doc {
  if (node?.kind !== 'with' || node.inner.kind !== 'path')
    return node ? [source.word(':'), attachedType(source, node)] : '';
  // Further right than the structure that follows, so that it does not look like its first line.
  return [source.word(':'), group(indent(indent([source.gap(line), moduleType(source, node)])))];
}

/** After `:`, `=` or `->`. */
export const attachedType = (source: Source, node: ModuleTypeExpr): Doc => [
  group(indent(source.gap(line))),
  moduleType(source, node),
];

const parameter = (source: Source, { annotation }: FunctorParameter): Doc =>
  parenthesised(source, () => (annotation ? [source.take(), signatureAfterColon(source, annotation)] : ''));

/** Each `functor (X : S) ->` that is next, for as long as it takes to lay out the parameters. */
export function functorHeads(source: Source, parameters: readonly FunctorParameter[]): Doc {
  return parameters.map((node, index) => [
    index === 0 ? '' : wrap(source),
    source.is('functor') ? [source.take(), source.gap(' ')] : '',
    node.start === node.annotation?.start ? moduleType(source, node.annotation) : parameter(source, node),
    source.is('->') ? source.word() : '',
  ]);
}

export const moduleHeader = (source: Source, { parameters, annotation }: ModuleHeader): Doc => [
  source.take('module'),
  source.word(),
  parameters.length > 1 && parameters.some((node) => node.annotation?.kind === 'signature')
    ? group(indent(indent(parameters.map((node) => [source.gap(line), parameter(source, node)]))))
    : parameters.map((node) => [wrap(source), parameter(source, node)]),
  signatureAfterColon(source, annotation),
];

export const attachedModule = (source: Source, node: ModuleExpr): Doc => [
  group(indent(source.gap(line))),
  moduleExpression(source, node),
];

export const moduleExpression = (source: Source, node: ModuleExpr): Doc =>
  source.nested(() => bareModule(source, node));

function bareModule(source: Source, node: ModuleExpr): Doc {
  switch (node.kind) {
    case 'path':
      return source.takeThrough(node);
    case 'structure':
      return body(source, node);
    case 'functor':
      return [functorHeads(source, node.parameters), attachedModule(source, node.body)];
    case 'apply': {
      const isBlock = node.argument?.kind === 'group' && node.argument.inner.kind === 'structure';
      const functor = [moduleExpression(source, node.functor), isBlock ? source.gap(' ') : wrap(source)];
      return [functor, node.argument ? moduleExpression(source, node.argument) : parenthesised(source, () => '')];
    }
    case 'group':
      return parenthesised(source, () => [
        moduleExpression(source, node.inner),
        signatureAfterColon(source, node.annotation),
      ]);
    case 'broken':
      throw new LeaveAlone();
  }
}

export const moduleType = (source: Source, node: ModuleTypeExpr): Doc => source.nested(() => bareType(source, node));

function bareType(source: Source, node: ModuleTypeExpr): Doc {
  switch (node.kind) {
    case 'path':
      return source.takeThrough(node);
    case 'signature':
      return body(source, node);
    case 'functor':
      return [functorHeads(source, node.parameters), attachedType(source, node.result)];
    case 'with': {
      const inner = moduleType(source, node.inner);
      const constraints = node.constraints.map((each) => [
        source.gap(line),
        source.take(),
        source.gap(' '),
        align(2, constraint(source, each)),
      ]);
      return [inner, group(indent(constraints))];
    }
    case 'type-of':
      return [source.take(), source.word(), source.spaced('of'), moduleExpression(source, node.module)];
    case 'group':
      return parenthesised(source, () => moduleType(source, node.inner));
    case 'broken':
      throw new LeaveAlone();
  }
}

function constraint(source: Source, node: Constraint): Doc {
  const keyword = [source.take(), node.kind === 'module-type' ? source.word() : '', source.gap(' ')];
  if (node.kind === 'type') return [keyword, typeDefinition(source, node.definition)];
  const left = [keyword, source.takeThrough(node.path), source.word()];
  if (node.kind === 'module-type') return [left, attachedType(source, node.definition)];
  return [left, source.gap(' '), source.takeThrough(node.module)];
}
