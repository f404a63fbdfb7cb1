import { isError } from '../../core/diagnostic';
import { keyOf } from '../../core/facts';
import { onDemand } from '../../core/on-demand';
import type { System } from '../../core/system';
import { withCapitalNames } from '../../language/capital-names';
import { withExercises } from '../../language/exercises/system';
import { mlSyntax, holdsExercise, type Compare } from '../../language/ml-syntax';
import type { ItemSyntax } from '../../language/syntax/tree';
import { evaluatedTerm } from '../../language/syntax/walk';
import { isSound, milner, ml, mycroft, simple, wright, type Policy } from './infer/state/policy';
import { CheckedItem, checkedItemOf, type Finishers } from './item/checked-item';
import { library } from './library/library';
import { sameExport, type MlExport, type MlScope } from './names/exports';
import { memberAt } from './signatures/signature';

const assist = onDemand<typeof import('./assist')>(() => require('./assist'));
const blame = onDemand<typeof import('./blame')>(() => require('./blame'));
const elaboration = onDemand<typeof import('./item/elaborator')>(() => require('./item/elaborator'));
const evaluator = onDemand<typeof import('./eval')>(() => require('./eval'));
const exercises = onDemand<typeof import('./exercises')>(() => require('./exercises'));
const written = onDemand<typeof import('./facts/written-names')>(() => require('./facts/written-names'));
const facts = onDemand<typeof import('./facts/facts')>(() => require('./facts/facts'));
const pages = onDemand<typeof import('./library/pages')>(() => require('./library/pages'));
const showing = onDemand<typeof import('./item/show')>(() => require('./item/show'));
const testing = onDemand<typeof import('./testing')>(() => require('./testing'));
const reasoning = onDemand<typeof import('./reasoning')>(() => require('./reasoning'));
const reduction = onDemand<typeof import('../../language/lambda/queries/answer')>(() =>
  require('../../language/lambda/queries/answer'),
);

function finishersFor(compare: Compare): Finishers {
  return {
    facts: (analysis, shown) => facts().factsOf(analysis, shown),
    refine: (definition) => blame().refine(definition),
    answer(definition, query) {
      if (evaluatedTerm(query)) return evaluator().evaluateQuery(definition);
      if (query.name === 'assert_avoids') return testing().assertAvoids(definition, query);
      return query.name === 'compare'
        ? compare(definition)
        : reduction().answerTermQuery(definition, elaboration().elaborator);
    },
  };
}

/** The systems differ only in their policy. */
function systemWith(
  policy: Policy,
  finishers: Finishers,
  name: string,
  description: string,
): System<ItemSyntax, MlExport> {
  const system: System<ItemSyntax, MlExport> = {
    name,
    description,
    ...mlSyntax,
    check: (item, scope, errorsOnly = false) => new CheckedItem(item, scope, policy, finishers, errorsOnly),
    sameExport,
    // Signatures are matched in items about modules, and in a type such as `F (X).t`.
    mayLink: (text) => /\b(?:module|include|open)\b|\)\s*\.\s*[a-zA-Z]/.test(text),
    namesIn: ({ syntax }) => written().writtenNames(syntax.phrase),
    *fixes(context, diagnostic) {
      return isError(diagnostic)
        ? yield* blame().fixesForError(context, diagnostic)
        : assist().fixesForWarning(context, diagnostic);
    },
    complete: (context, word, prefix) => assist().completionsAt(context, word, prefix),
    refactorings: (context, selection) => assist().refactorings(context, selection),
    show: (name, scope, file) => showing().show(name, scope, file),
    reason: (context, request) => reasoning().reason(context, request),
    startSession: (terminal) => evaluator().startSession(terminal, !isSound(policy)),
    execute: (endings, invocation) => evaluator().execute(endings, invocation),
    tester: testing,
    ending: { phrase: { kind: 'module-end', start: 0, end: 0 }, comments: [], separators: [] },
    interfaceOf: (checked, file) => checkedItemOf({ checked })?.interface(file) ?? '',
    library: (module) => pages().libraryPage(module),
    describe: (module, namespace, name) => pages().describeLibraryName(module, namespace, name),
  };
  return withExercises(system, holdsExercise, (item) => exercises().exerciseOf(item, policy));
}

const isConstructor = (word: string, scope: MlScope): boolean => {
  const key = keyOf('constructor', word);
  return (scope.lookup(key) ?? memberAt(library.module, key)) !== undefined;
};

export function mlSystems(compare: Compare): System[] {
  const finishers = finishersFor(compare);
  const calculus = (policy: Policy, name: string, description: string): System =>
    withCapitalNames(systemWith(policy, finishers, name, description), isConstructor);
  return [
    systemWith(ml, finishers, 'ml', 'Hindley–Milner types, as in OCaml: `let` generalises, and parameters do not.'),
    calculus(simple, 'simple', "Curry's simple types: a local `let` does not generalise."),
    calculus(milner, 'milner', 'Damas and Milner: `let` always generalises, which is unsound with `ref`.'),
    calculus(wright, 'wright', "Wright's value restriction: `let` generalises only a value."),
    calculus(mycroft, 'mycroft', 'As `ml`, but `let rec` infers polymorphic recursion.'),
  ];
}
