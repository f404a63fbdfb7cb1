/**
 * In `#system milner`, a value can reach code that takes it for another type. A guarded run notices that, by the value's
 * sort: the outermost part of its type. Most values show their sort anyway. The others, such as `true`, which is
 * otherwise the integer 1, then carry a brand.
 */
import { builtIn } from '../../../../language/typed/build';
import type { Constructor, Declaration } from '../../../../language/types/declaration';
import { stdlibPath } from '../../../../language/types/path';
import { array } from '../../../../language/types/predefined';
import { resolve, type Type } from '../../../../language/types/type';
import { escapeCharacter } from '../../../../language/values/bytes';
import { Bytes, Int32, Int64 } from './boxes';
import { ExceptionIdentity } from './exceptions';
import { constructorOf, isLazy } from './layout';
import { Block, Closure, Float, Opaque, Text, Vector, type Value } from './value';

export interface Sort {
  /** It goes by structure, since a signature has its own copy of a declaration. */
  readonly key: string;
  /** For messages. */
  readonly phrase: string;
}

const named = (name: string, key = name): Sort => ({ key, phrase: `a value of the type \`${name}\`` });

export const sorts = {
  int: named('int'),
  int32: named('int32'),
  int64: named('int64'),
  float: named('float'),
  char: named('char'),
  string: named('string'),
  format6: named('string'),
  bytes: named('bytes'),
  array: { key: 'array', phrase: 'an array' },
  lazy_t: { key: 'lazy', phrase: 'a lazy value' },
  exn: { key: 'exn', phrase: 'an exception' },
} satisfies Record<string, Sort>;

export const functionSort: Sort = { key: '->', phrase: 'a function' };
export const abstractSort: Sort = { key: 'abstract', phrase: "a value of one of the library's abstract types" };

export const tupleSort = (size: number): Sort => ({
  key: `*${size}`,
  phrase: size === 2 ? 'a pair' : `a tuple of ${size} parts`,
});

const declaredSorts = new WeakMap<Declaration, Sort>();

/** For a variant or a record. */
export function declaredSort(declaration: Declaration): Sort {
  if (!declaredSorts.has(declaration)) {
    const { name, constructors, fields } = declaration;
    const cases = [...(constructors?.values() ?? [])].map(({ name, args }) => `${name}/${args.length}`);
    declaredSorts.set(declaration, named(name, `{${[...cases, ...(fields?.keys() ?? [])]}}`));
  }
  return declaredSorts.get(declaration)!;
}

/** None for a variable, which any value fits. */
export function sortOfType(type: Type): Sort | undefined {
  const { kind, parts, declaration } = resolve(type);
  if (kind === 'arrow') return functionSort;
  if (kind === 'tuple') return tupleSort(parts.length);
  if (!declaration) return undefined;
  const { name, home, constructors, fields, manifest } = declaration;
  if (constructors || fields) return declaredSort(declaration);
  if (manifest) return sortOfType(manifest);
  return home === stdlibPath && Object.hasOwn(sorts, name) ? sorts[name as keyof typeof sorts] : abstractSort;
}

/** A character, or a constructor without arguments. */
export class BrandedInteger extends Opaque {
  readonly weight = 0;

  constructor(
    readonly value: number,
    readonly sort: Sort,
    /** As it is written. */
    readonly text: string,
  ) {
    super();
  }
}

/** A record, or a constructor with arguments. */
type BrandedBlock = Block & { sort?: Sort };

const characters: BrandedInteger[] = [];

export const brandedCharacter = (code: number): BrandedInteger =>
  (characters[code] ??= new BrandedInteger(code, sorts.char, `'${escapeCharacter(code)}'`));

export const brandedConstant = (value: number, { owner, name }: Constructor): BrandedInteger =>
  new BrandedInteger(value, declaredSort(owner), name);

export const brandedUnit = brandedConstant(0, builtIn.unit.variant!);

export const brandBlock = (block: BrandedBlock, sort: Sort): Block => ((block.sort = sort), block);

export const unbranded = (value: Value): Value => (value instanceof BrandedInteger ? value.value : value);

/** A type inside a declaration, with what the declaration's parameters stand for. */
export interface Typed {
  readonly type: Type;
  readonly parameters?: ReadonlyMap<Type, Typed>;
}

/** Brands a value that TypeScript has made. Its parts whose type is a variable came from the program, and have their brands. */
export function brandAs(value: Value, type: Type): Value {
  const root = new Block(0, value);
  const pending: [Block | Vector, number, Typed][] = [[root, 0, { type }]];
  for (let next; (next = pending.pop());) {
    const [holder, index] = next;
    let typed = next[2];
    while (typed.parameters?.has(resolve(typed.type))) typed = typed.parameters.get(resolve(typed.type))!;
    const part = holder.get(index);
    const { kind, parts, declaration } = resolve(typed.type);
    const args = parts.map((type) => ({ type, parameters: typed.parameters }));
    if (kind === 'tuple') args.forEach((arg, at) => pending.push([part as Block, at, arg]));
    if (!declaration) continue;
    const { constructors, fields, manifest } = declaration;
    const parameters = new Map(declaration.parameters.map((parameter, at) => [resolve(parameter), args[at]]));
    if (manifest) pending.push([holder, index, { type: manifest, parameters }]);
    else if (declaration === array && part instanceof Vector) {
      if (resolve(parts[0]).kind !== 'variable') part.items.forEach((_, at) => pending.push([part, at, args[0]]));
    } else if (typeof part === 'number') {
      if (constructors) holder.set(index, brandedConstant(part, constructorOf(declaration, part)));
      else if (sortOfType(typed.type) === sorts.char) holder.set(index, brandedCharacter(part));
    } else if (part instanceof Block && !('sort' in part) && (constructors || fields)) {
      brandBlock(part, declaredSort(declaration));
      const types = fields ? [...fields.values()].map(({ type }) => type) : constructorOf(declaration, part).args;
      types.forEach((type, at) => pending.push([part, at, { type, parameters }]));
    }
  }
  return root.first!;
}

function sortOf(value: Value): Sort {
  if (typeof value !== 'object') return sorts.int;
  if (value instanceof BrandedInteger) return value.sort;
  if (value instanceof Closure) return functionSort;
  if (value instanceof Block) {
    const { sort, first, size }: BrandedBlock = value;
    return sort ?? (isLazy(value) ? sorts.lazy_t : first instanceof ExceptionIdentity ? sorts.exn : tupleSort(size));
  }
  if (value instanceof Float) return sorts.float;
  if (value instanceof Text) return sorts.string;
  if (value instanceof Vector) return sorts.array;
  if (value instanceof Bytes) return sorts.bytes;
  return value instanceof Int32 ? sorts.int32 : value instanceof Int64 ? sorts.int64 : abstractSort;
}

function describe(value: Value): string {
  if (typeof value !== 'object') return `\`${value}\``;
  return value instanceof BrandedInteger ? `\`${value.text}\`` : sortOf(value).phrase;
}

/** Thrown at a step that no rule applies to. */
export class Stuck {
  /** `reason` is a sentence without its full stop. */
  constructor(readonly reason: string) {}
}

/** Gives the value as an unguarded run would hold it. */
export function expectSort(value: Value, wanted: Sort): Value {
  if (sortOf(value).key !== wanted.key) throw new Stuck(`it needs ${wanted.phrase}, and has ${describe(value)}`);
  return unbranded(value);
}

export function expectSameSort(a: Value, b: Value): void {
  if (sortOf(a).key !== sortOf(b).key) throw new Stuck(`it compares ${describe(a)} with ${describe(b)}`);
}
