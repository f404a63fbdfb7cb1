/**
 * The rules of the paper's sections 2.2 and 3, as a student may use them. Types are compared as they are written, so
 * only T-Eq converts one. A premise about a kind may be left out, since the kinds on every line are checked anyway.
 */
import { hasHole, isHole, matchScheme, sameTree } from '../../../language/derivation/tree';
import type { Entry, Judgement, Rule } from '../../../language/exercises/calculus';
import type { Step } from '../../../language/exercises/step';
import { builtins } from '../library';
import { builtinRules, ruleNotes, type RuleName } from '../reasoning/rule-notes';
import {
  close,
  fill,
  freeNames,
  hole,
  joined,
  omitted,
  open,
  starKind,
  tree,
  type Form,
  type Tree,
} from '../reduction/tree';
import { isTypeName } from '../syntax/tree';
import { withStars, type Types } from './types';

type Shaped = Omit<Rule<Tree>, 'note'>;
type Apply = (step: Step<Tree>, parts: readonly Tree[]) => unknown;

const shaped =
  (relation: Judgement<Tree>['relation']) =>
  (form: Form, about: string, apply: Apply, text?: string): Shaped => ({
    about,
    fits: (goal) =>
      goal.relation === relation && goal.subject.form === form && (text ?? goal.subject.text) === goal.subject.text,
    apply: (step) => void apply(step, step.goal.subject.parts),
  });

const [typing, kinding] = [shaped(':'), shaped('::')];

const [nat, bool, unit, list] = ['Nat', 'Bool', 'Unit', 'List'].map((name) => tree('builtin', name));
const listOf = (element: Tree): Tree => tree('application', '', [list, element]);
const binder = (form: Form): Tree => tree(form, '::', [hole, tree('scope', 'X', [hole])]);
const labelled = (sort: string, labels: readonly string[]): Tree =>
  tree(
    'labelled',
    sort,
    labels.map((label) => tree('field', label, [hole])),
  );
const annotation = (written: Tree): Tree => (written === omitted ? hole : withStars(written));

/** The type of a label in a record or variant type. */
function fieldOf(step: Step<Tree>, type: Tree, sort: string, label: string): Tree {
  if (isHole(type)) return hole;
  const field =
    type.form === 'labelled' && type.text === sort ? type.parts.find(({ text }) => text === label) : undefined;
  return field?.parts[0] ?? step.fail(`a ${sort} type with the label \`${label}\`, and ${step.show(type)} is not one.`);
}

/** The premise `type :: kind`, if the student has written one. */
function kinded(step: Step<Tree>, type: Tree, kind = starKind): void {
  if (step.remaining?.at(0)?.relation === '::') step.premise(type, kind, [], '::');
}

/** The name for a new type variable, which must stand for any type at all. */
function newVariable(step: Step<Tree>, scope: Tree): string {
  const { context, type } = step.goal;
  const taken = freeNames(type);
  for (const entry of context.values()) freeNames(entry.definition ?? entry.type, freeNames(entry.type, taken));
  let name = step.nameFor(scope, isTypeName);
  while (!step.remaining && taken.has(name)) name += "'";
  if (taken.has(name))
    step.fail(`a new type variable, and \`${name}\` is free in the context or in the type. Rename it in the premise.`);
  return name;
}

function agrees(step: Step<Tree>, found: Tree, written: Tree, what: string): void {
  step.require(found, annotation(written), () => `${what} to be as it is annotated, and not ${step.show(found)}.`);
}

function requireEquivalent(step: Step<Tree>, types: Types, a: Tree, b: Tree, premise?: Judgement<Tree>): void {
  if (![a, b].some(hasHole) && !types.equivalent(a, b, step.goal.context))
    step.fail(`equivalent types, and ${step.show(a)} and ${step.show(b)} have different normal forms.`, premise);
}

/** `S ≡ T` is checked by normal forms, so its line needs no rule. */
export const equivalenceOf = (types: Types): Rule<Tree> => ({
  about: 'an equivalence',
  note: { text: '' },
  fits: ({ relation }) => relation === '≡',
  apply(step) {
    const { subject, type, context } = step.goal;
    if (!sameTree(types.kindOf(subject, context), types.kindOf(type, context))) step.fail('two types of one kind.');
    requireEquivalent(step, types, subject, type);
  },
});

export function rulesOf(types: Types): Map<string, Rule<Tree>> {
  function requireKind(step: Step<Tree>, type: Tree, kind: Tree): void {
    if (!sameTree(types.kindOf(type, step.goal.context), kind))
      step.fail(`${step.show(type)} to have the kind ${step.show(kind)}.`);
    kinded(step, type, kind);
  }

  const isBuiltin = ({ form, text }: Tree, { context }: Judgement<Tree>): boolean =>
    form === 'free' && builtins.has(text) && !context.has(text) && !types.isDefined(text);

  const variable: Apply = (step) => {
    const { subject, context, type } = step.goal;
    const assumed = context.get(subject.text)?.type;
    const need = `the type that ${assumed ? `the context gives ${step.show(subject)}` : `${step.show(subject)} is defined with`}`;
    if (assumed && assumed.form !== 'scheme') return step.conclude(assumed, need);
    const scheme =
      assumed ?? types.classifierOf(subject.text) ?? step.fail(`${step.show(subject)} to be in the context.`);
    if (!matchScheme(types.normal(scheme, context), types.normal(type, context)))
      step.fail(`${need}, or an instance of it, and ${step.show(type)} is neither.`);
  };

  /** The body of a `let`. Its scheme may quantify the unknowns that are not free in the context. */
  const definition = (step: Step<Tree>, [bound, body]: readonly Tree[]): void => {
    const { type } = step.premise(bound, hole);
    const { context, name } = step.under(body, hole, step.goal.type);
    const scheme = context.get(name)?.type ?? hole;
    if (scheme.form !== 'scheme')
      return step.require(scheme, type, () => `the body to assume ${step.show(type)} of \`${name}\`.`);
    const fixed = freeNames(scheme);
    for (const entry of step.goal.context.values())
      freeNames(entry.definition ?? entry.type, freeNames(entry.type, fixed));
    const values = matchScheme(scheme, type)?.filter((value) => value !== undefined);
    if (
      !values ||
      values.some(({ text }, index) => text[0] !== "'" || values.findIndex((other) => other.text === text) < index)
    )
      step.fail(`${step.show(scheme)} to be ${step.show(type)} with some of its unknowns quantified.`);
    const captured = values.find(({ text }) => fixed.has(text));
    if (captured) step.fail(`the quantified unknowns not to be free in the context, but ${step.show(captured)} is.`);
  };

  const unpacking: Apply = (step, [bound, scope]) => {
    const [kind, contents] = step.partsOf(
      step.premise(bound, binder('exists')).type,
      binder('exists'),
      'an existential type',
    );
    const hidden = newVariable(step, scope);
    if (freeNames(contents).has(hidden))
      step.fail(`a new type variable, and \`${hidden}\` is free in the package's type.`);
    const inner = open(scope, hidden);
    const name = step.nameFor(inner, (other) => !isTypeName(other));
    step.premise(open(inner, name), step.goal.type, [
      { name: hidden, type: kind },
      { name, type: open(contents, hidden) },
    ]);
  };

  const cases: Apply = (step, [subject, ...arms]) => {
    const isSum = step.goal.subject.text === 'sum';
    const shape = isSum
      ? joined(hole, '+', hole)
      : labelled(
          'variant',
          arms.map(({ text }) => text),
        );
    const { type } = step.premise(subject, shape);
    for (const { text: label, parts } of arms) {
      const payload = isSum
        ? step.partsOf(type, shape, 'a sum')[label === 'inl' ? 0 : 1]
        : fieldOf(step, type, 'variant', label);
      step.under(parts[0], payload, step.goal.type);
    }
  };

  /** A built-in name with all its arguments, taken apart. */
  function callIn(goal: Judgement<Tree>): { rule: RuleName; element: Tree; operands: Tree[] } | undefined {
    const operands: Tree[] = [];
    let head = goal.subject;
    for (; head.form === 'application' && operands.length < 2; head = head.parts[0]) operands.unshift(head.parts[1]);
    const [name, element] = head.form === 'typeApplication' ? head.parts : [head];
    const own = goal.relation === ':' && isBuiltin(name, goal) ? builtinRules.get(name.text) : undefined;
    const fits = own?.operands === operands.length && own.takesType === (element !== undefined);
    return fits ? { rule: own.rule, element: element ? withStars(element) : hole, operands } : undefined;
  }

  function builtin(name: string, rule: RuleName): Shaped {
    return {
      about: `\`${name}\` with all its arguments`,
      fits: (goal) =>
        callIn(goal)?.rule === rule ||
        (rule === 'T-Zero' && goal.subject.form === 'numeral' && goal.subject.text === '0'),
      apply(step) {
        const { element, operands } = callIn(step.goal) ?? { element: hole, operands: [] };
        const elements = listOf(element);
        const sides =
          name === 'inl' || name === 'inr' ? step.partsOf(step.goal.type, joined(hole, '+', hole), 'a sum') : [];
        const signatures: Record<string, Tree[]> = {
          true: [bool],
          false: [bool],
          unit: [unit],
          zero: [nat],
          succ: [nat, nat],
          pred: [nat, nat],
          iszero: [nat, bool],
          inl: [sides[0], hole],
          inr: [sides[1], hole],
          nil: [elements],
          cons: [element, elements, elements],
          isnil: [elements, bool],
          head: [elements, element],
          tail: [elements, elements],
        };
        types.proper(element, step.goal.context);
        step.conclude(signatures[name][operands.length], `the type that \`${name}\` gives`);
        operands.forEach((operand, index) => step.premise(operand, signatures[name][index]));
        kinded(step, step.goal.type);
      },
    };
  }

  const isStar = (step: Step<Tree>): void => step.conclude(starKind, 'the kind `*`');
  const ofParts: Apply = (step, parts) => {
    isStar(step);
    for (const part of parts) step.premise(part.form === 'field' ? part.parts[0] : part, starKind, [], '::');
  };
  const ofBody = (step: Step<Tree>, [kind, scope]: readonly Tree[], result: Tree): void => {
    const name = newVariable(step, scope);
    step.premise(open(scope, name), result, [{ name, type: kind }], '::');
  };
  const ofQuantified: Apply = (step, parts) => (isStar(step), ofBody(step, parts, starKind));
  const ofName: Apply = (step) => {
    const { subject, context, type } = step.goal;
    if (!matchScheme(types.kindOfName(subject, context), type))
      step.fail(`the kind that ${step.show(subject)} has, and ${step.show(type)} is not that.`);
  };
  const isUnknown = ({ form, text }: Tree): boolean => form === 'free' && text[0] === "'";

  const shapes: Partial<Record<RuleName, Shaped>> = {
    'T-Var': { ...typing('free', 'a variable', variable), isOffered: (goal) => !isBuiltin(goal.subject, goal) },
    'T-Abs': typing(
      'abstraction',
      'a function of a term',
      (step, [written, body]) => {
        const [from, to] = step.partsOf(step.goal.type, joined(hole, '->', hole), 'an arrow type');
        agrees(step, from, written, "the parameter's type");
        kinded(step, from);
        step.under(body, isHole(from) ? annotation(written) : from, to);
      },
      ':',
    ),
    'T-App': typing('application', 'an application to a term', (step, [callee, argument]) => {
      const { type } = step.premise(callee, joined(hole, '->', step.goal.type));
      step.premise(argument, step.partsOf(type, joined(hole, '->', hole), 'an arrow type')[0]);
    }),
    'T-TAbs': typing(
      'abstraction',
      'a function of a type',
      (step, [written, body]) => {
        const [kind, result] = step.partsOf(step.goal.type, binder('forall'), 'a `∀` type');
        agrees(step, kind, written, "the variable's kind");
        const name = newVariable(step, body);
        step.premise(open(body, name), open(result, name), [{ name, type: kind }]);
      },
      '::',
    ),
    'T-TApp': typing('typeApplication', 'an application to a type', (step, [callee, written]) => {
      const [kind, body] = step.partsOf(step.premise(callee, binder('forall')).type, binder('forall'), 'a `∀` type');
      requireKind(step, withStars(written), kind);
      step.conclude(fill(body, withStars(written)), 'the body of the `∀` type with the argument for its variable');
    }),
    'T-Ascribe': typing('ascription', '`as`', (step, [term, written]) => {
      agrees(step, step.goal.type, written, 'the type');
      step.premise(term, annotation(written));
    }),
    'T-Fix': typing('fix', '`fix`', (step, [written, body]) => {
      const { type } = step.goal;
      agrees(step, type, written, 'the type');
      step.under(body, type, type);
      kinded(step, type);
    }),
    'T-Let': typing('let', '`let`', definition),
    'T-TLet': typing('tlet', '`tlet`', (step, [written, body]) => {
      const bound = withStars(written);
      const kind = types.kindOf(bound, step.goal.context);
      kinded(step, bound, kind);
      const name = newVariable(step, body);
      if (freeNames(bound).has(name)) step.fail(`a new type variable, and \`${name}\` is free in its definition.`);
      const entry: Entry<Tree> = { name, type: hole, definition: bound };
      const { type } = step.premise(open(body, name), hole, [entry]);
      step.conclude(fill(close(name, type), bound), `the premise's type with the definition for \`${name}\``);
    }),
    'T-Pack': typing('pack', 'a package', (step, [payload, witness, written]) => {
      const [kind, body] = step.partsOf(step.goal.type, binder('exists'), 'an existential type');
      if (written !== omitted && !types.equivalent(step.goal.type, annotation(written), step.goal.context))
        agrees(step, step.goal.type, written, 'the type');
      step.premise(payload, fill(body, withStars(witness)));
      requireKind(step, withStars(witness), kind);
      kinded(step, step.goal.type);
    }),
    'T-Unpack': typing('unpack', 'a `let` that opens a package', unpacking),
    'T-Seq': typing('sequence', '`;`', (step, [first, rest]) => [
      step.premise(first, unit),
      step.premise(rest, step.goal.type),
    ]),
    'T-If': typing('if', '`if`', (step, parts) =>
      parts.forEach((part, index) => step.premise(part, index === 0 ? bool : step.goal.type)),
    ),
    'T-Pair': typing('pair', 'a pair', (step, parts) => {
      const factors = step.partsOf(step.goal.type, joined(hole, '*', hole), 'a product');
      parts.forEach((part, index) => step.premise(part, factors[index]));
      kinded(step, step.goal.type);
    }),
    'T-Record': typing('record', 'a record', (step, fields) => {
      const { type } = step.goal;
      step.partsOf(
        type,
        labelled(
          'record',
          fields.map(({ text }) => text),
        ),
        'a record type with its labels',
      );
      for (const { text, parts } of fields) step.premise(parts[0], fieldOf(step, type, 'record', text));
      kinded(step, type);
    }),
    'T-Proj': typing('projection', 'a projection', (step, [record]) => {
      const { subject, type } = step.goal;
      if (/^\d/.test(subject.text))
        return step.premise(record, subject.text === '1' ? joined(type, '*', hole) : joined(hole, '*', type));
      return step.conclude(
        fieldOf(step, step.premise(record, hole).type, 'record', subject.text),
        "the label's type in the premise",
      );
    }),
    'T-Variant': typing('tagged', 'a variant', (step, [payload, written]) => {
      const { subject, type, context } = step.goal;
      if (written !== omitted && !types.equivalent(type, annotation(written), context))
        agrees(step, type, written, 'the type');
      step.premise(payload, fieldOf(step, type, 'variant', subject.text));
      kinded(step, type);
    }),
    'T-Case': typing('case', '`case`', cases),
    'T-Nat': typing('numeral', 'a numeral', (step) => step.conclude(nat, 'the type `Nat`')),
    'T-Const': {
      ...typing('free', 'a built-in name', variable),
      fits: (goal) => goal.relation === ':' && isBuiltin(goal.subject, goal),
      isOffered: (goal) => !callIn(goal),
    },
    ...Object.fromEntries([...builtinRules].map(([name, { rule }]) => [rule, builtin(name, rule)])),
    'T-Eq': {
      about: 'a term',
      fits: ({ relation }) => relation === ':',
      apply(step) {
        const { subject, type, context } = step.goal;
        const premise = step.premise(subject, hole);
        types.proper(premise.type, context);
        requireEquivalent(step, types, premise.type, type, premise);
        const stated = step.remaining?.at(0);
        if (stated?.relation === '≡') {
          const [from, to] = sameTree(stated.subject, premise.type) ? [premise.type, type] : [type, premise.type];
          step.premise(from, to, [], '≡');
        }
        kinded(step, type);
      },
    },
    'K-Var': {
      ...kinding('free', 'a type variable', ofName),
      fits: ({ relation, subject }) =>
        relation === '::' && (subject.form === 'free' || subject.form === 'definition') && !isUnknown(subject),
    },
    'K-Unknown': {
      ...kinding('free', 'an unknown', isStar),
      fits: ({ relation, subject }) => relation === '::' && isUnknown(subject),
    },
    'K-Abs': kinding('abstraction', 'an operator', (step, parts) => {
      const [from, to] = step.partsOf(step.goal.type, joined(hole, '=>', hole), 'an arrow kind');
      agrees(step, from, parts[0], "the variable's kind");
      ofBody(step, parts, to);
    }),
    'K-App': kinding('application', 'an application of an operator', (step, [operator, argument]) => {
      const { type } = step.premise(operator, joined(hole, '=>', step.goal.type), [], '::');
      step.premise(argument, isHole(type) ? hole : type.parts[0], [], '::');
    }),
    'K-All': kinding('forall', 'a `∀` type', ofQuantified),
    'K-Some': kinding('exists', 'an `∃` type', ofQuantified),
    'K-Arrow': kinding('connective', 'an arrow type', ofParts, '->'),
    'K-Product': kinding('connective', 'a product', ofParts, '*'),
    'K-Sum': kinding('connective', 'a sum', ofParts, '+'),
    'K-Record': kinding('labelled', 'a record type', ofParts, 'record'),
    'K-Variant': kinding('labelled', 'a variant type', ofParts, 'variant'),
    ...Object.fromEntries(
      [nat, bool, unit, list].map(({ text }) => [`K-${text}`, kinding('builtin', `\`${text}\``, ofName, text)]),
    ),
  };
  return new Map(
    Object.entries(shapes).map(([name, shape]) => [name, { ...shape, note: ruleNotes[name as RuleName] }]),
  );
}
