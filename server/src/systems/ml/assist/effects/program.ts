/** An item's typed tree, as the analysis of effects and order sees it. */
import { overlaps, type Span } from '../../../../core/span';
import type { NameSymbol } from '../../../../core/symbol';
import type { Expr } from '../../../../language/syntax/tree';
import { descendants } from '../../../../language/syntax/walk';
import type { Binding, Term, Variable } from '../../../../language/typed/tree';
import { subterms, termsOf, variablesOf } from '../../../../language/typed/walk';
import { typedTreeOf, type Analysis } from '../../analysis/analysis';
import { checkedItemOf } from '../../item/checked-item';

export class Program {
  /** Every term, each before those inside it. */
  readonly terms: readonly Term[];
  /** The `let` that defines each variable, if one does. */
  readonly definitions = new Map<Variable, Binding>();
  private readonly parents = new Map<Term, Term>();
  private readonly lowered = new Map<Expr, Term>();
  /** Lowering copies a term to note the parentheses around it, and the tree has the copy. */
  private readonly copies = new Map<Term, Term>();

  /** `incomplete` are the places where the checker found that a pattern may not match. */
  constructor(
    private readonly analysis: Analysis,
    private readonly incomplete: readonly Span[],
  ) {
    const item = typedTreeOf(analysis, (expr, term) => {
      const inner = expr.kind === 'group' ? this.lowered.get(expr.inner) : undefined;
      if (inner && inner !== term && !analysis.recording.defaults.has(expr)) this.copies.set(inner, term);
      this.lowered.set(expr, term);
    });
    this.terms = descendants(termsOf(item), subterms);
    for (const term of this.terms) for (const part of subterms(term)) this.parents.set(part, term);
    for (const binding of [item, ...this.terms].flatMap((node) => ('bindings' in node ? node.bindings : [])))
      for (const variable of variablesOf(binding.pattern)) this.definitions.set(variable, binding);
  }

  /** None for text that is no term of its own, such as the pair in `Point (1, 2)`. */
  termOf(expr: Expr): Term | undefined {
    let term = this.lowered.get(expr);
    while (term && this.copies.has(term)) term = this.copies.get(term);
    return term;
  }

  parentOf(term: Term): Term | undefined {
    return this.parents.get(term);
  }

  mayFailToMatch(span: Span): boolean {
    return this.incomplete.some((place) => overlaps(place, span));
  }

  /** The item that defines a name from above. */
  programOf(symbol: NameSymbol): Program | undefined {
    const definition = this.analysis.inference.checker.scope.definitionOf(symbol);
    const checked = definition && checkedItemOf(definition);
    if (!checked || checked.isTooLarge || checked.options.broken || checked.finish) return undefined;
    return programOf(checked.analyse(definition.scope));
  }
}

const programs = new WeakMap<Analysis['recording'], Program>();

export function programOf(analysis: Analysis): Program {
  let program = programs.get(analysis.recording);
  if (program) return program;
  const incomplete = analysis.inference.checker.problems.flatMap((problem) =>
    problem.kind === 'plain' && ['missing-case', 'too-large'].includes(problem.diagnostic.code)
      ? problem.diagnostic
      : [],
  );
  programs.set(analysis.recording, (program = new Program(analysis, incomplete)));
  return program;
}
