/** Functions and calls. Labels end here: each call passes its arguments in the order of the parameters. */
import type { Span } from '../../core/span';
import type * as syntax from '../syntax/tree';
import { takesArgument } from '../syntax/walk';
import { apply, bind, builtIn, construct, constructed, lambda, letIn, operate, temporary, use } from './build';
import { lowerPattern } from './lower-patterns';
import { lowerAll, type Lowering } from './lowering';
import type { Argument, Resolution } from './resolution';
import type { Binding, Case, Pattern, Term, TermOf } from './tree';

export function* lowerCases(names: Resolution, written: readonly syntax.Case[]): Lowering<Case[]> {
  const cases: Case[] = [];
  for (const { pattern, guard, body } of written)
    cases.push({ pattern: lowerPattern(names, pattern), guard: guard && (yield guard), body: yield body });
  return cases;
}

/** `?(x = d)` takes an option, and the body starts with `let x = match option with Some v -> v | None -> d`. */
export function* lowerFunction(
  names: Resolution,
  at: Span,
  written: readonly syntax.Pattern[],
  body: syntax.Expr,
): Lowering {
  const parameters: Pattern[] = [];
  const defaults: Binding[] = [];
  for (const parameter of written.filter(takesArgument)) {
    const pattern = lowerPattern(names, parameter);
    if (parameter.kind !== 'labelled' || !parameter.fallback) {
      parameters.push(pattern);
      continue;
    }
    const { start, end } = parameter;
    const [option, given] = [temporary(), temporary()];
    const cases = [
      { pattern: constructed(parameter, builtIn.some, [bind(parameter, given)]), body: use(parameter, given) },
      { pattern: constructed(parameter, builtIn.none), body: yield parameter.fallback },
    ];
    parameters.push(bind(parameter, option));
    defaults.push({ pattern, value: { kind: 'match', start, end, subject: use(parameter, option), cases } });
  }
  const inside = defaults.reduceRight<Term>((rest, { pattern, value }) => letIn(at, pattern, value, rest), yield body);
  return lambda(at, parameters, inside);
}

export function* lowerBindings(names: Resolution, written: readonly syntax.Binding[]): Lowering<Binding[]> {
  const bindings: Binding[] = [];
  for (const { pattern, parameters, body } of written) {
    const at = { start: (parameters[0] ?? body).start, end: body.end };
    bindings.push({ pattern: lowerPattern(names, pattern), value: yield* lowerFunction(names, at, parameters, body) });
  }
  return bindings;
}

export function* lowerCall(
  names: Resolution,
  call: syntax.Expr,
  written: syntax.Expr,
  args: readonly syntax.Expr[],
): Lowering {
  const callee = yield written;
  const operator = callee.kind === 'variable' ? callee : undefined;
  const { start, end } = call;
  const primitive = args.length === 2 ? operator?.variable.traits?.primitive : undefined;

  if (primitive === '%sequand' || primitive === '%sequor') {
    const [condition, right] = yield* lowerAll(args);
    const [consequent, alternative] =
      primitive === '%sequand' ? [right, construct(call, builtIn.false)] : [construct(call, builtIn.true), right];
    return { kind: 'if', start, end, operator, condition, consequent, alternative };
  }
  if (primitive === '%revapply' || primitive === '%apply') {
    const [receiver, argument] = primitive === '%apply' ? args : args.toReversed();
    const term = yield* callWith(names, call, yield receiver, [argument]);
    return term.kind === 'apply' && term.args.length === 1 ? { ...term, operator } : term;
  }
  return yield* callWith(names, call, callee, args);
}

function* callWith(names: Resolution, call: syntax.Expr, callee: Term, args: readonly syntax.Expr[]): Lowering {
  const arranged = names.arguments?.(call);
  if (!arranged) return apply(call, callee, yield* lowerAll(args));
  const terms: (Term | undefined)[] = [];
  for (const argument of arranged) terms.push(yield* lowerArgument(call, argument));
  const gap = terms.indexOf(undefined);
  if (gap < 0) return apply(call, callee, terms as Term[]);
  // OCaml passes the arguments before the first gap at once, unless they are all optional.
  const isOptional = (argument: Argument): boolean => argument.kind !== 'given' || argument.wrapped;
  const passed = arranged.slice(0, gap).every(isOptional) ? 0 : gap;
  return waitingFor(call, apply(call, callee, terms.slice(0, passed) as Term[]), terms.slice(passed));
}

function* lowerArgument(call: Span, argument: Argument): Lowering<Term | undefined> {
  switch (argument.kind) {
    case 'given': {
      const term = yield argument.value;
      return argument.wrapped ? construct(term, builtIn.some, [term]) : term;
    }
    case 'default':
      return construct(call, builtIn.none);
    case 'omitted':
      return undefined;
  }
}

/** `f ~b:e`, where `a` comes first, is `let x = e in fun a -> f a x`. */
function waitingFor(at: Span, callee: Term, args: readonly (Term | undefined)[]): Term {
  const values = [callee, ...args];
  const variables = values.map(temporary);
  const [head, ...rest] = variables.map((variable) => use(at, variable));
  const parameters = variables.flatMap((variable, index) => (values[index] ? [] : bind(at, variable)));
  return values.reduce<Term>(
    (body, value, index) => (value ? letIn(at, bind(at, variables[index]), value, body) : body),
    lambda(at, parameters, apply(at, head, rest)),
  );
}

/** A function whose first `count` parameters are optional, as one that has none. */
export function withDefaults(term: Term, count: number): Term {
  return waitingFor(term, term, [...Array<Term>(count).fill(construct(term, builtIn.none)), undefined]);
}

/** `let* x = a and* y = b in body` is `( let* ) (( and* ) a b) (fun (x, y) -> body)`. */
export function* lowerLetOperator(names: Resolution, expr: syntax.ExprOf<'let-operator'>): Lowering {
  const [binder, ...joiners] = yield* lowerAll(expr.operators);
  const { pattern, value } = (yield* lowerBindings(names, expr.bindings)).reduce((left, right, index): Binding => {
    const first = temporary();
    const joined = apply(expr, joiners[index - 1], [use(expr, first), right.value]);
    return {
      pattern: {
        kind: 'tuple',
        start: left.pattern.start,
        end: right.pattern.end,
        parts: [left.pattern, right.pattern],
      },
      value: letIn(expr, bind(expr, first), left.value, joined),
    };
  });
  return apply(expr, binder, [value, lambda(expr, [pattern], yield expr.body)]);
}

/** `__LOC__` and its kin stand for their place in the text. */
export function located(names: Resolution, term: TermOf<'variable'>): Term {
  const primitive = term.variable.traits?.primitive;
  if (!primitive?.startsWith('%loc_')) return term;
  const place = operate(term, { name: 'location', primitive, within: names.within ?? [] });
  if (term.variable.traits!.arity === 0) return place;
  const argument = temporary();
  return lambda(term, [bind(term, argument)], operate(term, { name: 'tuple' }, [place, use(term, argument)]));
}
