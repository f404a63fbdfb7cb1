/** Which expressions can be moved. Whatever is not known to be harmless is taken to have effects. */
import { overlaps, type Span } from '../../../../core/span';
import { isFromLibrary } from '../../../../core/symbol';
import type { Expr } from '../../../../language/syntax/tree';
import { children, descendants, ungrouped } from '../../../../language/syntax/walk';
import { isAbstract, type Declaration } from '../../../../language/types/declaration';
import { stdlibPath } from '../../../../language/types/path';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { visit } from '../../../../language/types/walk';
import type { Analysis } from '../../analysis/analysis';
import { libraryTargetOf } from '../../library/pages';

export const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** Library functions that always return, and neither read nor change anything. */
const total =
  words(`+ - * ~- ~+ +. -. *. /. ** ~-. ~+. ^ @ && || not land lor lxor lnot lsl lsr asr abs succ pred fst snd
  ignore float float_of_int int_of_float truncate string_of_int string_of_float string_of_bool int_of_char abs_float
  sqrt exp log sin cos tan atan floor ceil List.length List.rev List.append List.rev_append List.concat List.flatten
  List.split String.length String.concat String.uppercase_ascii String.lowercase_ascii Char.code Option.is_some
  Option.is_none`);

/** These raise on functions and look inside mutable cells, so it depends on what they compare. */
const comparisons = words('= <> < > <= >= compare min max');

const plainTypes = words('int float char string bool unit list option');

const mostDeclarations = 20;

/** Whether values of the type are data through and through: no function, nothing mutable. */
export function isPlainData(type: Type, allowsVariables: boolean, seen = new Set<Declaration>()): boolean {
  const declared: Declaration[] = [];
  let isPlain = true;
  visit(type, ({ kind, declaration }) => {
    if (declaration?.home === stdlibPath) isPlain &&= plainTypes.has(declaration.name);
    else if (declaration) declared.push(declaration);
    else isPlain &&= kind === 'tuple' || (allowsVariables && kind === 'variable');
    return isPlain;
  });
  return (
    isPlain &&
    declared.every((declaration) => {
      if (seen.has(declaration)) return true;
      seen.add(declaration);
      const { manifest, constructors, fields } = declaration;
      const members = [...(fields?.values() ?? [])];
      if (
        isFromLibrary(declaration.symbol) ||
        isAbstract(declaration) ||
        seen.size > mostDeclarations ||
        members.some(({ mutable }) => mutable)
      )
        return false;
      const args = [...(constructors?.values() ?? [])].flatMap((variant) => variant.args);
      return (manifest ? [manifest] : [...args, ...members.map((own) => own.type)]).every((part) =>
        isPlainData(part, true, seen),
      );
    })
  );
}

export function libraryName({ recording }: Analysis, expr: Expr): string | undefined {
  const meaning = expr.kind === 'variable' ? recording.meanings.get(expr.path) : undefined;
  const library = meaning?.kind === 'value' && meaning.value.traits ? libraryTargetOf(meaning.value.symbol) : undefined;
  return library && (library.module === 'Stdlib' ? library.name : `${library.module}.${library.name}`);
}

export function isTotal(analysis: Analysis, callee: Expr): boolean {
  const name = libraryName(analysis, callee) ?? '';
  const type = analysis.recording.types.get(callee);
  return total.has(name) || (comparisons.has(name) && isPlainData(expand(type!).parts[0], false));
}

export function dividesSafely(analysis: Analysis, expr: Expr): boolean {
  if (expr.kind !== 'infix' || !['/', 'mod'].includes(libraryName(analysis, expr.operator) ?? '')) return false;
  const divisor = ungrouped(expr.right);
  return divisor.kind === 'constant' && /^-?[1-9]\d{0,9}$/.test(divisor.value);
}

export const mayFailToMatch = ({ inference }: Analysis, span: Span): boolean =>
  inference.checker.problems.some(
    (problem) =>
      problem.kind === 'plain' &&
      ['missing-case', 'too-large'].includes(problem.diagnostic.code) &&
      overlaps(problem.diagnostic, span),
  );

/** Whether the node itself, its parts and calls aside, can fail or has to do with mutable state. */
export function actsItself(analysis: Analysis, expr: Expr): boolean {
  if (['hole', 'broken', 'assert', 'while', 'for', 'index', 'array', 'try'].includes(expr.kind)) return true;
  if (expr.kind === 'record' || expr.kind === 'field') {
    const meaning = analysis.recording.meanings.get(expr.kind === 'field' ? expr.path : expr.fields[0].path);
    if (meaning?.kind !== 'field') return true;
    const { field } = meaning;
    return expr.kind === 'field' ? field.mutable : [...field.owner.fields!.values()].some(({ mutable }) => mutable);
  }
  return ['match', 'function', 'let', 'fun'].includes(expr.kind) && mayFailToMatch(analysis, expr);
}

const calleeOf = (expr: Expr): Expr | undefined =>
  expr.kind === 'apply' ? expr.callee : expr.kind === 'infix' || expr.kind === 'prefix' ? expr.operator : undefined;

/** It surely ends and does nothing but give its value, so it may be dropped, repeated or put off. */
export function isInert(analysis: Analysis, root: Expr): boolean {
  const isFunction = ({ kind }: Expr): boolean => kind === 'fun' || kind === 'function';
  return descendants([root], (expr) => (isFunction(expr) ? [] : children(expr))).every((expr) => {
    const callee = calleeOf(expr);
    if (!callee) return isFunction(expr) || !actsItself(analysis, expr);
    // `fst pair x` goes on to call what `fst` gives.
    const callsResult =
      expr.kind === 'apply' && expr.args.length > 1 && /^(fst|snd)$/.test(libraryName(analysis, callee) ?? '');
    return dividesSafely(analysis, expr) || (isTotal(analysis, callee) && !callsResult);
  });
}
