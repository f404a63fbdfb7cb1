/** `#reduce`, `#reduce_eta` and `#assert_beta`, for any file in the core's syntax. */
import { error, type Diagnostic } from '../../core/diagnostic';
import type { Definition } from '../../core/scope';
import type { Span } from '../../core/span';
import type { Answer, Finished } from '../../core/system';
import { Budget, type Work } from '../../core/work';
import type { Expr, ItemSyntax } from '../syntax/tree';
import { expressionsOf } from '../syntax/walk';
import { churchMeanings, namesFor } from './recognise';
import { etaNormalForm } from './reduction/eta';
import { normalise, reductionLimits, stepCount, whyStopped, type Reduction } from './reduction/normalise';
import { sameTerm } from './terms/equality';
import { printTerm } from './terms/print';
import { isHole, Refusal, subterms, type Term } from './terms/term';
import { TopLevel } from './top-level';

const holds: Finished = { diagnostics: [], answer: { text: 'holds' } };

const fails = (diagnostic: Diagnostic): Finished => ({ diagnostics: [diagnostic] });

const inBranch =
  'It was reducing the branches of a test that it cannot decide, where a recursive function unfolds for ever. ' +
  'Give the function values in place of variables.';

function withoutNormalForm({ ending, steps, isInBranch }: Reduction): Answer {
  if (ending.kind === 'loops') {
    return { text: `no normal form (the term returns to itself after ${stepCount(ending.period)})` };
  }
  const why = whyStopped(ending.kind === 'stopped' ? ending.limit : 'work', reductionLimits);
  const notes = [`${why} The term may have a normal form, or none.`, ...(isInBranch ? [inBranch] : [])];
  return { text: `stopped after ${stepCount(steps)}`, notes };
}

function* reduce(definition: Definition<ItemSyntax>, expr: Expr, withEta: boolean): Work<Answer> {
  const topLevel = new TopLevel();
  const reduction = yield* normalise(topLevel.termOf(definition, expr));
  const { normalForm: beta, steps } = reduction;
  const normalForm = beta && withEta ? yield* etaNormalForm(beta, new Budget(reductionLimits.work)) : beta;
  if (!beta || !normalForm) return withoutNormalForm(reduction);
  const notes = [
    ...churchMeanings(beta),
    ...(yield* namesFor(normalForm, withEta, definition.scope, topLevel)),
    `Normal order takes ${stepCount(steps)}${withEta ? ', before the η-steps' : ''}.`,
  ];
  return { text: printTerm(normalForm), notes };
}

function hasHole(root: Term): boolean {
  for (const [term] of subterms(root)) if (isHole(term)) return true;
  return false;
}

function* assertBeta(definition: Definition<ItemSyntax>, query: Span, sides: readonly Expr[]): Work<Finished> {
  const topLevel = new TopLevel();
  const reductions: Reduction[] = [];
  for (const side of sides) reductions.push(yield* normalise(topLevel.termOf(definition, side)));

  const looping = reductions.findIndex(({ ending }) => ending.kind === 'loops');
  const at = looping >= 0 ? looping : reductions.findIndex(({ normalForm }) => !normalForm);
  if (at >= 0) {
    const [side, { text, notes = [] }] = [at === 0 ? 'left' : 'right', withoutNormalForm(reductions[at])];
    return looping >= 0
      ? fails(error('assertion', query, `The assertion fails: the ${side} side has ${text}.`))
      : fails(
          error('undecided', query, [`The assertion is undecided: the ${side} side ${text}.`, ...notes].join('\n')),
        );
  }
  const [left, right] = reductions.map(({ normalForm }) => normalForm!);
  const holed = [left, right].findIndex(hasHole);
  if (holed >= 0) {
    const side = holed === 0 ? 'left' : 'right';
    return fails(error('assertion', query, `The assertion could not be decided: the ${side} side has a hole.`));
  }
  if (sameTerm(left, right)) return holds;
  const [first, second] = [left, right].map((term) => printTerm(term, { length: 200 }));
  const message = `The assertion fails: the two sides have different normal forms.\nLeft: \`${first}\`\nRight: \`${second}\``;
  return fails(error('assertion', query, message));
}

function* answer(definition: Definition<ItemSyntax>): Work<Finished> {
  const { phrase } = definition.item.syntax;
  const [terms, name] = [expressionsOf(phrase), phrase.kind === 'query' ? phrase.name : 'reduce'];
  try {
    if (name === 'assert_beta') return yield* assertBeta(definition, phrase, terms);
    return { diagnostics: [], answer: yield* reduce(definition, terms[0], name === 'reduce_eta') };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return thrown.reported ? { diagnostics: [] } : fails(error('unsupported', thrown.source ?? phrase, thrown.message));
  }
}

/** An expression on its own is answered as `#reduce`. The diagnostics are those of `definition.checked`, and then the query's own. */
export function* answerReduction(definition: Definition<ItemSyntax>): Work<Finished> {
  const { item, checked } = definition;
  const finished = item.errors.length > 0 ? { diagnostics: [] } : yield* answer(definition);
  return { ...finished, diagnostics: [...checked.diagnostics, ...finished.diagnostics] };
}
