import assert from 'node:assert/strict';
import { Untypable, W, type Term, type Type } from '../../reference/algorithm-w';
import { Random } from '../../scripts/generator/random';
import { resultOf } from '../lambda/support';
import { isInstance, parseScheme, variablesOf } from '../reasoning/types';

function randomTerm(random: Random, depth: number, names: string[]): Term {
  const name = random.pick(['x', 'y', 'z']);
  const part = (...bound: string[]) => randomTerm(random, depth - 1 - random.below(2), [...names, ...bound]);
  const fun = (): Term => ({ kind: 'function', parameter: name, body: part(name) });
  const variable = (): Term => (names.length > 0 ? { kind: 'variable', name: random.pick(names.slice(-2)) } : fun());
  const constant = (): Term => ({ kind: 'constant', type: random.pick(['int', 'bool'] as const) });
  if (depth <= 0) return random.chance(0.85) ? variable() : constant();
  const application = (callee: Term): Term => ({ kind: 'application', callee, argument: part() });
  const identity: Term = { kind: 'function', parameter: name, body: { kind: 'variable', name } };
  return random.pick<() => Term>([
    fun,
    fun,
    () => application(variable()),
    () => application(part()),
    () => ({ kind: 'pair', first: part(), second: part() }),
    () => ({ kind: 'let', name, value: part(), body: part(name) }),
    () => ({ kind: 'let', name, value: { kind: 'application', callee: identity, argument: fun() }, body: part(name) }),
    () =>
      random.chance(0.5)
        ? { kind: 'rec', name, body: part(name) }
        : { kind: 'if', condition: variable(), yes: part(), no: part() },
  ])();
}

function show(term: Term): string {
  switch (term.kind) {
    case 'variable':
      return term.name;
    case 'constant':
      return term.type === 'int' ? '1' : '(true)';
    case 'function':
      return `(fun ${term.parameter} -> ${show(term.body)})`;
    case 'application':
      return `(${show(term.callee)} ${show(term.argument)})`;
    case 'pair':
      return `(${show(term.first)}, ${show(term.second)})`;
    case 'if':
      return `(if ${show(term.condition)} then ${show(term.yes)} else ${show(term.no)})`;
    case 'let':
      return `(let ${term.name} = ${show(term.value)} in ${show(term.body)})`;
    case 'rec':
      return `(rec ${term.name}. ${show(term.body)})`;
  }
}

const showType = (type: Type): string =>
  typeof type === 'number' ? `'v${type}` : `(${type.args.map(showType).join(` ${type.name} `) || type.name})`;

function referenceType(term: Term): string | undefined {
  try {
    return showType(W(new Map(), term)[1]);
  } catch (thrown) {
    if (thrown instanceof Untypable) return undefined;
    throw thrown;
  }
}

function engineType(system: string, term: Term): string | undefined {
  const result = resultOf(`#system ${system}\n#assert_untypable ${show(term)}`);
  return result === 'holds' ? undefined : resultOf(`#system ${system}\n#check ${show(term)}`);
}

function isAtLeastAsGeneral(general: string, special: string): boolean {
  const { type } = parseScheme(general);
  return isInstance({ bound: variablesOf(type), type }, parseScheme(special).type);
}

const terms = Array.from({ length: 400 }, (_, seed) => randomTerm(new Random(seed), 5, []));

describe('the reference Algorithm W', () =>
  it('gives the verdicts and types of #system milner', () => {
    let typed = 0;
    for (const term of terms) {
      const [expected, found] = [referenceType(term), engineType('milner', term)];
      assert.equal(found === undefined, expected === undefined, show(term));
      if (!expected || !found) continue;
      assert.ok(isAtLeastAsGeneral(expected, found) && isAtLeastAsGeneral(found, expected), `${show(term)} : ${found}`);
      typed++;
    }
    assert.ok(typed > 100 && typed < 350, `${typed} have a type`);
  }));

describe('the rules for let', () =>
  it('keep each type of wright in ml, and each of ml in milner', () => {
    const gains = { ml: 0, milner: 0 };
    for (const term of terms) {
      let narrower = engineType('wright', term);
      for (const system of ['ml', 'milner']) {
        const wider = engineType(system, term);
        if (narrower) assert.ok(wider && isAtLeastAsGeneral(wider, narrower), `${system}: ${show(term)}`);
        gains[system] += Number(wider !== narrower);
        narrower = wider;
      }
    }
    assert.ok(gains.ml > 0 && gains.milner > 10, JSON.stringify(gains));
  }));
