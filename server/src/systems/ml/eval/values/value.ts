/** Values at run time. They follow OCaml's layout, because comparison, hashing and `==` show it. */
import type { Code } from './code';

/** A `bigint` only where a `number` would lose digits, so each integer has one form and `===` compares them. */
export type Int = number | bigint;

/** Characters, booleans, `()`, `[]`, `None` and other constructors without arguments are small integers. */
export type Value = Int | Float | Text | Block | Vector | Closure | Opaque;

export const unit = 0;
export const nil = 0;
export const none = 0;

export class Float {
  constructor(readonly value: number) {}
}

/** A string with one byte in each character. It is boxed so that `==` can tell two equal strings apart. */
export class Text {
  /** The last census of memory that counted it. */
  mark = 0;

  constructor(readonly bytes: string) {}

  get length(): number {
    return this.bytes.length;
  }

  slice(start: number, end: number): string {
    return this.bytes.slice(start, end);
  }
}

/** A tuple, a record, an exception, or a constructor with arguments. Most need no array for their fields. */
export class Block {
  declare tag: number;
  declare first: Value | undefined;
  declare second: Value | undefined;
  declare third: Value | undefined;
  declare others: Value[] | undefined;
  declare mark: number;

  constructor(tag: number, first?: Value, second?: Value, third?: Value, others?: Value[]) {
    this.tag = tag;
    this.first = first;
    this.second = second;
    this.third = third;
    this.others = others;
    this.mark = 0;
  }

  get size(): number {
    if (this.third !== undefined) return 3 + (this.others?.length ?? 0);
    return this.second !== undefined ? 2 : this.first !== undefined ? 1 : 0;
  }

  get(index: number): Value {
    return (index === 0 ? this.first : index === 1 ? this.second : index === 2 ? this.third : this.others![index - 3])!;
  }

  set(index: number, value: Value): void {
    if (index === 0) this.first = value;
    else if (index === 1) this.second = value;
    else if (index === 2) this.third = value;
    else this.others![index - 3] = value;
  }
}

/** An array. */
export class Vector {
  mark = 0;

  constructor(public items: Value[]) {}

  get size(): number {
    return this.items.length;
  }

  get(index: number): Value {
    return this.items[index];
  }

  set(index: number, value: Value): void {
    this.items[index] = value;
  }
}

/** As in OCaml, there is just one. */
export const emptyVector = new Vector([]);

export class Closure {
  declare code: Code;
  declare captured: readonly Value[];
  declare mark: number;

  constructor(code: Code, captured: readonly Value[]) {
    this.code = code;
    this.captured = captured;
    this.mark = 0;
  }
}

/** A library's object that holds no other values, such as a buffer. */
export abstract class Opaque {
  mark = 0;
  /** Roughly how many bytes it takes. */
  abstract readonly weight: number;
}

/** A module that is no functor. Its members are found by key, so a signature that hides some changes nothing in it. */
export abstract class Structure extends Opaque {
  abstract member(key: string): Value;
}

export class KeyedStructure extends Structure {
  constructor(
    private readonly indexes: ReadonlyMap<string, number>,
    readonly members: readonly Value[],
  ) {
    super();
  }

  get weight(): number {
    return 96 + 8 * this.members.length;
  }

  member(key: string): Value {
    return this.members[this.indexes.get(key)!];
  }
}

/** One whose members are items of their own, or the library's. */
export class LinkedStructure extends Structure {
  readonly weight = 96;

  constructor(readonly member: (key: string) => Value) {
    super();
  }
}

export function blockOf(tag: number, fields: readonly Value[]): Block {
  return new Block(tag, fields[0], fields[1], fields[2], fields.length > 3 ? fields.slice(3) : undefined);
}

export const fieldsOf = (block: Block): Value[] => Array.from({ length: block.size }, (_, index) => block.get(index));

export const pair = (left: Value, right: Value): Block => new Block(0, left, right);

export const optional = (value: Value | undefined): Value => (value === undefined ? none : new Block(0, value));

export const listOf = (elements: readonly Value[]): Value =>
  elements.reduceRight((tail, head) => pair(head, tail), nil);

/** Only for a list that is known to end. */
export function elementsOf(list: Value): Value[] {
  const elements: Value[] = [];
  for (let cell = list; cell instanceof Block; cell = cell.second!) elements.push(cell.first!);
  return elements;
}

/** A truth value as the machine holds it. */
export const truth = (holds: boolean): number => (holds ? 1 : 0);
