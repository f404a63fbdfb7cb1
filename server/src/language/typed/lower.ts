/** Lowering: from the syntax tree to the typed tree. */
import { spanOf } from '../../core/span';
import type * as syntax from '../syntax/tree';
import { expressionsOf } from '../syntax/walk';
import {
  apply,
  bind,
  broken,
  builtIn,
  construct,
  lambda,
  letIn,
  operate,
  read,
  temporary,
  use,
  wildcard,
} from './build';
import {
  located,
  lowerBindings,
  lowerCall,
  lowerCases,
  lowerFunction,
  lowerLetOperator,
  withDefaults,
} from './lower-functions';
import { lowerGroup, under, variableOfParameter } from './lower-modules';
import { argumentsOf, constructorAt, lowerPattern } from './lower-patterns';
import { lowerAll, type Lowering } from './lowering';
import type { Resolution } from './resolution';
import type { Binding, Term, TypedItem } from './tree';

/** The item that closes a structure has nothing in its text to lower, and comes out as `nothing`. */
export function lowerPhrase(names: Resolution, phrase: syntax.Phrase): TypedItem {
  if (phrase.kind === 'expression' || phrase.kind === 'query')
    return { kind: 'terms', terms: run(names, lowerAll(expressionsOf(phrase))) };
  if (phrase.kind === 'module-start') {
    const parameters = [...phrase.parameters, ...phrase.inner].map((one) => variableOfParameter(names, one));
    return { kind: 'module-start', parameters };
  }
  const group = run(names, lowerGroup(names, phrase));
  return group ? { kind: 'definition', ...group } : { kind: 'nothing' };
}

export const lowerExpression = (names: Resolution, expr: syntax.Expr): Term => run(names, lowerAll([expr]))[0];

export const lowerGroupOf = (names: Resolution, bindings: readonly syntax.Binding[]): Binding[] =>
  run(names, lowerBindings(names, bindings));

function run<Result>(names: Resolution, root: Lowering<Result>): Result {
  const waiting: { readonly expr: syntax.Expr; readonly lowering: Lowering }[] = [];
  for (let term: Term | undefined; ;) {
    const top = waiting.at(-1);
    const step = (top?.lowering ?? root).next(term!);
    if (!step.done) {
      waiting.push({ expr: step.value, lowering: lower(names, step.value) });
    } else if (top) {
      const defaults = names.defaults?.(top.expr);
      term = defaults ? withDefaults(step.value as Term, defaults) : (step.value as Term);
      names.lowered?.(top.expr, term);
      waiting.pop();
    } else {
      return step.value as Result;
    }
  }
}

function* lower(names: Resolution, expr: syntax.Expr): Lowering {
  const { start, end } = expr;
  switch (expr.kind) {
    case 'constant':
    case 'hole':
      return expr;
    case 'broken':
      return broken(expr, yield* lowerAll(expr.parts));
    case 'variable': {
      const reference = names.value(expr.path);
      return reference ? located(names, { ...read(expr, reference), type: names.typeOf?.(expr) }) : broken(expr);
    }
    case 'group': {
      const term = yield expr.inner;
      const mayFail =
        term.kind === 'match' || term.kind === 'function' || term.kind === 'let' || term.kind === 'operation';
      return mayFail ? { ...term, outerStart: start } : term;
    }
    case 'annotated':
    case 'coerced':
      return yield expr.inner;
    case 'labelled':
      return yield expr.value;
    case 'open':
      return yield expr.body;

    case 'apply':
      return yield* lowerCall(names, expr, expr.callee, expr.args);
    case 'infix':
      return yield* lowerCall(names, expr, expr.operator, [expr.left, expr.right]);
    case 'prefix':
      return yield* lowerCall(names, expr, expr.operator, [expr.operand]);
    case 'index-operator': {
      const [operator, target, ...indexes] = yield* lowerAll([expr.operator, expr.target, ...expr.indexes]);
      const index = indexes.length > 1 ? operate(expr, { name: 'array' }, indexes) : indexes[0];
      return apply(expr, operator, expr.value ? [target, index, yield expr.value] : [target, index]);
    }
    case 'fun':
      return yield* lowerFunction(names, expr, expr.parameters, expr.body);
    case 'function': {
      const parameter = temporary();
      const cases = yield* lowerCases(names, expr.cases);
      return lambda(expr, [bind(expr, parameter)], { kind: 'match', start, end, subject: use(expr, parameter), cases });
    }

    case 'let':
      return under(
        expr,
        { recursive: expr.recursive, bindings: yield* lowerBindings(names, expr.bindings) },
        yield expr.body,
      );
    case 'let-operator':
      return yield* lowerLetOperator(names, expr);
    case 'let-phrase':
      return under(expr, yield* lowerGroup(names, expr.phrase), yield expr.body);
    case 'rec':
      return { kind: 'rec', start, end, variable: names.binder(expr.name), body: yield expr.body };

    case 'match':
      return { kind: 'match', start, end, subject: yield expr.subject, cases: yield* lowerCases(names, expr.cases) };
    case 'try':
      return { kind: 'try', start, end, body: yield expr.body, cases: yield* lowerCases(names, expr.cases) };
    case 'if': {
      const [condition, consequent] = [yield expr.condition, yield expr.consequent];
      const alternative = expr.alternative ? yield expr.alternative : construct({ start: end, end }, builtIn.unit);
      return { kind: 'if', start, end, condition, consequent, alternative };
    }
    case 'sequence':
      return { kind: 'sequence', start, end, elements: yield* lowerAll(expr.elements) };
    case 'while':
      return { kind: 'loop', start, end, over: { condition: yield expr.condition }, body: yield expr.body };
    case 'for': {
      const [from, to, body] = yield* lowerAll([expr.from, expr.to, expr.body]);
      const over = { counter: lowerPattern(names, expr.counter), from, direction: expr.direction, to };
      return { kind: 'loop', start, end, over, body };
    }
    case 'assert':
      return operate(expr, { name: 'assert' }, [yield expr.condition]);
    case 'lazy':
      return operate(expr, { name: 'lazy' }, [lambda(expr, [wildcard(expr)], yield expr.inner)]);

    case 'construct': {
      const constructor = constructorAt(names, expr.path);
      return construct(expr, constructor, yield* lowerAll(argumentsOf(constructor, expr.argument)));
    }
    case 'cons':
      return construct(expr, builtIn.cons, [yield expr.head, yield expr.tail]);
    case 'list':
      return (yield* lowerAll(expr.elements)).reduceRight(
        (tail, head) => construct(expr, builtIn.cons, [head, tail]),
        construct(expr, builtIn.nil),
      );
    case 'tuple':
    case 'array':
      return operate(expr, { name: expr.kind }, yield* lowerAll(expr.elements));
    case 'index': {
      const name = expr.container === 'string' ? 'string-get' : expr.value ? 'array-set' : 'array-get';
      return operate(expr, { name }, yield* lowerAll([expr.target, expr.index, ...(expr.value ? [expr.value] : [])]));
    }
    case 'record':
      return yield* lowerRecord(names, expr);
    case 'field': {
      const field = names.field?.(expr.path);
      const args = yield* lowerAll(expr.value ? [expr.record, expr.value] : [expr.record]);
      return field
        ? operate(expr, { name: expr.value ? 'set-field' : 'get-field', field }, args)
        : broken(expr, args, 'records');
    }
  }
}

/** `{ r with x = e }` is `let old = r in { x = e; y = old.y }`. */
function* lowerRecord(names: Resolution, expr: syntax.ExprOf<'record'>): Lowering {
  const base = expr.base && (yield expr.base);
  const values = yield* lowerAll(expr.fields.map(({ value }) => value));
  const given = new Map(expr.fields.map(({ path }, index) => [names.field?.(path), values[index]]));
  const [first] = given.keys();
  const fields = [...(first?.owner.fields?.values() ?? [])];
  if (given.has(undefined) || (!base && given.size !== fields.length))
    return broken(expr, base ? [base, ...values] : values, 'records');

  const old = temporary();
  const args = fields.map((field) => given.get(field) ?? operate(expr, { name: 'get-field', field }, [use(expr, old)]));
  const record = operate(expr, { name: 'record', fields }, args);
  if (!base) return record;
  // The old record is taken apart even if no field of it is kept.
  const at = spanOf(base);
  return letIn(
    expr,
    { ...at, kind: 'bind', variable: old, inner: { ...at, kind: 'record', fields: [], parts: [] } },
    base,
    record,
  );
}
