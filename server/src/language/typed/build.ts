/** Shorthands for the nodes that desugaring makes. Each takes the span of the code that it stands for. */
import type { Span } from '../../core/span';
import type { Declaration } from '../types/declaration';
import { bool, list, option, unit } from '../types/predefined';
import type { ConstructorUse, Operation, Pattern, Reference, Term, TermOf, Variable } from './tree';

const constructorOf = ({ constructors }: Declaration, name: string): ConstructorUse => ({
  name,
  variant: constructors!.get(name),
});

export const builtIn = {
  unit: constructorOf(unit.declaration!, '()'),
  true: constructorOf(bool.declaration!, 'true'),
  false: constructorOf(bool.declaration!, 'false'),
  nil: constructorOf(list, '[]'),
  cons: constructorOf(list, '::'),
  none: constructorOf(option, 'None'),
  some: constructorOf(option, 'Some'),
};

export const temporary = (): Variable => ({ name: '' });

export const read = ({ start, end }: Span, { variable, members }: Reference): TermOf<'variable'> => ({
  kind: 'variable',
  start,
  end,
  variable,
  members,
});

export const use = (at: Span, variable: Variable): Term => read(at, { variable, members: [] });

export const bind = ({ start, end }: Span, variable: Variable): Pattern => ({ kind: 'bind', start, end, variable });

export const wildcard = ({ start, end }: Span): Pattern => ({ kind: 'wildcard', start, end });

export function operate({ start, end }: Span, operation: Operation, args: readonly Term[] = []): Term {
  return { kind: 'operation', start, end, operation, args };
}

export const construct = (at: Span, constructor: ConstructorUse, args: readonly Term[] = []): Term =>
  operate(at, { name: 'construct', constructor }, args);

export function constructed({ start, end }: Span, constructor: ConstructorUse, parts: Pattern[] = []): Pattern {
  return { kind: 'construct', start, end, constructor, parts };
}

export function apply({ start, end }: Span, callee: Term, args: readonly Term[]): Term {
  return args.length === 0 ? callee : { kind: 'apply', start, end, callee, args };
}

export function lambda({ start, end }: Span, parameters: readonly Pattern[], body: Term): Term {
  return parameters.length === 0 ? body : { kind: 'function', start, end, parameters, body };
}

export function letIn({ start, end }: Span, pattern: Pattern, value: Term, body: Term): Term {
  return { kind: 'let', start, end, recursive: false, bindings: [{ pattern, value }], body };
}

export function broken({ start, end }: Span, parts: readonly Term[] = [], feature?: string): Term {
  return { kind: 'broken', start, end, parts, feature };
}
