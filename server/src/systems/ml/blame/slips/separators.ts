/** A `;` that is missing, or that has become something else. */
import { encloses, spanOf, type Span, type TextEdit } from '../../../../core/span';
import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { children, descendants } from '../../../../language/syntax/walk';
import { describeAll, sourceOf } from '../../messages/messages';
import { Columns } from '../../warnings/columns';
import { misreadingsIn } from '../../warnings/layout';
import { boundariesIn } from '../../warnings/margin';
import { insert, replace } from '../edits';
import type { Slip, Subject } from './slip';

/** What the warnings of layout find. */
export const misreadLayout = (subject: Subject): Slip[] =>
  misreadingsIn(subject.item, subject.exprs, describeAll(subject));

/** Lines that start in one column are meant to be statements or elements, and not a function and its arguments. */
export function* missingSemicolon(subject: Subject): Iterable<Slip> {
  const { exprs, item } = subject;
  const columns = new Columns(item);
  const linesUp = ({ start }: Expr, after: Expr): boolean => {
    const column = columns.leadingColumnOf(after.start);
    if (!(column >= 0)) return false;
    const first = columns.firstOnLine(start);
    if (columns.indentAt(start) === column) return item.text[first] !== '|';
    const opener = item.text.slice(first, first - columns.indentAt(start) + column);
    return columns.indentAt(start) < column && /(->|\[\|?|[{(=]|\b(then|else|do|begin|in))\s*$/.test(opener);
  };
  const gaps = exprs.flatMap((expr) =>
    expr.kind === 'sequence' ? [] : boundariesIn(expr).filter(({ after }) => linesUp(expr, after)),
  );
  for (const chosen of gaps.length > 1 ? [gaps, ...gaps.slice(0, 8).map((gap) => [gap])] : [gaps]) {
    const [first] = chosen.toSorted((a, b) => a.after.start - b.after.start);
    if (!first) return;
    const { before, after } = first;
    const line = { start: columns.firstOnLine(before.end), end: before.end };
    yield {
      at: line,
      message: `A \`;\` is missing at the end of this line, so ${sourceOf(after, subject)} below is read as an argument.`,
      fix: {
        title: chosen.length > 1 ? 'Insert the missing `;`s' : 'Insert `;`',
        edits: chosen.map((gap) => insert(gap.before.end, ';')),
      },
    };
  }
}

const isEnclosed = ({ kind }: Expr): boolean => ['group', 'list', 'array', 'record', 'annotated'].includes(kind);

/** The names with a `=` after them that stand in a field's value, outside any brackets. */
function fieldsInside({ fields }: ExprOf<'record'>, text: string): Expr[] {
  const inside = (expr: Expr): readonly Expr[] => (isEnclosed(expr) ? [] : children(expr));
  return fields.flatMap(({ value }) =>
    descendants([value], inside).filter(
      (expr) =>
        expr.kind === 'variable' && expr.start > value.start && /^\s*=(?!=)/.test(text.slice(expr.end, value.end)),
    ),
  );
}

/** `{ x = 1, y = 2 }` and `{ x = 1 y = 2 }`. */
export function* fieldSeparator(subject: Subject): Iterable<Slip> {
  const { text } = subject.item;
  for (const record of subject.exprs) {
    if (record.kind !== 'record') continue;
    const gaps = fieldsInside(record, text).flatMap((name): { name: Expr; edit: TextEdit }[] => {
      const { length: end } = text.slice(0, name.start).trimEnd();
      if (text[end - 1] === ',') return [{ name, edit: replace({ start: end - 1, end }, ';') }];
      return /[\w'")\].}]/.test(text[end - 1]) && !/\b(if|then|else|when)$/.test(text.slice(end - 5, end))
        ? [{ name, edit: insert(end, ';') }]
        : [];
    });
    if (gaps.length === 0) continue;
    const [{ name, edit }] = gaps;
    const isComma = edit.start < edit.end;
    yield {
      at: isComma ? spanOf(edit) : spanOf(name),
      message: isComma
        ? 'The fields of a record are separated by `;`: a `,` makes a tuple.'
        : `A \`;\` is missing before the field ${sourceOf(name, subject)}.`,
      fix: { title: isComma ? 'Change `,` to `;`' : 'Insert `;`', edits: gaps.map((gap) => gap.edit) },
    };
  }
}

/** `{ name : n }`, which says that the variable `name` has the type `n`. */
export function* fieldColon({ exprs, item, inference }: Subject): Iterable<Slip> {
  const isUnknown = (span: Span): boolean =>
    inference.checker.problems.some((problem) => problem.kind === 'unbound' && encloses(span, problem.name));
  for (const record of exprs) {
    if (record.kind !== 'record') continue;
    const colons = record.fields.flatMap(({ path, value, punned }) =>
      punned && value.kind === 'annotated' && isUnknown(value.annotation) ? item.text.indexOf(':', path.end) : [],
    );
    const edits = colons.map((start) => replace({ start, end: start + 1 }, '='));
    if (edits.length === 0) continue;
    yield {
      at: spanOf(edits[0]),
      message: 'A field is given its value with `=`: what follows a `:` is read as a type.',
      fix: { title: 'Change `:` to `=`', edits },
    };
  }
}
