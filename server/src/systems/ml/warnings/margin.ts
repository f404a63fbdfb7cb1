/** An expression at the margin, without `;;` before it, is read as a part of the item above. */
import type { TextEdit } from '../../../core/span';
import { quote } from '../../../core/text';
import type { Expr, Phrase } from '../../../language/syntax/tree';
import { children, descendants, expressionsOf } from '../../../language/syntax/walk';
import type { Columns } from './columns';
import type { Misreading } from './misreading';

/** Where one expression was meant to end and the next to start. */
interface Boundary {
  readonly before: { readonly end: number };
  readonly after: Expr;
  readonly isStatement: boolean;
}

/** The parts of an expression that a `;;` could cut off, since no bracket or keyword after them closes it. */
function openParts(expr: Expr): readonly Expr[] {
  if (['apply', 'infix', 'cons', 'tuple', 'sequence'].includes(expr.kind)) return children(expr);
  const last = children(expr).at(-1);
  return last?.end === expr.end ? [last] : [];
}

export function boundariesIn(expr: Expr): Boundary[] {
  if (expr.kind === 'construct' && expr.argument)
    return [{ before: expr.path, after: expr.argument, isStatement: false }];
  if (expr.kind !== 'apply' && expr.kind !== 'sequence') return [];
  const parts = children(expr);
  return parts.slice(1).map((after, index) => ({ before: parts[index], after, isStatement: expr.kind === 'sequence' }));
}

const hasLineAt = (margin: number, text: string): boolean =>
  (margin === 0 ? /\n[\w(["'!]/ : new RegExp(`\n[ \t]{0,${margin}}[\\w(["'!]`)).test(text);

export function swallowedAtMargin(phrase: Phrase, columns: Columns): Misreading[] {
  if (phrase.kind !== 'definition' && phrase.kind !== 'expression') return [];
  const { text } = columns;
  const margin = columns.leadingColumnOf(phrase.start);
  if (!(margin >= 0) || !hasLineAt(margin, text.slice(phrase.start, phrase.end))) return [];

  const isAtMargin = ({ start }: Expr): boolean => start > phrase.start && columns.leadingColumnOf(start) <= margin;
  const last = expressionsOf(phrase).slice(-1);
  // Statements that `let () =` or nothing comes before are run in order, however they are read.
  const isScript = phrase.kind === 'expression' || phrase.bindings.at(-1)!.pattern.kind !== 'bind';
  const boundaries = descendants(last, openParts)
    .flatMap(boundariesIn)
    .filter(({ after, isStatement }) => isAtMargin(after) && !(isStatement && isScript))
    .sort((a, b) => a.after.start - b.after.start);
  const [first] = boundaries;
  // Some people do not indent at all.
  if (!first || descendants(last, children).some((expr) => expr.start < first.after.start && isAtMargin(expr)))
    return [];

  const ending = ({ before, after, isStatement }: Boundary, separator: string): TextEdit => {
    const start = isStatement ? text.indexOf(';', before.end) : before.end;
    return { start, end: Math.min(start + Number(isStatement), after.start), text: separator };
  };
  const cuts = boundaries.filter((one) => one === first || !one.isStatement);
  const line = /^[^\r\n]*/.exec(text.slice(first.after.start, phrase.end))![0];
  const above = phrase.kind === 'definition' ? 'definition' : 'expression';
  return [
    {
      at: { start: first.after.start, end: first.after.start + line.trimEnd().length },
      message: first.isStatement
        ? `This line is read as a part of the definition above, since a single \`;\` does not end that.\nA definition ends with \`;;\`, or where the next \`let\` starts.`
        : `This line is read as more arguments in the ${above} above, since a line break does not end that.\nAn expression at the top level needs \`;;\` before it, or \`let () =\`.`,
      fix: {
        title: first.isStatement ? 'Change `;` to `;;`' : `Insert \`;;\` before ${quote(line.trim(), 30)}`,
        edits: cuts.map((one) => ending(one, ';;')),
      },
      isEvident: !isScript || /\n[ \t]*\r?\n/.test(text.slice(first.before.end, first.after.start)),
      trial: cuts.map((one) => ending(one, one === first && phrase.kind === 'definition' ? ' in' : ';')),
    },
  ];
}
