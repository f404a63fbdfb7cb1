import { isError } from '../../core/diagnostic';
import type { System } from '../../core/system';
import { answerCompare } from '../lambda/compare';
import { answerReduction } from '../lambda/queries';
import { assistance, fixesForWarning } from './assist';
import { fixesForError, refine } from './blame';
import { CheckedItem, type Finishers } from './check/checked-item';
import { sameExport, type MlExport } from './check/exports';
import { ml, mycroft, simple, type Policy } from './check/policy';
import { evaluateQuery } from './eval/query';
import { startSession } from './eval/session';
import { describeLibraryName, libraryPage } from './library/pages';
import { reasoning } from './reasoning';
import { coreSyntax } from './syntax/language';
import type { ItemSyntax } from './syntax/tree';

function finishersFor(compared: () => readonly System[]): Finishers {
  return {
    refine,
    answer(definition, { name }) {
      if (name === 'eval' || name === 'assert') return evaluateQuery(definition);
      return name === 'compare' ? answerCompare(definition, compared()) : answerReduction(definition);
    },
  };
}

/** The three systems differ only in their policy. */
function systemWith(
  policy: Policy,
  finishers: Finishers,
  name: string,
  description: string,
): System<ItemSyntax, MlExport> {
  return {
    name,
    description,
    ...coreSyntax,
    ...assistance,
    ...reasoning,
    check: (item, scope) => new CheckedItem(item, scope, policy, finishers),
    sameExport,
    *fixes(context, diagnostic) {
      return isError(diagnostic) ? yield* fixesForError(context, diagnostic) : fixesForWarning(context, diagnostic);
    },
    startSession,
    library: libraryPage,
    describe: describeLibraryName,
  };
}

/** `compared` gives the systems of `#compare`. */
export function mlSystems(compared: () => readonly System[]): System[] {
  const finishers = finishersFor(compared);
  return [
    systemWith(ml, finishers, 'ml', 'Hindley–Milner types, as in OCaml: `let` generalises, and parameters do not.'),
    systemWith(simple, finishers, 'simple', "Curry's simple types: a local `let` does not generalise."),
    systemWith(mycroft, finishers, 'mycroft', 'As `ml`, but `let rec` infers polymorphic recursion.'),
  ];
}
