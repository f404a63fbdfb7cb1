/** What `#assert_forall` needs to know of a type to make its values. A recursive type has a shape that contains itself. */
import type { Declaration } from '../../../../language/types/declaration';
import { stdlibPath } from '../../../../language/types/path';
import { resolve, type Type } from '../../../../language/types/type';
import { settled, type Settlements } from '../print/value-tree';
import { Bytes, Int32, Int64 } from '../values/boxes';
import { LazyState, shapeOf as layoutOf } from '../values/layout';
import { Block, blockOf, emptyVector, Float, listOf, Text, Vector, type Value } from '../values/value';

/** A constructor; or the only way to make a tuple or a record. */
export interface Form {
  readonly parts: readonly Shape[];
  build(parts: Value[]): Value;
}

export type Shape =
  /** Each whole number stands for a value. Without `count`, negative ones do too. */
  | { readonly kind: 'number'; readonly count?: number; build(n: number): Value }
  | { readonly kind: 'sequence'; readonly element: Shape; build(elements: Value[]): Value }
  | { readonly kind: 'function'; readonly element: Shape }
  | Choice;

export interface Choice {
  readonly kind: 'choice';
  readonly forms: Form[];
  /** The fewest nodes that a value has. */
  least: number;
  /** Its values can be nested without end. */
  isRecursive: boolean;
}

/** Its message follows "because", and `type` is the part of the parameter's type that is in the way. */
export class NoValues extends Error {
  constructor(
    readonly type: Type,
    why: string,
  ) {
    super(why);
  }
}

const printable = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)).join('');

/** The plainest come first, and the first few are of different sorts. */
const alphabet = [...new Set(`abc A1e.Z0z9${printable}\n\t`)].map((char) => char.charCodeAt(0));

const int: Shape = { kind: 'number', build: (n) => n };
const char: Shape = { kind: 'number', count: alphabet.length, build: (n) => alphabet[n] };

const plainShapes = new Map<string, Shape>([
  ['int', int],
  ['char', char],
  ['int32', { kind: 'number', build: (n) => new Int32(n) }],
  ['int64', { kind: 'number', build: (n) => new Int64(BigInt(n)) }],
  // Halves are exact, so that a right answer does not fail for rounding in another order.
  ['float', { kind: 'number', build: (n) => new Float(n / 2) }],
  ['string', { kind: 'sequence', element: char, build: (all) => new Text(String.fromCharCode(...(all as number[]))) }],
  ['bytes', { kind: 'sequence', element: char, build: (all) => new Bytes(Uint8Array.from(all as number[])) }],
]);

/** A type such as `'a t = A | B of ('a * 'a) t` has ever more instances. */
const mostShapes = 500;
const largestLeast = 10_000;

export const leastOf = (shape: Shape): number =>
  shape.kind === 'choice' ? shape.least : shape.kind === 'function' ? 1 + leastOf(shape.element) : 1;

export const leastOfForm = ({ parts }: Form): number => parts.reduce((sum, part) => sum + leastOf(part), 1);

export const isRecursive = (shape: Shape): boolean =>
  shape.kind === 'choice' ? shape.isRecursive : shape.kind !== 'number' && isRecursive(shape.element);

const record = (parts: readonly Shape[]): Form => ({ parts, build: (values) => blockOf(0, values) });

class ShapeMaker {
  private readonly choices = new Map<Choice, Type>();
  private readonly numbers = new Map<object, number>();
  private readonly known = new Map<string, Shape>();

  constructor(private readonly settlement: Settlements) {}

  /** `bound` has the shapes that the parameters of the declaration around the type stand for. */
  of(written: Type, bound?: ReadonlyMap<Type, Shape>): Shape {
    const type = settled(written, this.settlement);
    const { kind, parts, declaration } = type;
    if (kind === 'forall') throw new NoValues(type, 'is polymorphic');
    if (kind === 'arrow') return { kind: 'function', element: this.of(parts[1], bound) };
    if (kind !== 'tuple' && !declaration) return bound?.get(type) ?? int;
    const args = parts.map((part) => this.of(part, bound));
    const key = [declaration, ...args].map((one) => (one ? this.numberOf(one) : '*')).join();
    if (!this.known.has(key)) {
      if (this.known.size > mostShapes) throw new NoValues(type, `is made of more than ${mostShapes} types`);
      if (declaration) this.known.set(key, this.declared(key, type, declaration, args));
      else this.choice(key, type, () => [record(args)]);
    }
    return this.known.get(key)!;
  }

  /** Works out `least` and `isRecursive`, as fixed points. */
  finish(): void {
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const choice of this.choices.keys()) {
        const least = choice.forms.reduce((fewest, form) => Math.min(fewest, leastOfForm(form)), Infinity);
        const recursive = choice.forms.some(({ parts }) => parts.some(isRecursive));
        hasChanged ||= least !== choice.least || recursive !== choice.isRecursive;
        Object.assign(choice, { least, isRecursive: recursive });
      }
    }
    for (const [{ least }, type] of this.choices)
      if (least > largestLeast)
        throw new NoValues(type, least === Infinity ? 'has no finite value' : 'has no small value');
  }

  private declared(key: string, type: Type, declaration: Declaration, args: readonly Shape[]): Shape {
    const { name, home, constructors, fields, manifest, parameters } = declaration;
    const [element] = args;
    if (home === stdlibPath) {
      if (plainShapes.has(name)) return plainShapes.get(name)!;
      if (name === 'list') return { kind: 'sequence', element, build: listOf };
      if (name === 'array')
        return { kind: 'sequence', element, build: (items) => (items.length > 0 ? new Vector(items) : emptyVector) };
      if (name === 'lazy_t')
        return this.choice(key, type, () => [{ parts: args, build: ([value]) => new Block(LazyState.Forced, value) }]);
    }
    if (declaration.broken) throw new NoValues(type, 'has an error');
    if (declaration.isPrivate) throw new NoValues(type, 'is private');
    const bound = new Map(parameters.map((parameter, index) => [resolve(parameter), args[index]]));
    const shapesOf = (types: readonly Type[]): Shape[] => types.map((one) => this.of(one, bound));
    if (fields) return this.choice(key, type, () => [record(shapesOf([...fields.values()].map((one) => one.type)))]);
    if (constructors) {
      return this.choice(key, type, () =>
        [...constructors.values()].map((constructor) => {
          const layout = layoutOf(constructor);
          const build = (values: Value[]): Value => ('tag' in layout ? blockOf(layout.tag, values) : layout.constant);
          return { parts: shapesOf(constructor.args), build };
        }),
      );
    }
    if (!manifest) throw new NoValues(type, 'is abstract');
    return this.of(manifest, bound);
  }

  /** It is known before its forms are, since they may lead back to it. */
  private choice(key: string, type: Type, forms: () => Form[]): Choice {
    const choice: Choice = { kind: 'choice', forms: [], least: Infinity, isRecursive: true };
    this.known.set(key, choice);
    this.choices.set(choice, type);
    for (const form of forms()) choice.forms.push(form);
    return choice;
  }

  private numberOf(thing: object): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing)!;
  }
}

/** It throws `NoValues`. */
export function shapesOf(types: readonly Type[], settlement: Settlements): Shape[] {
  const maker = new ShapeMaker(settlement);
  const shapes = types.map((type) => maker.of(type));
  maker.finish();
  return shapes;
}
