/** A `;` ends an `if`, but not a `match`, `try`, `let` or `fun`. Layout shows when the author thought otherwise. */
import type { Diagnostic } from '../../../core/diagnostic';
import { sameSpan, spanOf, type TextEdit } from '../../../core/span';
import { quote } from '../../../core/text';
import type { Expr, ExprOf } from '../../../language/syntax/tree';
import type { Columns } from './columns';
import { lastPartOf, lastPartsOf, parenthesised, type Misreading } from './misreading';

const source = ({ text }: Columns, { start, end }: Expr): string => quote(text.slice(start, end), 30);

/** By spelling, which is enough to hold back a warning. */
const raises = (expr: Expr): boolean =>
  expr.kind === 'apply' &&
  expr.callee.kind === 'variable' &&
  ['raise', 'failwith', 'invalid_arg', 'exit'].includes(expr.callee.path.name);

/** `if c then a; b`, with `b` indented like `a`. */
export function afterBranch({ elements }: ExprOf<'sequence'>, columns: Columns): Misreading[] {
  return elements.slice(0, -1).flatMap((first, index) => {
    if (first.kind !== 'if') return [];
    let choice = first;
    while (choice.alternative?.kind === 'if') choice = choice.alternative;
    const branch = lastPartOf(choice)!;
    if (branch.kind === 'group' || raises(choice.consequent)) return [];

    const isInside = (next: Expr, previous: Expr): boolean =>
      columns.startsLine(next.start)
        ? columns.leadingColumnOf(next.start) === columns.columnOf(branch.start)
        : columns.startsLine(branch.start) && columns.onOneLine(previous.end, next.start);
    let last = index;
    while (last + 1 < elements.length && isInside(elements[last + 1], elements[last])) last++;
    if (last === index || !(columns.columnOf(branch.start) > columns.indentAt(choice.start))) return [];
    const keyword = choice.alternative ? 'else' : 'then';
    return {
      at: spanOf(elements[index + 1]),
      message: `This is indented as a part of the \`${keyword}\` branch, but the \`;\` before it ends the \`if\`.\nSo it runs whatever the condition is. Several statements in a branch need parentheses, or \`begin\` and \`end\`.`,
      fix: {
        title: `Put the statements after \`${keyword}\` in parentheses`,
        edits: parenthesised(branch, elements[last]),
      },
      isEvident: true,
    };
  });
}

/** The statements that an expression ends with, each with the one before it. */
function trailingStatements(expr: Expr): [before: Expr, statement: Expr][] {
  return lastPartsOf(expr).flatMap((part) =>
    part.kind === 'sequence'
      ? part.elements.slice(1).map((statement, index): [Expr, Expr] => [part.elements[index], statement])
      : [],
  );
}

/** `match … with … -> a; b`, with `b` under the `match`. The same goes for a `try`, and for a `let` in a branch. */
export function afterLastCase(opener: ExprOf<'match' | 'try' | 'if'>, columns: Columns): Misreading[] {
  const column = columns.leadingColumnOf(opener.start);
  if (!(column >= 0) || (opener.kind === 'match' && opener.cases.length < 2)) return [];
  if (opener.kind === 'if' && raises(opener.consequent)) return [];
  const taken = trailingStatements(opener).find(([, { start }]) => columns.leadingColumnOf(start) <= column);
  if (!taken) return [];
  const [before, statement] = taken;
  const inside = lastPartsOf(opener).slice(1);
  const isUnindented = [before, ...inside].some(
    ({ start }) => start < statement.start && columns.leadingColumnOf(start) <= column,
  );
  if (isUnindented || columns.leadingColumnOf(statement.start) < column) return [];

  const open = opener.kind === 'if' ? inside.find(({ kind }) => kind !== 'if')! : opener;
  const part = { match: 'its last case', try: 'its last handler', if: 'its last branch' }[opener.kind];
  const word = /^\w+/.exec(columns.text.slice(open.start, open.start + 10))?.[0] ?? opener.kind;
  return [
    {
      at: spanOf(statement),
      message: `This is indented as if it came after the \`${opener.kind}\`, but it is a part of ${part}.\nA \`${word}\` goes on past a \`;\`, unless it is in parentheses.`,
      fix: { title: `Close the \`${word}\` before ${source(columns, statement)}`, edits: parenthesised(open, before) },
      isEvident: true,
    },
  ];
}

/** `if a then if b then x else y`, with the `else` under the first `if`. */
export function danglingElse(outer: ExprOf<'if'>, columns: Columns): Misreading[] {
  const inner = outer.consequent;
  if (outer.alternative || inner.kind !== 'if' || !inner.alternative) return [];
  const start = columns.text.lastIndexOf('else', inner.alternative.start - 'else'.length);
  const column = columns.leadingColumnOf(start);
  if (column !== columns.leadingColumnOf(outer.start) || !(column < columns.leadingColumnOf(inner.start))) return [];
  return [
    {
      at: { start, end: start + 'else'.length },
      message: 'This `else` stands under the outer `if`, but it belongs to the inner one.',
      fix: { title: 'Put the inner `if` in parentheses', edits: parenthesised(inner, inner.consequent) },
      isEvident: true,
    },
  ];
}

const reachesOver = ({ kind }: Expr): boolean => ['fun', 'function', 'match', 'try', 'let'].includes(kind);

/** `[fun x -> a; fun x -> b]`, which has one element. `last` is the last element or field. */
export function afterElement(last: Expr, noun: string, columns: Columns, found: readonly Diagnostic[]): Misreading[] {
  const edits: TextEdit[] = [];
  const symptoms: Diagnostic[] = [];
  let first: { open: Expr; next: Expr } | undefined;
  let open: Expr | undefined;
  for (const part of lastPartsOf(last)) {
    if (reachesOver(part)) open ??= part;
    if (part.kind !== 'sequence' || !open) continue;
    // The element ends at a value that would be thrown away, or else before what looks like the next one.
    const thrownAway = (one: Expr): Diagnostic | undefined =>
      found.find((other) => other.code === 'discarded' && sameSpan(other, one));
    const startsElement = (one: Expr): boolean =>
      noun === 'field'
        ? /^[\w']+\s*=(?!=)/.test(columns.text.slice(one.start, one.end))
        : /^[(\s]*fun(ction)?\b/.test(columns.text.slice(one.start, one.end));
    const at = part.elements
      .slice(1)
      .findIndex(
        (next, index) =>
          thrownAway(part.elements[index]) ?? (part.elements[index].kind === 'variable' || startsElement(next)),
      );
    if (at < 0) continue;
    const [before, next] = part.elements.slice(at);
    edits.push(...parenthesised(open, before));
    symptoms.push(...part.elements.slice(at).flatMap((one) => thrownAway(one) ?? []));
    first ??= { open, next };
    open = undefined;
  }
  if (!first) return [];
  const { start, kind } = first.open;
  return [
    {
      at: { start, end: edits[1].end },
      message: `This \`${kind}\` goes on past the \`;\`, and takes ${source(columns, first.next)} in.\nIt needs parentheses for that to be the next ${noun}.`,
      fix: { title: `Put ${edits.length > 2 ? 'each' : 'the'} \`${kind}\` in parentheses`, edits },
      isEvident: noun === 'element' && (symptoms.length > 0 || kind === 'fun'),
      symptoms,
    },
  ];
}
