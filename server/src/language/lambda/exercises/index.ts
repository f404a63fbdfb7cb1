/** The exercises of the systems that have ML's syntax. */
import { error } from '../../../core/diagnostic';
import type { Definition } from '../../../core/scope';
import type { Tree } from '../../derivation/tree';
import type { Reading } from '../../exercises/calculus';
import { DerivationExercise, withoutTypes } from '../../exercises/derivation';
import { requiredDerivation, requiredSteps } from '../../exercises/required';
import { StepsExercise } from '../../exercises/steps';
import { unwrapped, type Exercise } from '../../exercises/system';
import type { Assumed, Claim, Derivation } from '../../syntax/queries';
import type { ItemSyntax, QuerySyntax } from '../../syntax/tree';
import type { Elaborator } from '../resolution';
import type { Term } from '../terms/term';
import { plainElaborator } from '../top-level';
import { TermReduction } from './reduction';

export type TermReading = Reading<Assumed, Claim, Tree>;

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

/** The queries of this name above the item. An included file is of the same system, so it has the same syntax. */
function above<Name extends QuerySyntax['name'], Export>(
  { scope }: Definition<ItemSyntax, Export>,
  name: Name,
): [Definition<ItemSyntax, Export>, Query<Name>][] {
  const isWanted = (phrase?: ItemSyntax['phrase']): phrase is Query<Name> =>
    phrase?.kind === 'query' && phrase.name === name;
  return scope
    .above()
    .flatMap((one) => (isWanted(one.item.syntax?.phrase) ? [[unwrapped(one), one.item.syntax.phrase]] : []));
}

const noDerivations = ({ keyword, name }: QuerySyntax): Exercise => ({
  facts: withoutTypes,
  // eslint-disable-next-line require-yield
  *mark() {
    const systems = '`simple`, `milner`, `intersection`, `intersection_top` or `fomega`';
    return {
      diagnostics: [error('unsupported', keyword, `\`#${name}\` needs a \`#system\` line that names ${systems}.`)],
    };
  },
});

/** `readingOf` is left out by a system that has no `#derive`. */
export function exerciseOf<Export>(
  definition: Definition<ItemSyntax, Export>,
  readingOf?: (definition: Definition<ItemSyntax, Export>) => TermReading,
  elaborator: Elaborator = plainElaborator,
): Exercise {
  const query = definition.item.syntax.phrase as QuerySyntax;
  const steps = (item: Definition<ItemSyntax>, written: Query<'steps' | 'assert_steps'>): StepsExercise<Term> =>
    new StepsExercise(item, written, new TermReduction(item, written.terms, elaborator));
  if (query.name === 'steps') return steps(definition, query);
  if (query.name === 'assert_steps')
    return requiredSteps(steps(definition, query), () => above(definition, 'steps').map((one) => steps(...one)));
  if (!readingOf) return noDerivations(query);

  const derivation = (
    item: Definition<ItemSyntax, Export>,
    written: Derivation,
  ): DerivationExercise<Assumed, Claim, Tree> =>
    new DerivationExercise(item, written, readingOf(item), ({ name }) => name.name);
  if (query.name === 'derive') return derivation(definition, query);
  const { context, ...claim } = query as Query<'assert_derived'>;
  const { calculus, judgement } = readingOf(definition);
  return requiredDerivation(
    definition,
    calculus,
    () => judgement(context, claim),
    () => above(definition, 'derive').map((one) => derivation(...one)),
  );
}
