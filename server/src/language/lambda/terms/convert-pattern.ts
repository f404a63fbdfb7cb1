import type { Span } from '../../../core/span';
import { symbolKey } from '../../../core/symbol';
import type { Constant } from '../../syntax/tree';
import type * as typed from '../../typed/tree';
import { literalOf } from './literals';
import { Refusal, uncovered, type Alternative, type Constructor, type Literal, type Pattern } from './term';

/** A variable that lowering made has no name of its own. */
export const nameOf = ({ name }: typed.Variable): string => name || 'v';

export function convertLiteral(constant: Constant, source: Span | undefined): Literal {
  if (constant.type === 'int32' || constant.type === 'int64') throw uncovered(`\`${constant.type}\``, source);
  const value = literalOf(constant);
  if (!value) throw new Refusal(`The number \`${constant.value}\` is out of range.`, source);
  return value;
}

/** OCaml orders the constructors without arguments before all the others. */
export function constructorOf({ name, variant, exception }: typed.ConstructorUse): Constructor {
  if (!exception) {
    const siblings = variant?.owner.constructors;
    return { name, siblings, rank: siblings && variant.index + (variant.args.length > 0 ? siblings.size : 0) };
  }
  const { variable, members } = exception;
  return { name, identity: [variable.symbol ? symbolKey(variable.symbol) : variable.name, ...members].join('.') };
}

const isCons = (pattern: typed.Pattern): pattern is typed.PatternOf<'construct'> =>
  pattern.kind === 'construct' && pattern.constructor.name === '::' && pattern.parts.length === 2;

/** `variables` are in the order of the alternative's names. */
export function convertPattern(
  root: typed.Pattern,
  at: (span: Span) => Span | undefined,
): { readonly alternative: Alternative; readonly variables: readonly typed.Variable[] } {
  const indexes = new Map<typed.Variable, number>();
  /** How many times a variable has been bound so far, the alternatives of an or-pattern counting as one. */
  let bindings = 0;

  function alternatives(pattern: Span, written: readonly typed.Pattern[]): Pattern {
    const [before, known] = [bindings, indexes.size];
    const counts = new Set<number>();
    const parts = written.map((part) => {
      bindings = before;
      const converted = convert(part);
      counts.add(bindings - before);
      return converted;
    });
    if (counts.size > 1 || indexes.size - known > bindings - before)
      throw new Refusal('Each alternative of this pattern must bind the same names.', at(pattern));
    return { kind: 'or', parts };
  }

  function convert(pattern: typed.Pattern): Pattern {
    switch (pattern.kind) {
      case 'wildcard':
        return { kind: 'any' };
      case 'constant':
        return { kind: 'literal', low: convertLiteral(pattern, at(pattern)) };
      case 'range':
        return {
          kind: 'literal',
          low: convertLiteral(pattern.low, at(pattern)),
          high: convertLiteral(pattern.high, at(pattern)),
        };
      case 'bind': {
        const inner = pattern.inner && convert(pattern.inner);
        if (!indexes.has(pattern.variable)) indexes.set(pattern.variable, indexes.size);
        bindings++;
        return { kind: 'bind', index: indexes.get(pattern.variable)!, inner };
      }
      case 'construct': {
        const heads: Pattern[] = [];
        let tail: typed.Pattern = pattern;
        for (; isCons(tail); tail = tail.parts[1]) heads.push(convert(tail.parts[0]));
        if (heads.length > 0) return { kind: 'cons', heads, tail: convert(tail) };
        const parts = pattern.parts.map(convert);
        const argument: Pattern | undefined = parts.length > 1 ? { kind: 'tuple', parts } : parts.at(0);
        return { kind: 'construct', constructor: constructorOf(pattern.constructor), argument };
      }
      case 'tuple':
        return { kind: 'tuple', parts: pattern.parts.map(convert) };
      case 'or':
        return alternatives(pattern, pattern.parts);
      case 'array':
      case 'record':
        throw uncovered(`${pattern.kind}s`, at(pattern));
      case 'lazy':
        throw uncovered('`lazy`', at(pattern));
      case 'exception':
        throw uncovered('exception handlers', at(pattern));
      case 'broken':
        throw uncovered(pattern.feature ?? 'a pattern that has an error', at(pattern));
    }
  }

  const pattern = convert(root);
  const variables = [...indexes.keys()];
  return { alternative: { pattern, names: variables.map(nameOf) }, variables };
}
