/** Whether two computations may change places. Calls of the user's own functions count by what their bodies do. */
import { encloses, type Span } from '../../../../core/span';
import { Budget } from '../../../../core/work';
import type { Expr, Variable } from '../../../../language/syntax/tree';
import { children, descendants, expressionsOf } from '../../../../language/syntax/walk';
import type { Analysis } from '../../analysis/analysis';
import { bindingsOf } from '../../facts/hints';
import { checkedItemOf } from '../../item/checked-item';
import type { Local } from '../../names/locals';
import {
  actsItself,
  dividesSafely,
  isInert,
  isPlainData,
  isTotal,
  libraryName,
  mayFailToMatch,
  words,
} from './effects';

/** As harmless as the functions that they are given. */
const higherOrder = words(`|> @@ List.map List.mapi List.rev_map List.filter List.filter_map List.concat_map
  List.fold_left List.fold_right List.exists List.for_all List.partition Option.map Option.bind`);

const mostDefinitions = 20;

/** Follows the names of an expression into their definitions, in search of anything that acts. */
class EffectSearch {
  private readonly entered = new Set<object>();
  private readonly definitions = new Budget(mostDefinitions);
  /** The definitions being searched. What they bind can only be given values that the search has seen. */
  private readonly open: { readonly analysis: Analysis; readonly start: number; readonly end: number }[] = [];

  private findsNothing(analysis: Analysis, root: Expr): boolean {
    const parts = (expr: Expr): readonly Expr[] =>
      expr.kind === 'infix' && dividesSafely(analysis, expr) ? [expr.left] : children(expr);
    return descendants([root], parts).every((expr) =>
      expr.kind === 'variable' ? this.isHarmlessName(analysis, expr) : !actsItself(analysis, expr),
    );
  }

  within(analysis: Analysis, { start, end }: Span, bodies: readonly Expr[]): boolean {
    this.open.push({ analysis, start, end });
    const isClean = bodies.every((body) => this.findsNothing(analysis, body));
    this.open.pop();
    return isClean;
  }

  private isHarmlessName(analysis: Analysis, name: Variable): boolean {
    const meaning = analysis.recording.meanings.get(name.path);
    const type = analysis.recording.types.get(name);
    if (type && isPlainData(type, true)) return true;
    if (meaning?.kind === 'local') return this.isHarmlessLocal(analysis, meaning.local);
    if (meaning?.kind !== 'value') return false;
    if (meaning.value.traits) return isTotal(analysis, name) || higherOrder.has(libraryName(analysis, name)!);
    if (this.entered.has(meaning.value)) return true;
    this.entered.add(meaning.value);

    const definition = analysis.inference.checker.scope.definition(name.path.name);
    const checked = definition && checkedItemOf(definition);
    const mayFail = checked?.diagnostics.some(({ code }) => code === 'missing-case' || code === 'too-large');
    if (!definition || !checked || mayFail || meaning.value.doubtful || !this.definitions.spend()) return false;
    const { phrase } = definition.item.syntax;
    return this.within(checked.analyse(definition.scope), phrase, expressionsOf(phrase));
  }

  private isHarmlessLocal(analysis: Analysis, local: Local): boolean {
    const isInside = this.open.some((own) => own.analysis === analysis && encloses(own, local.name));
    if (isInside || this.entered.has(local)) return true;
    this.entered.add(local);
    const binding = bindingsOf(analysis).find(({ pattern }) => encloses(pattern, local.name));
    const mayFail = binding && mayFailToMatch(analysis, binding);
    return (
      binding !== undefined && !mayFail && this.definitions.spend() && this.within(analysis, binding, [binding.body])
    );
  }
}

/** It does nothing but give its value, if it ends at all. */
export const isHarmless = (analysis: Analysis, expr: Expr): boolean =>
  isInert(analysis, expr) || new EffectSearch().within(analysis, expr, [expr]);

/** Whether it makes no difference which of the two runs first, given that both end. */
export const commute = (analysis: Analysis, moved: Expr, passed: readonly Expr[]): boolean =>
  passed.every((expr) => isHarmless(analysis, expr)) || isHarmless(analysis, moved);
