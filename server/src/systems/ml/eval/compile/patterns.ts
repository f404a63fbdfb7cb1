/** A pattern becomes a row of tests. Cases are tried one after another. */
import type { Pattern, PatternOf } from '../../../../language/syntax/tree';
import { label, type Label } from '../machine/assembler';
import { constant, type Operand } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { nil, type Vector } from '../values/value';
import { literalOf, type Compiler } from './compiler';

/** A value, or the parts of a tuple that has not been built: `match a, b with …` need not build it. */
export type Subject = Operand | Operand[];

export type Bound = Map<string, Operand>;

export function barePattern(pattern: Pattern): Pattern {
  while (pattern.kind === 'group' || pattern.kind === 'annotated') pattern = pattern.inner;
  return pattern;
}

const isWildcard = (pattern: Pattern): boolean => barePattern(pattern).kind === 'wildcard';

/** Emits the tests, which go to `fail` unless all hold. Gives the pattern's names, in the order of the source. */
export function matchPattern(compiler: Compiler, pattern: Pattern, subject: Subject, fail: Label): Bound {
  const matcher = new Matcher(compiler, fail);
  matcher.match(pattern, subject);
  return matcher.bound;
}

class Matcher {
  readonly bound: Bound = new Map();

  constructor(
    private readonly compiler: Compiler,
    private readonly fail: Label,
  ) {}

  match(written: Pattern, subject: Subject): void {
    const { code, meanings } = this.compiler;
    const pattern = barePattern(written);
    if (pattern.kind === 'wildcard') return;
    if (pattern.kind === 'or') return this.alternatives(pattern, subject);
    if (Array.isArray(subject)) {
      if (pattern.kind !== 'tuple') return this.match(pattern, code.block(code.reserve(), 0, subject));
      return pattern.elements.forEach((element, index) => this.match(element, subject[index]));
    }
    switch (pattern.kind) {
      case 'alias':
        this.match(pattern.inner, subject);
        return void this.bound.set(pattern.name.name, subject);
      case 'bind':
        return void this.bound.set(pattern.name.name, subject);
      case 'constant': {
        const boxed = pattern.type === 'string' || pattern.type === 'float';
        return code.require(boxed ? Op.IfEqual : Op.IfSame, [subject, literalOf(pattern)], this.fail);
      }
      case 'range': {
        const ends = [pattern.low, pattern.high].map((end) => end.value.charCodeAt(0));
        code.require(Op.IfAtMost, [constant(Math.min(...ends)), subject], this.fail);
        return code.require(Op.IfAtMost, [subject, constant(Math.max(...ends))], this.fail);
      }
      case 'construct':
        return this.construct(pattern, subject);
      case 'tuple':
        return this.block(0, pattern.elements, subject);
      case 'cons':
        return this.match(pattern.tail, this.cells(pattern.heads, subject));
      case 'list':
        return code.require(Op.IfSame, [this.cells(pattern.elements, subject), constant(nil)], this.fail);
      case 'array':
        return this.array(pattern.elements, subject);
      case 'record':
        for (const { path, value } of pattern.fields) {
          this.match(value, code.getField(code.reserve(), subject, meanings.field(path).index));
        }
    }
  }

  private construct(pattern: PatternOf<'construct'>, subject: Operand): void {
    const { code, meanings } = this.compiler;
    const shape = meanings.shape(pattern);
    if ('constant' in shape) return code.require(Op.IfSame, [subject, constant(shape.constant)], this.fail);
    const argument = barePattern(pattern.argument!);
    this.block(shape.tag, shape.size > 1 && argument.kind === 'tuple' ? argument.elements : [argument], subject);
  }

  private block(tag: number, fields: readonly Pattern[], subject: Operand): void {
    const { code } = this.compiler;
    const first = this.unpack(tag, fields.slice(0, 3).findLastIndex((field) => !isWildcard(field)) + 1, subject);
    fields.forEach((field, index) => {
      if (isWildcard(field)) return;
      this.match(field, index < 3 ? first + index : code.getField(code.reserve(), subject, index));
    });
  }

  /** Gives the register of the first field. */
  private unpack(tag: number, count: number, subject: Operand): number {
    const { code } = this.compiler;
    const test = code.emit(Op.IfTag, code.reserve(count), [subject]);
    test.tag = tag;
    test.count = count;
    test.otherwise = this.fail;
    return test.target;
  }

  /** Gives the rest of the list. */
  private cells(heads: readonly Pattern[], list: Operand): Operand {
    for (const head of heads) {
      const first = this.unpack(0, 2, list);
      this.match(head, first);
      list = first + 1;
    }
    return list;
  }

  private array(elements: readonly Pattern[], subject: Operand): void {
    const { code } = this.compiler;
    const size = code.primitive(code.reserve(), (array) => (array as Vector).size, [subject]);
    code.require(Op.IfSame, [size, constant(elements.length)], this.fail);
    elements.forEach((element, index) => {
      this.match(element, code.emit(Op.GetElement, code.reserve(), [subject, constant(index)]).target);
    });
  }

  /** Every alternative leaves its names in the same registers. */
  private alternatives({ alternatives }: PatternOf<'or'>, subject: Subject): void {
    const { code } = this.compiler;
    const matched = label();
    for (const alternative of alternatives) {
      const next = label();
      matchPattern(this.compiler, alternative, subject, next).forEach((operand, name) => {
        if (!this.bound.has(name)) this.bound.set(name, code.reserve());
        code.move(this.bound.get(name) as number, operand);
      });
      code.jump(matched);
      code.place(next);
    }
    code.jump(this.fail);
    code.place(matched);
  }
}

/** The part of a case's pattern that is for values, or the part that is for exceptions. */
export function sideOf(written: Pattern, side: 'value' | 'exception'): Pattern | undefined {
  const pattern = barePattern(written);
  if (pattern.kind === 'exception') return side === 'exception' ? pattern.inner : undefined;
  if (pattern.kind !== 'or') return side === 'value' ? pattern : undefined;
  const alternatives = pattern.alternatives.flatMap((alternative) => sideOf(alternative, side) ?? []);
  return alternatives.length > 0 ? { ...pattern, alternatives } : undefined;
}
