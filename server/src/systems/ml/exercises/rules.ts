/** The typing rules that a student may use in `simple` and `milner`, under the names that the panel has for them. */
import type { RuleNote } from '../../../core/reasoning';
import {
  freeNames,
  instantiate,
  isHole,
  matchScheme,
  sameTree,
  tree,
  type Tree,
} from '../../../language/derivation/tree';
import { BadStep, type Calculus, type Rule } from '../../../language/exercises/calculus';
import type { Step } from '../../../language/exercises/step';
import {
  abstraction,
  application,
  constant,
  forForm,
  tuple,
  type Shaped,
} from '../../../language/lambda/exercises/rules';
import { arrow, hole, named, sequence } from '../../../language/lambda/exercises/trees';

/** The scheme of a name that the context does not have: one from an item above, or from the library. */
export type Outside = (name: string) => Tree | undefined;

const noted = (rule: Shaped, text: string, conclusion: string, ...premises: string[]): Rule<Tree> => ({
  ...rule,
  note: { text, conclusion, premises } satisfies RuleNote,
});

const isScheme = ({ form }: Tree): boolean => form === 'scheme';

/** Its quantified variables get names that nobody can write, so they equal only themselves. */
const rigidBody = (scheme: Tree): Tree => instantiate(scheme, (index) => tree('free', `∀${index}`));

const isInstance = (general: Tree, special: Tree): boolean => matchScheme(general, rigidBody(special)) !== undefined;

/** The scheme must be the type with some variables quantified, none of which the context mentions. */
function requireGeneralisation(step: Step<Tree>, scheme: Tree, type: Tree): void {
  const values = matchScheme(scheme, rigidBody(type));
  const names = values?.flatMap((value) => (!value ? [] : value.form === 'free' ? value.text : ''));
  const staying = freeNames(scheme);
  if (!names || names.some((name, index) => !name || staying.has(name) || names.indexOf(name) < index))
    step.fail(`${step.show(scheme)} to be ${step.show(type)} with some of its variables quantified.`);
  for (const entry of step.goal.context.values()) {
    const captured = names.find((name) => freeNames(entry.type).has(name));
    if (captured)
      step.fail(
        `the quantified variables not to be free in the context, but ${step.show(tree('free', captured))} is free in the type of \`${entry.name}\`.`,
      );
  }
}

/** Most rules are about types. Without this, one that only compares them would pass a scheme along. */
const onTypes = (rule: Rule<Tree>): Rule<Tree> => ({
  ...rule,
  apply(step) {
    const premise = step.remaining?.find(({ type }) => isScheme(type));
    if (isScheme(step.goal.type)) step.fail(`a type here, and ${step.show(step.goal.type)} is a scheme.`);
    if (premise)
      step.fail(
        `a type for ${step.show(premise.subject)}, and ${step.show(premise.type)} is a scheme.\nAn instance of it is by \`Inst\`.`,
        premise,
      );
    rule.apply(step);
  },
});

export function calculusOf(generalises: boolean, outside: Outside): Omit<Calculus<Tree>, 'print' | 'printEntry'> {
  function schemeOf(step: Step<Tree>, { form, text }: Tree): Tree {
    const scheme = (form === 'free' ? step.goal.context.get(text)?.type : undefined) ?? outside(text);
    if (scheme || !step.remaining) return scheme ?? hole;
    return step.fail(
      form === 'free' ? `\`${text}\` to be in the context.` : `a constructor called \`${text}\`, and there is none.`,
    );
  }

  function requireInstance(step: Step<Tree>, name: Tree, type: Tree, need: string): void {
    if (!isInstance(schemeOf(step, name), type)) step.fail(need);
  }

  /** An operator or a constructor at the types of its operands. A premise for the name itself may come first. */
  function applied(step: Step<Tree>, name: Tree, operands: readonly Tree[]): void {
    const stated = (step.remaining?.length ?? 0) > operands.length ? step.premise(name, hole).type : undefined;
    const types = operands.map((operand) => step.premise(operand, hole).type);
    const type = types.reduceRight((to, from) => arrow(from, to), step.goal.type);
    const need = `${step.show(name)} to have the type ${step.show(type)}`;
    if (stated) step.require(stated, type, () => `${need}, but the premise gives it ${step.show(stated)}.`);
    requireInstance(step, name, type, `${need}, which it does not have.`);
  }

  /** The body of a `let`, whose name was derived to have this type. */
  function letBody(step: Step<Tree>, body: Tree, type: Tree): void {
    if (!generalises) return void step.under(body, type, step.goal.type);
    const { context, name } = step.under(body, hole, step.goal.type);
    const scheme = context.get(name)?.type;
    if (!scheme || sameTree(scheme, type) || isHole(type)) return;
    if (isScheme(scheme)) return requireGeneralisation(step, scheme, type);
    step.fail(
      `the body to assume ${step.show(type)} of \`${name}\`, or a scheme of that type, and not ${step.show(scheme)}.`,
    );
  }

  /** The premise of a recursive definition, whose name has the very type that is derived. */
  function recursive(step: Step<Tree>, scope: Tree, type: Tree): Tree {
    const stated = isHole(type) ? (step.remaining?.at(0)?.type ?? hole) : type;
    if (isScheme(stated)) step.fail('a type, and not a scheme: a name is not polymorphic in its own definition.');
    return step.under(scope, stated, stated).type;
  }

  const isName = ({ form, parts }: Tree): boolean => form === 'free' || (form === 'construct' && parts.length === 0);

  const variable = forForm('free', 'a variable', (step) => {
    const { subject, type } = step.goal;
    const scheme = schemeOf(step, subject);
    const isAssumed = step.goal.context.has(subject.text);
    const need = isAssumed
      ? `the type that the context gives ${step.show(subject)}`
      : `the type that ${step.show(subject)} is defined with`;
    if (isScheme(scheme) && !sameTree(scheme, type) && isInstance(scheme, type))
      step.fail(`${need}, which is a scheme.\nAn instance of it is by \`Inst\`.`);
    step.conclude(scheme, need);
  });

  const instance: Shaped = {
    about: 'a variable with a scheme',
    fits: ({ subject }) => generalises || subject.form === 'free',
    apply(step) {
      const { subject, type } = step.goal;
      const isAxiom = subject.form === 'free' && !step.remaining?.length;
      const scheme = isAxiom ? schemeOf(step, subject) : step.premise(subject, hole).type;
      if (!isInstance(scheme, type))
        step.fail(`an instance of ${step.show(scheme)}, and ${step.show(type)} is not one.`);
    },
    isOffered: ({ subject, context }) =>
      subject.form === 'free' && isScheme(context.get(subject.text)?.type ?? outside(subject.text) ?? hole),
  };

  const generalisation: Shaped = {
    about: 'any term',
    // `∀'a. int` is read as `int`, so a conclusion need not look like a scheme.
    fits: () => true,
    isOffered: ({ type }) => isScheme(type),
    apply(step) {
      const { subject, type } = step.goal;
      const body = step.remaining ? hole : instantiate(type, (_, name) => tree('free', name));
      const premise = step.premise(subject, body);
      if (step.remaining) requireGeneralisation(step, type, premise.type);
    },
  };

  const elementOf = (step: Step<Tree>): Tree => step.partsOf(step.goal.type, named('list', hole), 'a list type')[0];

  const rules: Record<string, Rule<Tree>> = {
    Var: noted(variable, 'A variable has the type that the context gives it.', 'Γ, x : σ ⊢ x : σ'),
    Inst: noted(
      instance,
      'A name with a scheme has each type that comes of replacing its quantified variables.',
      "Γ, x : ∀'a. τ ⊢ x : ['a := σ] τ",
    ),
    Const: noted(constant, 'A literal has its own type.', 'Γ ⊢ 1 : int'),
    Abs: noted(
      abstraction,
      'The body is typed with the parameter in the context.',
      'Γ ⊢ fun x -> e : σ -> τ',
      'Γ, x : σ ⊢ e : τ',
    ),
    App: noted(
      application,
      'The argument must have the type that the function takes.',
      'Γ ⊢ f a : τ',
      'Γ ⊢ f : σ -> τ',
      'Γ ⊢ a : σ',
    ),
    Let: noted(
      forForm('let', 'a `let`', (step) => {
        const [bound, body] = step.goal.subject.parts;
        letBody(step, body, step.premise(bound, hole).type);
      }),
      generalises
        ? 'The name may get a scheme, which quantifies variables that are not free in the context.'
        : 'The name has one type, that of its definition.',
      'Γ ⊢ let x = a in e : τ',
      'Γ ⊢ a : σ',
      generalises ? "Γ, x : ∀'a. σ ⊢ e : τ" : 'Γ, x : σ ⊢ e : τ',
    ),
    LetRec: noted(
      forForm('let rec', 'a `let rec`', (step) => {
        const [bound, body] = step.goal.subject.parts;
        letBody(step, body, recursive(step, bound, hole));
      }),
      'In its own definition the name has one type. In the body it is as for `Let`.',
      'Γ ⊢ let rec f = a in e : τ',
      'Γ, f : σ ⊢ a : σ',
      generalises ? "Γ, f : ∀'a. σ ⊢ e : τ" : 'Γ, f : σ ⊢ e : τ',
    ),
    Rec: noted(
      forForm('rec', 'a fixed point', (step) => void recursive(step, step.goal.subject.parts[0], step.goal.type)),
      'The name has the type of the term that defines it.',
      'Γ ⊢ rec x. e : τ',
      'Γ, x : τ ⊢ e : τ',
    ),
    If: noted(
      forForm('if', 'an `if`', (step) => {
        const [condition, ...branches] = step.goal.subject.parts;
        if (branches.length === 1) step.conclude(named('unit'), 'the type `unit` where there is no `else`');
        step.premise(condition, named('bool'));
        for (const branch of branches) step.premise(branch, step.goal.type);
      }),
      'Both branches have one type.',
      'Γ ⊢ if c then a else b : τ',
      'Γ ⊢ c : bool',
      'Γ ⊢ a : τ',
      'Γ ⊢ b : τ',
    ),
    Tuple: noted(
      tuple,
      'A tuple has the product of the types of its parts.',
      'Γ ⊢ (a, b) : σ * τ',
      'Γ ⊢ a : σ',
      'Γ ⊢ b : τ',
    ),
    Op: noted(
      forForm('operation', 'an operator with its operands', (step) => {
        const [operator, ...operands] = step.goal.subject.parts;
        applied(step, operator, operands);
      }),
      "The operands must have the types that the operator takes. The operator's own line may be left out.",
      'Γ ⊢ a + b : τ',
      '( + ) : ρ -> σ -> τ',
      'Γ ⊢ a : ρ',
      'Γ ⊢ b : σ',
    ),
    Con: noted(
      forForm('construct', 'a constructor', (step) => {
        const { text, parts } = step.goal.subject;
        applied(step, tree('construct', text), parts);
      }),
      "The argument must have the type that the constructor takes. The constructor's own line may be left out.",
      'Γ ⊢ C a : τ',
      'C : σ -> τ',
      'Γ ⊢ a : σ',
    ),
    List: noted(
      forForm('list', 'a list in brackets', (step) => {
        const element = elementOf(step);
        for (const part of step.goal.subject.parts) step.premise(part, element);
      }),
      'All the elements have one type.',
      'Γ ⊢ [a; b] : τ list',
      'Γ ⊢ a : τ',
      'Γ ⊢ b : τ',
    ),
    Cons: noted(
      forForm('cons', '`::`', (step) => {
        const [head, tail] = step.goal.subject.parts;
        step.premise(head, elementOf(step));
        step.premise(tail, step.goal.type);
      }),
      'The new element has the type of the others.',
      'Γ ⊢ a :: l : τ list',
      'Γ ⊢ a : τ',
      'Γ ⊢ l : τ list',
    ),
    Seq: noted(
      forForm('sequence', 'a sequence', (step) => {
        // `a; b; c` is also `a; (b; c)`, so the last premise may be about all the rest.
        const { parts } = step.goal.subject;
        const last = Math.min(Math.max(step.remaining?.length ?? Infinity, 2), parts.length) - 1;
        for (const part of parts.slice(0, last)) step.premise(part, hole);
        step.premise(sequence(parts.slice(last)), step.goal.type);
      }),
      'A sequence has the type of its last term.',
      'Γ ⊢ a; b : τ',
      'Γ ⊢ a : σ',
      'Γ ⊢ b : τ',
    ),
    Annot: noted(
      forForm('annotated', 'a term with an annotation', (step) => {
        const [inner, annotation] = step.goal.subject.parts;
        step.conclude(annotation, 'the type of the annotation');
        step.premise(inner, step.goal.type);
      }),
      'The term must have the type that is written.',
      'Γ ⊢ (e : τ) : τ',
      'Γ ⊢ e : τ',
    ),
  };
  if (generalises)
    rules.Gen = noted(
      generalisation,
      'A variable that is not free in the context may be quantified.',
      "Γ ⊢ e : ∀'a. τ",
      'Γ ⊢ e : τ',
    );

  const takingSchemes = ['Var', 'Inst', 'Gen', 'Annot', 'Rec', ...(generalises ? ['Let', 'LetRec'] : [])];
  return {
    rules: new Map(
      Object.entries(rules).map(([name, rule]) => [name, takingSchemes.includes(name) ? rule : onTypes(rule)]),
    ),
    sideCondition: {
      about: 'a name',
      note: { text: '' },
      fits: ({ subject }) => isName(subject),
      apply: (step) =>
        requireInstance(step, step.goal.subject, step.goal.type, `a type that ${step.show(step.goal.subject)} has.`),
    },
    sameType: sameTree,
    checkForm({ context }) {
      const polymorphic = generalises ? undefined : [...context.values()].find(({ type }) => isScheme(type));
      if (polymorphic)
        throw new BadStep(`In this system a context has no schemes, so \`${polymorphic.name}\` needs one type.`);
    },
  };
}
