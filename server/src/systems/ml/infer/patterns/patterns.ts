/** A pattern is always checked against a known type. That gives the names that it binds, and its shape. */
import type { Constant, Name, Pattern, PatternOf } from '../../../../language/syntax/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { array, char, exn, lazy, list } from '../../../../language/types/predefined';
import { expand, generalise } from '../../../../language/types/scheme';
import { named, resolve, tuple, type Type } from '../../../../language/types/type';
import { newLocal, type Local } from '../../names/locals';
import { convertType, isScheme } from '../declarations/annotations';
import {
  chooseRecord,
  hasRightArity,
  instanceLike,
  reportRepeatedFields,
  useConstructor,
  useField,
} from '../declarations/members';
import { inferLiteral } from '../literals/literals';
import type { Checker } from '../state/checker';
import { expecting, narrowed, type Expectation } from '../state/problems';
import * as shapes from '../state/shapes';
import { aliasType } from './alias';
import { reportRefutable } from './coverage';

export function checkPattern(
  checker: Checker,
  pattern: Pattern,
  expected: Expectation,
  origin: Local['origin'],
  allowsException = false,
): { locals: Local[]; shape: shapes.Shape } {
  const patterns = new PatternChecker(checker, origin);
  const shape = patterns.check(pattern, expected, allowsException);
  reportRepeatedNames(checker, patterns.locals);
  return { locals: patterns.locals, shape };
}

/** For a parameter or the left side of a `let`, which must match every value. */
export function checkIrrefutable(
  checker: Checker,
  pattern: Pattern,
  expected: Expectation,
  origin: Local['origin'],
): Local[] {
  if (pattern.kind === 'bind') {
    checker.observer?.pattern?.(pattern, expected.type);
    return [newLocal(pattern.name, origin, expected.type)];
  }
  const { doubts, level } = checker;
  if (origin === 'parameter' && checker.policy.generalisesLocally) checker.level++;
  const { locals, shape } = checkPattern(checker, pattern, expected, origin);
  checker.level = level;
  if (origin === 'parameter') for (const { type } of locals) generalise(type, level);
  if (checker.doubts === doubts) reportRefutable(checker, pattern, shape);
  return locals;
}

export function reportRepeatedNames(checker: Checker, locals: readonly Local[]): void {
  if (locals.length < 2 || (locals.length === 2 && locals[0].name.name !== locals[1].name.name)) return;
  const seen = new Set<string>();
  for (const { name } of locals) {
    if (seen.has(name.name)) checker.error('duplicate', name, `\`${name.name}\` is bound twice here.`);
    seen.add(name.name);
  }
}

/** What was learnt about the patterns inside an `as`, from which the alias gets its type. */
export type Findings = Map<Pattern, Type>;

class PatternChecker {
  locals: Local[] = [];
  private findings: Findings | undefined;

  constructor(
    private readonly checker: Checker,
    private readonly origin: Local['origin'],
  ) {}

  check(pattern: Pattern, expected: Expectation, allowsException = false): shapes.Shape {
    if (!this.checker.isUnderUnknown && this.checker.isUnreadable(expected.type))
      return this.checker.underUnknown(() => this.check(pattern, expected, allowsException));
    this.checker.observer?.pattern?.(pattern, expected.type);
    this.findings?.set(pattern, expected.type);
    switch (pattern.kind) {
      case 'wildcard':
        return shapes.anything;
      case 'bind':
        return this.bind(pattern.name, expected.type);
      case 'constant':
        return this.constant(pattern, expected);
      case 'range':
        return this.range(pattern, expected);
      case 'group':
        return this.check(pattern.inner, expected, allowsException);
      case 'construct':
        return this.construct(pattern, expected);
      case 'cons':
        return this.list(pattern, pattern.heads, pattern.tail, expected);
      case 'list':
        return this.list(pattern, pattern.elements, undefined, expected);
      case 'array':
        return shapes.array(this.elements(pattern, array, pattern.elements, expected).shapes);
      case 'tuple':
        return this.tuple(pattern, expected);
      case 'record':
        return this.record(pattern, expected);
      case 'or':
        return this.alternatives(pattern, expected, allowsException);
      case 'alias':
        return this.alias(pattern, expected);
      case 'annotated':
        return this.annotated(pattern, expected);
      case 'exception':
        if (!allowsException)
          this.checker.error('bad-pattern', pattern, '`exception` can only begin a case of a `match`.');
        this.check(pattern.inner, expecting(exn, 'exception', pattern));
        return shapes.raised;
      case 'lazy':
        return shapes.lazy(this.elements(pattern, lazy, [pattern.inner], expected).shapes[0]);
      case 'open': {
        this.checker.environment.open(pattern.module);
        const shape = this.check(pattern.inner, expected, allowsException);
        this.checker.environment.close();
        return shape;
      }
      case 'labelled':
        return this.check(pattern.inner, expected);
      case 'types':
        return shapes.anything;
      case 'broken':
        for (const part of pattern.parts) this.check(part, expecting(this.checker.unknown(), 'context', pattern));
        return shapes.anything;
    }
  }

  private require(pattern: Pattern, expected: Expectation, found: Type): void {
    if (!this.checker.require(pattern, expected, found, true)) this.checker.observer?.pattern?.(pattern, found);
  }

  private bind(name: Name, type: Type): shapes.Shape {
    this.locals.push(newLocal(name, this.origin, type));
    return shapes.anything;
  }

  private constant(pattern: Constant, expected: Expectation): shapes.Shape {
    this.require(pattern, expected, inferLiteral(this.checker, pattern, undefined));
    return shapes.literal(pattern);
  }

  private range(pattern: PatternOf<'range'>, expected: Expectation): shapes.Shape {
    const { low, high } = pattern;
    if (low.type !== 'char' || high.type !== 'char') {
      this.checker.error(
        'bad-pattern',
        pattern,
        'Only characters can form a range.\nFor numbers, use a guard: `n when 1 <= n && n <= 9`.',
      );
      return shapes.anything;
    }
    this.require(pattern, expected, char);
    return shapes.characters(low.value, high.value);
  }

  private construct(pattern: PatternOf<'construct'>, expected: Expectation): shapes.Shape {
    const { checker } = this;
    const { path, argument } = pattern;
    const use = useConstructor(checker, path, expected.type);
    const fits = use && hasRightArity(checker, pattern, use.variant, argument, true);
    if (use) this.require(pattern, expected, use.result);
    const type = (fits && use.argument) || checker.unknown();
    const inner = argument ? this.check(argument, expecting(type, 'constructor-argument', path)) : shapes.anything;
    return fits ? shapes.constructed(use.variant, inner) : shapes.anything;
  }

  private elements(
    pattern: Pattern,
    container: Declaration,
    elements: readonly Pattern[],
    expected: Expectation,
  ): { type: Type; shapes: shapes.Shape[] } {
    const type = instanceLike(this.checker, container, expected.type);
    this.require(pattern, expected, type);
    const wanted = narrowed(expected, type.parts[0]);
    return { type, shapes: elements.map((element) => this.check(element, wanted)) };
  }

  private list(
    pattern: Pattern,
    elements: readonly Pattern[],
    tail: Pattern | undefined,
    expected: Expectation,
  ): shapes.Shape {
    const heads = this.elements(pattern, list, elements, expected);
    return shapes.list(heads.shapes, tail && this.check(tail, narrowed(expected, named(list, heads.type.parts))));
  }

  private tuple(pattern: PatternOf<'tuple'>, expected: Expectation): shapes.Shape {
    const { elements } = pattern;
    const known = expand(expected.type);
    const type =
      known.kind === 'tuple' && known.parts.length === elements.length
        ? known
        : tuple(elements.map(() => this.checker.fresh()));
    this.require(pattern, expected, type);
    return shapes.tuple(elements.map((element, index) => this.check(element, narrowed(expected, type.parts[index]))));
  }

  private record(pattern: PatternOf<'record'>, expected: Expectation): shapes.Shape {
    const { checker } = this;
    const paths = pattern.fields.map(({ path }) => path);
    const owner = chooseRecord(checker, paths, expected.type, false);
    const record = owner && instanceLike(checker, owner, expected.type);
    if (record) this.require(pattern, expected, record);
    reportRepeatedFields(checker, paths);
    const given = pattern.fields.map(({ path, value }): [string, shapes.Shape] => [
      path.name,
      this.check(
        value,
        expecting(checker.instantiate(useField(checker, path, record ?? expected.type).type), 'field', path),
      ),
    ]);
    return owner ? shapes.record(owner, new Map(given)) : shapes.anything;
  }

  /** Every alternative must bind the same names, at the same types. The first one's are the binders. */
  private alternatives(
    { alternatives }: PatternOf<'or'>,
    expected: Expectation,
    allowsException: boolean,
  ): shapes.Shape {
    const { checker, locals: outer } = this;
    const binders = new Map<string, Local>();
    let isUneven = false;
    const options = alternatives.map((alternative, index) => {
      const own: Local[] = (this.locals = []);
      const shape = this.check(alternative, expected, allowsException);
      if (index > 0) reportRepeatedNames(checker, own);
      const odd =
        index === 0
          ? undefined
          : (own.find(({ name }) => !binders.has(name.name)) ??
            [...binders.values()].find(({ name }) => !own.some((local) => local.name.name === name.name)));
      if (odd && !isUneven)
        checker.error('bad-pattern', odd.name, `\`${odd.name.name}\` must be bound on every side of the \`|\`.`);
      isUneven ||= odd !== undefined;

      for (const local of own) {
        const binder = binders.get(local.name.name);
        if (!binder || index === 0) {
          binders.set(local.name.name, local);
          outer.push(local);
        } else {
          checker.resolved(local.name, { kind: 'local', local: binder });
          checker.require(
            { ...local.name, kind: 'bind', name: local.name },
            expecting(binder.type, 'alternative', binder.name),
            local.type,
            true,
          );
        }
      }
      return shape;
    });
    this.locals = outer;
    return shapes.oneOf(options);
  }

  private alias({ inner, name }: PatternOf<'alias'>, expected: Expectation): shapes.Shape {
    const { checker } = this;
    const findings = (this.findings ??= new Map());
    const { failures } = checker;
    const shape = this.check(inner, expected);
    this.bind(name, checker.failures > failures ? expected.type : aliasType(checker, inner, findings));
    return shape;
  }

  private annotated(pattern: PatternOf<'annotated'>, expected: Expectation): shapes.Shape {
    const { inner, annotation } = pattern;
    // The function's rule has already read a parameter's polymorphic type.
    if (isScheme(annotation) && resolve(expected.type).kind === 'forall') return this.check(inner, expected);
    const type = convertType(this.checker, annotation);
    this.require(pattern, expected, type);
    return this.check(inner, expecting(type, 'annotation', annotation));
  }
}
