/** Turns expressions and types into small numbers. Only the library's names count, never a name that the user chose. */
import type { Code } from '../../../../core/diagnostic';
import { isFromLibrary } from '../../../../core/symbol';
import type { Expr, Pattern, Variable } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import type { Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import type { Analysis } from '../../analysis/analysis';
import type { Inference } from '../../analysis/inference';
import type { Effect } from '../probes';
import type { Mend } from '../repairs';
import { repairKinds } from '../repairs/repair';
import { shapeOf, shapes } from '../shapes';
import { roles, type Site } from '../sites';

/** What a name means. The library's functions are grouped by how they are used. */
const families = [
  /^[-+*/]$|^~-$|^mod$/,
  /^~?[-+*/]\.$|^\*\*$/,
  /^(=|==|!=|<>)$/,
  /^[<>]=?$/,
  /^(&&|\|\||not)$/,
  /^(\^|concat)$/,
  /^(@|append)$/,
  /^fold_(left|right)$/,
  /^(map|iter|filter|exists|for_all)$/,
  /^(rev|tl)$/,
  /^(hd|nth|fst|snd)$/,
  /^length$/,
  /^(combine|split)$/,
  /^(mem|assoc)$/,
  /^(failwith|raise|invalid_arg)$/,
  /_of_|^float$|^truncate$/,
  /^(sin|cos|tan|atan|sqrt|exp|log|abs|abs_float)$/,
  /^(ref|!|:=|incr|decr)$/,
  /^(print_|printf$|sprintf$)/,
  /^(\|>|@@)$/,
];

const origins = ['none', 'parameter', 'pattern', 'definition', 'recursive', 'above', 'library'] as const;

function originOf({ recording }: Analysis, { path }: Variable): number {
  const meaning = recording.meanings.get(path);
  if (meaning?.kind === 'value') return origins.indexOf(isFromLibrary(meaning.value.symbol) ? 'library' : 'above');
  if (meaning?.kind !== 'local') return 0;
  return origins.indexOf(recording.locals.get(meaning.local.name)?.isTopLevel ? 'recursive' : meaning.local.origin);
}

/** The name that an expression is, or calls. */
function headOf(node: Expr): Variable | undefined {
  if (node.kind === 'infix' || node.kind === 'prefix') return node.operator;
  const head = node.kind === 'apply' ? ungrouped(node.callee) : node;
  return head.kind === 'variable' ? head : undefined;
}

export function familyOf(analysis: Analysis, node: Expr): number {
  const head = headOf(node);
  const origin = head ? originOf(analysis, head) : 0;
  return origins[origin] === 'library'
    ? origin + 1 + families.findIndex((names) => names.test(head!.path.name))
    : origin;
}

const forms = [
  ...['other', 'int', 'float', 'string', 'char', 'variable', 'apply', 'infix', 'prefix', 'cons', 'fun', 'let'],
  ...['match', 'if', 'if-then', 'sequence', 'tuple', 'list', 'singleton', '[]', '()', 'bool', 'construct'],
  ...['record', 'field', 'index', 'annotated'],
];

function formName(node: Expr): string {
  if (node.kind === 'constant') return node.type;
  if (node.kind === 'function') return 'fun';
  if (node.kind === 'if') return node.alternative ? 'if' : 'if-then';
  if (node.kind === 'list') return ['[]', 'singleton'][node.elements.length] ?? 'list';
  if (node.kind !== 'construct') return node.kind;
  return /^(true|false)$/.test(node.path.name) ? 'bool' : node.path.name === '()' ? '()' : 'construct';
}

const formOf = (node: Expr): number => 1 + Math.max(forms.indexOf(formName(node)), 0);

const patternForms: readonly Pattern['kind'][] = ['bind', 'wildcard', 'tuple', 'cons', 'list', 'construct', 'constant'];

/** A category's number is its index in one of these lists. */
export const categories = { families, origins, forms, patternForms, shapes, roles, repairKinds };

export const patternForm = (pattern: Pattern | undefined): number =>
  pattern ? 2 + patternForms.indexOf(ungrouped(pattern).kind) : 0;

export const repairKind = (mend: Mend | undefined): number => (mend ? 1 + repairKinds.indexOf(mend.kind) : 0);

export const warningsIn = ({ checker }: Inference, code: Code): number =>
  count(checker.problems, (problem) => problem.kind === 'plain' && problem.diagnostic.code === code);

export const unusedIn = (inference: Inference): number => warningsIn(inference, 'unused');

export const shape = (type: Type | undefined): number => shapes.indexOf(shapeOf(type));

export const role = (site: Site | undefined): number => (site ? 1 + roles.indexOf(site.role) : 0);

export const form = (site: Site | undefined): number => (site ? formOf(site.node) : 0);

/** Shifted up, so that a loss can be told from no change, and both from no trial. */
export const gain = (effect: Effect | undefined): number => (effect ? Math.max(effect.gain + 3, 1) : 0);

export const variablesIn = (type: Type | undefined): number =>
  type ? leavesOf(type, ({ kind }) => kind === 'variable').length : 0;

export const count = <T>(items: readonly T[], test: (item: T) => unknown): number => items.filter(test).length;
