import { shorten } from '../../../core/text';
import type { Binding, NodeOf, Term } from '../syntax/tree';
import type { Source } from './sources';

/** The local variables, innermost first, and the item that they are in. */
export interface Environment {
  readonly source: Source;
  readonly binding?: Binding;
  readonly meaning?: Value | Recursion;
  readonly outer?: Environment;
}

/** What the `x` of `fix x. t` stands for: the whole term, to be evaluated again at each use. */
export interface Recursion {
  readonly tag: 'recursion';
  readonly term: NodeOf<'fix'>;
}

/** Types are erased. A pair is a record with the labels 1 and 2, and a sum a variant with `inl` and `inr`. */
export type Value =
  | { readonly tag: 'nat'; readonly value: bigint }
  | { readonly tag: 'builtin'; readonly name: string; readonly first?: Value }
  | { readonly tag: 'closure'; readonly binding: Binding; readonly body: Term; readonly environment: Environment }
  | { readonly tag: 'record'; readonly fields: ReadonlyMap<string, Value> }
  | { readonly tag: 'tagged'; readonly label: string; readonly payload: Value; readonly inSum: boolean }
  | { readonly tag: 'cons'; readonly head: Value; readonly tail: Value }
  | { readonly tag: 'package'; readonly payload: Value };

export const builtinValue = (name: string): Value =>
  name === 'zero' ? { tag: 'nat', value: 0n } : { tag: 'builtin', name };

export const isBuiltin = (value: Value, name: string): boolean => value.tag === 'builtin' && value.name === name;

/** The checker rules this out, so it is a bug in Weft. */
export function stuck(): never {
  throw new Error('A well-typed term is stuck.');
}

/** None for the `head` or `tail` of an empty list. */
export function applyBuiltin({ name, first }: Value & { tag: 'builtin' }, argument: Value): Value | undefined {
  if (name === 'inl' || name === 'inr') return { tag: 'tagged', label: name, payload: argument, inSum: true };
  if (name === 'cons')
    return first ? { tag: 'cons', head: first, tail: argument } : { tag: 'builtin', name, first: argument };
  if (argument.tag === 'nat') {
    const { value } = argument;
    if (name === 'succ') return { tag: 'nat', value: value + 1n };
    if (name === 'pred') return { tag: 'nat', value: value === 0n ? value : value - 1n };
    if (name === 'iszero') return builtinValue(String(value === 0n));
  } else if (argument.tag === 'cons' || isBuiltin(argument, 'nil')) {
    if (name === 'isnil') return builtinValue(String(argument.tag !== 'cons'));
    if (name === 'head' || name === 'tail') return argument.tag === 'cons' ? argument[name] : undefined;
  }
  return stuck();
}

const longestValue = 1000;

export function printValue(whole: Value): string {
  let room = longestValue;

  function print(value: Value): string {
    if (room-- < 0) return '';
    switch (value.tag) {
      case 'nat':
        return String(value.value);
      case 'builtin':
        return value.name === 'nil' ? '[]' : ['true', 'false', 'unit'].includes(value.name) ? value.name : '<fun>';
      case 'closure':
        return '<fun>';
      case 'package':
        return '<abstr>';
      case 'record':
        if (value.fields.has('1')) return `(${[...value.fields.values()].map(print).join(', ')})`;
        return `{${[...value.fields].map(([label, field]) => `${label} = ${print(field)}`).join(', ')}}`;
      case 'tagged': {
        const { label, payload } = value;
        if (!value.inSum) return `<${label} = ${print(payload)}>`;
        return payload.tag === 'tagged' && payload.inSum
          ? `${label} (${print(payload)})`
          : `${label} ${print(payload)}`;
      }
      case 'cons': {
        const elements: string[] = [];
        for (let rest: Value = value; rest.tag === 'cons' && room >= 0; rest = rest.tail)
          elements.push(print(rest.head));
        return `[${elements.join('; ')}]`;
      }
    }
  }

  return shorten(print(whole), longestValue);
}
