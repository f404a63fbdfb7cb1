/** The rules of Leiß, 3.1.2 and 3.5.1, as a student may use them. */
import { error, withSuggestions } from '../../../core/diagnostic';
import type { Definition } from '../../../core/scope';
import { closestNames } from '../../../core/spelling';
import { freeNames, hasHole, isHole, tree, type Tree } from '../../../language/derivation/tree';
import { Unreadable, type Calculus } from '../../../language/exercises/calculus';
import type { Step } from '../../../language/exercises/step';
import type { Exercise } from '../../../language/exercises/system';
import { exerciseOf as termExercise, type TermReading } from '../../../language/lambda/exercises';
import { printerFor } from '../../../language/lambda/exercises/print';
import {
  abstraction,
  application,
  constant,
  forForm,
  tuple,
  type Shaped,
} from '../../../language/lambda/exercises/rules';
import { hole, lacking, named, TreeReader } from '../../../language/lambda/exercises/trees';
import { soleName } from '../../../language/lambda/names';
import type { ItemSyntax } from '../../../language/syntax/tree';
import { impuritiesOf, typeConstants } from '../item/purity';
import { rules as notes } from '../reasoning/derivation';

/** `top` is the intersection of no types. */
const top = tree('meet', '');

const conjunctsOf = (type: Tree): readonly Tree[] => (type.form === 'meet' ? type.parts : [type]);

const keys = new WeakMap<Tree, string>();

/** The same for types that differ only in the order and the repetition of conjuncts. */
function keyOf(type: Tree): string {
  if (!keys.has(type)) {
    const parts = type.parts.map(keyOf);
    keys.set(type, type.form === 'meet' ? `&(${parts.sort().join()})` : `${type.form} ${type.text}(${parts.join()})`);
  }
  return keys.get(type)!;
}

function meet(types: readonly Tree[]): Tree {
  const conjuncts = [...new Map(types.flatMap(conjunctsOf).map((one) => [keyOf(one), one])).values()];
  return conjuncts.length === 1 ? conjuncts[0] : tree('meet', '', conjuncts);
}

/** Conjuncts with holes are compared in pairs. Past so many, or two intersections deep, they are taken to fit: the line is unfinished anyway. */
const mostPairs = 400;

/** Whether each conjunct of `part` is one of `whole`. */
function isPartOf(part: Tree, whole: Tree, depth = 0): boolean {
  const [wanted, given] = [conjunctsOf(part), conjunctsOf(whole)];
  const known = new Set(given.map(keyOf));
  const missing = wanted.filter((one) => !isHole(one) && !known.has(keyOf(one)));
  if (missing.length === 0 || !(hasHole(part) || hasHole(whole))) return missing.length === 0;
  if (missing.length * given.length > mostPairs || depth > 2) return true;
  return missing.every((one) => given.some((other) => sameType(one, other, depth + 1)));
}

/** A hole may stand for any number of conjuncts. */
function sameType(a: Tree, b: Tree, depth = 0): boolean {
  if (!hasHole(a) && !hasHole(b)) return keyOf(a) === keyOf(b);
  if (isHole(a) || isHole(b)) return true;
  // Two different conjuncts are never one type, though both may fit a pattern such as `_ -> _`.
  if (a.form !== b.form && [a, b].some((one) => one.form === 'meet' && !hasHole(one))) return false;
  if (a.form === 'meet' || b.form === 'meet') return isPartOf(a, b, depth) && isPartOf(b, a, depth);
  return (
    a.form === b.form &&
    a.parts.length === b.parts.length &&
    a.parts.every((part, index) => sameType(part, b.parts[index], depth))
  );
}

const introduction: Shaped = {
  about: 'an intersection',
  fits: () => true,
  isOffered: ({ type }) => conjunctsOf(type).length > 1,
  apply(step) {
    const { subject, type } = step.goal;
    if (!step.remaining) return conjunctsOf(type).forEach((conjunct) => step.premise(subject, conjunct));
    const types = Array.from({ length: Math.max(step.remaining.length, 2) }, () => step.premise(subject, hole).type);
    step.conclude(meet(types), "the intersection of its premises' types");
  },
};

const elimination: Shaped = {
  about: 'a conjunct of an intersection',
  fits: () => true,
  isOffered: ({ subject }) => subject.form === 'free' || subject.form === 'apply',
  apply(step) {
    const { subject, type } = step.goal;
    const premise = step.premise(subject, hole);
    if (!isPartOf(type, premise.type))
      step.fail(
        `${step.show(type)} to be among the conjuncts of the premise's type, ${step.show(premise.type)}.`,
        premise,
      );
  },
};

const variable = (isDefined: (name: string) => boolean): Shaped =>
  forForm('free', 'a variable', (step) => {
    const { subject, context, type } = step.goal;
    const advice = isDefined(subject.text) ? '\nA top-level name is by `Def`.' : '';
    const assumed =
      context.get(subject.text)?.type ?? step.fail(`${step.show(subject)} to be in the context.${advice}`);
    const isConjunct = isPartOf(type, assumed);
    const need = `the type that the context gives ${step.show(subject)}`;
    if (isConjunct && !sameType(assumed, type)) step.fail(`the whole of ${need}.\nOne conjunct of it is by \`∧E\`.`);
    step.conclude(assumed, need);
  });

const definition = forForm('let', 'a `let`', (step) => {
  const [bound, body] = step.goal.subject.parts;
  step.under(body, step.premise(bound, hole).type, step.goal.type);
});

function readerFor(hasTop: boolean): TreeReader {
  const known = hasTop ? [...typeConstants, 'top'] : typeConstants;
  return new TreeReader({
    intersection: meet,
    typeVariable: (greek) => (hasTop && greek === 'ω' ? top : undefined),
    namedType(path, args) {
      const { name } = path;
      if (args.length > 0 || path.module) throw lacking(path, 'such a type');
      if (known.includes(name)) return name === 'top' ? top : named(name);
      const message =
        name === 'top' ? '`top` is a type only in `#system intersection_top`.' : `There is no type called \`${name}\`.`;
      throw new Unreadable(withSuggestions(error('unbound', path, message), closestNames(name, known)));
    },
    allow(expr) {
      const [impurity] = impuritiesOf(expr);
      if (impurity) throw new Unreadable(impurity);
      if (expr.kind === 'infix' || expr.kind === 'prefix') throw lacking(expr.operator, 'operators');
    },
  });
}

function readingOf({ scope }: Definition<ItemSyntax>, hasTop: boolean): TermReading {
  /** The term of a top-level name. Its own names are read where the derivation stands, so they must mean the same there. */
  function termOf(step: Step<Tree>): Tree {
    const name = step.goal.subject.text;
    const defined = scope.definition(name)!;
    const { phrase } = defined.item.syntax;
    const binding =
      phrase.kind === 'definition'
        ? phrase.bindings.findLast(({ pattern }) => soleName(pattern)?.name === name)
        : undefined;
    const isRefused = defined.checked.diagnostics.some(({ code }) => code === 'unsupported' || code === 'unbound');
    if (!binding || isRefused || defined.item.errors.length > 0)
      step.fail(`the definition of \`${name}\` to be free of errors.`);
    const term = readerFor(hasTop).abstraction(binding);
    for (const inner of freeNames(term))
      if (step.goal.context.has(inner) || scope.definition(inner)?.item !== defined.scope.definition(inner)?.item)
        step.fail(`\`${inner}\` to mean here what it means in the definition of \`${name}\`.`);
    return term;
  }

  const shapes: Record<string, Shaped> = {
    Var: variable((name) => scope.definition(name) !== undefined),
    Const: constant,
    '→I': abstraction,
    '→E': application,
    '×I': tuple,
    Let: definition,
    Def: {
      about: 'a top-level name',
      fits: ({ subject: { form, text }, context }) =>
        form === 'free' && !context.has(text) && scope.definition(text) !== undefined,
      apply: (step) => void step.premise(termOf(step), step.goal.type),
    },
    '∧I': introduction,
    '∧E': elimination,
  };
  if (hasTop)
    shapes.top = {
      about: 'any term',
      fits: () => true,
      isOffered: ({ type }) => sameType(type, top),
      apply: (step) => step.conclude(top, 'the type `top`'),
    };

  const reader = readerFor(hasTop);
  const calculus: Calculus<Tree> = {
    rules: new Map(Object.entries(shapes).map(([name, shape]) => [name, { ...shape, note: notes[name] }])),
    symbols: { top: 'ω' },
    sameType,
    ...printerFor(reader.greek),
  };
  return { calculus, judgement: (context, claim) => reader.judgement(context, claim) };
}

export const exerciseOf = (item: Definition<ItemSyntax>, hasTop: boolean): Exercise =>
  termExercise(item, (one) => readingOf(one, hasTop));
