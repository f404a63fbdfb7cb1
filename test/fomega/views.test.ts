import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Derivation, TreeView } from '../../server/src/core/reasoning';
import { viewsOf } from '../lambda/support';
import { checkDerivation } from './derivation-checker';
import { errors, file, marked } from './support';
import { annotated, partlyErased, terms } from './terms';

const nodesOf = (node: Derivation): Derivation[] => [node, ...node.premises.flatMap(nodesOf)];

const derivationOf = (term: string) => (viewsOf(file(`#check ${term}`), { whole: true }).derivation as TreeView).root;

describe('Fω: derivations', () => {
  it('are accepted by an independent checker, with annotations or without', () => {
    const rules = new Set<string>();
    for (const [index, term] of fc.sample(terms(0), { numRuns: Number(process.env.TERMS ?? 30), seed: 17 }).entries()) {
      const text = index % 2 === 0 ? annotated(term) : partlyErased(term, [false, index % 4 === 1]);
      if (errors(`#check ${text}`).length > 0) continue;
      const root = derivationOf(text);
      if (nodesOf(root).some(({ judgement }) => /[…⋮]/.test(judgement))) continue;
      checkDerivation(root);
      for (const { rule } of nodesOf(root)) rules.add(rule);
    }
    assert.ok(rules.size >= 35 && rules.has('T-Eq'), [...rules].join(' '));
  });

  it('have a checker that wants T-Eq for a conversion, and a scheme for two uses', () => {
    const converted = derivationOf('λx:(λX. X) Nat. succ x');
    const polymorphic = derivationOf('let id = λx. x in (id 0, id true)');
    [converted, polymorphic].forEach((root) => checkDerivation(root));
    const withoutEq = (node: Derivation): Derivation =>
      node.rule === 'T-Eq' ? node.premises[0] : { ...node, premises: node.premises.map(withoutEq) };
    assert.throws(() => checkDerivation(withoutEq(converted)), /T-Succ/);
    assert.throws(() => checkDerivation(JSON.parse(JSON.stringify(polymorphic).replaceAll("Ω 'a. ", ''))), /T-Var/);
  });

  it('leave every step below a failure unproved, and those above it proved', () => {
    const steps = nodesOf(derivationOf('λf. (f 0, f true)')).filter(({ rule }) => rule[0] === 'T');
    assert.deepEqual(
      steps.map(({ rule, failure, open }) => rule + (failure ? ' ✗' : open ? ' ?' : '')),
      ['T-Abs ?', 'T-Pair ?', 'T-App', 'T-Var', 'T-Nat', 'T-App ✗', 'T-Var', 'T-True'],
    );
  });
});

describe('Fω: reduction', () => {
  it('does not take a loop of call by value for the lack of a normal form', () => {
    const views = viewsOf(file('#reduce (λx:Nat. 0) (fix y:Nat. y)'));
    assert.equal(views['call-by-value'].outcome, 'The term returns to itself, so call by value never ends.');
    assert.equal(views['normal-order'].outcome, 'The normal form is `0`.');
  });

  it('compares up to η in #assert_beta_eta, and says which view takes no η-step', () => {
    marked(`#assert_beta λx. f x = f (*! assertion *)
#assert_beta_eta λx. f x = f (*= holds *)
#assert_beta_eta λX. List X = List (*= holds *)
#assert_beta_eta λx. (fix y. y) x = fix y. y (*= holds *)
#assert_beta_eta λx. f x x = f (*! assertion *)
#subtype Nat <= Nat (*! unsupported *)`);
    assert.match(viewsOf(file('#reduce_eta λx. f x'))['call-by-value'].outcome!, /takes no η-steps/);
  });
});
