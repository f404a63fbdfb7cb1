/** Missing and unreachable cases, by splitting the rows of a match on one column after another (after Maranget, 2007). */
import { limits, TooLarge, withCommas } from '../../../../core/limits';
import type { Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { Budget, OverBudget } from '../../../../core/work';
import type { Expr, Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { qualified } from '../../../../language/types/path';
import type { Checker } from '../state/checker';
import {
  anything,
  otherThan,
  printShape,
  raised,
  tagged,
  type Row,
  type Shape,
  type Spelling,
  type Tagged,
} from '../state/shapes';

type Cells = { readonly first: Shape; readonly rest: Cells; readonly allAnything: boolean } | undefined;

const cell = (first: Shape, rest: Cells): Cells => ({
  first,
  rest,
  allAnything: first === anything && (rest?.allAnything ?? true),
});

const prepend = (shapes: readonly Shape[], rest: Cells): Cells =>
  shapes.reduceRight<Cells>((cells, shape) => cell(shape, cells), rest);

/** What is left to match of a row. */
interface Remainder {
  readonly row: Row;
  readonly cells: Cells;
}

const deepest = 1000;

export interface Coverage {
  /** A value that no row matches. */
  readonly missing: Shape | undefined;
  /** The rows that some value reaches. */
  readonly reached: ReadonlySet<Row>;
}

/** Throws `TooLarge` past the limit, since the problem is NP-hard. */
export function coverage(rows: readonly Row[], ofItem?: Budget): Coverage {
  const budget = new Budget(limits.matchSteps, 'steps', ofItem);
  const reached = new Set<Row>();

  /** Gives `width` values that together escape all the rows, if there are such. */
  function explore(remainders: readonly Remainder[], width: number, depth: number): Shape[] | undefined {
    if (!budget.spend(remainders.length + 1) || depth > deepest) {
      if (ofItem && budget.overdrawn === ofItem) throw new OverBudget(ofItem);
      const limit =
        depth > deepest ? `${withCommas(deepest)} parts of a pattern` : `${withCommas(limits.matchSteps)} steps`;
      throw new TooLarge(
        `Looking for missing cases here takes more than ${limit}, which is Weft's limit for one match.`,
      );
    }
    let start = 0;
    for (; start < remainders.length && (remainders[start].cells?.allAnything ?? true); start++) {
      reached.add(remainders[start].row);
      if (!remainders[start].row.guarded) return undefined;
    }
    if (start === remainders.length) return Array<Shape>(width).fill(anything);

    const { groups, others } = split(remainders.slice(start), budget);
    const [first] = groups.values();
    const other = first ? otherThan(first.head.family, groups) : anything;
    const rest = other && explore(others, width - 1, depth + 1);
    let missing = other && rest && [other, ...rest];
    for (const { head, members } of groups.values()) {
      const arity = head.args.length;
      const found = explore(members, width - 1 + arity, depth + 1);
      missing ??= found && [tagged(head.family, head.tag, found.slice(0, arity)), ...found.slice(arity)];
    }
    return missing;
  }

  const missing = explore(
    rows.map((row) => ({ row, cells: cell(row.shape, undefined) })),
    1,
    0,
  );
  return { missing: missing?.[0], reached };
}

interface Group {
  readonly head: Tagged;
  readonly members: Remainder[];
}

/** Sorts the rows by the tag in their first column. A row that has none joins every group, and the `others`. */
function split(remainders: readonly Remainder[], budget: Budget): { groups: Map<string, Group>; others: Remainder[] } {
  const groups = new Map<string, Group>();
  const others: Remainder[] = [];
  const widened = ({ row, cells }: Remainder, { args }: Tagged): Remainder => ({
    row,
    cells: prepend(
      args.map(() => anything),
      cells,
    ),
  });

  function place(row: Row, shape: Shape, rest: Cells): void {
    if (budget.exhausted) return;
    if (shape.kind === 'one-of') {
      for (const option of shape.options) place(row, option, rest);
    } else if (shape.kind === 'anything') {
      others.push({ row, cells: rest });
      budget.spend(groups.size);
      for (const { head, members } of groups.values()) members.push(widened({ row, cells: rest }, head));
    } else {
      if (!groups.has(shape.tag)) {
        budget.spend(others.length);
        groups.set(shape.tag, { head: shape, members: others.map((other) => widened(other, shape)) });
      }
      groups.get(shape.tag)!.members.push({ row, cells: prepend(shape.args, rest) });
    }
  }
  for (const { row, cells } of remainders) place(row, cells!.first, cells!.rest);
  return { groups, others };
}

const mayRaise = (shape: Shape): boolean =>
  shape === raised || (shape.kind === 'one-of' && shape.options.some(mayRaise));
const onlyRaises = (shape: Shape): boolean => shape.kind === 'one-of' && shape.options.every(onlyRaises);

const matchesAll = (shape: Shape): boolean =>
  shape === anything || (shape.kind === 'tagged' && shape.family === 'tuple' && shape.args.every(matchesAll));

/** The commonest match needs no search: it has one case for each constructor, and the cases look no deeper. */
function isOneCaseEach(rows: readonly Row[]): boolean {
  const tags = new Set<string>();
  return rows.every(({ shape, guarded }) => {
    if (guarded || shape.kind !== 'tagged' || typeof shape.family === 'string' || tags.has(shape.tag)) return false;
    tags.add(shape.tag);
    return shape.family.constructors?.size === rows.length && shape.args.every(matchesAll);
  });
}

/** Each case brings so many steps of its own, so ordinary matches never run out, however many an item has. */
const stepsPerRow = 1000;

function coverageWithinLimit(checker: Checker, site: Span, rows: readonly Row[]): Coverage | undefined {
  if (checker.options.quiet) return undefined;
  const budget = (checker.matchBudget ??= new Budget(2 * limits.matchSteps, 'steps for the matches of one item'));
  // What one hard match has overspent is not held against the next.
  budget.spent = Math.min(budget.spent, budget.limit) - stepsPerRow * rows.length;
  try {
    return coverage(rows, budget);
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    return void checker.warn('too-large', site, thrown.message);
  }
}

export function reportCoverage(checker: Checker, expr: Expr, rows: readonly Row[]): void {
  const site = { start: expr.start, end: expr.kind === 'match' ? expr.subject.end : expr.start + expr.kind.length };
  if (rows.every(({ shape }) => onlyRaises(shape))) {
    return checker.error('bad-pattern', site, 'This `match` has only `exception` cases, and none for a value.');
  }
  if (isOneCaseEach(rows)) return;
  const found = coverageWithinLimit(checker, site, rows);
  if (!found) return;
  if (found.missing && expr.kind !== 'try') {
    const caveat = rows.some(({ guarded }) => guarded)
      ? '\nA case with `when` does not count, since its guard may be false.'
      : '';
    const example =
      found.missing === anything
        ? 'some values'
        : `${quote(printShape(found.missing, spellingIn(checker)), 100)}, for example`;
    checker.warn('missing-case', site, `This \`${expr.kind}\` has no case for ${example}.${caveat}`);
  }
  for (const row of rows) {
    if (found.reached.has(row) || mayRaise(row.shape)) continue;
    checker.warn('unreachable', row.pattern!, 'This case is never reached: the cases above it match all that it does.');
  }
  if (rows.some(({ shape }) => shape.kind === 'one-of'))
    reportAlternatives(
      checker,
      site,
      rows.filter((row) => found.reached.has(row)),
    );
}

/** An alternative of `A | B` is unreachable if it would be so as a case of its own. */
function reportAlternatives(checker: Checker, site: Span, rows: readonly Row[]): void {
  const apart = rows.flatMap((row): Row[] => {
    const { shape, guarded } = row;
    const pattern = row.pattern && ungrouped(row.pattern);
    if (pattern?.kind !== 'or' || shape.kind !== 'one-of') return [{ shape, guarded }];
    return pattern.alternatives.map((own, index) => ({ pattern: own, shape: shape.options[index], guarded }));
  });
  const reached = coverageWithinLimit(checker, site, apart)?.reached;
  for (const row of reached ? apart : []) {
    if (row.pattern && !reached!.has(row) && !mayRaise(row.shape))
      checker.warn(
        'unreachable',
        row.pattern,
        'This pattern is never reached: those before it match all that it does.',
      );
  }
}

const spellingIn =
  ({ environment }: Checker): Spelling =>
  (name, { home }) =>
    qualified(home, name, environment.surroundings.nest);

export function reportRefutable(checker: Checker, pattern: Pattern, shape: Shape): void {
  const missing = matchesAll(shape)
    ? undefined
    : coverageWithinLimit(checker, pattern, [{ shape, guarded: false }])?.missing;
  if (missing)
    checker.warn(
      'missing-case',
      pattern,
      `This pattern does not match ${quote(printShape(missing, spellingIn(checker)), 100)}, for example.`,
    );
}
