/** Applications, operators and data. Each layout assumes that it starts at its indentation if it takes several lines. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import { groupsRight, precedence, precedenceOf } from '../syntax/tokens';
import type { Expr, ExprOf } from '../syntax/tree';
import { LeaveAlone } from '../tokens/token-source';
import { attached, block, conditional, delimited, funHead, loop, matching } from './blocks';
import { braced, bracketed, elements, fields, isAtom } from './brackets';
import type { Source } from './source';
import { annotation, coercion } from './types';

const { align, fill, group, indent, indentIfBreak, line } = builders;

export const expression = (source: Source, node: Expr): Doc => source.nested(() => bareExpression(source, node));

function bareExpression(source: Source, node: Expr): Doc {
  switch (node.kind) {
    case 'constant':
    case 'variable':
    case 'hole':
      return source.takeThrough(node);
    case 'broken':
      throw new LeaveAlone();
    case 'group':
      if (source.is('begin')) return delimited(source, node.inner);
      return bracketed(source, () => block(source, node.inner, line));
    case 'annotated':
      return bracketed(source, () => [expression(source, node.inner), annotation(source, node.annotation)]);
    case 'coerced':
      return bracketed(source, () => [expression(source, node.inner), coercion(source, node)]);
    case 'labelled':
      return [source.takeBefore(node.value), expression(source, node.value)];
    case 'construct': {
      const name = source.is('begin') ? [source.take(), source.word('end')] : source.takeThrough(node.path);
      return node.argument ? application(source, name, [node.argument]) : name;
    }
    case 'apply':
      return application(source, expression(source, node.callee), node.args);
    case 'assert':
      return application(source, source.take('assert'), [node.condition]);
    case 'lazy':
      return application(source, source.take('lazy'), [node.inner]);
    case 'prefix':
      return [source.take(), expression(source, node.operand)];
    case 'infix':
    case 'cons':
      return operators(source, node);
    case 'fun':
      return group([funHead(source, node), attached(source, node.body)]);
    case 'rec':
      return group([source.take(), source.word(), source.take('.'), attached(source, node.body)]);
    case 'function':
    case 'match':
    case 'try':
      return matching(source, node);
    case 'open':
      if (node.notation === 'let') return block(source, node);
      return [source.takeThrough(node.module), source.take('.'), indent(expression(source, node.body))];
    case 'let':
    case 'let-operator':
    case 'let-phrase':
    case 'sequence':
      return block(source, node);
    case 'if':
      return conditional(source, node);
    case 'while':
    case 'for':
      return loop(source, node);
    case 'tuple':
      return elements(source, node.elements, ',', expression);
    case 'list':
    case 'array':
      return bracketed(source, () => elements(source, node.elements, ';', expression));
    case 'record':
      return record(source, node);
    case 'field':
      return assigned(source, [expression(source, node.record), source.takeThrough(node.path)], node.value);
    case 'index': {
      const target = [expression(source, node.target), source.take('.')];
      return assigned(source, [target, bracketed(source, () => expression(source, node.index))], node.value);
    }
    case 'index-operator': {
      const target = [expression(source, node.target), source.takeThrough(node.operator)];
      const indexes = bracketed(source, () => elements(source, node.indexes, ';', expression));
      return assigned(source, [target, indexes], node.value);
    }
  }
}

const assigned = (source: Source, place: Doc, value: Expr | undefined): Doc =>
  value ? [place, source.word(), attached(source, value)] : place;

function record(source: Source, { base, fields: nodes }: ExprOf<'record'>): Doc {
  return braced(source, () => [
    base ? [expression(source, base), source.word('with'), source.gap(line)] : '',
    fields(source, nodes, (value) => attached(source, value)),
  ]);
}

/** A function as the last argument starts on the callee's line, so that its body is indented only once. */
function application(source: Source, callee: Doc, args: readonly Expr[]): Doc {
  const last = args[args.length - 1];
  const value = last.kind === 'labelled' ? last.value : last;
  const callback = callbackIn(value);
  const plain = callback ? args.slice(0, -1) : args;
  const parts = plain.flatMap((arg) => [source.gap(line), expression(source, arg)]);
  if (!callback) return group([callee, indent(args.every(isAtom) ? fill(['', ...parts]) : parts)]);

  return withCallback(source, callee, [parts, source.gap(line), source.takeBefore(value)], callback);
}

const callbackIn = (node: Expr): ExprOf<'fun'> | undefined =>
  node.kind === 'group' && node.inner.kind === 'fun' ? node.inner : undefined;

/** `between` is all that stands after `first` and before the callback's bracket. */
function withCallback(source: Source, first: Doc, between: Doc, callback: ExprOf<'fun'>): Doc {
  const id = Symbol('head');
  const bracket = source.is('begin') ? [source.take(), source.gap(' ')] : source.take('(');
  const head = group([first, indent([between, bracket, funHead(source, callback)])], { id });
  const body = indentIfBreak(attached(source, callback.body), { groupId: id });
  return [head, body, source.is('end') ? source.word() : source.take(')')];
}

type Operation = ExprOf<'infix' | 'cons'>;

const isOperation = (node: Expr): node is Operation => node.kind === 'infix' || node.kind === 'cons';
const levelOf = (node: Operation): number => precedenceOf(node.kind === 'cons' ? '::' : node.operator.path.name);
const sidesOf = (node: Operation): [Expr, Expr] =>
  node.kind === 'cons' ? [node.head, node.tail] : [node.left, node.right];

/** The operands of a chain of operators that bind equally tightly. */
function operandsOf(chain: Operation): Expr[] {
  const level = levelOf(chain);
  const onward = Number(groupsRight(level));
  const operands: Expr[] = [];
  let rest: Expr = chain;
  for (; isOperation(rest) && levelOf(rest) === level; rest = sidesOf(rest)[onward]) {
    operands.push(sidesOf(rest)[1 - onward]);
  }
  operands.push(rest);
  return onward ? operands : operands.reverse();
}

/** Lines break before an operator. Conditions and pipelines get a line for each operand; arithmetic fills its lines. */
function operators(source: Source, chain: Operation): Doc {
  const level = levelOf(chain);
  const [first, ...others] = operandsOf(chain);
  if (level === precedence.assignment && others.length === 1) {
    return assigned(source, expression(source, first), others[0]);
  }
  const parts = [expression(source, first)];
  // As in a test suite's `"name" >:: (fun _ -> …)`.
  const callback = others.length === 1 && isAtom(first) && callbackIn(others[0]);
  if (callback) return withCallback(source, parts, [source.gap(line), source.take(), source.gap(' ')], callback);
  for (const operand of others) {
    const width = source.next.text.length + 1;
    // In `m >>= fun x ->`, the body is the rest of the computation.
    if (operand.kind === 'fun') {
      const head = [source.spaced(), funHead(source, operand)];
      return group([group(parts), head, source.gap(line), expression(source, operand.body)]);
    }
    parts.push(source.gap(line), [source.take(), source.gap(' '), align(width, expression(source, operand))]);
  }
  return level <= precedence.comparison ? group(parts) : group(fill(parts));
}
