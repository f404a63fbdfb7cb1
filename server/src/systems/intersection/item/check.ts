/** Checks one item of System D or E. */
import { error, warning, type Diagnostic } from '../../../core/diagnostic';
import type { Scope } from '../../../core/scope';
import { inSourceOrder } from '../../../core/span';
import type { Checked, Finished, Item } from '../../../core/system';
import { OverBudget, runToEnd, type Budget, type Work } from '../../../core/work';
import {
  answerUntypedQuery,
  misnamed,
  outlineEntry,
  queryOf,
  refusePhrase,
  resolveNames,
  topLevelBinders,
  unbound,
} from '../../../language/lambda/items';
import { soleName, type ItemNames } from '../../../language/lambda/names';
import { lowerSubject, plainResolution } from '../../../language/lambda/resolution';
import { subjectsOf } from '../../../language/lambda/subject';
import { Converter, type Outer } from '../../../language/lambda/terms/convert';
import { free, node, type Term } from '../../../language/lambda/terms/term';
import type { Compare } from '../../../language/ml-syntax';
import { isAboutType, untypedQueries, type QueryName } from '../../../language/syntax/queries';
import { isOperatorName } from '../../../language/syntax/tokens';
import type { Binding, Expr, ItemSyntax, Phrase, QuerySyntax } from '../../../language/syntax/tree';
import { children, descendants } from '../../../language/syntax/walk';
import type { Variable } from '../../../language/typed/tree';
import type { Abbreviation } from '../analysis/abbreviation';
import { factsOf } from '../facts/facts';
import { inSystemD, inSystemE, type NamedTerm } from '../infer/decide';
import { impurities, outside, typeErrors } from './purity';
import { answerTyping, assertHas, subtype } from './queries';
import { TypedTerm } from '../analysis/typed-term';

export interface Policy {
  readonly name: string;
  /** System E. */
  readonly top: boolean;
  readonly compare: Compare;
}

type TermScope = Scope<ItemSyntax, Abbreviation>;
type TermChecked = Checked<ItemSyntax, Abbreviation>;

export const queries: readonly QueryName[] = [
  'check',
  'assert_type',
  'assert_has',
  'assert_untypable',
  'subtype',
  ...untypedQueries,
];

/** Subterms that inference may visit: while the user types, and then for a query that needs more. */
export const budgets = { quick: 10_000, patient: 150_000 } as const;

export function termOf(item: Item<ItemSyntax>, subject: Expr | Binding, scope: TermScope): Term {
  const globals = new Map<Variable, NamedTerm | undefined>();
  const outer = (name: string): Variable => {
    const variable = { name };
    globals.set(variable, scope.lookup(name)?.global);
    return variable;
  };
  const termFor: Outer = ({ variable }, source) => {
    const global = globals.get(variable);
    return global ? node({ kind: 'global', global, source }) : free(variable.name, source);
  };
  return new Converter(termFor, { keepsSources: true, use: 'without store' }).convert(
    lowerSubject(plainResolution(item, outer), subject),
  );
}

export function* typeOf(
  subject: Expr | Binding,
  term: Term,
  { top }: Policy,
  steps: number,
  file?: Budget,
): Work<TypedTerm> {
  // However large a normal form is, it needs only one visit to each subterm.
  const verdict = yield* (top ? inSystemE : inSystemD)(term, subject, Math.max(steps, 2 * term.size), file);
  return new TypedTerm(subject, term, verdict);
}

/** Why the item's terms cannot be typed at all. */
export function refusals(phrase: Phrase, { uses }: ItemNames, { name, top }: Policy): Diagnostic[] {
  const operators = uses.filter((use) => !use.target && isOperatorName(use.name));
  const candidates = [
    refusePhrase(phrase, name, queries),
    misnamed(phrase),
    impurities(phrase),
    operators.map((use) => outside(use, 'built-in operators')),
    phrase.kind === 'query' ? phrase.contents.types.flatMap((type) => typeErrors(type, top)) : [],
  ];
  return [...(candidates.find((found) => found.length > 0) ?? [])];
}

function holeWarnings(typed: TypedTerm): Diagnostic[] {
  const { subject } = typed;
  return descendants(['kind' in subject ? subject : subject.body], children).flatMap((expr) => {
    if (expr.kind !== 'hole') return [];
    const wanted = typed.typing ? ` of type \`${typed.printer.print(typed.typeAt(expr), 200)}\`` : '';
    return warning('hole', expr, `A term${wanted} is wanted here.`);
  });
}

function abbreviationOf(name: string, terms: readonly TypedTerm[]): Abbreviation {
  const typed = terms.findLast(({ subject }) => !('kind' in subject) && soleName(subject.pattern)?.name === name);
  const term = typed?.term ?? free('_');
  return {
    global: {
      name,
      recursive: false,
      term: () => term,
      loop: typed?.verdict.kind === 'loops' ? typed.verdict.term : undefined,
    },
    type: () => typed?.summary() ?? '_',
    notes: () => typed?.remarks() ?? [],
  };
}

const isUnsettled = ({ verdict }: TypedTerm): boolean =>
  verdict.kind === 'undecided' || (verdict.kind === 'typed' && verdict.precision === 'unfinished');

/** Adds what typing the query's term gives: at once if the quick budget was enough, and otherwise later. */
function withTypingAnswer(
  checked: TermChecked,
  query: QuerySyntax,
  typed: TypedTerm,
  text: string,
  policy: Policy,
): TermChecked {
  const added = ({ diagnostics, answer }: Finished): Finished => ({
    diagnostics: [...checked.diagnostics, ...diagnostics].sort(inSourceOrder),
    answer,
  });
  if (query.name === 'assert_has' || isUnsettled(typed)) {
    return {
      ...checked,
      *finish() {
        if (query.name === 'assert_has') return added(yield* assertHas(query, typed, text, policy.top));
        const settled = yield* typeOf(typed.subject, typed.term, policy, budgets.patient);
        return added(answerTyping(query, settled, text, policy.top));
      },
    };
  }
  const { diagnostics, answer } = added(answerTyping(query, typed, text, policy.top));
  return { ...checked, diagnostics, query: { ...checked.query!, answer } };
}

export function check(item: Item<ItemSyntax>, scope: TermScope, policy: Policy): TermChecked {
  const { phrase } = item.syntax;
  const names = resolveNames(item, scope);
  const refused = refusals(phrase, names, policy);
  const subjects = refused.length > 0 ? [] : subjectsOf(phrase);
  const typeAll = (where: TermScope, file?: Budget): TypedTerm[] =>
    subjects.map((subject) => runToEnd(typeOf(subject, termOf(item, subject, where), policy, budgets.quick, file)));

  if (phrase.kind === 'query' && untypedQueries.includes(phrase.name) && !isAboutType(phrase)) {
    // These may go beyond the terms of this system. Their subterms are typed only for an editor that asks.
    const checked: TermChecked = {
      exports: new Map(),
      diagnostics: [],
      query: queryOf(phrase),
      outline: () => [],
      facts: (later) => factsOf(names, typeAll(later), checked.exports, later),
      finish: (later) => answerUntypedQuery({ item, checked, scope: later }, policy.compare),
    };
    return checked;
  }

  // What the parser made of a half-typed item is good enough for hover, but not for a verdict.
  const isWhole = item.errors.length === 0;
  let terms: TypedTerm[] = [];
  try {
    // A name is typed anew at each use, so a chain of definitions would cost its square without the file's budget.
    if (isWhole) terms = typeAll(scope, phrase.kind === 'query' ? undefined : scope.budget);
  } catch (thrown) {
    if (!(thrown instanceof OverBudget)) throw thrown;
    refused.push(error('too-large', phrase, thrown.message));
  }
  const binders = topLevelBinders(names);
  const exports = new Map(binders.map(({ name }) => [name, abbreviationOf(name, terms)]));
  const checked: TermChecked = {
    exports,
    diagnostics: isWhole ? [...refused, ...terms.flatMap(holeWarnings)] : [],
    query: queryOf(phrase),
    outline: () => binders.map((binder) => outlineEntry(phrase, binder, ':', exports.get(binder.name)!.type())),
    facts: (later) => factsOf(names, isWhole ? terms : typeAll(later), exports, later),
  };
  if (phrase.kind === 'query' && phrase.name === 'subtype' && isWhole && refused.length === 0)
    return { ...checked, query: { ...checked.query!, answer: subtype(phrase, item.text, policy.top) } };
  if (terms.length === 0) return checked;
  if (phrase.kind === 'query') return withTypingAnswer(checked, phrase, terms[0], item.text, policy);
  const errors = [
    ...names.uses.flatMap((use) => (use.target ? [] : unbound(use, names, scope))),
    ...terms.flatMap((typed) => typed.errors(item.text)),
  ];
  return { ...checked, diagnostics: [...checked.diagnostics, ...errors].sort(inSourceOrder) };
}
