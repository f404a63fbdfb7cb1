import assert from 'node:assert/strict';
import { grown } from '../../scripts/fuzzer/shapes';
import { check } from '../../server/src/api';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { reasoning } from '../../server/src/features/reasoning';
import { systems } from '../../server/src/systems/registry';
import { open } from '../support/documents';
import { derivationAt, reasonAt, stepsAt } from './support';

describe('the reasoning about huge terms and types', () => {
  it('pauses for each judgement and each step that it shows', () => {
    for (const system of ['ml', 'intersection', 'fomega']) {
      const document = open(grown(`#system ${system}\nlet i = λx. x\n#check «i »i`, 12));
      const end = document.text.length;
      const work = reasoning(document, { start: end, end });
      let [pauses, next] = [0, work.next()];
      for (; !next.done; next = work.next()) pauses++;
      const count = (node) => node.premises.reduce((sum, premise) => sum + count(premise), 1);
      const shown = next.value!.views.filter(({ id }) => ['derivation', 'normal-order', 'call-by-value'].includes(id));
      const sizes = shown.map((view) => ('root' in view ? count(view.root) : view.steps.length - 1));
      assert.ok(pauses >= sizes.reduce((a, b) => a + b), system);
    }
  });

  it('bounds the whole text of a reduction in Fω that grows for ever', () => {
    const document = open(
      '#system fomega\nlet map = λf. fix go. λl. if isnil l then nil else cons (f (head l)) (go (tail l))',
    );
    const end = document.text.length;
    const { views } = runToEnd(reasoning(document, { start: end, end, whole: true }))!;
    const { steps } = views.find(({ id }) => id === 'normal-order');
    assert.equal(steps.length, 300);
    assert.ok(steps.reduce((sum, { text }) => sum + text.length, 0) < 600_000);
  });

  it('cuts a view whose types are huge, and keeps its result', () => {
    const { steps, outcome } = stepsAt(
      grown(`let it = let f (x : ${'int * '.repeat(1500)}int) = («(λy. y) x, »0) in 1`, 100),
      'w',
    );
    assert.ok(steps.length < 400);
    assert.match(outcome!, /^So `it : int`\.\nThe \d+ steps after the first \d+ are left out/);
  });

  it('refuses to record a run with huge types, and still shows the derivation', () => {
    const text = grown('let it = let x0 = fun x -> x in «let x¶ = (x§, x§) in »1', 15);
    const outcomes = Object.fromEntries(reasonAt(text).views.map(({ id, outcome }) => [id, outcome]));
    assert.match(outcomes.derivation!, /^So `it : int`/);
    assert.match(outcomes.w!, /too (large|many) to record/);
  });

  it('answers in Fω for a name with thousands of unknowns', () => {
    const text = grown('#system fomega\nlet t0 = λx. x\n«let t¶ = λf. f t§ t§\n»#check (λx. 0) t§', 11);
    assert.match(reasonAt(text).views[0].outcome!, /^Its type is `Nat`/);
  });

  it('finds the smallest of a long chain of types', () => {
    const text = grown('#system transformer\n«type t§ = "<t¶>" | "a"\n»type t§ = "z"\n#check "z"', 200);
    assert.match(reasonAt(text).views[0].outcome!, /`t200`/);
  });

  it('pauses in bracket abstraction and in substitution', () => {
    for (const query of ['#ski λ«x§ »y. y« x§»', '#subst x0 «with x§ := x¶ x¶ »']) {
      const document = new Document(grown(`#system untyped\n${query}`, 17), systems);
      runToEnd(document.check());
      assert.ok([...document.finish()].length > 40, query);
    }
  });

  it('renames a binder whose captured variable shows before a long body', () => {
    const text = grown('#system untyped\n#subst λy. let z = x in f« a» with x := y', 3000);
    assert.match(check(text).items[0].detail, /^fun y1 -> let z = y in f a a/);
  });

  it('charges the definitions with intersection types to the budget around them', () => {
    const text = grown('#system intersection\nlet t0 = λx. x\n«let t¶ = λx. t§ x\n»', 100);
    assert.ok(check(text).ok);
    assert.deepEqual([...new Set(check(text, { steps: 100_000 }).diagnostics.map(({ code }) => code))], ['too-large']);
  });
});

describe('a view beside its answer', () => {
  it('ends with the context that the query gives', () => {
    assert.equal(stepsAt('#system milner\n#assert_has x : α ⊢ x : α', 'w').outcome, "So `x : 'a ⊢ x : 'a`.");
    assert.match(stepsAt('#system milner\n#assert_has x : α ⊢ x 1 : β', 'hindley').outcome!, /not read the given one/);
  });

  it('keeps to applicative order in the branches of a condition that it cannot decide', () => {
    const texts = (term: string) =>
      stepsAt(`#system untyped\n#reduce ${term}`, 'applicative-order').steps.map(({ text }) => text);
    assert.deepEqual(texts('if x then (λa. a a) ((λz. z) b) else c').slice(1), [
      'if x then (fun a -> a a) b else c',
      'if x then b b else c',
    ]);
    assert.equal(texts('rec f. λx. (λa. a a) ((λz. z) x)').at(-2), 'fun x -> (fun a -> a a) x');
  });

  it('does not say that an undecided term fails', () => {
    for (const id of ['derivation', 'w', 'rounds'])
      assert.match(stepsAt('#system mycroft\n#check rec f. λx. f', id).outcome!, /^It stops at/);
  });

  it('writes a tuple in parentheses, so that it does not read as a context', () =>
    assert.equal(derivationAt('#check (1, true)').root.judgement, '⊢ (1, true) : int * bool'));
});
