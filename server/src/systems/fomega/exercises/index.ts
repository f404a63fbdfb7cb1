import type { Definition } from '../../../core/scope';
import { sameTree } from '../../../language/derivation/tree';
import type { Calculus, Entry, Reading } from '../../../language/exercises/calculus';
import { budgetFor, DerivationExercise } from '../../../language/exercises/derivation';
import { requiredDerivation, requiredSteps } from '../../../language/exercises/required';
import { StepsExercise } from '../../../language/exercises/steps';
import { unwrapped, type Exercise } from '../../../language/exercises/system';
import { Source } from '../eval/sources';
import type { Export } from '../infer/inference';
import { builtins } from '../library';
import { printEntry } from '../reduction/context';
import { fromKindSyntax, fromSyntax } from '../reduction/from-syntax';
import { printTerm } from '../reduction/print';
import { quantify, tree, type Tree } from '../reduction/tree';
import {
  isTypeName,
  isTypeNode,
  type Assumption,
  type Claim,
  type KindExpr,
  type Phrase,
  type PhraseOf,
  type Syntax,
  type Term,
  type TypeExpr,
} from '../syntax/tree';
import { TreeReduction } from './reduction';
import { equivalenceOf, rulesOf } from './rules';
import { Types, withStars } from './types';

type Item = Definition<Syntax, Export>;

function readingOf(definition: Item): Reading<Assumption, Claim, Tree> {
  const source = new Source(definition.item, definition.scope);
  const types = new Types(definition.scope, budgetFor(definition));
  const calculus: Calculus<Tree> = {
    rules: rulesOf(types),
    sideCondition: equivalenceOf(types),
    sameType: sameTree,
    remarkOn(a, b, { context, relation }) {
      const isKinded = (type: Tree): boolean => type.loose === 0 && types.isProper(type, context);
      const convertible = relation === ':' && isKinded(a) && isKinded(b) && types.equivalent(a, b, context);
      return convertible ? 'The types are equivalent, but only `T-Eq` exchanges one for the other.' : undefined;
    },
    checkForm({ context, relation, type }) {
      types.checkContext(context);
      if (relation === ':') types.proper(type, context);
    },
    print: (node) => printTerm(node, { room: 20_000, keepsStars: true }),
    printEntry: (entry) => printEntry(entry, { room: 20_000 }),
  };

  function judgement(
    assumptions: readonly Assumption[],
    { subject, classifier, isEquivalence }: Claim,
  ): ReturnType<Reading<Assumption, Claim, Tree>['judgement']> {
    const assumed = new Set(assumptions.map(({ binding }) => binding.name));
    // A term's name is looked up by the rule for it. A type's must be told from another of its spelling at once.
    const formOf = (name: string): Tree['form'] =>
      !isTypeName(name) || assumed.has(name)
        ? 'free'
        : types.isDefined(name)
          ? 'definition'
          : builtins.has(name)
            ? 'builtin'
            : 'free';
    const read = (node: Term | TypeExpr): Tree =>
      fromSyntax(node, source, { name: ({ name }) => tree(formOf(name), name) });
    const type = (node: TypeExpr): Tree => withStars(read(node));

    const context = new Map<string, Entry<Tree>>();
    for (const assumption of assumptions) {
      const { name } = assumption.binding;
      const [{ variables }, body] =
        'type' in assumption
          ? [assumption.type, type(assumption.type.body)]
          : [assumption.kind, fromKindSyntax(assumption.kind.body)];
      const meaning = 'kind' in assumption ? assumption.definition : undefined;
      context.delete(name);
      context.set(name, {
        name,
        type: quantify(
          variables.map((one) => one.name),
          body,
        ),
        definition: meaning && type(meaning),
      });
    }
    if (isEquivalence)
      return { context, subject: type(subject as TypeExpr), relation: '≡', type: type(classifier as TypeExpr) };
    return isTypeNode(subject)
      ? { context, subject: type(subject), relation: '::', type: fromKindSyntax(classifier as KindExpr) }
      : { context, subject: read(subject), relation: ':', type: type(classifier as TypeExpr) };
  }
  return { calculus, judgement };
}

const derivation = (item: Item, written: PhraseOf<'#derive'>): DerivationExercise<Assumption, Claim, Tree> =>
  new DerivationExercise(item, written, readingOf(item), ({ binding }) => binding.name);

const steps = (item: Item, written: PhraseOf<'#steps' | '#assert_steps'>): StepsExercise<Tree> =>
  new StepsExercise(item, written, new TreeReduction(written.terms, new Source(item.item, item.scope)));

function above<Tag extends Phrase['tag']>({ scope }: Item, tag: Tag): [Item, PhraseOf<Tag>][] {
  const isWanted = (phrase?: Phrase): phrase is PhraseOf<Tag> => phrase?.tag === tag;
  return scope
    .above()
    .flatMap((one) => (isWanted(one.item.syntax?.phrase) ? [[unwrapped(one), one.item.syntax.phrase]] : []));
}

export function exerciseOf(item: Item): Exercise {
  const query = item.item.syntax.phrase as PhraseOf<'#derive' | '#steps' | '#assert_derived' | '#assert_steps'>;
  switch (query.tag) {
    case '#derive':
      return derivation(item, query);
    case '#steps':
      return steps(item, query);
    case '#assert_steps':
      return requiredSteps(steps(item, query), () => above(item, '#steps').map((one) => steps(...one)));
    case '#assert_derived': {
      const { calculus, judgement } = readingOf(item);
      const attempts = (): DerivationExercise<Assumption, Claim, Tree>[] =>
        above(item, '#derive').map((one) => derivation(...one));
      return requiredDerivation(item, calculus, () => judgement(query.context, query.claim), attempts);
    }
  }
}
