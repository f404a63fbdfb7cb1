/** How an expression uses its variables, in the modes of Reynaud, Scherer and Yallop's test for `let rec`. */
import type { Binding, Case, Expr, ExprOf, Name, Pattern } from '../../../language/syntax/tree';
import { boundNames, children, ungrouped } from '../../../language/syntax/walk';

/** From the most harmless use of a value to the most demanding. */
export const modes = { ignored: 0, delayed: 1, stored: 2, returned: 3, inspected: 4 } as const;
const { ignored, delayed, stored, returned, inspected } = modes;

type Mode = number;

export interface Usage {
  mode: Mode;
  /** The first use that is this demanding. */
  use?: Name;
}

/** The mode of a use that is `inner` within something that is itself used as `outer`. */
function within(outer: Mode, inner: Mode): Mode {
  if (outer === inspected || outer === delayed) return outer;
  return outer === stored && inner === returned ? stored : inner;
}

/** `ref x` only stores `x`, as a constructor would. */
export const builds = (expr: Expr): boolean =>
  ['construct', 'cons', 'tuple', 'list', 'array', 'record'].includes(expr.kind) ||
  (expr.kind === 'apply' &&
    expr.args.length === 1 &&
    expr.callee.kind === 'variable' &&
    expr.callee.path.name === 'ref');

function modeOfPart(expr: Expr, part: Expr): Mode {
  switch (expr.kind) {
    case 'group':
    case 'annotated':
    case 'open':
      return returned;
    case 'if':
      return part === expr.condition ? inspected : returned;
    case 'sequence':
      return part === expr.elements.at(-1) ? returned : stored;
    case 'while':
    case 'for':
      return part === expr.body ? stored : inspected;
    case 'record':
      return part === expr.base ? inspected : stored;
    case 'broken':
      return delayed;
    default:
      return builds(expr) ? stored : inspected;
  }
}

function takesApart(pattern: Pattern): boolean {
  const bare = ungrouped(pattern);
  if (bare.kind === 'alias' || bare.kind === 'annotated') return takesApart(bare.inner);
  return bare.kind === 'or' ? bare.alternatives.some(takesApart) : bare.kind !== 'bind' && bare.kind !== 'wildcard';
}

/** It yields where it would call itself, since chains may be too deep for JavaScript's stack. */
type Visit<Result = void> = Generator<readonly [Expr, Mode], Result, void>;

class Analysis {
  readonly free = new Map<string, Usage>();
  private readonly inScope = new Map<string, Usage[]>();
  private readonly visitedAs = new Map<Binding, Mode>();

  private bind(names: readonly Name[]): Usage[] {
    return names.map(({ name }) => {
      const usage = { mode: ignored };
      if (!this.inScope.get(name)?.push(usage)) this.inScope.set(name, [usage]);
      return usage;
    });
  }

  private unbind(names: readonly Name[]): void {
    for (const { name } of names) this.inScope.get(name)!.pop();
  }

  private noteUse(use: Name, mode: Mode): void {
    let usage = this.inScope.get(use.name)?.at(-1) ?? this.free.get(use.name);
    if (!usage) this.free.set(use.name, (usage = { mode: ignored }));
    if (mode > usage.mode) Object.assign(usage, { mode, use });
  }

  *visit(expr: Expr, mode: Mode): Visit {
    if (expr.kind === 'variable') {
      if (!expr.path.module) this.noteUse(expr.path, mode);
    } else if (expr.kind === 'let') yield* this.visitLet(expr, mode);
    else if (expr.kind === 'fun') yield* this.visitFunction(expr, mode);
    else if (expr.kind === 'function') yield* this.visitCases(expr.cases, within(mode, delayed));
    else if (expr.kind === 'match') yield [expr.subject, within(mode, yield* this.visitCases(expr.cases, mode))];
    else if (expr.kind === 'try') {
      yield [expr.body, mode];
      yield* this.visitCases(expr.cases, mode);
    } else for (const part of children(expr)) yield [part, within(mode, modeOfPart(expr, part))];
  }

  private *visitFunction({ parameters, body }: Binding | ExprOf<'fun'>, mode: Mode): Visit {
    const names = parameters.flatMap(boundNames);
    this.bind(names);
    yield [body, parameters.length > 0 ? within(mode, delayed) : mode];
    this.unbind(names);
  }

  /** Gives the mode in which the cases use their subject. */
  private *visitCases(cases: readonly Case[], mode: Mode): Visit<Mode> {
    let subject: Mode = stored;
    for (const { pattern, guard, body } of cases) {
      const names = boundNames(pattern);
      const usages = this.bind(names);
      if (guard) yield [guard, within(mode, inspected)];
      yield [body, mode];
      this.unbind(names);
      subject = Math.max(subject, demandOf(pattern, usages));
    }
    return subject;
  }

  /** A right-hand side is used as its names are. In a `let rec`, each visit may make another more demanding. */
  private *visitLet({ recursive, bindings, body }: ExprOf<'let'>, mode: Mode): Visit {
    const names = bindings.map(({ pattern }) => boundNames(pattern));
    const usages = names.map((own) => this.bind(own));
    yield [body, mode];
    if (!recursive) this.unbind(names.flat());
    for (let changed = true; changed;) {
      changed = false;
      for (const [index, binding] of bindings.entries()) {
        const demand = within(mode, demandOf(binding.pattern, usages[index]));
        if (demand <= (this.visitedAs.get(binding) ?? ignored)) continue;
        this.visitedAs.set(binding, demand);
        yield* this.visitFunction(binding, demand);
        changed = true;
      }
    }
    if (recursive) this.unbind(names.flat());
  }
}

const demandOf = (pattern: Pattern, usages: readonly Usage[]): Mode =>
  usages.reduce<Mode>((most, { mode }) => Math.max(most, mode), takesApart(pattern) ? inspected : stored);

/** How computing `expr` uses each of its free variables. */
export function usagesIn(expr: Expr): ReadonlyMap<string, Usage> {
  const analysis = new Analysis();
  const pending = [analysis.visit(expr, returned)];
  while (pending.length > 0) {
    const step = pending[pending.length - 1].next();
    if (step.done) pending.pop();
    else pending.push(analysis.visit(...step.value));
  }
  return analysis.free;
}
