/** Expressions that have a type, but seldom do what was meant. The numbers are those of OCaml's warnings. */
import { replacement, warning, type Diagnostic } from '../../../core/diagnostic';
import { isFromLibrary } from '../../../core/symbol';
import { quote } from '../../../core/text';
import type { Binding, Constant, Expr, ExprOf } from '../../../language/syntax/tree';
import { ungrouped } from '../../../language/syntax/walk';
import { expand } from '../../../language/types/scheme';
import type { Analysis } from '../analysis/analysis';

/** Most items need no types to be cleared, so they are inferred again only on demand. */
export type Analyser = () => Analysis;

/** The spelling is tested first because it is free. */
function isLibrarys(expr: Expr, names: readonly string[], analyse: Analyser): boolean {
  if (expr.kind !== 'variable' || !names.includes(expr.path.name)) return false;
  const meaning = analyse().recording.meanings.get(expr.path);
  return meaning?.kind === 'value' && isFromLibrary(meaning.value.symbol) && meaning.value.symbol.path.length === 1;
}

const neverReturn = ['raise', 'raise_notrace', 'failwith', 'invalid_arg', 'exit'];

/** 5: `let _ = f x` and `ignore (f x)`, where `f` needs more. */
function partialApplication(expr: Expr, analyse: Analyser): Diagnostic | undefined {
  const call = ungrouped(expr);
  const type = call.kind === 'apply' ? analyse().recording.types.get(call) : undefined;
  if (!type || expand(type).kind !== 'arrow') return undefined;
  const shown = quote(analyse().naming.print(type, call), 60);
  return warning(
    'discarded',
    call,
    `This call is thrown away before it has all its arguments.\nIt is still a function, of type ${shown}.`,
  );
}

export const inBinding = ({ pattern, body, annotation }: Binding, analyse: Analyser): Diagnostic | undefined =>
  pattern.kind === 'wildcard' && !annotation ? partialApplication(body, analyse) : undefined;

/** 5 for `ignore`, and 20: an argument after the one that `raise` takes. */
export function inCall({ callee, args }: ExprOf<'apply'>, analyse: Analyser): Diagnostic | undefined {
  if (args.length === 1)
    return ungrouped(args[0]).kind === 'apply' && isLibrarys(callee, ['ignore'], analyse)
      ? partialApplication(args[0], analyse)
      : undefined;
  if (callee.kind !== 'variable' || !isLibrarys(callee, neverReturn, analyse)) return undefined;
  // In `raise Empty "why"`, the error says what the argument was meant for.
  if (analyse().inference.checker.problems.some((one) => one.kind === 'arity' && one.node === args[0]))
    return undefined;
  return warning(
    'unused',
    { start: args[1].start, end: args.at(-1)!.end },
    `This is never used, since \`${callee.path.name}\` takes one argument and does not return.`,
  );
}

/** 21: statements after one that never returns. */
export function inSequence({ elements }: ExprOf<'sequence'>, analyse: Analyser): Diagnostic | undefined {
  const index = elements
    .slice(0, -1)
    .map(ungrouped)
    .findIndex((one) => one.kind === 'apply' && isLibrarys(one.callee, neverReturn, analyse));
  if (index < 0) return undefined;
  const message = 'This never returns, so what follows the `;` is never reached.';
  return warning('unreachable', elements[index], message);
}

/** 23: `{ r with … }` that keeps nothing of `r`. */
export function inRecord({ base, fields }: ExprOf<'record'>, analyse: Analyser): Diagnostic | undefined {
  const meaning = base && analyse().recording.meanings.get(fields[0].path);
  if (meaning?.kind !== 'field' || meaning.field.owner.fields?.size !== fields.length) return undefined;
  return warning('unused', base!, 'Every field is given anew, so nothing of this record is kept.');
}

/** Data that is made where it is written, and so is never the very same as another value. */
function isFresh(written: Expr): boolean {
  const expr = ungrouped(written);
  if (expr.kind === 'constant') return expr.type === 'string' || expr.type === 'float';
  if (expr.kind === 'list') return expr.elements.length > 0;
  return expr.kind === 'tuple' || expr.kind === 'record' || (expr.kind === 'construct' && expr.argument !== undefined);
}

export function inComparison({ operator, left, right }: ExprOf<'infix'>, analyse: Analyser): Diagnostic | undefined {
  const { name } = operator.path;
  if ((name !== '==' && name !== '!=') || isFresh(left) === isFresh(right)) return undefined;
  if (!isLibrarys(operator, [name], analyse)) return undefined;
  const meant = name === '==' ? '=' : '<>';
  const message = `\`${name}\` compares where two values are in memory, not what they hold.\nTo compare what they hold, use \`${meant}\`.`;
  return {
    ...warning('fragile', operator, message),
    fixes: [replacement(`Change \`${name}\` to \`${meant}\``, operator, meant)],
  };
}

/** 14: a backslash that starts no escape. */
export function inString({ start, end }: Constant, text: string): Diagnostic | undefined {
  const written = text.slice(start, end);
  if (written[0] !== '"' || !written.includes('\\')) return undefined;
  const escapes = written.matchAll(/\\(?:[ntbr \\"'\r\n]|\d{3}|x[\da-fA-F]{2}|o[0-7]{3}|u\{|([^]))/gu);
  const unknown = [...escapes].filter(([, odd]) => odd !== undefined);
  if (unknown.length === 0) return undefined;
  const [{ 0: first, index }] = unknown;
  const message = `${quote(first)} is not an escape, so the backslash stays in the string.\nA backslash itself is written \`\\\\\`.`;
  const edits = unknown.map((one) => ({ start: start + one.index, end: start + one.index, text: '\\' }));
  return {
    ...warning('fragile', { start: start + index, end: start + index + first.length }, message),
    fixes: [{ title: 'Double the backslash', edits }],
  };
}
