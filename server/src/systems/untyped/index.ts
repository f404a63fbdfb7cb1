/** `#system untyped`: no types, only scope checks and reduction. */
import { error, warning, type Diagnostic } from '../../core/diagnostic';
import { keyOf, type Binder, type Facts, type LazyText, type Note, type Typed, type Use } from '../../core/facts';
import type { Scope } from '../../core/scope';
import { inSourceOrder, spanOf } from '../../core/span';
import type { Checked, Item, System } from '../../core/system';
import { withCapitalNames } from '../../language/capital-names';
import { withExercises } from '../../language/exercises/system';
import { exerciseOf } from '../../language/lambda/exercises';
import { holdsExercise, type Compare } from '../../language/ml-syntax';
import { untypedQueries } from '../../language/syntax/queries';
import { standalone } from '../../language/syntax/tokens';
import type { ItemSyntax, Phrase } from '../../language/syntax/tree';
import { children, descendants, expressionsOf } from '../../language/syntax/walk';
import { isCapitalised } from '../../language/syntax/words';
import {
  answerUntypedQuery,
  misnamed,
  outlineEntry,
  queryOf,
  refusePhrase,
  resolveNames,
  syntaxWith,
  topLevelBinders,
  unbound,
} from '../../language/lambda/items';
import type { ItemNames } from '../../language/lambda/names';
import { churchMeanings } from '../../language/lambda/queries/recognise';
import { isBuiltIn } from '../../language/lambda/reduction/library';
import { plainResolution } from '../../language/lambda/resolution';
import { startTermSession } from '../../language/lambda/session';
import { reductionViews } from '../../language/lambda/stepper/views';
import { subjectAt } from '../../language/lambda/subject';
import { Converter } from '../../language/lambda/terms/convert';
import { convertPattern } from '../../language/lambda/terms/convert-pattern';
import { printTerm } from '../../language/lambda/terms/print';
import { plainElaborator } from '../../language/lambda/top-level';
import { lowerPhrase } from '../../language/typed/lower';
import { free, Refusal, type Term } from '../../language/lambda/terms/term';

/** A top-level name's term as it is written, with the names in it still folded. None if it has an error. */
export interface Abbreviation {
  readonly term: Term | undefined;
}

const keywords = 'and else false fun function if in let match rec then true when with'.split(' ');

const detailOf = ({ term }: Abbreviation): string => (term ? printTerm(term, { length: 200 }) : '_');

/** The terms of the names that the phrase defines, and what in it reduction does not cover. */
function readTerms(item: Item<ItemSyntax>): {
  readonly terms: ReadonlyMap<string, Term>;
  readonly refusals: Diagnostic[];
} {
  const { phrase } = item.syntax;
  const terms = new Map<string, Term>();
  const converter = new Converter(({ variable }, source) => free(variable.name, source), {
    keepsSources: true,
    use: 'shown',
  });
  try {
    const lowered = lowerPhrase(
      plainResolution(item, (name) => ({ name })),
      phrase,
    );
    for (const term of lowered.kind === 'terms' ? lowered.terms : []) converter.convert(term);
    for (const binding of lowered.kind === 'definition' ? lowered.bindings : []) {
      const { variables } = convertPattern(binding.pattern, spanOf);
      if (variables.length === 0) converter.convert(binding.value);
      for (const variable of variables) terms.set(variable.name, converter.convertPart(binding, variable));
    }
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { terms, refusals: [error('unsupported', thrown.source ?? phrase, thrown.message)] };
  }
  return { terms, refusals: [] };
}

function scopeErrors(phrase: Phrase, names: ItemNames, scope: Scope): Diagnostic[] {
  const holes = descendants(expressionsOf(phrase), children).filter(({ kind }) => kind === 'hole');
  const missing = phrase.kind === 'query' ? [] : names.uses.filter(({ name, target }) => !target && !isBuiltIn(name));
  return [
    ...holes.map((hole) => warning('hole', hole, 'A term is still to be written here.')),
    ...missing.map((use) => unbound(use, names, scope)),
  ];
}

function factsOf(
  names: ItemNames,
  exports: ReadonlyMap<string, Abbreviation>,
  scope: Scope<ItemSyntax, Abbreviation>,
): Facts {
  const hover = (at: Binder | Use, text: LazyText, notes: () => readonly Note[]): Typed => ({
    ...spanOf(at),
    type: text,
    notes,
  });
  const ofTopLevel = (at: Binder | Use, abbreviation: Abbreviation): Typed =>
    hover(
      at,
      () => `let ${standalone(at.name)} = ${detailOf(abbreviation)}`,
      () => (abbreviation.term ? churchMeanings(abbreviation.term) : []),
    );
  const ofVariable = (at: Binder | Use, note: () => string): Typed =>
    hover(
      at,
      () => standalone(at.name),
      () => [note()],
    );
  const ofBinder = (at: Binder | Use, { key, role }: Binder): Typed =>
    key
      ? ofTopLevel(at, exports.get(key)!)
      : ofVariable(at, () => (role === 'parameter' ? 'A variable, bound by a function.' : 'A local name.'));
  const describeFree = (name: string): string => {
    if (isBuiltIn(name)) return 'Built in: reduction knows its rule.';
    const similar = scope.similarNames('value', name).map((other) => `\`${other}\``);
    return `A free variable.${similar.length > 0 ? ` Did you mean ${similar.join(' or ')}?` : ''}`;
  };
  const ofUse = (use: Use): Typed => {
    if (!use.target) return ofVariable(use, () => describeFree(use.name));
    return 'binder' in use.target ? ofBinder(use, use.target.binder) : ofTopLevel(use, scope.lookup(use.name)!);
  };
  const types = [...names.binders.map((binder) => ofBinder(binder, binder)), ...names.uses.map(ofUse)];
  return { ...names, types, hints: [], calls: [] };
}

function check(
  item: Item<ItemSyntax>,
  scope: Scope<ItemSyntax, Abbreviation>,
  compare: Compare,
): Checked<ItemSyntax, Abbreviation> {
  const { phrase } = item.syntax;
  const names = resolveNames(item, scope);
  const isCompare = phrase.kind === 'query' && phrase.name === 'compare';
  const isRead = item.errors.length === 0 && !isCompare;
  const refused = isRead ? refusePhrase(phrase, 'untyped', untypedQueries) : [];
  const read = isRead && refused.length === 0 ? readTerms(item) : undefined;
  const refusals = read ? [...misnamed(phrase), ...read.refusals] : refused;
  const binders = topLevelBinders(names);
  const exports = new Map(binders.map(({ name }) => [name, { term: read?.terms.get(name) }]));
  // Nothing declares a constructor here, so a definition that matches one does.
  for (const name of phrase.kind === 'definition' ? names.constructors : [])
    if (isCapitalised(name)) exports.set(keyOf('constructor', name), { term: undefined });

  const checked: Checked<ItemSyntax, Abbreviation> = {
    exports,
    diagnostics: refusals.length > 0 || !isRead ? refusals : scopeErrors(phrase, names, scope).sort(inSourceOrder),
    query: queryOf(phrase),
    outline: () => binders.map((binder) => outlineEntry(phrase, binder, '=', detailOf(exports.get(binder.name)!))),
    facts: (later) => factsOf(names, exports, later),
  };
  if (phrase.kind !== 'query' || refusals.length > 0) return checked;
  return { ...checked, finish: (later) => answerUntypedQuery({ item, checked, scope: later }, compare) };
}

const system = (compare: Compare): System<ItemSyntax, Abbreviation> => ({
  ...syntaxWith(keywords, untypedQueries),
  name: 'untyped',
  description: 'The untyped λ-calculus: scope checks and reduction.',
  check: (item, scope) => check(item, scope, compare),
  // Hover on a use shows the term.
  sameExport: (a, b) => detailOf(a) === detailOf(b) && a.term?.size === b.term?.size && a.term?.hash === b.term?.hash,
  startSession: startTermSession,
  *reason(context, request) {
    const subject = subjectAt(context.item.syntax.phrase, request);
    const views = subject ? yield* reductionViews(context, subject, plainElaborator, request) : [];
    // Normal order is the strategy of `#reduce`, so it comes first here.
    return subject && views.length > 0 ? { subject: spanOf(subject), views: views.toReversed() } : undefined;
  },
});

export const untypedSystem = (compare: Compare): System =>
  withCapitalNames(
    withExercises(system(compare), holdsExercise, (item) => exerciseOf(item)),
    (word, scope) => scope.lookup(keyOf('constructor', word)) !== undefined,
  );
