/** How a term uses its variables, in the modes of Reynaud, Scherer and Yallop's test for `let rec`. */
import type { Span } from '../../../core/span';
import type { Binding, Case, Pattern, Term, TermOf, Variable } from '../../../language/typed/tree';
import { variablesOf } from '../../../language/typed/walk';
import { isAbstract } from '../../../language/types/declaration';
import { float, predefined } from '../../../language/types/predefined';
import { expand } from '../../../language/types/scheme';

/** From the most harmless use of a value to the most demanding. */
export const modes = { ignored: 0, delayed: 1, stored: 2, returned: 3, inspected: 4 } as const;
const { ignored, delayed, stored, returned, inspected } = modes;

type Mode = number;

export interface Usage {
  readonly mode: Mode;
  /** The first use that is this demanding. */
  readonly use: Span;
}

/** The mode of a use that is `inner` within something that is itself used as `outer`. */
function within(outer: Mode, inner: Mode): Mode {
  if (outer === inspected || outer === delayed) return outer;
  return outer === stored && inner === returned ? stored : inner;
}

/** `ref x` only stores `x`, as a constructor would. */
export const makesCell = ({ callee, args }: TermOf<'apply'>): boolean =>
  args.length === 1 && callee.kind === 'variable' && callee.variable.traits?.primitive === '%makemutable';

/** An array unboxes floats, so it must look at any element that may be one. */
function mayBeFloat(term: Term): boolean {
  const type = term.kind === 'variable' && term.type ? expand(term.type) : undefined;
  if (!type) return false;
  const { declaration } = type;
  if (!declaration) return type.kind !== 'arrow' && type.kind !== 'tuple';
  return declaration === float.declaration || (isAbstract(declaration) && !predefined.has(declaration.name));
}

function modeOfArguments({ operation, args }: TermOf<'operation'>): Mode {
  switch (operation.name) {
    case 'tuple':
    case 'construct':
    case 'structure':
    case 'lazy':
      return stored;
    case 'array':
      return args.some(mayBeFloat) ? inspected : stored;
    case 'record':
      return operation.fields.every(({ type }) => expand(type).declaration === float.declaration) ? inspected : stored;
    case 'assert':
    case 'array-get':
    case 'array-set':
    case 'string-get':
    case 'get-field':
    case 'set-field':
    case 'new-exception':
    case 'location':
      return inspected;
  }
}

function takesApart(pattern: Pattern): boolean {
  if (pattern.kind === 'bind') return pattern.inner !== undefined && takesApart(pattern.inner);
  return pattern.kind === 'or' ? pattern.parts.some(takesApart) : pattern.kind !== 'wildcard';
}

/** The part that OCaml takes for the whole: that of an unboxed type, or of a `lazy` that has nothing to put off. */
export function unwrapped({ operation, args: [part] }: TermOf<'operation'>): Term | undefined {
  if (operation.name === 'construct') return operation.constructor.variant?.owner.isUnboxed ? part : undefined;
  if (operation.name === 'record') return operation.fields[0]?.owner.isUnboxed ? part : undefined;
  const body = operation.name === 'lazy' && part.kind === 'function' ? part.body : undefined;
  return body?.kind === 'variable' || body?.kind === 'constant' || body?.kind === 'function' ? body : undefined;
}

/** It yields where it would call itself, since chains may be too deep for JavaScript's stack. */
type Visit<Result = void> = Generator<readonly [Term, Mode], Result, void>;

class Analysis {
  readonly usages = new Map<Variable, Usage>();
  private readonly visitedAs = new Map<Binding, Mode>();

  *visit(term: Term, mode: Mode): Visit {
    const each = function* (terms: readonly Term[], inner: Mode): Visit {
      for (const part of terms) yield [part, within(mode, inner)];
    };
    switch (term.kind) {
      case 'constant':
      case 'hole':
        return;
      case 'variable':
        return this.noteUse(term, term.members.length > 0 ? within(mode, inspected) : mode);
      case 'function':
        return yield* each([term.body], delayed);
      case 'broken':
        return yield* each(term.parts, delayed);
      case 'apply':
        return yield* each([term.callee, ...term.args], makesCell(term) ? stored : inspected);
      case 'operation': {
        const body = unwrapped(term);
        return yield* body ? each([body], returned) : each(term.args, modeOfArguments(term));
      }
      case 'let':
        return yield* this.visitLet(term, mode);
      case 'rec':
        return yield [term.body, mode];
      case 'match':
        return yield* each([term.subject], yield* this.visitCases(term.cases, mode));
      case 'try':
        yield [term.body, mode];
        return void (yield* this.visitCases(term.cases, mode));
      case 'if':
        yield* each([term.condition], inspected);
        return yield* each([term.consequent, term.alternative], term.operator ? inspected : returned);
      case 'sequence':
        yield* each(term.elements.slice(0, -1), stored);
        return yield* each(term.elements.slice(-1), returned);
      case 'loop':
        yield* each('condition' in term.over ? [term.over.condition] : [term.over.from, term.over.to], inspected);
        return yield* each([term.body], stored);
    }
  }

  private noteUse(use: TermOf<'variable'>, mode: Mode): void {
    if (mode > (this.usages.get(use.variable)?.mode ?? ignored)) this.usages.set(use.variable, { mode, use });
  }

  /** How matching the pattern uses the value, once the code that uses its variables has been visited. */
  private demandOf(pattern: Pattern): Mode {
    const used = variablesOf(pattern).map((variable) => this.usages.get(variable)?.mode ?? ignored);
    return used.reduce((most, mode) => Math.max(most, mode), takesApart(pattern) ? inspected : stored);
  }

  /** Gives the mode in which the cases use their subject. */
  private *visitCases(cases: readonly Case[], mode: Mode): Visit<Mode> {
    let subject: Mode = stored;
    for (const { pattern, guard, body } of cases) {
      if (guard) yield [guard, within(mode, inspected)];
      yield [body, mode];
      subject = Math.max(subject, this.demandOf(pattern));
    }
    return subject;
  }

  /** A right-hand side is used as its names are. In a `let rec`, each visit may make another more demanding. */
  private *visitLet({ bindings, body }: TermOf<'let'>, mode: Mode): Visit {
    yield [body, mode];
    for (let changed = true; changed;) {
      changed = false;
      for (const binding of bindings) {
        const demand = within(mode, this.demandOf(binding.pattern));
        if (demand <= (this.visitedAs.get(binding) ?? ignored)) continue;
        this.visitedAs.set(binding, demand);
        yield [binding.value, demand];
        changed = true;
      }
    }
  }
}

/** How computing `term` uses each of its variables. */
export function usagesIn(term: Term): ReadonlyMap<Variable, Usage> {
  const analysis = new Analysis();
  const pending = [analysis.visit(term, returned)];
  while (pending.length > 0) {
    const step = pending[pending.length - 1].next();
    if (step.done) pending.pop();
    else pending.push(analysis.visit(...step.value));
  }
  return analysis.usages;
}
