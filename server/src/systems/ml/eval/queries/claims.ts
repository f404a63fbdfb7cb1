/**
 * Watches an assertion as it runs, so that a failure can show what was compared. A claim is a part of the assertion that
 * makes the whole false if it is false: a side of `&&`, the last side of `||`, a branch, the body of a `let`.
 */
import type { Span } from '../../../../core/span';
import { apply, bind, lambda, temporary, use } from '../../../../language/typed/build';
import type { Term, TermOf, Variable } from '../../../../language/typed/tree';
import { bool } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import type { Type } from '../../../../language/types/type';
import { truthOf } from '../compile/data';
import { codeOf } from '../values/code';
import { Closure, type Value } from '../values/value';

const comparisons = [
  '%equal',
  '%notequal',
  '%lessthan',
  '%lessequal',
  '%greaterthan',
  '%greaterequal',
  '%eq',
  '%noteq',
];

/** Claims that are nested more deeply are not looked into. */
const deepestClaim = 200;

export interface Operand extends Span {
  readonly type: Type;
  /** None if the claim has not got this far. */
  value?: Value;
}

export interface Claim extends Span {
  readonly isComparison: boolean;
  /** It is just `true` or `false`. */
  readonly isLiteral: boolean;
  /** A comparison's two sides, or those arguments of a call that had to be computed. */
  readonly operands: readonly Operand[];
}

export class Watcher {
  /** The last that has been started. */
  current: Claim | undefined;
  /** Whether there is more than one claim, so that a message has to say which it means. */
  hasBranches = false;
  /** What the watched term must be applied to first. */
  readonly listener = new Closure(
    codeOf(2, (_, __, probe, value) => (this.probes[probe as number](value), value)),
    [],
  );
  private readonly probes: ((value: Value) => void)[] = [];
  private readonly tell: Variable = temporary();
  private claims = 0;

  /** `instance` gives the type that an operand has in this run. */
  constructor(private readonly instance = (type: Type): Type => type) {}

  /** The term gives a truth value once it has `arity` arguments. */
  watched(term: Term, arity = 0): Term {
    return lambda(term, [bind(term, this.tell)], this.within(term, arity, 0));
  }

  private within(term: Term, arity: number, depth: number): Term {
    const inner = (part: Term, left = arity): Term => this.within(part, left, depth + 1);
    if (depth < deepestClaim) {
      if (term.kind === 'function') return { ...term, body: inner(term.body, arity - term.parameters.length) };
      if (term.kind === 'let') return { ...term, body: inner(term.body) };
      if (term.kind === 'sequence') return { ...term, elements: term.elements.with(-1, inner(term.elements.at(-1)!)) };
      if (term.kind === 'try')
        return { ...term, body: inner(term.body), cases: term.cases.map((one) => ({ ...one, body: inner(one.body) })) };
      if (term.kind === 'match')
        return { ...term, cases: term.cases.map((one) => ({ ...one, body: inner(one.body) })) };
      if (term.kind === 'if') {
        const { condition, consequent, alternative, operator } = term;
        return operator?.variable.traits?.primitive === '%sequand'
          ? { ...term, condition: inner(condition), consequent: inner(consequent) }
          : { ...term, consequent: inner(consequent), alternative: inner(alternative) };
      }
    }
    return arity > 0 ? term : this.claim(term);
  }

  private claim(term: Term): Term {
    const operands: Operand[] = [];
    const isCall = term.kind === 'apply' && term.callee.kind === 'variable';
    const callee = isCall ? (term.callee as TermOf<'variable'>) : undefined;
    const isComparison =
      isCall && term.args.length === 2 && comparisons.includes(callee!.variable.traits?.primitive ?? '');
    const claim = { start: term.start, end: term.end, isComparison, isLiteral: truthOf(term) !== undefined, operands };
    this.hasBranches = ++this.claims > 1;
    const start = this.probe(term, this.number(term, 0), () => {
      this.current = claim;
      for (const operand of operands) operand.value = undefined;
    });

    let rest = callee?.type;
    const noted = (arg: Term): Term => {
      const [type, result] = rest && expand(rest).kind === 'arrow' ? expand(rest).parts : [];
      rest = result;
      if (!type || !(isComparison || (arg.kind === 'apply' && isWorthShowing(type)))) return arg;
      const operand: Operand = { start: arg.start, end: arg.end, type: this.instance(type) };
      operands.push(operand);
      return this.probe(arg, arg, (value) => (operand.value = value));
    };
    const elements = [start, isCall ? { ...term, args: term.args.map(noted) } : term];
    return { kind: 'sequence', start: term.start, end: term.end, elements };
  }

  /** A term that means `term`, and tells `hear` its value. */
  private probe(at: Span, term: Term, hear: (value: Value) => void): Term {
    return apply(at, use(at, this.tell), [this.number(at, this.probes.push(hear) - 1), term]);
  }

  private number({ start, end }: Span, n: number): Term {
    return { kind: 'constant', type: 'int', value: String(n), start, end };
  }
}

const isWorthShowing = (type: Type): boolean =>
  expand(type).kind !== 'arrow' && expand(type).declaration !== bool.declaration;
