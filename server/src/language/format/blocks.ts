/** The forms that start with a keyword, and give a program its lines. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import type { Binding, Case, Expr, ExprOf } from '../syntax/tree';
import { expression } from './expressions';
import { casePattern, parameters, pattern } from './patterns';
import { phrase } from './phrases';
import type { Source } from './source';
import { annotation, coercion } from './types';

const { align, breakParent, group, hardline, ifBreak, indent, line, softline } = builders;

const indented = (source: Source, node: Expr, separator: Doc = line): Doc =>
  indent([source.gap(separator), expression(source, node)]);

/** What follows `=`, `->`, `then` or `else`: on the same line if it fits, and otherwise indented on the next. */
export function attached(source: Source, node: Expr): Doc {
  const isBlock = node.kind === 'group' && (source.is('begin') || needsLines(node.inner));
  return isBlock ? [source.gap(' '), delimited(source, node.inner)] : group(indented(source, node));
}

const needsLines = (node: Expr): boolean =>
  ['sequence', 'let', 'let-operator', 'let-phrase'].includes(node.kind) ||
  (node.kind === 'match' && node.cases.length > 1);

/** `begin … end`, or parentheses that are used in the same way. */
export function delimited(source: Source, inner: Expr): Doc {
  const [edge, between] = source.is('begin') ? [line, hardline] : [softline, line];
  const contents = (): Doc => source.nested(() => [source.gap(edge), block(source, inner, between)]);
  return group([source.take(), indent(contents()), source.gap(edge), source.take()]);
}

/** A line for each `let … in` and for each statement. */
export function block(source: Source, node: Expr, betweenStatements: Doc = hardline): Doc {
  const lines: Doc[] = [];
  for (;;) {
    if (node.kind === 'let' || node.kind === 'let-operator') {
      const head = bindings(source, node.kind === 'let' && node.recursive, node.bindings);
      lines.push(group([head, source.gap(line), source.take('in')]), source.gap(hardline));
      node = node.body;
    } else if (node.kind === 'let-phrase' || (node.kind === 'open' && node.notation === 'let')) {
      lines.push(source.take('let'), source.gap(' '));
      lines.push(
        node.kind === 'open' ? [opening(source), source.takeThrough(node.module)] : phrase(source, node.phrase),
      );
      lines.push(source.word('in'), source.gap(hardline));
      node = node.body;
    } else if (node.kind === 'sequence') {
      for (const statement of node.elements.slice(0, -1)) {
        lines.push(expression(source, statement), source.take(';'), source.gap(betweenStatements));
      }
      node = node.elements[node.elements.length - 1];
    } else {
      return [lines, expression(source, node)];
    }
  }
}

/** `open` or `open!`, and a space. */
export const opening = (source: Source): Doc => [
  source.take('open'),
  source.is('prefix') ? source.take() : '',
  source.gap(' '),
];

export const bindings = (source: Source, recursive: boolean, nodes: readonly Binding[]): Doc =>
  nodes.map((node, index) => [
    index > 0 ? [source.gap(hardline), source.take()] : [source.take(), recursive ? source.word('rec') : ''],
    source.gap(' '),
    binding(source, node),
  ]);

function binding(source: Source, node: Binding): Doc {
  let { body } = node;
  const head = [parameters(source, [node.pattern, ...node.parameters]), indent(annotation(source, node.annotation))];
  if (body.start === node.pattern.start) return head;
  if (body.kind === 'coerced' && !source.is('=')) {
    head.push(indent(coercion(source, body)));
    body = body.inner;
  }
  head.push(source.word('='));
  if (body.kind === 'function') return [head, source.gap(' '), group([source.take(), indent(cases(source, body))])];
  return body.kind === 'fun' ? [head, source.gap(' '), curried(source, body)] : [head, attached(source, body)];
}

/** `fun x -> fun y ->` stays on the line of its `let`. */
function curried(source: Source, node: ExprOf<'fun'>): Doc {
  const heads = [funHead(source, node)];
  let { body } = node;
  for (; body.kind === 'fun'; body = body.body)
    heads.push(indent(indent(group(source.gap(line)))), funHead(source, body));
  return [heads, attached(source, body)];
}

export function funHead(source: Source, node: ExprOf<'fun'>): Doc {
  const keyword = [source.take(), source.gap(node.notation === 'fun' ? ' ' : '')];
  const head = [keyword, parameters(source, node.parameters), annotation(source, node.annotation)];
  return [head, source.is('.') ? source.take() : source.word('->')];
}

/** `if c then`, `match e with`, `while c do`. If the middle takes several lines, it gets them to itself. */
function between(source: Source, node: Expr, closing: 'then' | 'with' | 'do'): Doc {
  return group([source.take(), indented(source, node), source.gap(line), source.take(closing)]);
}

export function conditional(source: Source, node: ExprOf<'if'>): Doc {
  const parts: Doc[] = [];
  for (;;) {
    const { condition, consequent, alternative } = node;
    parts.push(between(source, condition, 'then'), attached(source, consequent));
    if (!alternative) return group(parts);
    parts.push(source.gap(line), source.take('else'));
    if (alternative.kind !== 'if') return group([parts, attached(source, alternative)]);
    parts.push(breakParent, source.gap(' '));
    node = alternative;
  }
}

export function matching(source: Source, node: ExprOf<'match' | 'try' | 'function'>): Doc {
  if (node.kind === 'function') return group([source.take(), cases(source, node)]);
  const head = between(source, node.kind === 'try' ? node.body : node.subject, 'with');
  return group([head, cases(source, node)]);
}

/** A line for each case; but a lone case that fits stays beside its keyword, without a bar. */
function cases(source: Source, { cases: nodes }: { readonly cases: readonly Case[] }): Doc {
  if (nodes.length === 1) source.drop('|');
  return nodes.map(({ pattern: left, guard, body }) => [
    source.gap(nodes.length === 1 ? line : hardline),
    source.is('|') ? [source.take(), source.gap(' ')] : ifBreak('| '),
    group([
      casePattern(source, left),
      guard
        ? align(2, [source.gap(line), source.take('when'), source.gap(' '), align(5, expression(source, guard))])
        : '',
    ]),
    source.word('->'),
    align(2, attached(source, body)),
  ]);
}

export function loop(source: Source, node: ExprOf<'while' | 'for'>): Doc {
  const bound = (expr: Expr): Doc => [source.spaced(), indent(indent(expression(source, expr)))];
  const head =
    node.kind === 'while'
      ? between(source, node.condition, 'do')
      : [
          source.take(),
          source.gap(' '),
          pattern(source, node.counter),
          bound(node.from),
          bound(node.to),
          source.word(),
        ];
  return [head, indented(source, node.body, hardline), source.gap(hardline), source.take('done')];
}
