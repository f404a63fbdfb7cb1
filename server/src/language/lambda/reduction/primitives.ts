/** The δ-rules: arithmetic, comparison, and a few functions of the library. */
import type { Budget } from '../../../core/work';
import { compareLiterals } from '../terms/literals';
import {
  areOfTwoTypes,
  boolean,
  construct,
  isConstructor,
  isFunction,
  literal,
  node,
  sameConstructor,
  type Constructor,
  type Term,
} from '../terms/term';
import { needsAt, showsHead, step, unsuited, type Outcome, type Store, type Trail } from './outcome';

export interface Primitive {
  readonly arity: 1 | 2;
  /** Its second operand is not reduced first. */
  readonly shortCircuits?: boolean;
  /** The operands show their heads. */
  reduce(operands: readonly Term[], work: Budget, store: Store): Outcome;
}

const delta = (result: Term): Outcome => step('δ', result);
const raises = (exception: Term): Outcome => ({ kind: 'raises', exception });

const int = (value: bigint): Term => literal({ type: 'int', value: BigInt.asIntN(63, value) });
const float = (value: number): Term => literal({ type: 'float', value });
const string = (value: string): Term => literal({ type: 'string', value });

interface Values {
  int: bigint;
  float: number;
  string: string;
}

function on<Type extends keyof Values>(
  type: Type,
  arity: 1 | 2,
  compute: (a: Values[Type], b: Values[Type]) => Outcome,
): Primitive {
  const reduce = (operands: readonly Term[]): Outcome => {
    const values = operands.flatMap(({ shape }) =>
      shape.kind === 'literal' && shape.literal.type === type ? [shape.literal.value as Values[Type]] : [],
    );
    return values.length === arity ? compute(values[0], values[1]) : unsuited(...operands);
  };
  return { arity, reduce };
}

const onInts = (arity: 1 | 2, compute: (a: bigint, b: bigint) => bigint): Primitive =>
  on('int', arity, (a, b) => delta(int(compute(a, b))));

const onFloats = (arity: 1 | 2, compute: (a: number, b: number) => number): Primitive =>
  on('float', arity, (a, b) => delta(float(compute(a, b))));

const division = (compute: (a: bigint, b: bigint) => bigint): Primitive =>
  on('int', 2, (a, b) => (b === 0n ? raises(construct('Division_by_zero')) : delta(int(compute(a, b)))));

const concatenation: Primitive = {
  arity: 2,
  reduce: (operands, work, store) =>
    on('string', 2, (a, b) => delta(string(work.spend(a.length + b.length) ? a + b : a))).reduce(operands, work, store),
};

const unary = (reduce: (operand: Term) => Outcome): Primitive => ({ arity: 1, reduce: ([only]) => reduce(only) });

export const truthOf = (term: Term): boolean | undefined =>
  isConstructor(term, 'true') ? true : isConstructor(term, 'false') ? false : undefined;

const connective = (decisive: boolean): Primitive => ({
  arity: 2,
  shortCircuits: true,
  reduce: ([left, right]) =>
    truthOf(left) === undefined ? unsuited(left) : delta(truthOf(left) === decisive ? left : right),
});

const projection = (index: number): Primitive =>
  unary((pair) => (pair.shape.kind === 'tuple' && pair.parts.length === 2 ? delta(pair.parts[index]) : unsuited(pair)));

/** `ref v, μ` → `l, μ[l = v]`, where `l` is new */
const allocation: Primitive = {
  arity: 1,
  reduce: ([value], _, store) => step('ref', node({ kind: 'location', index: store.length }), [...store, value]),
};

/** `!l, μ` → `μ(l), μ` */
const dereference: Primitive = {
  arity: 1,
  reduce: ([cell], _, store) =>
    cell.shape.kind === 'location' ? step('!', store[cell.shape.index], store) : unsuited(cell),
};

/** `l := v, μ` → `(), μ[l = v]` */
const assignment: Primitive = {
  arity: 2,
  reduce: ([cell, value], _, store) =>
    cell.shape.kind === 'location' ? step(':=', construct('()'), store.with(cell.shape.index, value)) : unsuited(cell),
};

/** For a system without declarations, and for the constructors that rules make. */
const predefinedRanks = ['false', 'true', '[]', '::', 'None', 'Some', 'Ok', 'Error'];

function orderOf(a: Constructor, b: Constructor): number | undefined {
  if (a.rank !== undefined && b.rank !== undefined) return Math.sign(a.rank - b.rank);
  const [first, second] = [predefinedRanks.indexOf(a.name), predefinedRanks.indexOf(b.name)];
  return first >= 0 && second >= 0 ? Math.sign(first - second) : undefined;
}

function compareHeads(
  { shape: a, parts }: Term,
  { shape: b, parts: others }: Term,
  ordered: boolean,
): number | undefined {
  if (a.kind === 'literal' && b.kind === 'literal') return compareLiterals(a.literal, b.literal);
  if (a.kind === 'construct' && b.kind === 'construct' && !sameConstructor(a, b))
    return orderOf(a, b) ?? (ordered ? undefined : 1);
  const isData = a.kind === b.kind && (a.kind === 'tuple' || a.kind === 'construct');
  return isData && parts.length === others.length ? 0 : undefined;
}

/** Structural comparison, left to right. It asks for as much of each operand as it has to see. */
function comparison(ordered: boolean, conclude: (order: number, a: Term, b: Term) => Term): Primitive {
  const reduce = ([left, right]: readonly Term[], work: Budget): Outcome => {
    const operand: Trail = { part: 1, before: undefined };
    const pending: [Term, Term, Trail, Trail][] = [
      [left, right, { part: 1, before: { part: 0, before: undefined } }, operand],
    ];
    while (pending.length > 0) {
      work.spend();
      const [a, b, toA, toB] = pending.pop()!;
      if (!showsHead(a) || !showsHead(b)) return needsAt(showsHead(a) ? toB : toA);
      if (isFunction(a) && isFunction(b))
        return raises(construct('Invalid_argument', [string('compare: functional value')]));
      if (a.shape.kind === 'construct' && b.shape.kind === 'construct' && areOfTwoTypes(a.shape, b.shape))
        return unsuited(a, b);
      const order = compareHeads(a, b, ordered);
      const isMixed = a.shape.kind !== b.shape.kind || a.shape.kind === 'literal' || a.shape.kind === 'tuple';
      if (order === undefined) return isMixed ? unsuited(a, b) : undefined;
      if (order !== 0) return delta(conclude(order, left, right));
      for (let part = a.parts.length - 1; part >= 0; part--) {
        pending.push([a.parts[part], b.parts[part], { part, before: toA }, { part, before: toB }]);
      }
    }
    return delta(conclude(0, left, right));
  };
  return { arity: 2, reduce };
}

export const primitives: ReadonlyMap<string, Primitive> = new Map(
  Object.entries({
    '+': onInts(2, (a, b) => a + b),
    '-': onInts(2, (a, b) => a - b),
    '*': onInts(2, (a, b) => a * b),
    '/': division((a, b) => a / b),
    mod: division((a, b) => a % b),
    '~-': onInts(1, (a) => -a),
    succ: onInts(1, (a) => a + 1n),
    pred: onInts(1, (a) => a - 1n),
    abs: onInts(1, (a) => (a < 0n ? -a : a)),
    '+.': onFloats(2, (a, b) => a + b),
    '-.': onFloats(2, (a, b) => a - b),
    '*.': onFloats(2, (a, b) => a * b),
    '/.': onFloats(2, (a, b) => a / b),
    '~-.': onFloats(1, (a) => -a),
    sqrt: onFloats(1, Math.sqrt),
    float_of_int: on('int', 1, (a) => delta(float(Number(a)))),
    string_of_int: on('int', 1, (a) => delta(string(String(a)))),
    'String.length': on('string', 1, (a) => delta(int(BigInt(a.length)))),
    '^': concatenation,
    '=': comparison(false, (order) => boolean(order === 0)),
    '<>': comparison(false, (order) => boolean(order !== 0)),
    '<': comparison(true, (order) => boolean(order < 0)),
    '<=': comparison(true, (order) => boolean(order <= 0)),
    '>': comparison(true, (order) => boolean(order > 0)),
    '>=': comparison(true, (order) => boolean(order >= 0)),
    min: comparison(true, (order, a, b) => (order <= 0 ? a : b)),
    max: comparison(true, (order, a, b) => (order >= 0 ? a : b)),
    '&&': connective(false),
    '||': connective(true),
    not: unary((operand) => (truthOf(operand) === undefined ? unsuited(operand) : delta(boolean(!truthOf(operand))))),
    fst: projection(0),
    snd: projection(1),
    ref: allocation,
    '!': dereference,
    ':=': assignment,
    raise: unary(raises),
    failwith: unary((message) => raises(construct('Failure', [message]))),
    invalid_arg: unary((message) => raises(construct('Invalid_argument', [message]))),
  }),
);
