/** Checks a printed derivation against the rules of Leiß, 3.1.2 and 3.5.1. It shares no code with inference. */
import assert from 'node:assert/strict';
import type { Derivation } from '../../server/src/core/reasoning';
import { nameless, parse, type Pure } from '../lambda/pure-terms';

/** A type is the set of its conjuncts, and `top` is the empty set. */
type Conjunct = string | { from: Conjunct[]; to: Conjunct[] };

function parseType(text: string): Conjunct[] {
  const tokens = text.match(/->|['\w]+|\S/g)!;
  function type(): Conjunct[] {
    const from = atom();
    while (tokens[0] === '&' && tokens.shift()) from.push(...atom());
    return tokens[0] === '->' && tokens.shift() ? [{ from, to: type() }] : from;
  }
  function atom(): Conjunct[] {
    const token = tokens.shift()!;
    if (token !== '(') return token === 'top' ? [] : [token];
    const inner = type();
    tokens.shift();
    return inner;
  }
  return type();
}

const keysOf = (type: Conjunct[]): string[] =>
  [...new Set(type.map((one) => (typeof one === 'string' ? one : `(${keysOf(one.from)} > ${keysOf(one.to)})`)))].sort();

const assertSame = (a: Conjunct[], b: Conjunct[]) => assert.deepEqual(keysOf(a), keysOf(b));

/** For types without intersections: whether a substitution turns `general` into `special`. */
export function isInstance(special: string, general: string): boolean {
  const substitution = new Map<string, string>();
  function matches([type]: Conjunct[], [pattern]: Conjunct[]): boolean {
    if (typeof pattern === 'object') {
      return typeof type === 'object' && matches(type.from, pattern.from) && matches(type.to, pattern.to);
    }
    const [key] = keysOf([type]);
    if (!substitution.has(pattern)) substitution.set(pattern, pattern.startsWith("'") ? key : pattern);
    return substitution.get(pattern) === key;
  }
  return matches(parseType(special), parseType(general));
}

export function read({ judgement }: Derivation) {
  const [context, rest] = judgement.split('⊢');
  const [term, type] = rest.split(' : ');
  const assumptions = context === '' ? [] : context.split(', ').map((assumption) => assumption.split(' : '));
  return {
    context: new Map(assumptions.map(([name, assumed]) => [name, parseType(assumed)])),
    term: parse(term),
    type: parseType(type),
  };
}

export function checkDerivation(derivation: Derivation, allowsTop: boolean): void {
  const { context, term, type } = read(derivation);
  if (!allowsTop) assert.doesNotMatch(derivation.judgement, /\btop\b/);

  /** The type in a premise, which must be about `subject`, and assume no more than `given`. */
  function premise(index: number, subject: Pure, given = context): Conjunct[] {
    const above = read(derivation.premises[index]);
    assert.equal(nameless(above.term), nameless(subject));
    for (const [name, assumed] of above.context) assertSame(assumed, given.get(name) ?? ['not assumed']);
    checkDerivation(derivation.premises[index], allowsTop);
    return above.type;
  }

  function arrowOf([only, ...others]: Conjunct[]) {
    assert.ok(typeof only === 'object' && others.length === 0);
    return only;
  }

  switch (derivation.rule) {
    case 'Var':
      return assertSame(type, context.get(term as string)!);
    case 'top':
      return assertSame(type, []);
    case '∧E': {
      const whole = keysOf(premise(0, term));
      return assert.ok(keysOf(type).every((key) => whole.includes(key)));
    }
    case '∧I':
      return assertSame(
        type,
        derivation.premises.flatMap((_, index) => premise(index, term)),
      );
    case '→I': {
      assert.ok(typeof term === 'object' && 'fun' in term);
      const { from, to } = arrowOf(type);
      return assertSame(to, premise(0, term.body, new Map([...context, [term.fun, from]])));
    }
    case '→E': {
      assert.ok(typeof term === 'object' && 'callee' in term);
      const { from, to } = arrowOf(premise(0, term.callee));
      assertSame(from, premise(1, term.argument));
      return assertSame(to, type);
    }
    default:
      assert.fail(`no rule is called ${derivation.rule}`);
  }
}
